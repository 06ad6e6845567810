package dev.quoin.core.query;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A query's hold on its workspace. It is apart from the query, so that the graph can end it without keeping the query
 * alive.
 */
final class WorkspaceLease {
    private static final int IDLE = 0;
    private static final int BUSY = 1;
    private static final int CLOSED = 2;

    QueryWorkspace workspace;

    private final QueryRegistry owner;
    private final AtomicInteger state = new AtomicInteger(IDLE);

    WorkspaceLease(QueryRegistry owner) {
        this.owner = owner;
        workspace = owner.workspaces.take();
    }

    boolean isOpen() {
        return state.get() != CLOSED;
    }

    /** Starts a call. Unless this throws, the caller must call {@link #leave()}. */
    void enter() {
        requireIdle(state.compareAndExchange(IDLE, BUSY));
    }

    /** Throws if {@link #enter} would. */
    void requireIdle() {
        requireIdle(state.get());
    }

    private static void requireIdle(int found) {
        if (found != IDLE) {
            throw new IllegalStateException(
                    found == CLOSED
                            ? "the query is closed"
                            : "another thread is using the query, or one of its calls has not returned");
        }
    }

    void leave() {
        if (!state.compareAndSet(BUSY, IDLE)) {
            owner.closed(this);
        }
    }

    /** Frees the workspace during a call, and takes an empty one. */
    void renew() {
        Runnable stop = workspace.stop;
        workspace.close();
        workspace = owner.workspaces.fresh();
        workspace.stop = stop;
    }

    /** If a call is in progress, the calling thread returns the workspace to the pool when it finishes. */
    void close() {
        if (state.getAndSet(CLOSED) == IDLE) {
            owner.closed(this);
        }
    }
}
