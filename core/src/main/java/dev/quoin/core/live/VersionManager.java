package dev.quoin.core.live;

import dev.quoin.core.Graph;
import dev.quoin.core.Metrics;
import dev.quoin.core.Query;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.kept.KeptResults;
import dev.quoin.core.kept.Transition;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.query.QueryRegistry;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.LiveGauges;
import dev.quoin.core.runtime.PositionWaiters;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.BatchApplier;
import dev.quoin.core.version.BatchFootprint;
import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NewColumn;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.workers.CancellationCheck;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Manages the versions of a live graph, of which one is current. Readers never wait; writers share one lock. */
public final class VersionManager implements LiveGauges, AutoCloseable {
    private static final int PATCH_BYTES_PER_BATCH_BYTE = 16;
    private static final long MAX_WAIT_NANOS = 100_000_000;
    final GraphRuntime runtime;
    final ReentrantLock writeLock = new ReentrantLock();

    private final QueryRegistry queries;
    private final KeptResults kept;
    private final AtomicInteger openSnapshots = new AtomicInteger();
    private final Compactor compactor = new Compactor(this);
    private final PositionWaiters waiters = new PositionWaiters();

    private volatile GraphVersion current;
    private volatile @Nullable Durability durability;
    private volatile @Nullable Follower follower;

    /** Closes {@code graph}, and takes over its memory and its threads. */
    public static VersionManager of(Graph graph, StreamPosition position) {
        OpenGraph open = OpenGraph.of(graph);
        VersionManager versions = new VersionManager(open.scope().runtime(), open.handOver(), position);
        versions.runtime.recorder.makeLive(versions);
        return versions;
    }

    private VersionManager(GraphRuntime runtime, GraphVersion first, StreamPosition position) {
        this.runtime = runtime;
        current = withoutChanges(first.base(), position);
        first.refCount.release();
        kept = new KeptResults(runtime, this::betweenBatches, waiters::signal);
        queries = new QueryRegistry(
                runtime,
                runtime.closeGuard,
                this::retainCurrent,
                version -> version.refCount.release(runtime.maintenance));
    }

    public KeptResults kept() {
        return kept;
    }

    /** {@code liveGraph} is kept reachable, here and by {@link #snapshot}. */
    public Query query(Object liveGraph) {
        return queries.open(true, liveGraph);
    }

    public Graph snapshot(Object liveGraph) {
        return guard("the snapshot", () -> {
            Graph snapshot = OpenGraph.snapshot(retainCurrent(), liveGraph, openSnapshots::decrementAndGet);
            openSnapshots.incrementAndGet();
            return snapshot;
        });
    }

    public Metrics metrics() {
        return runtime.recorder;
    }

    public StreamPosition position() {
        runtime.closeGuard.requireOpen();
        return current.position();
    }

    @Override
    public long logBytes() {
        Durability durable = durability;
        return durable == null ? 0 : durable.logBytes();
    }

    @Override
    public long compactionBacklog() {
        return current.totals().changes();
    }

    @Override
    public int openSnapshots() {
        return isOpen() ? openSnapshots.get() : 0;
    }

    @Override
    public long followerLagNanos() {
        Follower following = follower;
        return following == null ? 0 : following.lagNanos();
    }

    public boolean isOpen() {
        return !runtime.closeGuard.isClosed();
    }

    /** See {@link dev.quoin.core.LiveGraph#awaitPosition}. */
    public boolean awaitPosition(long position, Duration timeout) {
        boolean reached = waiters.await(
                () -> position().batches() >= position && kept.haveReached(position), StopCondition.nanos(timeout));
        Follower following = follower;
        if (!reached && following != null) {
            following.requireFollowing();
        }
        return reached;
    }

    /** Applies a user's batch of {@code size} changes, and returns its position. */
    public long apply(EditBatch batch, int size, Duration timeout) {
        if (follower != null) {
            throw new UnsupportedOperationException(
                    "a follower is read-only; apply batches to the live graph that writes its folder");
        }
        StopCondition stop = new StopCondition(runtime.closeGuard);
        stop.timeout(timeout);
        stop.start(System.nanoTime());
        return apply(batch, size + " changes", stop);
    }

    /** Applies a batch from a log. */
    void applyLogged(EditBatch batch) {
        long _ = apply(batch, batch.bytes().length + " bytes of log", new StopCondition(runtime.closeGuard));
    }

    /** Makes a graph without changes current, which is not derived from the current one. */
    void jumpTo(GraphLayouts base, StreamPosition position) {
        Supplier<GraphVersion> jump = () -> swap(Transition.of(Transition.Kind.JUMP, withoutChanges(base, position)));
        GraphVersion old = guard("the store", () -> {
            GraphLayouts _ = base.prepareForChanges();
            return compactor.exclusively(() -> locked(jump));
        });
        old.refCount.release();
    }

    private long apply(EditBatch batch, String detail, StopCondition stop) {
        GraphVersion next = runtime.recorder.time(
                Metrics.Operation.BATCH,
                detail,
                () -> stop.guard("the batch", () -> {
                    NewColumn column = batch.newColumn();
                    if (column != null) {
                        return compactor.afterCompacting(() -> column.isIn(current) ? current : publish(column, batch));
                    }
                    compactor.throttle();
                    return publishWithinBudget(batch);
                }));
        compactor.startIfDue(next);
        Durability durable = durability;
        if (durable != null) {
            durable.checkpointIfDue();
        }
        return next.position().batches();
    }

