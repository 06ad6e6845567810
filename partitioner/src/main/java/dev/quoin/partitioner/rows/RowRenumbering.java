package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/**
 * Copies CSR rows that need no checking into another numbering of the vertices. It takes the old numbers for the
 * indices of a {@link VertexOrder}, and the new ones for its vertex numbers.
 */
public final class RowRenumbering {
    private static final int VERTICES_PER_TASK = 1 << 15;

    private RowRenumbering() {}

    /** Returns the peak memory that renumbering in memory takes. */
    public static long bytes(GraphProfile profile, WorkerPool workers) {
        long longest = Math.max(profile.counts().maxInDegree(), profile.counts().maxOutDegree());
        return profile.rowBytes() + workers.threads() * RowSort.bytes(longest, profile.weighting(), workers.threads());
    }

    /**
     * Returns sorted rows in {@code region}. They are the same whether they are copied in memory, which is faster, or
     * sorted within any budget.
     *
     * @param longestRow a bound on the length of a row
     */
    public static Adjacency renumber(
            Adjacency old, VertexOrder order, long longestRow, boolean inMemory, WorkerPool workers, Region region) {
        if (!inMemory) {
            return RowSorter.sort(
                    RowFeeds.renumbered(old, order.vertexOfIndex(), workers, region), old.rows(), workers, region);
        }
        Adjacency rows = emptyRows(old, vertex -> old.degree(order.index(vertex)), workers, region);
        try (Region scratch = region.child()) {
            PerWorker<Copier> copiers = new PerWorker<>(
                    workers,
                    () -> new Copier(old, order, rows, new RowSort(rows, longestRow, workers.threads(), scratch)));
            rows.forRanges(
                    workers,
                    region.mappings(),
                    (worker, from, to) -> copiers.get(worker).copy((int) from, (int) to));
        }
        return rows;
    }

    /**
     * Allocates rows of the given lengths for as many arcs as {@code like} has, without touching the arcs' memory if
     * they fit the budget.
     */
    public static Adjacency emptyRows(Adjacency like, IntToLongFunction length, WorkerPool workers, Region region) {
        LongArray offsets = region.longs(like.rows() + 1L);
        workers.runRanges(like.rows(), VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                offsets.set(vertex + 1L, length.applyAsLong(vertex));
            }
        });
        offsets.accumulate();
        return Adjacency.replacement(offsets, like.arcs(), like.weighting(), region);
    }

    /** Fills the empty row of a vertex in the order of its old row, and returns whether the new numbers ascend. */
    public static boolean copyRow(Adjacency old, VertexOrder order, int vertex, Adjacency rows) {
        long from = old.start(order.index(vertex));
        long to = rows.start(vertex);
        long length = rows.end(vertex) - to;
        CancellationCheck.checkBefore(length);
        int last = 0;
        int descents = 0;
        for (long i = 0; i < length; i++) {
            int neighbour = order.vertex(old.columns().get(from + i));
            rows.columns().set(to + i, neighbour);
            descents |= neighbour - last;
            last = neighbour;
        }
        copyWeights(old, from, rows, to, length);
        return descents >= 0;
    }

    private static void copyWeights(Adjacency old, long from, Adjacency rows, long to, long length) {
        RealArray weights = rows.weights();
        if (weights != null) {
            int width = weights.width();
            MemorySegment.copy(
                    Objects.requireNonNull(old.weights()).segment(),
                    from * width,
                    weights.segment(),
                    to * width,
                    length * width);
        }
    }

    /**
     * Copies and sorts one worker's rows. The old rows and the new numbers are both read at random, in loops whose
     * cache misses overlap.
     */
    private static final class Copier {
        private static final int ROWS = 64;
        private static final int MIN_LONG_ROW = 16;

        private final Adjacency old;
        private final VertexOrder order;
        private final Adjacency rows;
        private final RowSort sort;
        private final long[] starts = new long[ROWS];
        private final int[] batch = new int[1 << 10];

        /** Keeps the JIT from dropping the loads that only fetch cache lines. */
        @SuppressWarnings("unused")
        private int prefetched;

        Copier(Adjacency old, VertexOrder order, Adjacency rows, RowSort sort) {
            this.old = old;
            this.order = order;
            this.rows = rows;
            this.sort = sort;
        }

        void copy(int from, int to) {
            for (int first = from, count; first < to; first += count) {
                count = Math.min(ROWS, to - first);
                findRows(first, count);
                for (int i = 0; i < count; i++) {
                    boolean ascends = rows.degree(first + i) < MIN_LONG_ROW
                            ? copyRow(old, order, first + i, rows)
                            : copyLongRow(starts[i], first + i);
                    if (!ascends) {
                        sort.sort(first + i);
                    }
                }
            }
        }

        @NotInlined
        private void findRows(int first, int count) {
            for (int i = 0; i < count; i++) {
                starts[i] = old.offset(order.index(first + i));
            }
            int sum = 0;
            for (int i = 0; i < count; i++) {
                sum += starts[i] < old.arcs() ? old.columns().get(starts[i]) : 0;
            }
            prefetched = sum;
        }

        private boolean copyLongRow(long from, int vertex) {
            long to = rows.offset(vertex);
            long length = rows.degree(vertex);
            CancellationCheck.checkBefore(length);
            boolean ascends = true;
            for (long done = 0; done < length; done += batch.length) {
                int count = (int) Math.min(batch.length, length - done);
                int last = done == 0 ? 0 : batch[batch.length - 1];
                old.columns().read(from + done, batch, 0, count);
                translate(count);
                ascends = ascends && ascends(last, count);
                rows.columns().write(to + done, batch, 0, count);
            }
            copyWeights(old, from, rows, to, length);
            return ascends;
        }

        @NotInlined
        private void translate(int count) {
            IntArray numbers = order.vertexOfIndex();
            for (int i = 0; i != count; i++) {
                batch[i] = numbers.get(Integer.toUnsignedLong(batch[i]));
            }
        }

        private boolean ascends(int before, int count) {
            int at = 0;
            for (int last = before; at < count && batch[at] >= last; at++) {
                last = batch[at];
            }
            return at == count;
        }
    }
}
