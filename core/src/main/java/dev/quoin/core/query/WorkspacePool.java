package dev.quoin.core.query;

import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.memory.Region;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps the workspaces of closed queries for reuse, since freeing memory briefly stops every thread. Thread-safe. */
public final class WorkspacePool {
    private static final int MAX_IDLE = 256;

    /** The fraction of the memory budget that all idle workspaces together may hold. */
    private static final double BUDGET_SHARE = 1.0 / 16;

    private final Region region;
    private final GraphRuntime runtime;
    private final Deque<QueryWorkspace> idle = new ArrayDeque<>();
    private long idleBytes;

    public WorkspacePool(Region region, GraphRuntime runtime) {
        this.region = region;
        this.runtime = runtime;
    }

    QueryWorkspace take() {
        synchronized (idle) {
            if (!idle.isEmpty()) {
                idleBytes -= idle.getLast().grower.allocatedBytes;
                return idle.removeLast();
            }
        }
        return fresh();
    }

    QueryWorkspace fresh() {
        return new QueryWorkspace(runtime, region.child());
    }

    void release(QueryWorkspace workspace) {
        synchronized (idle) {
            long bytes = idleBytes + workspace.grower.allocatedBytes;
            if (idle.size() < MAX_IDLE && region.budget().capToLimit(bytes, BUDGET_SHARE) == bytes) {
                idleBytes = bytes;
                idle.add(workspace);
                return;
            }
        }
        runtime.maintenance.executeOrRun(workspace::close);
    }
}
