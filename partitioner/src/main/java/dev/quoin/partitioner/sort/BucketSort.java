package dev.quoin.partitioner.sort;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Radix-sorts an {@link ArcBucket} that fits one worker's arrays. They are on the heap, because loops over arrays are
 * fast even before the JIT has optimised them. Not thread-safe.
 */
final class BucketSort {
    /** The heap that the arrays of all workers may take together. */
    private static final long HEAP_BYTES = 24 << 20;

    private static final int WIDEST_DIGIT = 12;
    private static final int NARROWEST_DIGIT = 4;

    private final boolean weighted;
    private final ArcKeys batch = new ArcKeys();
    private final int[] places = new int[Math.ceilDiv(Long.SIZE, WIDEST_DIGIT) << WIDEST_DIGIT];
    private final int[] targets = new int[ArcKeys.CAPACITY];
    private long[] keys;
    private long[] spareKeys;
    private double[] weights;
    private double[] spareWeights;
    private int size;

    /** Has room for {@code capacity} arcs, which count against the budget of {@code region}. */
    BucketSort(int capacity, boolean weighted, Region region) {
        this.weighted = weighted;
        region.reserve((long) capacity * bytesPerArc(weighted));
        keys = new long[capacity];
        spareKeys = new long[capacity];
        weights = new double[weighted ? capacity : 0];
        spareWeights = new double[weights.length];
    }

    static int bytesPerArc(boolean weighted) {
        return (weighted ? 4 : 2) * Long.BYTES;
    }

    /** Returns the largest capacity that the heap allows each of {@code workers}. */
    static long maxCapacity(boolean weighted, int workers) {
        return HEAP_BYTES / workers / bytesPerArc(weighted);
    }

    int capacity() {
        return keys.length;
    }

    /** Passes the bucket's arcs to {@code sink}, sorted by key and then by weight, and consumes the bucket. */
    void sort(ArcBucket bucket, Consumer<ArcKeys> sink) {
        int widest = Math.clamp(KeyFormat.bitsFor(bucket.size()), NARROWEST_DIGIT, WIDEST_DIGIT);
        int passes = Math.ceilDiv(bucket.keyBits(), widest);
        int digitBits = Math.ceilDiv(bucket.keyBits(), Math.max(1, passes));
        Arrays.fill(places, 0, passes << digitBits, 0);
        size = 0;
        bucket.drain(batch, loaded -> load(loaded, passes, digitBits));
        for (int pass = 0; pass < passes; pass++) {
            distribute(pass << digitBits, 1 + pass * digitBits, (1 << digitBits) - 1);
        }
        if (weighted) {
            sortParallelArcs();
        }
        for (int from = 0; from < size; from += ArcKeys.CAPACITY) {
            batch.count = Math.min(ArcKeys.CAPACITY, size - from);
            System.arraycopy(keys, from, batch.keys, 0, batch.count);
            if (weighted) {
                System.arraycopy(weights, from, batch.weights, 0, batch.count);
            }
            sink.accept(batch);
        }
    }

    private void load(ArcKeys loaded, int passes, int digitBits) {
        System.arraycopy(loaded.keys, 0, keys, size, loaded.count);
        if (weighted) {
            System.arraycopy(loaded.weights, 0, weights, size, loaded.count);
        }
        size += loaded.count;
        for (int pass = 0; pass < passes; pass++) {
            count(loaded.keys, loaded.count, pass << digitBits, 1 + pass * digitBits, (1 << digitBits) - 1);
        }
    }

    private void count(long[] loaded, int count, int table, int shift, int mask) {
        for (int i = 0; i < count; i++) {
            places[table + ((int) (loaded[i] >>> shift) & mask)]++;
        }
    }

    private void distribute(int table, int shift, int mask) {
        countsToPlaces(table, table + mask);
        for (int from = 0; from < size; from += ArcKeys.CAPACITY) {
            CancellationCheck.check();
            int count = Math.min(ArcKeys.CAPACITY, size - from);
            findPlaces(from, count, table, shift, mask);
            move(from, count);
        }
        long[] sortedKeys = spareKeys;
        spareKeys = keys;
        keys = sortedKeys;
        double[] sortedWeights = spareWeights;
        spareWeights = weights;
        weights = sortedWeights;
    }

    private void countsToPlaces(int first, int last) {
        for (int digit = first, next = 0; digit <= last; digit++) {
            int count = places[digit];
            places[digit] = next;
            next += count;
        }
    }

    /**
     * Computes the positions in a loop apart from the stores, since a store with an unresolved address delays later
     * loads.
     */
    private void findPlaces(int from, int count, int table, int shift, int mask) {
        long[] unsorted = keys;
        for (int i = 0; i < count; i++) {
            targets[i] = places[table + ((int) (unsorted[from + i] >>> shift) & mask)]++;
        }
    }

    private void move(int from, int count) {
        for (int i = 0; i < count; i++) {
            spareKeys[targets[i]] = keys[from + i];
        }
        for (int i = 0; weighted && i < count; i++) {
            spareWeights[targets[i]] = weights[from + i];
        }
    }

    private void sortParallelArcs() {
        for (int from = 0, to; from < size; from = to) {
            to = from + 1;
            while (to < size && (keys[to] ^ keys[from]) <= ArcKeys.MIRRORED) {
                to++;
            }
            sortByWeight(from, to);
        }
    }

    /** Sorts by Shellsort, because most runs are very short and a long one must not take quadratic time. */
    private void sortByWeight(int from, int to) {
        for (int gap = (to - from) / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
            for (int i = from + gap; i < to; i++) {
                long key = keys[i];
                double weight = weights[i];
                int at = i;
                for (; at - gap >= from && weights[at - gap] > weight; at -= gap) {
                    keys[at] = keys[at - gap];
                    weights[at] = weights[at - gap];
                }
                keys[at] = key;
                weights[at] = weight;
            }
        }
    }
}
