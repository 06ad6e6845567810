package dev.quoin.cli.options;

/**
 * Collects the garbage of a reader that makes much, as Parquet's does. The serial collector would rather grow the heap
 * to a quarter of the machine, which the graph needs itself. Not thread-safe.
 */
final class HeapLimiter {
    private static final long MIN_LIMIT = 192 << 20;

    private long limit = MIN_LIMIT;

    /** Collects if the heap has doubled since the last collection, and is not small. */
    void check() {
        if (used() > limit) {
            System.gc();
            limit = Math.max(MIN_LIMIT, 2 * used());
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
