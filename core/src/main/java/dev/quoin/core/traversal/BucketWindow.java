package dev.quoin.core.traversal;

/**
 * Maps priorities to the buckets of a {@link BucketQueue}, and tracks the current bucket. It changes only between
 * steps.
 */
final class BucketWindow {
    /** The number of buckets in a window. An extra overflow bucket holds all later entries until the window moves. */
    static final int COUNT = 1024;

    int current;
    /** Whether several threads lower priorities in the current step. */
    boolean isShared;

    private double base;
    private double inverseWidth;

    BucketWindow(double delta) {
        open(0, delta);
    }

    void open(double from, double delta) {
        base = from;
        inverseWidth = 1 / delta;
        current = 0;
    }

    int of(double distance) {
        return Math.min(COUNT, Math.max(current, (int) ((distance - base) * inverseWidth)));
    }

    /** Returns the priority at which the current bucket starts. */
    double currentStart() {
        return base + current / inverseWidth;
    }

    /**
     * Packs a vertex with a hash of its priority, which shows when the entry is outdated. A collision only repeats some
     * work.
     */
    static long entry(int vertex, double distance) {
        long bits = Double.doubleToRawLongBits(distance);
        return ((bits ^ (bits << Integer.SIZE)) & (-1L << Integer.SIZE)) | vertex;
    }

    static int vertex(long entry) {
        return (int) entry;
    }
}
