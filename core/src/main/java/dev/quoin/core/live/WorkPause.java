package dev.quoin.core.live;

/**
 * Puts background work off for a multiple of its last duration, so that it leaves most of a processor to a busy writer.
 * Thread-safe.
 */
final class WorkPause {
    /** Work this short needs no pause. */
    private static final long SHORT_NANOS = 10_000_000;

    private final int factor;
    private volatile long endNanos = System.nanoTime();

    WorkPause(int factor) {
        this.factor = factor;
    }

    /** Starts the pause after work that began at this {@link System#nanoTime}. */
    void startAfter(long startNanos) {
        long now = System.nanoTime();
        endNanos = now + factor * Math.max(0, now - startNanos - SHORT_NANOS);
    }

    boolean isOver() {
        return System.nanoTime() - endNanos >= 0;
    }
}
