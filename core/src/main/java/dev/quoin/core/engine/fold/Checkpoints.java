package dev.quoin.core.engine.fold;

import dev.quoin.core.Direction;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.run.Run;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.CheckedFile;
import dev.quoin.memory.files.CheckedWriter;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.files.WholeFile;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridSums;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.legacy.PairChecksum;
import dev.quoin.partitioner.rows.VertexOrder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Saves a run's values to a folder between rounds and restores them, if the options ask for checkpoints. The values and
 * the number of rounds are a fold program's whole state. Values are stored by vertex index, so any engine can resume
 * from them.
 *
 * <p>The file is named by checksums of the graph and of the program's behaviour, so a different run does not find it.
 */
final class Checkpoints {
    /** "QUOINCP1", whose last byte is the version. */
    private static final long MAGIC = 0x3150434E494F5551L;

    private static final int PIECE_SHIFT = 20;
    private static final int HEADER_BYTES = 2 * Long.BYTES;

    /** The run works this many times as long as the last save took before it saves again. */
    private static final int WORK_PER_SAVE = 10;

    private final FoldRun foldRun;
    private final int vertices;
    private final int width;
    private @Nullable Path file;
    private int savedRounds;
    private long dueNanos = System.nanoTime();

    Checkpoints(FoldRun foldRun) {
        this.foldRun = foldRun;
        vertices = foldRun.attributes.vertices();
        width = foldRun.request.width();
    }

