package dev.quoin.core;

import dev.quoin.core.runtime.StopCondition;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * A token that stops the jobs and queries that were given it, with a {@link CancellationException}. It may also have a
 * deadline, which all calls of one request then share. Thread-safe.
 */
public final class Cancellation {
    private static final long NEVER = Long.MAX_VALUE;

    private final long startNanos = System.nanoTime();
    private final long timeoutNanos;
    private volatile boolean cancelled;

    /** Creates a token that is not cancelled. */
    public Cancellation() {
        this(NEVER);
    }

    private Cancellation(long timeoutNanos) {
        this.timeoutNanos = timeoutNanos;
    }

    /**
     * Returns a token whose deadline is this long from now. After that, work that has it ends with a
     * {@link DeadlineException}.
     */
    public static Cancellation after(Duration timeout) {
        return new Cancellation(StopCondition.nanos(timeout));
    }

    /** Asks the jobs and queries to stop, without waiting for them. This cannot be undone. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether {@link #cancel()} was called, or the deadline has passed. */
    public boolean isCancelled() {
        return cancelled || (timeoutNanos != NEVER && System.nanoTime() - startNanos >= timeoutNanos);
    }

    /** Throws what a job that has this token would, if it {@linkplain #isCancelled() is cancelled}. */
    public void throwIfCancelled() {
        if (isCancelled()) {
            throw cancelled
                    ? new CancellationException("cancelled")
                    : new DeadlineException(Duration.ofNanos(timeoutNanos));
        }
    }

    /**
     * Returns the time until the deadline, for a call that takes a timeout. It is zero once the token is cancelled, and
     * centuries without a deadline.
     */
    public Duration remaining() {
        return Duration.ofNanos(cancelled ? 0 : Math.max(0, timeoutNanos - (System.nanoTime() - startNanos)));
    }
}
