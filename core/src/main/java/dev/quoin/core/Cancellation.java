package dev.quoin.core;

import java.util.concurrent.CancellationException;

/** A switch that stops the jobs and queries that were given it, with a {@link CancellationException}. Thread-safe. */
public final class Cancellation {
    private volatile boolean cancelled;

    /** One that is not cancelled yet. */
    public Cancellation() {}

    /** Returns at once, and cannot be undone. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether {@link #cancel()} was called. */
    public boolean isCancelled() {
        return cancelled;
    }
}
