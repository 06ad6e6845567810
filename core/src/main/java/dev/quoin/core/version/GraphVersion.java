package dev.quoin.core.version;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.layout.GraphDescription;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.RefCount;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.rows.GraphProfile;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One immutable state of a graph: a base graph plus the patches of later batches. It keeps both alive until its own
 * reference count reaches 0. Thread-safe.
 */
public final class GraphVersion {
    /**
     * The counts and properties of the graph with all changes applied.
     *
     * @param negativeArcs the number of arcs of negative weight, minus that of the base
     * @param changes the number of edges and vertices that were changed since the base
     * @param weightStorage a storage type that holds every weight exactly
     */
    public record Totals(
            long edges,
            long loops,
            long parallelEdges,
            long negativeArcs,
            int removedVertices,
            long changes,
            boolean weighted,
            WeightStorage weightStorage) {}

    /** The detail that marks a base graph whose vertices were all removed. */
    static final String EMPTIED = "vertices";

    public final RefCount refCount = new RefCount(this::free);

    /**
     * What all versions on one base share.
     *
     * @param onCompacted is called after a version with changes has been compacted
     */
    private record Shared(GraphRuntime runtime, Consumer<GraphVersion> onCompacted, List<ExpiryIndex> expiryIndexes) {}

    private final Shared shared;
    private final GraphLayouts base;
    private final VersionIds ids;
    private final @Nullable PatchLog patches;
    private final int number;
    private final long journalEnd;
    private final Totals totals;
    private final StreamPosition position;

    private final Lock compactionLock = new ReentrantLock();

    /** The merged vertices have a lock of their own, so that their readers do not wait for a compaction. */
    private final Lock mergeLock = new ReentrantLock();

    private volatile @Nullable GraphLayouts compacted;
    private volatile @Nullable MergedVertices merged;
    private volatile @Nullable GraphDescription description;
    private @Nullable Region mergedRegion;

    private GraphVersion(
            Shared shared,
            VersionIds ids,
            @Nullable PatchLog patches,
            int number,
            long journalEnd,
            Totals totals,
            StreamPosition position) {
        this.shared = shared;
        this.base = ids.base();
        this.ids = ids;
        this.patches = patches;
        this.number = number;
        this.journalEnd = journalEnd;
        this.totals = totals;
        this.position = position;

        compacted = patches == null ? base : null;
    }

    /** Returns the only version of a graph that is not live. It takes over one reference to {@code base}. */
    public static GraphVersion of(GraphLayouts base, GraphRuntime runtime) {
        return of(base, runtime, StreamPosition.of(base.data()), _ -> {});
    }

    /** Returns a live graph's version without changes, which takes over one reference to {@code base}. */
    public static GraphVersion of(
            GraphLayouts base, GraphRuntime runtime, StreamPosition position, Consumer<GraphVersion> onCompacted) {
        return new GraphVersion(
                new Shared(runtime, onCompacted, new CopyOnWriteArrayList<>()),
                VersionIds.of(base),
                null,
                0,
                0,
                new Totals(
                        base.counts().edges(),
                        base.counts().selfLoops(),
                        base.counts().parallelEdges(),
                        0,
                        0,
                        0,
                        base.counts().weighted(),
                        base.data().profile().weighting()),
                position);
    }

    /**
     * Returns the version after this one, which takes over one reference each to the base and to {@code nextPatches}.
     */
    GraphVersion next(
            VersionIds nextIds,
            PatchLog nextPatches,
            long nextJournalEnd,
            Totals nextTotals,
            StreamPosition nextPosition) {
        return new GraphVersion(shared, nextIds, nextPatches, number + 1, nextJournalEnd, nextTotals, nextPosition);
    }

    /** Returns the same graph at another position. The caller has the first reference to it. */
    public GraphVersion at(StreamPosition other) {
        GraphVersion same = new GraphVersion(shared, ids, patches, number, journalEnd, totals, other);
        base.refCount.retain();
        if (patches != null) {
            patches.refCount.retain();
        }
        return same;
    }

    public StreamPosition position() {
        return position;
    }

