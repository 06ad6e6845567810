package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.partitioner.rows.Adjacency;

/**
 * The bounds of a batch of rows. Finding them also fetches the start of each row, in short loops whose cache misses
 * overlap. Not thread-safe.
 */
final class RowBatch {
    static final int CAPACITY = 128;

    final int[] vertices = new int[CAPACITY];
    final long[] starts = new long[CAPACITY];
    final long[] ends = new long[CAPACITY];

    private final Adjacency rows;

    /** Keeps the JIT from dropping the loads that only fetch cache lines. */
    @SuppressWarnings("unused")
    private int prefetched;

    RowBatch(Adjacency rows) {
        this.rows = rows;
    }

    /**
     * Finds the rows of the first {@code count} vertices without their first {@code skipped} arcs, and returns their
     * total length.
     */
    @NotInlined
    long find(int count, int skipped) {
        long arcs = 0;
        for (int i = 0; i < count; i++) {
            long vertex = Integer.toUnsignedLong(vertices[i]);
            starts[i] = rows.start(vertex) + skipped;
            ends[i] = rows.end(vertex);
            arcs += ends[i] - starts[i];
        }
        prefetch(count);
        return arcs;
    }

    /** Java has no prefetch instruction, so this reads the first arc of each row. */
    @NotInlined
    private void prefetch(int count) {
        IntArray columns = rows.columns();
        int sum = 0;
        for (int i = 0; i < count; i++) {
            if (starts[i] < rows.arcs()) {
                sum += columns.get(starts[i]);
            }
        }
        prefetched = sum;
    }
}
