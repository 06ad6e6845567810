package dev.quoin.core.graph;

import dev.quoin.core.metrics.Meters;
import dev.quoin.core.query.Desks;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Background;
import dev.quoin.memory.workers.Watch;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Kernels;

/** The memory, threads, kernels and counters of a graph, or of a live graph and all its snapshots. */
public final class Site implements AutoCloseable {
    public final WorkerPool workers;
    public final Kernels kernels;
    public final Gate gate;
    public final Meters meters;
    public final Desks desks;

    /** Compacts, and frees what queries leave behind. The second thread keeps the one from waiting for the other. */
    public final Background keeper = new Background("quoin-keeper", 2);

    final Background jobs = new Background("quoin-jobs", 1);
    private final Region region;

    public Site(Region region, WorkerPool workers, Kernels kernels) {
        this.region = region;
        this.workers = workers;
        this.kernels = kernels;
        gate = new Gate(null, region.mappings());
        meters = new Meters(region);
        desks = new Desks(region, keeper);
    }

    public Workplace workplace() {
        return new Workplace(this, region.child());
    }

    @Override
    public void close() {
        gate.close();
        // Memory first: that ends the tasks which the threads would be waited for.

        try {
            region.close();
        } finally {
            // A job that closes its own graph cannot wait for the threads that wait for it.

            if (Watch.current() instanceof Stop) {
                Thread.startVirtualThread(this::endThreads);
            } else {
                endThreads();
            }
        }
    }

    private void endThreads() {
        keeper.close();
        jobs.close();
        workers.close();
    }
}
