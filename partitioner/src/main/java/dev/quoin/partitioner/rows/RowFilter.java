package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;

/** Builds rows from those arcs of other rows that pass a test, with their weights. */
public final class RowFilter {
    private static final int ROWS_PER_TASK = 512;

    /** Chooses arcs. Several threads call it at once. */
    public interface ArcPredicate {
        boolean test(int row, int column);
    }

    private RowFilter() {}

    /** Tests each arc once, and returns the kept arcs in {@code region}. */
    public static Adjacency filter(Adjacency rows, ArcPredicate keep, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows.rows() + 1L);
        try (Region scratch = region.child()) {
            LongArray kept = scratch.longs(rows.arcs() / Long.SIZE + rows.rows() / ROWS_PER_TASK + 2);
            workers.runRanges(
                    rows.rows(),
                    ROWS_PER_TASK,
                    (_, from, to) -> markKept(rows, (int) from, (int) to, keep, kept, offsets));
            offsets.accumulate();
            IntArray columns = region.ints(offsets.get(rows.rows()));
            RealArray given = rows.weights();
            RealArray weights = given == null ? null : region.reals(columns.length(), given.width());
            workers.runRanges(rows.rows(), ROWS_PER_TASK, (_, from, to) -> {
                long next = offsets.get(from);
                for (long word = rows.start(from) >>> 6; word << 6 < rows.start(to); word++) {
                    for (long bits = kept.get(word + from / ROWS_PER_TASK); bits != 0; bits &= bits - 1) {
                        long arc = (word << 6) + Long.numberOfTrailingZeros(bits);
                        if (weights != null) {
                            weights.set(next, rows.weight(arc));
                        }
                        columns.set(next++, rows.columns().get(arc));
                    }
                }
            });
            return new Adjacency(offsets, columns, weights);
        }
    }

    /** Sets a bit for each kept arc. Each task's bits are shifted one word more than the previous task's, so none share a word. */
    private static void markKept(
            Adjacency rows, int from, int to, ArcPredicate keep, LongArray kept, LongArray counts) {
        long shift = from / ROWS_PER_TASK;
        for (int row = from; row < to; row++) {
            CancellationCheck.checkBefore(rows.degree(row));
            long count = 0;
            for (long arc = rows.start(row), end = rows.end(row); arc < end; arc++) {
                long bit = keep.test(row, rows.columns().get(arc)) ? 1 : 0;
                kept.set((arc >>> 6) + shift, kept.get((arc >>> 6) + shift) | (bit << arc));
                count += bit;
            }
            counts.set(row + 1L, count);
        }
    }
}
