package dev.quoin.core.live;

import dev.quoin.core.Graph;
import dev.quoin.core.Metrics;
import dev.quoin.core.Query;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.query.QueryRegistry;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.BatchApplier;
import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.workers.CancellationCheck;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Manages the versions of a live graph, of which one is current. Readers never wait; writers share one lock. */
public final class VersionManager implements AutoCloseable {
    private static final int PATCH_BYTES_PER_BATCH_BYTE = 16;
    private static final long MAX_WAIT_NANOS = 100_000_000;
    final GraphRuntime runtime;
    final ReentrantLock writeLock = new ReentrantLock();

    private final QueryRegistry queries;
    private final Compactor compactor = new Compactor(this);

    private volatile GraphVersion current;
    private volatile @Nullable Durability durability;

    /** Closes {@code graph}, and takes over its memory and its threads. */
    public static VersionManager of(Graph graph, StreamPosition position) {
        OpenGraph open = OpenGraph.of(graph);
        return new VersionManager(open.scope().runtime(), open.handOver(), position);
    }

    private VersionManager(GraphRuntime runtime, GraphVersion first, StreamPosition position) {
        this.runtime = runtime;
        current = withoutChanges(first.base(), position);
        first.refCount.release();
        queries = new QueryRegistry(
                runtime,
                runtime.closeGuard,
                this::retainCurrent,
                version -> version.refCount.release(runtime.maintenance));
    }

    /** {@code liveGraph} is kept reachable, here and by {@link #snapshot}. */
    public Query query(Object liveGraph) {
        return queries.open(true, liveGraph);
    }

    public Graph snapshot(Object liveGraph) {
        return guard("the snapshot", () -> OpenGraph.snapshot(runtime, retainCurrent(), liveGraph));
    }

    public Metrics metrics() {
        return runtime.recorder;
    }

    public StreamPosition position() {
        runtime.closeGuard.requireOpen();
        return current.position();
    }

    public boolean isOpen() {
        return !runtime.closeGuard.isClosed();
    }

    /** Applies a batch of {@code size} changes. */
    public void apply(EditBatch batch, int size) {
        GraphVersion next = runtime.recorder.time(
                Metrics.Operation.BATCH,
                size + " changes",
                () -> guard("the batch", () -> {
                    compactor.throttle();
                    return publishWithinBudget(batch);
                }));
        compactor.startIfDue(next);
        Durability durable = durability;
        if (durable != null) {
            durable.checkpointIfDue();
        }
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
            if (durable != null) {
                durable.closeLog();
            }
        } finally {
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

    /** Makes {@code next} current, and returns the version before it, whose reference the caller releases. It must hold the lock. */
    GraphVersion swap(GraphVersion next) {
        GraphVersion old = current;
        current = next;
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
            try {
                return compactor.afterCompacting(() -> publishOrRefuse(batch));
            } catch (BudgetExceededException e) {
                if (!awaitFreedMemory()) {
                    throw e;
                }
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
        Durability durable = durability;
        GraphVersion next = BatchApplier.apply(current, batch, runtime, logged -> {
            current.base().cache().region().mappings().checkNotTruncated();
            if (durable != null) {
                durable.log(logged);
            }
        });
        swap(next).refCount.release(runtime.maintenance);
        return next;
    }

    private GraphVersion publishOrRefuse(EditBatch batch) {
        try {
            return publish(batch);
        } catch (BudgetExceededException e) {
            Metrics memory = metrics();
            throw new BudgetExceededException(
                    Math.max(
                            e.needed(),
                            memory.memoryUsed() + memory.memoryMapped() + BatchApplier.maxBytes(current, batch)),
                    e.limit());
        }
    }
}
