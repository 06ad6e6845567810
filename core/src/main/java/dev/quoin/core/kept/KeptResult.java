package dev.quoin.core.kept;

import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.Statistics;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.RunRecord;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.runtime.LeakWatch;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's view of a kept result. A call for one vertex reads the newest publication without a lock. A call for all
 * vertices works on a <em>frozen</em> copy of one publication, which is an ordinary result of that snapshot.
 * Thread-safe.
 *
 * @param <R> the class of that ordinary result
 */
abstract sealed class KeptResult<R extends VertexResult> implements Result permits KeptLabels, KeptHops, KeptDoubles {
    private final Context context;
    private final ResultKeeper keeper;
    private final LeakWatch watch;

    /** The parts of a kept result. The live graph stays reachable for as long as the result is. */
    record Context(LiveGraph graph, ResultKeeper keeper, String valueName, Runnable close) {}

    KeptResult(Context context) {
        this.context = context;
        keeper = context.keeper;
        watch = new LeakWatch(this, "kept result", keeper::isOpen, context.close);
    }

    /**
     * Returns the bits of a vertex's value. The writer may be changing the buffer, in which case they are discarded.
     */
    abstract long read(Publication publication, int vertex);

    /**
     * Returns an ordinary result with the values of a publication. {@code indices} maps the vertices to their indices.
     */
    abstract R copyValues(Publication publication, IntUnaryOperator indices, VertexResult.Context into);

    @Override
    public int size() {
        return onVersion(GraphVersion::vertexCount);
    }

    @Override
    public long position() {
        return onVersion(version -> version.position().batches());
    }

    @Override
    public boolean contains(String id) {
        return onVersion(version -> version.vertex(id) != VersionIds.ABSENT);
    }

    @Override
    public String valueName() {
        return context.valueName;
    }

    @Override
    public Statistics statistics() {
        return RunRecord.withoutRounds(
                keeper.factory.method(),
                Map.of("computations", (double) keeper.computations.get(), "background_updates", (double)
                        keeper.backgroundTransitions.get()));
    }

    @Override
    public long write(Path file, WriteOptions options) throws IOException {
        try (R frozen = freeze()) {
            return frozen.write(file, options);
        }
    }

    @Override
    public long write(OutputStream out, WriteOptions options) throws IOException {
        try (R frozen = freeze()) {
            return frozen.write(out, options);
        }
    }

    @Override
    public void close() {
        watch.end();
        context.close.run();
    }

    /** Returns the bits of the value of the vertex with a text id or, if that is null, an integer id. */
    final long bits(@Nullable String text, long number) {
        while (true) {
            Publication publication = retain();
            try {
                long bits = read(publication, vertex(publication, text, number));
                if (keeper.isStillPublished(publication)) {
                    return bits;
                }
            } finally {
                release(publication);
            }
        }
    }

    /** As {@link #bits}, but returns what {@code value} makes of the publication's version and the bits. */
    final <T> T lookUp(@Nullable String text, long number, BiFunction<GraphVersion, Long, T> value) {
        return lookUp(false, publication -> vertex(publication, text, number), value);
    }

    /** As the other {@code lookUp}, for the vertex with an index. */
    final <T> T lookUpAt(int index, BiFunction<GraphVersion, Long, T> value) {
        return lookUp(true, publication -> vertexAt(publication, index), value);
    }

    private <T> T lookUp(
            boolean needsSortedIds, ToIntFunction<Publication> vertex, BiFunction<GraphVersion, Long, T> value) {
        while (true) {
            Publication publication = retain();
            try {
                if (needsSortedIds && publication.version.knownIds() == null) {
                    // Sorting the ids may take longer than a batch, and a retry would then never end.
                    return pinned(newest -> value.apply(newest.version, read(newest, vertex.applyAsInt(newest))));
                }
                long bits = read(publication, vertex.applyAsInt(publication));
                if (keeper.isStillPublished(publication)) {
                    return value.apply(publication.version, bits);
                }
            } finally {
                release(publication);
            }
        }
    }

    private static int vertex(Publication publication, @Nullable String text, long number) {
        int vertex = text == null ? publication.version.vertex(number) : publication.version.vertex(text);
        if (vertex == VersionIds.ABSENT) {
            throw new UnknownVertexException(text == null ? Long.toString(number) : text);
        }
        return vertex;
    }

    private static int vertexAt(Publication publication, int index) {
        GraphVersion version = publication.version;
        Ids known = version.knownIds();
        return version.vertex((known != null ? known : version.mergedVertices().ids())
                .text(Objects.checkIndex(index, version.vertexCount())));
    }

    final <T> T onFrozen(Function<R, T> work) {
        try (R frozen = freeze()) {
            return work.apply(frozen);
        }
    }

    /**
     * Returns a stream of one frozen copy, which is made when the stream runs. Closing the stream that a flat map makes
     * of it frees it.
     */
    final Stream<R> frozenOnce() {
        return Stream.of(this).map(KeptResult::freeze);
    }

    final VertexResult copy() {
        return onFrozen(VertexResult::copy);
    }

    /** Applies {@code work} to the newest publication, whose buffer the writer leaves alone meanwhile. */
    private <T> T pinned(Function<Publication, T> work) {
        while (true) {
            Publication publication = retain();
            AtomicInteger pins = Objects.requireNonNull(publication.buffer).pins;
            pins.incrementAndGet();
            try {
                if (keeper.isStillPublished(publication)) {
                    return work.apply(publication);
                }
            } finally {
                pins.decrementAndGet();
                release(publication);
            }
        }
    }

    private R freeze() {
        return pinned(this::freeze);
    }

    private R freeze(Publication publication) {
        GraphVersion version = publication.version;
        version.refCount.retain();
        OpenGraph snapshot = OpenGraph.snapshot(version, context.graph, () -> {});
        try {
            R frozen = snapshot.guard(() -> copyValues(
                    publication,
                    version.indices(),
                    new VertexResult.Context(
                            snapshot,
                            snapshot.scope().region().child(),
                            null,
                            valueName(),
                            statistics(),
                            new AtomicBoolean())));
            frozen.ownGraph();
            return frozen;
        } catch (RuntimeException | Error e) {
            snapshot.close();
            throw e;
        }
    }

    /** Returns the vertices that a publication's version has. */
    static IntStream vertices(Publication publication) {
        return IntStream.range(0, publication.version.ids().count()).filter(vertex -> {
            CancellationCheck.checkAt(vertex);
            return !publication.version.isRemoved(vertex);
        });
    }

    private <T> T onVersion(Function<GraphVersion, T> work) {
        Publication publication = keeper.retain();
        try {
            return work.apply(publication.version);
        } finally {
            release(publication);
        }
    }

    /** Returns the newest publication, or throws why it has no values. */
    private Publication retain() {
        Publication publication = keeper.retain();
        if (publication.failure != null) {
            release(publication);
            throw publication.failure;
        }
        return publication;
    }

    private void release(Publication publication) {
        try {
            keeper.release(publication);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
