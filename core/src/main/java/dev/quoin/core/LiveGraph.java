package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.live.Follower;
import dev.quoin.core.live.Recovery;
import dev.quoin.core.live.ScratchChanges;
import dev.quoin.core.live.VersionManager;
import dev.quoin.core.runtime.LeakWatch;
import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.NewColumn;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * A graph that changes by batches while it is queried. Each batch makes a new immutable snapshot, which becomes the
 * current one atomically. Work that began on an older snapshot finishes on it, and that snapshot's memory is freed
 * after its last user.
 *
 * <p>A live graph is in memory only, or <em>durable</em>: kept in a folder as a store and a write-ahead log.
 *
 * <p>Thread-safe. Whoever makes a live graph closes it, which closes its snapshots, queries and kept results too.
 */
public final class LiveGraph implements AutoCloseable {
    private static final Duration NO_TIMEOUT = ChronoUnit.FOREVER.getDuration();

    private final VersionManager versions;
    private final LeakWatch watch;

    private LiveGraph(VersionManager versions) {
        this.versions = versions;
        watch = new LeakWatch(this, "live graph", versions::isOpen, versions::close);
    }

    /**
     * Takes over the vertices, edges, memory and threads of a graph that was read or built. That graph is then closed.
     */
    public static LiveGraph of(Graph graph) {
        return new LiveGraph(VersionManager.of(graph, StreamPosition.START));
    }

    /** As {@link #create(Path, Graph, DurableOptions)}, with the default options. */
    public static LiveGraph create(Path folder, Graph graph) throws IOException {
        return create(folder, graph, DurableOptions.defaults());
    }

    /**
     * As {@link #of}, but keeps the graph in a folder, which is made if need be. If this throws, {@code graph} stays
     * open.
     *
     * @throws java.nio.file.FileAlreadyExistsException if the folder holds a live graph already
     */
    public static LiveGraph create(Path folder, Graph graph, DurableOptions options) throws IOException {
        return new LiveGraph(Recovery.create(folder, graph, options.syncInterval()));
    }

    /** As {@link #open(Path, DurableOptions)}, with the default options. */
    public static LiveGraph open(Path folder) throws IOException {
        return open(folder, DurableOptions.defaults());
    }

    /**
     * Opens a folder that {@link #create} has made, with every batch that was synced and no part of another. Only one
     * live graph, in any process, can have a folder open.
     *
     * @throws java.nio.file.NoSuchFileException if the folder holds no live graph
     * @throws StoreException if the store or the log is damaged or too new; no file is changed then
     */
    public static LiveGraph open(Path folder, DurableOptions options) throws IOException {
        return new LiveGraph(Recovery.open(folder, options.resources(), options.syncInterval(), StoreException::new));
    }

    /** As {@link #follow(Path, Resources)}, with the default resources. */
    public static LiveGraph follow(Path folder) throws IOException {
        return follow(folder, Resources.defaults());
    }

    /**
     * Opens a read-only <em>follower</em> of a folder, in any process, whether or not a writer has it open. It gets
     * each batch once the writer has synced it, and so never shows one that could still be lost.
     *
     * @throws java.nio.file.NoSuchFileException if the folder holds no live graph
     * @throws StoreException if the store or the log is damaged or too new
     */
    public static LiveGraph follow(Path folder, Resources resources) throws IOException {
        return new LiveGraph(Follower.start(folder, resources, StoreException::new));
    }

    /**
     * Applies all of a batch or, if this throws, none of it. The cost depends on the batch, not on the graph's size. A
     * writer that outruns compaction waits for it.
     *
     * @throws IllegalArgumentException if the graph's ids are integers and a new one is not, or a value fits none of
     *     its columns
     * @throws NotEnoughMemoryException if this batch alone does not fit what is left of the budget
     * @throws java.io.UncheckedIOException if the batch could not be logged, as on a full disk
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     * @throws UnsupportedOperationException if this is a {@linkplain #follow follower}
     */
    public void apply(Batch batch) {
        long _ = apply(batch, NO_TIMEOUT);
    }

    /**
     * As {@link #apply(Batch)}, within a time that includes any wait for other writers or for compaction. Once the
     * batch is being logged, it no longer times out. Returns the {@link #position} that this batch has given the graph,
     * whatever other writers have done since.
     *
     * @throws DeadlineException if the time ran out; the batch has then not taken effect
     */
    public long apply(Batch batch, Duration timeout) {
        return apply(batch.edits(), batch.size(), timeout);
    }

