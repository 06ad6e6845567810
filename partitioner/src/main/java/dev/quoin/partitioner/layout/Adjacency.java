package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.edges.WeightStorage;
import org.jspecify.annotations.Nullable;

/**
 * Arcs in compressed sparse row (CSR) form: row {@code r} holds arcs {@code offsets[r]} to {@code offsets[r + 1] - 1}.
 *
 * @param weights null if every weight is 1
 */
public record Adjacency(
        LongArray offsets, IntArray columns, @Nullable RealArray weights) {
    /** The number of rows in one task of a parallel pass. */
    static final int ROWS_PER_TASK = 2048;

    public static long bytes(long rows, long arcs, WeightStorage weighting) {
        return (rows + 1) * LongArray.BYTES + arcs * (IntArray.BYTES + weighting.bytes());
    }

    /** Allocates empty rows that will replace others, as {@link SpillableArray#replacement} does. */
    public static Adjacency replacement(int rows, long arcs, WeightStorage weighting, Region region) {
        return new Adjacency(
                new LongArray(SpillableArray.replacement((rows + 1L) * LongArray.BYTES, region)),
                new IntArray(SpillableArray.replacement(arcs * IntArray.BYTES, region)),
                weighting == WeightStorage.NONE
                        ? null
                        : new RealArray(
                                SpillableArray.replacement(arcs * weighting.bytes(), region), weighting.bytes()));
    }

    public int rows() {
        return (int) offsets.length() - 1;
    }

    public long arcs() {
        return columns.length();
    }

    public long start(long row) {
        return offsets.get(row);
    }

    public long end(long row) {
        return offsets.get(row + 1);
    }

    public long degree(long row) {
        return end(row) - start(row);
    }

    /** Returns the row that holds an arc, by binary search. */
    public int rowOf(long arc) {
        return (int) offsets.lowerBound(0, rows(), arc + 1) - 1;
    }

    public double weight(long arc) {
        return weights == null ? 1 : weights.get(arc);
    }

    /**
     * Returns a mask of which of the {@code count} arcs (1 to 64) starting at {@code from} weigh less than {@code bound}.
     */
    public long lighter(long from, int count, double bound) {
        return weights != null ? weights.below(from, count, bound) : 1 < bound ? -1L >>> -count : 0;
    }

    public WeightStorage weighting() {
        return WeightStorage.of(weights);
    }

    /** Writes each arc at its row's cursor, and advances the cursor. {@code places} is scratch space. */
    void append(int[] cursorOfArc, int[] arcColumns, double[] arcWeights, int count, LongArray cursors, long[] places) {
        // Separate loops let the cache misses overlap. A single loop would wait for a cursor before each store.
        for (int i = 0; i < count; i++) {
            long place = cursors.get(cursorOfArc[i]);
            cursors.set(cursorOfArc[i], place + 1);
            places[i] = place;
        }
        for (int i = 0; i < count; i++) {
            columns.set(places[i], arcColumns[i]);
        }
        for (int i = 0; weights != null && i < count; i++) {
            weights.set(places[i], arcWeights[i]);
        }
    }
}
