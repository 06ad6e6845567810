package dev.quoin.core.runtime;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;

/**
 * A memory region paired with the graph runtime that it belongs to. Closing the scope closes the whole runtime; to free
 * only the scope's memory, close its region.
 */
public record MemoryScope(GraphRuntime runtime, Region region) implements AutoCloseable {
    public WorkerPool workers() {
        return runtime.workers;
    }

    @Override
    public void close() {
        runtime.close();
    }
}
