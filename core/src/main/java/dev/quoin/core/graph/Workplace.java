package dev.quoin.core.graph;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.vectorized.Kernels;

/** The memory, threads and kernels of one graph. Closing it frees all that the graph has. */
public record Workplace(Region region, WorkerPool workers, Kernels kernels) implements AutoCloseable {
    @Override
    public void close() {
        // Memory first: that ends the tasks which the workers would be waited for.
        try (workers) {
            region.close();
        }
    }
}
