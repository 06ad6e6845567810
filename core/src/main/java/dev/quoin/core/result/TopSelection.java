package dev.quoin.core.result;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;

/**
 * Selects the top k rows in one pass. Candidates collect in a buffer of 2k, which is sorted and cut to k when it is
 * full.
 */
final class TopSelection {
    static final int BATCH = 2048;

    /** Gives the scores of the rows, a batch at a time. {@code first} is a multiple of {@link #BATCH}. */
    interface Scores {
        void read(int first, int count, double[] into);
    }

    private TopSelection() {}

    /**
     * Returns the {@code wanted} indices of highest score, best first. Ties go to the lower index, and NaN is worst.
     */
    static IntArray best(int rows, int wanted, Scores scores, Region region) {
        int count = Math.min(rows, wanted);
        long capacity = Math.min(rows, 2L * count);
        PairSort candidates = new PairSort(capacity, region);
        long size = 0;
        long cutoff = Long.MAX_VALUE;
        double[] batch = new double[BATCH];
        for (int first = 0; first < rows && count > 0; first += BATCH) {
            int length = Math.min(BATCH, rows - first);
            scores.read(first, length, batch);
            for (int i = 0; (i = nextBelow(batch, i, length, cutoff)) < length; i++) {
                candidates.set(size++, sortKey(batch[i]), first + i);
                if (size == capacity && first + i + 1 < rows) {
                    candidates.sort(0, size);
                    size = count;
                    cutoff = candidates.key(count - 1);
                }
            }
        }
        candidates.sort(0, size);
        IntArray indices = region.ints(count);
        for (int i = 0; i < count; i++) {
            indices.set(i, candidates.item(i));
        }
        return indices;
    }

    /** Returns the first position from {@code from} on whose key is below {@code cutoff}, or {@code to}. */
    private static int nextBelow(double[] scores, int from, int to, long cutoff) {
        int position = from;
        while (position < to && sortKey(scores[position]) >= cutoff) {
            position++;
        }
        return position;
    }

    /** Returns a key that is smaller for a higher score, and the same for 0.0 and -0.0. */
    private static long sortKey(double score) {
        long bits = Double.doubleToRawLongBits(Double.isNaN(score) ? Double.POSITIVE_INFINITY : 0.0 - score);
        return bits ^ ((bits >> 63) >>> 1);
    }
}