    public GraphRuntime runtime() {
        return shared.runtime;
    }

    List<ExpiryIndex> expiryIndexes() {
        return shared.expiryIndexes;
    }

    public GraphLayouts base() {
        return base;
    }

    public VersionIds ids() {
        return ids;
    }

    /** Returns the patch log, or null if there are no changes. */
    @Nullable
    public PatchLog patches() {
        return patches;
    }

    /** Returns the version number, which is the number of batches applied since the base. */
    public int number() {
        return number;
    }

    public Totals totals() {
        return totals;
    }

    /** Returns where this version's last batch ends in the journal of the patch log. */
    public long journalEnd() {
        return journalEnd;
    }

    public int vertexCount() {
        return ids.count() - totals.removedVertices();
    }

    public long arcCount() {
        return base.counts().directed() ? totals.edges() : 2 * totals.edges() - totals.loops();
    }

    /** Returns an estimate of the heap that the ids of added vertices take. */
    public long addedIdBytes() {
        return ids.added().heapBytes();
    }

    public boolean isRemoved(int vertex) {
        return totals.removedVertices() > 0 && patches != null && patches.isRemoved(vertex, number);
    }

    /**
     * Returns a vertex number that {@link #ids()} has found, or {@link VersionIds#ABSENT} if that vertex was removed.
     */
    public int ifPresent(int vertex) {
        return vertex == VersionIds.ABSENT || isRemoved(vertex) ? VersionIds.ABSENT : vertex;
    }

    public boolean contains(String id) {
        byte[] utf8 = id.getBytes(UTF_8);
        return patches == null ? base.ids().indexOf(utf8, utf8.length) >= 0 : vertex(id) != VersionIds.ABSENT;
    }

    /** Returns the number of the vertex with an id, or {@link VersionIds#ABSENT}. */
    public int vertex(String id) {
        byte[] utf8 = id.getBytes(UTF_8);
        return ifPresent(ids.vertex(utf8, utf8.length));
    }

    /** As {@link #vertex(String)}. It allocates nothing for an integer id of the base. */
    public int vertex(long id) {
        int index = base.ids() instanceof IntegerIds integers ? integers.indexOf(id) : -1;
        return index >= 0 ? ifPresent(base.rows().vertex(index)) : vertex(Long.toString(id));
    }

    /**
     * Returns the function from the number of a vertex that is present to its index. It may build the
     * {@link #mergedVertices}.
     */
    public IntUnaryOperator indices() {
        if (hasBaseVertices()) {
            return base.rows()::index;
        }
        MergedVertices all = mergedVertices();
        return vertex -> all.order().index(all.newNumber(vertex));
    }

    /** Copies a vertex's values to {@code into} if they are not in the base's columns, and returns whether it did. */
    public boolean loadChangedValues(int vertex, ValueRow into) {
        long stored = patches == null ? PatchLog.NO_VALUES : patches.vertexValues(vertex, number);
        if (patches != null && stored != PatchLog.NO_VALUES) {
            ValueRow _ = patches.load(stored, into);
        } else if (vertex >= base.vertices()) {
            into.clear(base.data().columns().vertices().size());
        }
        return stored != PatchLog.NO_VALUES || vertex >= base.vertices();
    }

    /** Returns a vertex's value in a column, or null if it is missing. */
    public @Nullable Object vertexValue(String id, String name) {
        List<Column> columns = base.data().columns().vertices();
        int column = Column.require(Column.names(columns), name, "vertices");
        byte[] utf8 = id.getBytes(UTF_8);
        int index = base.ids().indexOf(utf8, utf8.length);
        int vertex = patches == null ? index : ifPresent(ids.vertex(utf8, utf8.length));
        if (vertex < 0) {
            throw new UnknownVertexException(id);
        }
        ValueRow changed = new ValueRow();
        return patches != null && loadChangedValues(vertex, changed)
                ? changed.value(column, columns.get(column).type())
                : columns.get(column).value(index);
    }

