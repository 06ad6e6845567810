package dev.quoin.core.table;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.query.QueryWorker;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.formats.read.KnownVertices;
import dev.quoin.formats.readers.SideTables;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the ids that a user has listed into vertex numbers, off the heap. All are checked before any is used. */
public final class VertexLists {
    /** Ids in a program or in a file. If both are null, it stands for all vertices that pass the filter. */
    public record Origin(
            @Nullable List<String> ids, @Nullable Path file) {}

    private final Run run;
    private final QueryWorker worker;

    VertexLists(Run run, QueryWorker worker) {
        this.run = run;
        this.worker = worker;
    }

    /** Returns the ids in a file on the heap, with any repeats. There must be some. */
    public static List<String> ids(OpenGraph graph, Path file) throws IOException {
        List<String> ids = new ArrayList<>();
        try (Region scratch = graph.guard(() -> graph.scope().region().child())) {
            SideTables.readList(
                    file,
                    new Known(graph.version(), graph::indexOf),
                    false,
                    index -> ids.add(graph.id(index)),
                    VertexLists::log,
                    scratch);
        }
        if (ids.isEmpty()) {
            throw new BadInputException(file.toString(), "it lists no vertex");
        }
        return ids;
    }

    /** Returns the source and then the target of each pair. */
    IntArray pairs(Origin origin) throws IOException {
        if (origin.file == null && (origin.ids == null || origin.ids.size() % 2 != 0)) {
            throw new IllegalArgumentException("a list of pairs needs a source and a target for each");
        }
        return read(origin, true, _ -> true);
    }

    /** Returns each vertex once, in the order in which they first occur. */
    IntArray distinct(Origin origin) throws IOException {
        try (Region scratch = run.scratch().child()) {
            Bitmask seen = new Bitmask(run.graph().version().ids().count(), scratch);
            return read(origin, false, vertex -> {
                boolean isNew = !seen.get(vertex);
                seen.set(vertex);
                return isNew;
            });
        }
    }

    private IntArray read(Origin origin, boolean ofPairs, IntPredicate keep) throws IOException {
        try (Region scratch = run.scratch().child()) {
            PagedBuffer buffer = new PagedBuffer(new PagePool(scratch));
            forEach(origin, ofPairs, scratch, vertex -> {
                CancellationCheck.checkAt(buffer.size() / Integer.BYTES);
                if (keep.test(vertex)) {
                    buffer.writeInt(vertex);
                }
            });
            buffer.finish();
            MemorySegment vertices = SpillableArray.zeros(buffer.size(), run.scratch());
            buffer.read(true).read(vertices, buffer.size());
            return new IntArray(vertices);
        }
    }

    private void forEach(Origin origin, boolean ofPairs, Region scratch, IntConsumer action) throws IOException {
        OpenGraph graph = run.graph();
        if (origin.file != null) {
            try {
                SideTables.readList(
                        origin.file,
                        new Known(graph.version(), worker::vertex),
                        ofPairs,
                        action,
                        VertexLists::log,
                        scratch);
            } catch (NoSuchFileException | AccessDeniedException e) {
                throw new BadInputException(
                        origin.file.toString(),
                        e instanceof NoSuchFileException ? "no such file or folder" : "no permission");
            }
        } else if (origin.ids != null) {
            origin.ids.forEach(id -> action.accept(worker.vertex(id)));
        } else {
            IntStream.range(0, graph.vertexCount())
                    .map(index -> graph.version().vertex(graph.id(index)))
                    .filter(worker::sees)
                    .forEach(action);
        }
    }

    private static void log(String note) {
        System.getLogger("dev.quoin").log(System.Logger.Level.INFO, note);
    }

    private record Known(GraphVersion version, ToIntFunction<String> numbers) implements KnownVertices {
        @Override
        public boolean contains(String id) {
            return version.contains(id);
        }

        @Override
        public int number(String id) {
            return numbers.applyAsInt(id);
        }

        @Override
        public Ids ids() {
            return version.base().ids();
        }

        @Override
        public Map<String, String> reading() {
            return version.base().data().reading();
        }
    }
}
