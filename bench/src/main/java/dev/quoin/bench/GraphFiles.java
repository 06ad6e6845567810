package dev.quoin.bench;

import dev.quoin.core.traversal.Neighbours;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Writes a {@link PlainGraph} in the formats that the peers read. */
final class GraphFiles {
    private GraphFiles() {}

    /** Writes a line for each edge, which {@code line} makes from the edge's ends. */
    static void writeEdges(PlainGraph graph, String header, BiFunction<Integer, Integer, String> line, Path file) {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.print(header);
            graph.forEachEdge((source, target, _) -> out.print(line.apply(source, target) + "\n"));
            requireWritten(out, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a line for each edge, with its ends and its weight. */
    static void writeWeightedEdges(PlainGraph graph, Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            graph.forEachEdge((source, target, weight) -> out.print(source + " " + target + " " + weight + "\n"));
            requireWritten(out, file);
        }
    }

    /** Writes Matrix Market, as GVE-Leiden reads it. */
    static void writeMatrixMarket(PlainGraph undirected, Path file) {
        String header = "%%MatrixMarket matrix coordinate pattern symmetric\n" + undirected.vertices() + " "
                + undirected.vertices() + " " + undirected.targets().length / 2 + "\n";
        writeEdges(undirected, header, (source, target) -> (target + 1) + " " + (source + 1), file);
    }

    /** Writes the text format of GBBS and PASGAL: the counts, where each row starts, and the targets. */
    static void writeAdjacency(PlainGraph graph, Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.print("AdjacencyGraph\n" + graph.vertices() + "\n" + graph.targets().length + "\n");
            Arrays.stream(graph.starts(), 0, graph.vertices()).forEach(out::println);
            Arrays.stream(graph.targets()).forEach(out::println);
            requireWritten(out, file);
        }
    }

    /** Writes each arc as two ints, as GridGraph reads them. */
    static void writePairs(PlainGraph graph, Path file) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            ByteBuffer out = create(file, 2L * Integer.BYTES * graph.targets().length, arena);
            graph.forEachArc((source, target, _) -> out.putInt(source).putInt(target));
        }
    }

    /**
     * Writes GAPBS's serialised graph: a flag for directed, the counts, the rows, and if directed the transposed rows.
     */
    static void writeSerialised(PlainGraph graph, boolean weighted, Path file) throws IOException {
        List<PlainGraph> sides = graph.directed() ? List.of(graph, graph.transposed()) : List.of(graph);
        long sideBytes = (long) Long.BYTES * graph.starts().length
                + (weighted ? 2L : 1L) * Integer.BYTES * graph.targets().length;
        try (Arena arena = Arena.ofConfined()) {
            ByteBuffer out = create(file, 1 + 2 * Long.BYTES + sides.size() * sideBytes, arena);
            out.put((byte) (graph.directed() ? 1 : 0))
                    .putLong(graph.targets().length)
                    .putLong(graph.vertices());
            for (PlainGraph side : sides) {
                Arrays.stream(side.starts()).forEach(out::putLong);
                side.forEachArc((_, target, weight) -> {
                    out.putInt(target);
                    if (weighted) {
                        out.putInt(weight);
                    }
                });
            }
        }
    }

    /**
     * As the other {@code writeSerialised}, without weights and for any size. A directed graph has two {@code sides},
     * the out-edges first.
     */
    static void writeSerialised(int vertices, List<Neighbours> sides, FileChannel file) throws IOException {
        ByteBuffer out = ByteBuffer.allocateDirect(2 << 20).order(ByteOrder.nativeOrder());
        out.put((byte) (sides.size() - 1))
                .putLong(sides.getFirst().edgeCount())
                .putLong(vertices)
                .putLong(0);
        for (int side = 0; side < sides.size(); side++) {
            Neighbours lists = sides.get(side);
            if (side > 0) {
                withRoom(out, file).putLong(0);
            }
            for (int vertex = 0; vertex < vertices; vertex++) {
                withRoom(out, file).putLong(lists.endEdge(vertex));
            }
            for (long edge = 0; edge < lists.edgeCount(); edge++) {
                withRoom(out, file).putInt(lists.neighbour(edge));
            }
        }
        drain(out, file);
    }

    private static ByteBuffer withRoom(ByteBuffer buffer, FileChannel file) throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            drain(buffer, file);
        }
        return buffer;
    }

    private static void drain(ByteBuffer buffer, FileChannel file) throws IOException {
        for (buffer.flip(); buffer.hasRemaining(); ) {
            int _ = file.write(buffer);
        }
        buffer.clear();
    }

    /** Reads what {@link #writeSerialised} wrote with weights. */
    static PlainGraph readSerialised(Path file) throws IOException {
        try (Arena arena = Arena.ofConfined();
                FileChannel channel = FileChannel.open(file)) {
            ByteBuffer in = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena)
                    .asByteBuffer()
                    .order(ByteOrder.nativeOrder());
            boolean directed = in.get() != 0;
            int[] targets = new int[(int) in.getLong()];
            int[] weights = new int[targets.length];
            int[] starts = new int[(int) in.getLong() + 1];
            Arrays.setAll(starts, _ -> (int) in.getLong());
            for (int arc = 0; arc < targets.length; arc++) {
                targets[arc] = in.getInt();
                weights[arc] = in.getInt();
            }
            return new PlainGraph(starts, targets, weights, directed);
        }
    }

    private static ByteBuffer create(Path file, long bytes, Arena arena) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena)
                    .asByteBuffer()
                    .order(ByteOrder.nativeOrder());
        }
    }

    private static void requireWritten(PrintWriter out, Path file) throws IOException {
        if (out.checkError()) {
            throw new IOException("could not write " + file);
        }
    }
}
