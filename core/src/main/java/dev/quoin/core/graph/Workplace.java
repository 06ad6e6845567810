package dev.quoin.core.graph;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Kernels;

/** Memory of its own on a site. Closing it frees the whole site. */
public record Workplace(Site site, Region region) implements AutoCloseable {
    public WorkerPool workers() {
        return site.workers;
    }

    public Kernels kernels() {
        return site.kernels;
    }

    @Override
    public void close() {
        site.close();
    }
}