    public void compact() {
        Durability durable = durability;
        if (durable != null) {
            durable.checkpoint();
        } else {
            boolean _ = guard("the compaction", compactor::compactCurrent);
        }
    }

    public void sync() {
        runtime.closeGuard.requireOpen();
        Durability durable = durability;
        if (durable != null) {
            durable.sync();
        }
    }

    @Override
    public void close() {
        Durability durable = durability;
        try {
            runtime.closeGuard.close();
            waiters.signal();
            if (durable != null) {
                durable.closeLog();
            }
        } finally {
            kept.close();
            runtime.close();
            queries.close();
            if (durable != null) {
                durable.unlock();
            }
        }
    }

    /** Has every later batch logged. */
    void makeDurable(Durability durable) {
        durability = durable;
    }

    /** Makes the graph refuse every batch but those from the follower's log. */
    void makeFollower(Follower following) {
        follower = following;
    }

    Compactor compactor() {
        return compactor;
    }

    GraphVersion current() {
        return current;
    }

    GraphVersion retainCurrent() {
        GraphVersion version = current;
        while (!version.refCount.tryRetain()) {
            version = current;
        }
        return version;
    }

    GraphVersion withoutChanges(GraphLayouts base, StreamPosition position) {
        base.refCount.retain();
        return GraphVersion.of(base, runtime, position, compactor::adoptInBackground);
    }

    /**
     * Makes a version current, and returns the one before it, whose reference the caller releases. It must hold the
     * lock.
     */
    GraphVersion swap(Transition transition) {
        GraphVersion old = current;
        current = transition.version();
        kept.follow(transition);
        waiters.signal();
        return old;
    }

    <T> T guard(String task, Supplier<T> work) {
        return new StopCondition(runtime.closeGuard).guard(task, work);
    }

    /** Runs {@code work} under the writers' lock. */
    <T> T locked(Supplier<T> work) {
        CancellationCheck.lock(writeLock);
        try {
            return work.get();
        } finally {
            writeLock.unlock();
        }
    }

    private void betweenBatches(Consumer<GraphVersion> action) {
        GraphVersion _ = locked(() -> {
            action.accept(current);
            return current;
        });
    }

    private GraphVersion publishWithinBudget(EditBatch batch) {
        // What a failed batch has written to a patch log stays there, and a snapshot may hold that log for long.
        if (current.patches() == null
                || current.base()
                        .cache()
                        .region()
                        .budget()
                        .hasRoom((long) PATCH_BYTES_PER_BATCH_BYTE * batch.bytes().length, 1)) {
            try {
                return locked(() -> publish(batch));
            } catch (BudgetExceededException tooManyPatches) {
                // A compaction frees the earlier patches.
            }
        }
        while (true) {
            long start = System.nanoTime();
            try {
                return compactor.afterCompacting(() -> publishOrRefuse(batch));
            } catch (BudgetExceededException e) {
                if (!awaitFreedMemory()) {
                    throw e;
                }
            } finally {
                runtime.recorder.recordWriterDelay(System.nanoTime() - start);
            }
        }
    }

    /** Gives a checkpoint, and the queries on older versions, the time to end. Returns whether that freed memory. */
    private boolean awaitFreedMemory() {
        long used = metrics().memoryUsed();
        Durability durable = durability;
        if (durable != null) {
            durable.awaitCheckpoint();
        }
        for (long start = System.nanoTime();
                metrics().memoryUsed() >= used && System.nanoTime() - start < MAX_WAIT_NANOS; ) {
            CancellationCheck.check();
            LockSupport.parkNanos(1_000_000);
        }
        return metrics().memoryUsed() < used;
    }

    private GraphVersion publish(EditBatch batch) {
        GraphChanges changes = new GraphChanges();
        GraphVersion next = BatchApplier.apply(current, batch, kept.isEmpty() ? null : changes, this::commit);
        swap(new Transition(Transition.Kind.BATCHES, next, changes)).refCount.release(runtime.maintenance);
        return next;
    }

    /** The current version must have no patches. */
    private GraphVersion publish(NewColumn column, EditBatch batch) {
        GraphLayouts base = column.addTo(current.base(), runtime);
        try {
            base.prepareForChanges()
                    .textReadings()
                    .prepareLike(current.base().textReadings(), base.data().columns());
            commit(batch);
            StreamPosition position = current.position();
            GraphVersion next = withoutChanges(base, position.next(position.marker()));
            swap(Transition.of(Transition.Kind.SAME_NUMBERS, next)).refCount.release();
            return next;
        } finally {
            base.refCount.release();
        }
    }

    /** This is the last step at which a batch may fail. */
    private void commit(EditBatch batch) {
        CancellationCheck.check();
        current.base().cache().region().mappings().checkNotTruncated();
        Durability durable = durability;
        if (durable != null) {
            durable.log(batch);
        }
    }

    private GraphVersion publishOrRefuse(EditBatch batch) {
        try {
            return publish(batch);
        } catch (BudgetExceededException e) {
            Metrics memory = metrics();
            throw new BudgetExceededException(
                    Math.max(
                            e.needed(),
                            memory.memoryUsed() + memory.memoryMapped() + BatchFootprint.maxBytes(current, batch)),
                    e.limit());
        }
    }
}
