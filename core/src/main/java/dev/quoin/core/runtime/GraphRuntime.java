package dev.quoin.core.runtime;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.BackgroundThreads;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Kernels;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The memory, threads, kernels and counters of a graph, or of a live graph and all its snapshots. */
public final class GraphRuntime implements AutoCloseable {
    public final WorkerPool workers;
    /** The kernels that the user chose, or null to let each run choose. */
    private final @Nullable Kernels kernels;

    public final CloseGuard closeGuard;
    public final MetricsRecorder recorder;

    /**
     * Compacts, writes stores, syncs or follows the log, and frees memory on behalf of queries. It has a thread for
     * each, so that none waits for another.
     */
    public final BackgroundThreads maintenance = new BackgroundThreads("quoin-maintenance", 4);

    public final BackgroundThreads jobs = new BackgroundThreads("quoin-jobs", 1);
    private final Region region;
    private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

    public GraphRuntime(Region region, WorkerPool workers, @Nullable Kernels kernels) {
        if (kernels == null) {
            Kernels.checkAvailable();
        }
        this.region = region;
        this.workers = workers;
        this.kernels = kernels;
        closeGuard = new CloseGuard(null, region.mappings());
        recorder = new MetricsRecorder(region);
    }

    /**
     * Returns the runtime's single instance of {@code type}. On the first call {@code factory} creates it, in a region
     * that lasts as long as the runtime.
     */
    public <T> T shared(Class<T> type, Function<Region, T> factory) {
        return type.cast(shared.computeIfAbsent(type, _ -> factory.apply(region)));
    }

    /**
     * Returns a scope on a new runtime with these workers, which shares only the budget with this one. The caller
     * closes it.
     */
    public MemoryScope sibling(WorkerPool otherWorkers) {
        return new GraphRuntime(new Region(region.budget(), region.spillFolder()), otherWorkers, kernels).newScope();
    }

    /** Returns the kernels that the user chose, or else those that suit much work, or a little in a new JVM. */
    public Kernels kernels(boolean cold) {
        return kernels != null ? kernels : cold ? Kernels.forColdRun() : Kernels.preferred();
    }

    public MemoryScope newScope() {
        return new MemoryScope(this, region.child());
    }

    @Override
    public void close() {
        closeGuard.close();
        // Free the memory first: that aborts running tasks, which ending the threads would otherwise wait for.

        try {
            region.close();
        } finally {
            // A job that closes its own graph would deadlock if it waited for the threads, because they wait for the
            // job.

            if (CancellationCheck.current() instanceof StopCondition) {
                Thread.startVirtualThread(this::endThreads);
            } else {
                endThreads();
            }
        }
    }

    private void endThreads() {
        maintenance.close();
        jobs.close();
        workers.close();
    }
}
