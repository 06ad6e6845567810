package dev.quoin.core.runtime;

import dev.quoin.core.Cancellation;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.RunOptions;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.workers.CancellationCheck;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CancellationCheck} of one job or query. It throws once the graph is closed, or the work is cancelled,
 * interrupted or out of time. A query restarts it for each call.
 */
public final class StopCondition implements Runnable {
    private static final long NEVER = Long.MAX_VALUE;

    private final CloseGuard closeGuard;
    private long timeoutNanos = NEVER;
    private @Nullable Cancellation cancellation;
    private @Nullable Thread caller;
    private @Nullable RunOptions options;
    private long startNanos;

    /** The cancellation check of the enclosing work, if any. */
    private @Nullable Runnable outer;

    public StopCondition(CloseGuard closeGuard) {
        this.closeGuard = closeGuard;
    }

    /** Returns the condition for a job whose timeout starts now. */
    public static StopCondition of(CloseGuard closeGuard, RunOptions options) {
        StopCondition stop = new StopCondition(closeGuard);
        options.timeout().ifPresent(stop::timeout);
        options.cancellation().ifPresent(stop::cancellation);
        stop.options = options;
        stop.startNanos = System.nanoTime();
        return stop;
    }

    /** Returns this thread's current condition if it has the same close guard and options, and otherwise a new one. */
    @SuppressWarnings("ReferenceEquality") // A job hands its own options object down to its run.
    public static StopCondition covering(CloseGuard closeGuard, @Nullable RunOptions options) {
        if (CancellationCheck.current() instanceof StopCondition stop
                && stop.closeGuard == closeGuard
                && stop.caller == Thread.currentThread()
                && (options == null || options == stop.options)) {
            return stop;
        }
        return options == null ? new StopCondition(closeGuard) : of(closeGuard, options);
    }

    /** Converts a timeout to nanoseconds, and rejects a negative one. */
    public static long nanos(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("a timeout cannot be negative: " + timeout);
        }
        return TimeUnit.NANOSECONDS.convert(timeout);
    }

    public void timeout(Duration timeout) {
        timeoutNanos = nanos(timeout);
    }

    public void cancellation(Cancellation value) {
        cancellation = Objects.requireNonNull(value);
    }

    /** Returns the options of a job that has this timeout and this cancellation. */
    public RunOptions asOptions() {
        RunOptions timed = timeoutNanos == NEVER
                ? RunOptions.defaults()
                : RunOptions.defaults().timeout(Duration.ofNanos(timeoutNanos));
        return cancellation == null ? timed : timed.cancellation(cancellation);
    }

    /** Starts the timeout of a query call that the current thread makes. */
    public void start(long nowNanos) {
        caller = Thread.currentThread();
        startNanos = nowNanos;
    }

    /**
     * Runs {@code work} under this condition, and translates internal failures into the exceptions that the API
     * documents.
     */
    public <T> T guard(String task, Supplier<T> work) {
        if (CancellationCheck.current() == this) {
            return runTranslating(task, work);
        }
        caller = Thread.currentThread();
        outer = CancellationCheck.current();
        closeGuard.enter();
        try {
            return CancellationCheck.during(this, () -> runTranslating(task, work));
        } finally {
            closeGuard.leave();
        }
    }

    private <T> T runTranslating(String task, Supplier<T> work) {
        try {
            run();
            T result = work.get();
            closeGuard.checkMappings();
            return result;
        } catch (RuntimeException | InternalError e) {
            throw translate(task, e);
        }
    }

    /**
     * Returns the exception that a user should see for {@code failure}, or throws it if the cause is a close, an
     * interrupt or a damaged file.
     */
    public RuntimeException translate(String task, Throwable failure) {
        closeGuard.checkMappings();
        if (failure instanceof BudgetExceededException exceeded) {
            return new NotEnoughMemoryException(task, exceeded.needed(), exceeded.limit());
        }
        if (failure instanceof IllegalStateException) {
            closeGuard.requireOpen();
        }
        for (Throwable cause = failure.getCause(); cause instanceof IOException; cause = cause.getCause()) {
            if (cause instanceof ClosedChannelException) {
                run();
            }
        }
        return failure instanceof RuntimeException unchecked
                ? unchecked
                : new UncheckedIOException(
                        new IOException("a mapped file could not be read; its disk may have failed", failure));
    }

    @Override
    public void run() {
        closeGuard.requireOpen();
        if (cancellation != null) {
            cancellation.throwIfCancelled();
        }
        if (caller != null && caller.isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        if (timeoutNanos != NEVER && System.nanoTime() - startNanos >= timeoutNanos) {
            throw new DeadlineException(Duration.ofNanos(timeoutNanos));
        }
        if (outer != null) {
            outer.run();
        }
    }
}
