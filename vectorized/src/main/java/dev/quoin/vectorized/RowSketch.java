package dev.quoin.vectorized;

import java.util.Arrays;

/**
 * Measures rows of floats for one worker: their L1 norm, and a sketch, which adds each row with a fixed random sign to
 * one of a few buckets. Each cell is summed apart, so the sums do not depend on the vector width. Not thread-safe.
 */
public final class RowSketch {
    /** The buckets together have about this many cells, which stay in the first-level cache. */
    private static final int BUCKET_CELLS = 1 << 11;

    final int cells;
    final float[] absoluteSums;
    final float[] signedSums;
    private final int buckets;

    public RowSketch(int cells) {
        this.cells = cells;
        buckets = Math.max(1, BUCKET_CELLS / cells);
        absoluteSums = new float[cells];
        signedSums = new float[buckets * cells];
    }

    /**
     * Spreads the sums over {@code sketch}, whose length is a power of two, in a way that {@code salt} chooses. Returns
     * the L1 norm, and starts afresh.
     */
    public double finish(int salt, float[] sketch) {
        Arrays.fill(sketch, 0);
        for (int at = 0; at < signedSums.length; at++) {
            long bits = scramble(((long) salt << Integer.SIZE) + at);
            sketch[(int) (bits >>> Integer.SIZE) & (sketch.length - 1)] += signOf(bits) * signedSums[at];
        }
        double norm = 0;
        for (float sum : absoluteSums) {
            norm += sum;
        }
        Arrays.fill(signedSums, 0);
        Arrays.fill(absoluteSums, 0);
        return norm;
    }

    /** Returns the random bits that choose a row's sign and its bucket. */
    static long scramble(long row) {
        long bits = row * 0x9E3779B97F4A7C15L;
        return (bits ^ (bits >>> Integer.SIZE)) * 0xBF58476D1CE4E5B9L;
    }

    static float signOf(long bits) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(1) | ((int) (bits >>> Integer.SIZE) & Integer.MIN_VALUE));
    }

    /** Returns the first cell of a row's bucket. */
    int bucketOf(long bits) {
        return (int) Math.unsignedMultiplyHigh(bits << 1, buckets) * cells;
    }
}
