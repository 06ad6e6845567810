package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Weighting;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Operations on an adjacency whose rows are sorted by column. */
final class SortedRows {
    private SortedRows() {}

    /** Sorts parallel arcs by weight. After that, nothing depends on the order in which the edges arrived. */
    static void sortParallelArcs(Adjacency rows, WorkerPool workers) {
        RealArray weights = rows.weights();
        if (weights == null) {
            return;
        }
        workers.runRanges(rows.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                for (long arc = rows.start(row), end = rows.end(row), next; arc < end; arc = next) {
                    next = rows.endOfRun(arc, end);
                    weights.sort(arc, next);
                }
            }
        });
    }

    /**
     * Holds each arc as often as the side that has it more often. With its own transpose, this gives each arc its mirror
     * image unless it has one already. Parallel arcs must be sorted.
     */
    static Adjacency union(Adjacency a, Adjacency b, WorkerPool workers, Region region) {
        LongArray offsets = offsets(a.rows(), row -> unite(a, b, row, null), workers, region);
        long arcs = offsets.get(a.rows());
        Adjacency union =
                new Adjacency(offsets, region.ints(arcs), a.weighting().allocate(arcs, region));
        workers.runRanges(a.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                long _ = unite(a, b, row, union);
            }
        });
        return union;
    }

    /** Replaces each run of parallel arcs, which must be sorted, by one arc. */
    static Adjacency merge(Adjacency rows, MergeRule rule, WorkerPool workers, Region region) {
        LongArray offsets = offsets(rows.rows(), row -> distinctColumns(rows, row), workers, region);
        long arcs = offsets.get(rows.rows());
        IntArray columns = region.ints(arcs);
        boolean sums = rule == MergeRule.SUM && arcs < rows.arcs();
        RealArray weights = (sums ? Weighting.DOUBLE : rows.weighting()).allocate(arcs, region);
        workers.runRanges(rows.rows(), Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            long place = offsets.get(from);
            for (long row = from; row < to; row++) {
                for (long arc = rows.start(row), end = rows.end(row), next; arc < end; arc = next, place++) {
                    next = rows.endOfRun(arc, end);
                    columns.set(place, rows.columns().get(arc));
                    if (weights != null) {
                        weights.set(place, mergedWeight(rows, arc, next, rule));
                    }
                }
            }
        });
        return new Adjacency(offsets, columns, weights);
    }

    private static double mergedWeight(Adjacency rows, long from, long to, MergeRule rule) {
        if (rule != MergeRule.SUM) {
            return rows.weight(rule == MergeRule.MIN ? from : to - 1);
        }
        double sum = 0;
        for (long arc = from; arc < to; arc++) {
            sum += rows.weight(arc);
        }
        if (Double.isInfinite(sum)) {
            throw new IllegalArgumentException("the weights of some parallel edges add up to more than a double holds");
        }
        return sum;
    }

    private static long distinctColumns(Adjacency rows, long row) {
        long count = 0;
        for (long arc = rows.start(row), end = rows.end(row); arc < end; arc = rows.endOfRun(arc, end)) {
            count++;
        }
        return count;
    }

    /** Returns the size of one row of the union, and writes the row unless {@code into} is null. */
    private static long unite(Adjacency a, Adjacency b, long row, @Nullable Adjacency into) {
        long i = a.start(row);
        long j = b.start(row);
        long endOfA = a.end(row);
        long endOfB = b.end(row);
        long start = into == null ? 0 : into.start(row);
        RealArray weights = into == null ? null : into.weights();
        long place = start;
        for (; i < endOfA || j < endOfB; place++) {
            int x = i < endOfA ? a.columns().get(i) : Integer.MAX_VALUE;
            int y = j < endOfB ? b.columns().get(j) : Integer.MAX_VALUE;
            int order = x == y ? Double.compare(a.weight(i), b.weight(j)) : x - y;
            // Arithmetic on the sign, because a branch on which side comes next cannot be predicted.
            int takesA = (order - 1) >>> 31;
            int takesB = (-order - 1) >>> 31;
            if (into != null) {
                into.columns().set(place, Math.min(x, y));
            }
            if (weights != null) {
                weights.set(place, takesA == 1 ? a.weight(i) : b.weight(j));
            }
            i += takesA;
            j += takesB;
        }
        return place - start;
    }

    private static LongArray offsets(int rows, LongUnaryOperator sizeOfRow, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(rows + 1L);
        workers.runRanges(rows, Adjacency.ROWS_PER_TASK, (_, from, to) -> {
            for (long row = from; row < to; row++) {
                offsets.set(row + 1, sizeOfRow.applyAsLong(row));
            }
        });
        for (long row = 0; row < rows; row++) {
            offsets.set(row + 1, offsets.get(row) + offsets.get(row + 1));
        }
        return offsets;
    }
}
