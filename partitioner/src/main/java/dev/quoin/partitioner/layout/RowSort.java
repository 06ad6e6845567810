package dev.quoin.partitioner.layout;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.PairSort;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.edges.Weighting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One worker's sort of rows by column. It is stable, so parallel arcs stay in the order of their weights. Not thread-safe. */
final class RowSort {
    /** The heap that all workers may take together. Rows too long for that are sorted off the heap, more slowly. */
    private static final int HEAP_BYTES = 16 << 20;

    private static final int WEIGHTED_BYTES = Integer.BYTES + Long.BYTES + Double.BYTES;

    private final Adjacency rows;
    private final long longestRow;
    private final Region region;
    private final int[] columns;
    private final long[] pairs;
    private final double[] weights;
    private @Nullable PairSort longSort;
    private @Nullable DoubleArray longWeights;

    RowSort(Adjacency rows, long longestRow, int workers, Region region) {
        this.rows = rows;
        this.longestRow = longestRow;
        this.region = region;
        columns = new int[(int) Math.min(longestRow, onHeap(rows.weighting(), workers))];
        pairs = new long[rows.weights() == null ? 0 : columns.length];
        weights = new double[pairs.length];
    }

    static long bytes(long longestRow, Weighting weighting, int workers) {
        return longestRow <= onHeap(weighting, workers)
                ? 0
                : longestRow * (PairSort.BYTES_PER_PAIR + (weighting == Weighting.NONE ? 0 : DoubleArray.BYTES));
    }

    void sort(int row) {
        long start = rows.start(row);
        long length = rows.end(row) - start;
        RealArray stored = rows.weights();
        if (length > columns.length) {
            sortLong(start, length);
        } else if (length > 1 && stored != null) {
            sortWeighted(start, (int) length, stored);
        } else if (length > 1) {
            rows.columns().read(start, columns, 0, (int) length);
            Arrays.sort(columns, 0, (int) length);
            rows.columns().write(start, columns, 0, (int) length);
        }
    }

    private static int onHeap(Weighting weighting, int workers) {
        return HEAP_BYTES / workers / (weighting == Weighting.NONE ? Integer.BYTES : WEIGHTED_BYTES);
    }

    private void sortWeighted(long start, int length, RealArray stored) {
        for (int i = 0; i < length; i++) {
            pairs[i] = ((long) rows.columns().get(start + i) << Integer.SIZE) | i;
        }
        stored.read(start, weights, 0, length);
        Arrays.sort(pairs, 0, length);
        for (int i = 0; i < length; i++) {
            rows.columns().set(start + i, (int) (pairs[i] >>> Integer.SIZE));
            stored.set(start + i, weights[(int) pairs[i]]);
        }
    }

    private void sortLong(long start, long length) {
        RealArray stored = rows.weights();
        if (longSort == null || longWeights == null) {
            longSort = new PairSort(longestRow, region);
            longWeights = region.doubles(stored == null ? 0 : longestRow);
        }
        for (int i = 0; i < length; i++) {
            longSort.set(i, rows.columns().get(start + i), i);
            if (stored != null) {
                longWeights.set(i, stored.get(start + i));
            }
        }
        longSort.sort(0, length);
        for (int i = 0; i < length; i++) {
            rows.columns().set(start + i, (int) longSort.key(i));
            if (stored != null) {
                stored.set(start + i, longWeights.get(longSort.item(i)));
            }
        }
    }
}
