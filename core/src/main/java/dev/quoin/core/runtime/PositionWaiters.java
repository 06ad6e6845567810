package dev.quoin.core.runtime;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Lets threads wait until a live graph has got somewhere. While none waits, a signal costs one read. Thread-safe. */
public final class PositionWaiters {
    private final AtomicInteger waiting = new AtomicInteger();

    /** Makes the waiting threads test their conditions again. */
    public void signal() {
        if (waiting.get() > 0) {
            synchronized (this) {
                notifyAll();
            }
        }
    }

    /**
     * Returns whether a condition came to hold within a time. Whatever makes it hold must then call {@link #signal}.
     */
    public synchronized boolean await(BooleanSupplier condition, long nanos) {
        waiting.incrementAndGet();
        try {
            for (long start = System.nanoTime(); !condition.getAsBoolean(); ) {
                long left = nanos - (System.nanoTime() - start);
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            waiting.decrementAndGet();
        }
    }
}
