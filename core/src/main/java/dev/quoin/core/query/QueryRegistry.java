package dev.quoin.core.query;

import dev.quoin.core.Query;
import dev.quoin.core.runtime.CloseGuard;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.version.GraphVersion;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens and tracks the queries of one graph or live graph, so that they can be closed with it. Thread-safe. */
public final class QueryRegistry implements AutoCloseable {
    final GraphRuntime runtime;
    final CloseGuard closeGuard;
    final WorkspacePool workspaces;

    /** Gives each call the version to read. The call passes that version to {@code release} when it ends. */
    final Supplier<GraphVersion> retain;

    final Consumer<GraphVersion> release;

    private final Set<WorkspaceLease> open = ConcurrentHashMap.newKeySet();

    public QueryRegistry(
            GraphRuntime runtime,
            CloseGuard closeGuard,
            Supplier<GraphVersion> retain,
            Consumer<GraphVersion> release) {
        this.runtime = runtime;
        this.closeGuard = closeGuard;
        workspaces = runtime.shared(WorkspacePool.class, region -> new WorkspacePool(region, runtime));
        this.retain = retain;
        this.release = release;
    }

    /**
     * Opens a query, which keeps {@code graph} reachable. {@code recorded} tells whether its calls count in the
     * metrics.
     */
    public Query open(boolean recorded, Object graph) {
        closeGuard.enter();
        try {
            WorkspaceLease lease = new WorkspaceLease(this);
            open.add(lease);
            return new OpenQuery(this, lease, recorded, graph);
        } finally {
            closeGuard.leave();
        }
    }

    @Override
    public void close() {
        open.forEach(WorkspaceLease::close);
    }

    void closed(WorkspaceLease lease) {
        open.remove(lease);
        workspaces.release(lease.workspace);
    }
}
