package dev.quoin.core.version;

import java.util.Arrays;

/**
 * A list of pairs of vertex numbers on the heap, each packed in a long that sorts by the first and then the second. Not
 * thread-safe.
 */
public final class VertexPairs {
    private long[] pairs = new long[32];
    private int size;

    public static long of(int source, int target) {
        return ((long) source << Integer.SIZE) | target;
    }

    /** As {@link #of}, with the smaller number first. */
    public static long unordered(int first, int second) {
        return of(Math.min(first, second), Math.max(first, second));
    }

    public static int source(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    public static int target(long pair) {
        return (int) pair;
    }

    public int size() {
        return size;
    }

    public long get(int place) {
        return pairs[place];
    }

    public void add(long pair) {
        pairs = size < pairs.length ? pairs : Arrays.copyOf(pairs, Math.addExact(size, size / 2));
        pairs[size++] = pair;
    }

    /** Sorts the pairs, and drops those that repeat. */
    public void sortDistinct() {
        Arrays.sort(pairs, 0, size);
        int kept = 0;
        for (int place = 0; place < size; place++) {
            if (kept == 0 || pairs[kept - 1] != pairs[place]) {
                pairs[kept++] = pairs[place];
            }
        }
        size = kept;
    }

    /** Returns the place of the first pair that is not below one, once they are sorted and distinct. */
    public int lowerBound(long pair) {
        int found = Arrays.binarySearch(pairs, 0, size, pair);
        return found >= 0 ? found : ~found;
    }
}
