package dev.quoin.core.runtime;

import dev.quoin.memory.Mappings;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Counts the jobs and queries in progress, so that closing a graph can wait briefly for them to stop. Freeing memory
 * that they still use is safe too, but the JVM then interrupts their threads. Thread-safe.
 */
public final class CloseGuard {
    /**
     * The longest that {@link #close()} waits. Work checks the guard far more often, unless it is stuck in a user's
     * code.
     */
    private static final long MAX_WAIT_NANOS = 100_000_000;

    private final @Nullable CloseGuard parent;
    private final LongAdder active = new LongAdder();
    private final Mappings mappings;
    private volatile boolean closed;

    public CloseGuard(@Nullable CloseGuard parent, Mappings mappings) {
        this.parent = parent;
        this.mappings = mappings;
    }

    /** Throws if a mapped file was truncated, in which case work may have read garbage. */
    void checkMappings() {
        mappings.checkNotTruncated();
    }

    /**
     * Registers a job or query, or throws if the graph is closed. Unless this throws, the caller must call
     * {@link #leave()}.
     */
    public void enter() {
        count(1);
        if (isClosed()) {
            leave();
            requireOpen();
        }
    }

    public void leave() {
        count(-1);
    }

    public boolean isClosed() {
        return closed || (parent != null && parent.closed);
    }

    public void requireOpen() {
        if (isClosed()) {
            throw new IllegalStateException("the graph is closed");
        }
    }

    public void close() {
        closed = true;
        for (long start = System.nanoTime(); active.sum() > 0 && System.nanoTime() - start < MAX_WAIT_NANOS; ) {
            LockSupport.parkNanos(20_000);
        }
    }

    private void count(int change) {
        active.add(change);
        if (parent != null) {
            parent.count(change);
        }
    }
}