    /**
     * Gives the edges a column, whose values are all missing at first. It counts as a batch, unless the graph has that
     * column already. Other writers wait while it compacts the changes so far.
     *
     * @throws IllegalArgumentException if a column of this name has another type, or the graph merges its parallel
     *     edges
     */
    public void addEdgeColumn(String name, ColumnType type) {
        long _ = apply(EditBatch.of(new NewColumn(true, name, ValueType.valueOf(type.name()))), 1, NO_TIMEOUT);
    }

    /** As {@link #addEdgeColumn}, for the vertices. */
    public void addVertexColumn(String name, ColumnType type) {
        long _ = apply(EditBatch.of(new NewColumn(false, name, ValueType.valueOf(type.name()))), 1, NO_TIMEOUT);
    }

    /**
     * Returns the number of batches that have taken effect, empty ones included. For a durable graph it counts over the
     * folder's whole life.
     */
    public long position() {
        return versions.position().batches();
    }

    /**
     * Returns the {@linkplain Batch#marker marker} of the last batch that had one, or 0. A snapshot gives it together
     * with its position.
     */
    public long marker() {
        return versions.position().marker();
    }

    /**
     * Waits until the graph and all its kept results have reached a position, and returns whether they did so in time.
     *
     * @throws IllegalStateException if the time ran out and this is a follower that cannot go on; the cause says why
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public boolean awaitPosition(long position, Duration timeout) {
        try {
            return versions.awaitPosition(position, timeout);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /**
     * Copies the current snapshot to a folder, which is made if need be, while batches go on. {@link #open} gives the
     * copy, with the snapshot's position and marker. Returns that position.
     *
     * @throws java.nio.file.FileAlreadyExistsException if the folder holds a live graph already
     */
    public long backup(Path folder) throws IOException {
        try (Graph snapshot = snapshot()) {
            // A backup must hold no batch that a power cut could still take from this graph.
            sync();
            Recovery.backUp(folder, snapshot);
            return snapshot.position();
        }
    }

    /** Returns once all earlier batches would survive a power cut. It does nothing unless the graph is durable. */
    public void sync() {
        versions.sync();
    }

    /**
     * Returns a <em>kept result</em> of {@code WeakComponents}, {@code BreadthFirstSearch}, {@code ShortestPaths} or
     * {@code PageRank}, which the batches keep current. Any thread may read it, and never waits for the writer. The
     * caller closes it.
     *
     * <p>Each call on it gives what a fresh run would at its {@link Result#position()}, and for PageRank within the
     * tolerance in L1. That is the graph's position once {@link #apply} has returned, unless the result follows in the
     * background. It does so after a large change, and at first if batches came while this method ran.
     * {@link #awaitPosition} waits for it.
     *
     * @throws IllegalArgumentException for another algorithm, for a search that does not simply go forward from one
     *     source, or if a fresh run would throw it. Reading throws it too, while that is so.
     */
    public <R extends Result> R maintain(Algorithm<R> algorithm) {
        return versions.kept().maintain(algorithm, this);
    }

    /** Opens a query whose every call sees the snapshot that is current when the call begins. The caller closes it. */
    public Query query() {
        return versions.query(this);
    }

    /**
     * Returns the current snapshot without copying. The caller closes it. Its counts, description, ids and queries read
     * the changes as they lie, and so does a breadth-first search while they are few. Any other use first
     * {@linkplain #compact() compacts} them.
     */
    public Graph snapshot() {
        return versions.snapshot(this);
    }

    /**
     * Merges the changes so far into a new graph, while queries and batches continue. A durable graph also writes its
     * next store and trims its log. Both start by themselves, in the background, when they are due.
     */
    public void compact() {
        try {
            versions.compact();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /**
     * As {@link Graph#warmUp}, on the current snapshot. It also applies batches to a small scratch graph with the same
     * columns, and queries that, so that the first batch and the queries after it are warm too. This graph does not
     * change.
     */
    public void warmUp(Duration time, Algorithm<?>... algorithms) {
        try (Graph snapshot = snapshot();
                ScratchChanges changes = new ScratchChanges(snapshot)) {
            OpenGraph.of(snapshot).warmUp(time, changes::applyAndQuery, algorithms);
        }
    }

    /** Returns the latencies and memory counters of this live graph and all its snapshots. */
    public Metrics metrics() {
        return versions.metrics();
    }

    @Override
    public void close() {
        watch.end();
        versions.close();
    }

    private long apply(EditBatch batch, int size, Duration timeout) {
        try {
            return versions.apply(batch, size, timeout);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
