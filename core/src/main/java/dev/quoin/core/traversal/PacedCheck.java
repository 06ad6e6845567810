package dev.quoin.core.traversal;

import dev.quoin.memory.workers.CancellationCheck;

/**
 * Runs the {@link CancellationCheck} from loops whose steps take an unknown time. It skips more steps while checks come
 * in quick succession, and none after a long wait. Threads share it without locks, since a lost update only moves a
 * check.
 */
final class PacedCheck {
    private static final long MAX_MASK = (1 << 12) - 1;
    private static final long QUICK_NANOS = 50_000;
    private static final long SLOW_NANOS = 1_000_000;

    private long mask;
    private long lastNanos;

    /**
     * Checks if at most one bit of {@code step} is set within the mask. The powers of two find a slow loop soon after
     * its start.
     */
    void at(long step) {
        if ((step & (step - 1) & mask) == 0) {
            check();
        }
    }

    private void check() {
        CancellationCheck.check();
        long now = System.nanoTime();
        long waited = now - lastNanos;
        lastNanos = now;
        mask = waited > SLOW_NANOS ? 0 : waited < QUICK_NANOS ? Math.min(MAX_MASK, 2 * mask + 1) : mask;
    }
}