    /**
     * Gives the vertices their saved values, or else their initial ones. Returns false, doing nothing, if checkpoints
     * are off.
     */
    boolean restore() {
        Path folder = foldRun.run.options().checkpoint().orElse(null);
        if (folder == null) {
            return false;
        }
        try {
            Files.createDirectories(folder);
            String ending = HexFormat.of().toHexDigits(initialise()) + ".checkpoint";
            Path path = folder.resolve(HexFormat.of().toHexDigits(graphChecksum()) + ending);
            if (!Files.exists(path)) {
                path = ofEarlierRelease(folder, ending).orElse(path);
            }
            WholeFile.checkWritable(path);
            file = path;
            if (Files.exists(path)) {
                load(path);
            }
            return true;
        } catch (FileAlreadyExistsException e) {
            throw new UncheckedIOException(
                    new FileSystemException(folder.toString(), null, "checkpoints need a folder, and this is a file"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void saveIfDue() {
        int rounds = foldRun.run.roundCount();
        long start = System.nanoTime();
        if (file == null || rounds == savedRounds || start - dueNanos < 0) {
            return;
        }
        try {
            CheckedWriter.write(file, shape(), out -> {
                out.write(MemorySegment.ofArray(new long[] {MAGIC, rounds}));
                forEachBatch(out::write);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        savedRounds = rounds;
        dueNanos = start + (System.nanoTime() - start) * (WORK_PER_SAVE + 1);
    }

    /**
     * Deletes the checkpoint once the result is delivered. Until then a kill or a full disk could still lose the
     * result.
     */
    void discard() {
        Path saved = file;
        if (saved != null) {
            foldRun.run.onceDelivered(() -> delete(saved));
        }
    }

    private static void delete(Path saved) {
        try {
            Files.deleteIfExists(saved);
        } catch (IOException e) {
            // A leftover checkpoint is harmless: a run that resumes from it reaches the same answer.
        }
    }

    /**
     * Returns a checksum of the ids and the arcs. It reads the grid of this run, and is the same for every vertex
     * order.
     */
    private int graphChecksum() {
        Run run = foldRun.run;
        DirectedLayouts layouts = foldRun.request.directedLayouts();
        VertexOrder order = foldRun.attributes.order();
        Grid grid = (order == null ? layouts.gridByIndex() : layouts.grid()).get(true);
        CRC32C sum = new CRC32C();
        run.graph().ids().numbers().addTo(sum);
        run.graph().ids().utf8().addTo(sum);
        sum.update(ByteBuffer.allocate(Long.BYTES)
                .putLong(0, GridSums.hashOfArcs(grid, order, run.workers(), run.scratch())));
        return (int) sum.getValue();
    }

    /**
     * Finds a checkpoint that an earlier release named. That takes a sort of the graph, so only if one is for the same
     * program.
     */
    private Optional<Path> ofEarlierRelease(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            if (files.noneMatch(path -> path.toString().endsWith(ending))) {
                return Optional.empty();
            }
        }
        Run run = foldRun.run;
        int checksum = PairChecksum.of(
                run.graph().ids(), run.graph().directedLayouts(Direction.FORWARD), run.workers(), run.scratch());
        return Optional.of(folder.resolve(HexFormat.of().toHexDigits(checksum) + ending))
                .filter(Files::exists);
    }

    /** Gives the vertices their initial values, and returns a checksum of the program. */
    private int initialise() {
        foldRun.run.workers().runRanges(vertices, VertexPass.VERTICES, (worker, from, to) -> {
            foldRun.passes.get(worker).initialise((int) from, (int) to);
            foldRun.touch(to - from);
        });
        CRC32C sum = new CRC32C();
        forEachBatch(batch -> sum.update(batch.asByteBuffer()));
        sum.update(settings().getBytes(StandardCharsets.UTF_8));
        IntStream.concat(
                        IntStream.range(0, Math.min(vertices, VertexPass.VERTICES)),
                        Arrays.stream(foldRun.request.sources()).limit(VertexPass.VERTICES))
                .map(foldRun.attributes::vertexOfIndex)
                .mapToObj(vertex -> Arrays.toString(foldRun.passes.get(0).probe(vertex)))
                .forEach(results -> sum.update(results.getBytes(StandardCharsets.UTF_8)));
        return (int) sum.getValue();
    }

    /** Describes the program and its settings. This text is a part of the checkpoint format, so it must not change. */
    private String settings() {
        FoldProgram program = foldRun.request.program();
        ProgramTraits traits = foldRun.traits;
        return "["
                + program.checkpointKey()
                + ", Traits[operator=" + traits.operator() + ", propagates=" + traits.propagates() + ", weighted="
                + traits.weighted() + ", direction=" + traits.direction() + ", maxRounds=" + traits.maxRounds()
                + ", tolerance=" + traits.tolerance() + "], " + width + ", "
                + Arrays.toString(foldRun.request.sources())
                + "]";
    }

    private CheckedFile.Shape shape() {
        return new CheckedFile.Shape(HEADER_BYTES + (long) vertices * width, PIECE_SHIFT);
    }

    private void load(Path path) throws IOException {
        Function<String, RuntimeException> damage = why -> new UncheckedIOException(new FileSystemException(
                path.toString(), null, "the checkpoint is damaged: " + why + "; delete it to start afresh"));
        try (Region region = foldRun.run.scratch().child();
                FileChannel channel = FileChannel.open(path)) {

            MemorySegment saved = new CheckedFile(
                            region.map(channel, FileChannel.MapMode.READ_ONLY, channel.size()),
                            shape(),
                            region.mappings(),
                            damage)
                    .section(0, shape().bodyBytes())
                    .whole();
            LongArray header = new LongArray(saved);
            if (header.get(0) != MAGIC) {
                throw damage.apply("it has another format");
            }
            VertexOrder order = foldRun.attributes.order();
            MemorySegment values = saved.asSlice(HEADER_BYTES);
            values = order == null ? values : order.byVertex(values, width, foldRun.run.workers(), region);
            region.mappings().copy(values, 0, foldRun.valueArray, 0, values.byteSize());
            savedRounds = (int) header.get(1);
            foldRun.run.resumeAfter(savedRounds);
        }
    }

    /** Passes the values to {@code action} in batches, in the order of the vertex indices. */
    private <E extends Exception> void forEachBatch(Section.PieceConsumer<E> action) throws E {
        try (Region region = foldRun.run.scratch().child()) {
            VertexOrder order = foldRun.attributes.order();
            MemorySegment values = foldRun.valueArray;
            Section.of(order == null ? values : order.byIndex(values, width, foldRun.run.workers(), region), region)
                    .forEachPiece(action);
        }
    }
}
