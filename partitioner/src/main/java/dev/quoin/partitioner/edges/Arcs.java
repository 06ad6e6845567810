package dev.quoin.partitioner.edges;

import dev.quoin.partitioner.ids.IdIndexing;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoublePredicate;

/**
 * A batch of arcs on the heap. Passing arcs in batches keeps each stage's loop tight and its calls few. In an edge list
 * and in the grid, an arc's row is its source and its column is its target.
 */
public final class Arcs {
    public static final int CAPACITY = 1024;

    private static final long HASH_KEY = ThreadLocalRandom.current().nextLong();

    public final int[] rows = new int[CAPACITY];
    public final int[] columns = new int[CAPACITY];
    public final double[] weights = new double[CAPACITY];
    public int count;

    /** Receives batches of arcs. It may change a batch, but must not keep it. */
    public interface Sink {
        void accept(int worker, Arcs arcs);
    }

    /**
     * Returns the sum of the arcs' hashes, each signed by its direction. The total over all batches of a graph is zero
     * if each arc has a reverse of equal weight. Otherwise it is zero with probability 2^-64, since each process picks
     * a new hash key.
     */
    public long asymmetry() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Long.signum((long) rows[i] - columns[i])
                    * hash(Math.min(rows[i], columns[i]), Math.max(rows[i], columns[i]), weights[i]);
        }
        return sum;
    }

    /** Returns a hash of an arc, under a key that each process picks anew. */
    public static long hash(int source, int target, double weight) {
        return hash(HASH_KEY, source, target, weight);
    }

    /** Returns a hash of an arc under a given key. The names of checkpoints depend on it, so it must not change. */
    public static long hash(long key, int source, int target, double weight) {
        return mix(mix((((long) source << Integer.SIZE) + target) ^ key) + Double.doubleToRawLongBits(weight));
    }

    /** Keeps the arcs whose weights pass a test. */
    public void retain(DoublePredicate test) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            rows[kept] = rows[i];
            columns[kept] = columns[i];
            weights[kept] = weights[i];
            kept += test.test(weights[i]) ? 1 : 0;
        }
        count = kept;
    }

    /** Swaps each arc's row and column, and returns this batch. */
    public Arcs reverse() {
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            rows[i] = columns[i];
            columns[i] = row;
        }
        return this;
    }

    /** Returns the largest row or column, or -1 if that is more. */
    int largestEnd() {
        int largest = -1;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, Math.max(rows[i], columns[i]));
        }
        return largest;
    }

    void replaceEnds(IdIndexing.TokenMapper indices) {
        indices.replace(rows, count);
        indices.replace(columns, count);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