    /** Returns whether the graph has never had a vertex. Only then may the kind of its ids change. */
    boolean isBlank() {
        return ids.count() == 0 && !base.data().reading().containsKey(EMPTIED);
    }

    /** Returns the vertices whose in-edges or out-edges have changed, ascending. */
    public IntStream patchedVertices(boolean incoming) {
        PatchLog log = patches;
        int end = ids.count();
        return log == null
                ? IntStream.empty()
                : IntStream.iterate(
                        log.nextPatched(0, end, incoming, number),
                        vertex -> vertex < end,
                        vertex -> log.nextPatched(vertex + 1, end, incoming, number));
    }

    /** Returns whether the version has exactly the base's vertices, so that the base's ids and order hold for it. */
    public boolean hasBaseVertices() {
        return ids.count() == base.vertices()
                && totals.removedVertices() == 0
                && ids.text() == base.data().textIds();
    }

    /** Returns the sorted ids if nothing has to be built for them, and otherwise null. */
    public @Nullable Ids knownIds() {
        GraphLayouts ready = compacted;
        MergedVertices vertices = merged;
        return hasBaseVertices() ? base.ids() : ready != null ? ready.ids() : vertices != null ? vertices.ids() : null;
    }

    /**
     * Returns the sorted ids and the vertex order, which the first call builds. That is much quicker than a compaction.
     */
    public MergedVertices mergedVertices() {
        return exclusively(mergeLock, () -> {
            MergedVertices ready = merged;
            if (ready == null) {
                Region region = runtime().newScope().region();
                try {
                    ready = MergedVertices.of(this, region);
                } catch (RuntimeException | Error e) {
                    region.close();
                    throw e;
                }
                mergedRegion = region;
                merged = ready;
            }
            return ready;
        });
    }

    /** Returns the time spent so far on layouts of this version. */
    public long layoutNanos() {
        GraphLayouts ready = compacted;
        return base.cache().nanos()
                + (ready == null || patches == null ? 0 : ready.cache().nanos());
    }

    public boolean hasNegativeWeight() {
        return totals.negativeArcs() == 0
                ? base.counts().minWeight() < 0
                : base.negativeArcs() + totals.negativeArcs() > 0;
    }

    /** Describes the graph, without compacting it. */
    public GraphDescription describe() {
        GraphLayouts ready = compacted;
        Map<String, String> reading = position.recordIn(base.data()).reading();
        if (ready != null) {
            return ready.describe(ready.profile(), ids.text(), ready.routes() != null, reading);
        }
        GraphDescription known = description;
        if (known == null) {
            GraphProfile profile = new GraphProfile(
                    base.profile().chunks().resized(vertexCount()),
                    totals.weightStorage(),
                    exclusively(compactionLock, () -> VersionCounts.of(this)));
            known = base.describe(profile, ids.text(), false, reading);
            description = known;
        }
        return known;
    }

    public boolean isCompacted() {
        return compacted != null;
    }

    /**
     * Returns this version as a graph without patches. If the version has changes, the first call builds that graph.
     */
    public GraphLayouts compacted() {
        GraphLayouts ready = compacted;
        return ready != null ? ready : exclusively(compactionLock, this::compactOnce);
    }

    private <T> T exclusively(Lock lock, Supplier<T> build) {
        // This reference keeps the version alive even if the user closes the snapshot during the compaction.
        if (!refCount.tryRetain()) {
            throw new IllegalStateException("the graph is closed");
        }
        try {
            CancellationCheck.lock(lock);
            try {
                return build.get();
            } finally {
                lock.unlock();
            }
        } finally {
            refCount.release();
        }
    }

    private GraphLayouts compactOnce() {
        GraphLayouts ready = compacted;
        if (ready == null) {
            ready = Compaction.merge(this, runtime());
            compacted = ready;
            shared.onCompacted.accept(this);
        }
        return ready;
    }

    private void free() {
        GraphLayouts ready = compacted;
        if (patches != null) {
            patches.refCount.release();
            if (ready != null) {
                ready.refCount.release();
            }
        }
        if (mergedRegion != null) {
            mergedRegion.close();
        }
        base.refCount.release();
    }
}
