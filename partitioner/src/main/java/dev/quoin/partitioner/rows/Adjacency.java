package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.WeightStorage;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Arcs in compressed sparse row (CSR) form: row {@code r} holds arcs {@code offsets[r]} to {@code offsets[r + 1] - 1}.
 *
 * @param weights null if every weight is 1
 * @param paging null unless {@link #start} counts the pages of its row against the budget
 */
public record Adjacency(
        LongArray offsets,
        IntArray columns,
        @Nullable RealArray weights,
        @Nullable Paging paging) {
    /** The number of rows in one task of a parallel pass. */
    public static final int ROWS_PER_TASK = 2048;

    private static final int ENDS_PER_READ = 64;
    private static final int WORK_PER_TASK = 1 << 16;

    /** Where each row ends, and the mappings that hear of each access to a row. */
    public record Paging(LongArray ends, Mappings mappings) {}

    /** Creates rows whose accesses are not counted. */
    public Adjacency(LongArray offsets, IntArray columns, @Nullable RealArray weights) {
        this(offsets, columns, weights, null);
    }

    public static long bytes(long rows, long arcs, WeightStorage weighting) {
        return (rows + 1) * LongArray.BYTES + arcs * (IntArray.BYTES + weighting.bytes());
    }

    /** Allocates empty rows that will replace others, as {@link SpillableArray#replacement} does. */
    public static Adjacency replacement(int rows, long arcs, WeightStorage weighting, Region region) {
        return replacement(
                new LongArray(SpillableArray.replacement((rows + 1L) * LongArray.BYTES, region)),
                arcs,
                weighting,
                region);
    }

    /** As the other {@code replacement}, with offsets that exist. */
    public static Adjacency replacement(LongArray offsets, long arcs, WeightStorage weighting, Region region) {
        return new Adjacency(
                offsets,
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

    /** Returns the first arc of a row that is about to be read. */
    public long start(long row) {
        if (paging != null) {
            recordRow(row, paging);
        }
        return offsets.get(row);
    }

    /** Returns the number of arcs before a row, which need not be read. */
    public long offset(long row) {
        return offsets.get(row);
    }

    public long end(long row) {
        return offsets.get(row + 1);
    }

    public long degree(long row) {
        return end(row) - offset(row);
    }

    /** Writes the lengths of {@code count} rows from {@code first} on. {@code ends} is scratch space, for one more. */
    public void degrees(long first, int count, long[] ends, int[] into) {
        offsets.read(first, ends, 0, count + 1);
        for (int i = 0; i < count; i++) {
            into[i] = Math.toIntExact(ends[i + 1] - ends[i]);
        }
    }

    /** Returns the row that holds an arc, by binary search. */
    public int rowOf(long arc) {
        return (int) offsets.lowerBound(0, rows(), arc + 1) - 1;
    }

    public double weight(long arc) {
        return weights == null ? 1 : weights.get(arc);
    }

    /**
     * Returns a mask of which of the {@code count} arcs (1 to 64) starting at {@code from} weigh less than
     * {@code bound}.
     */
    public long lighter(long from, int count, double bound) {
        return weights != null ? weights.below(from, count, bound) : 1 < bound ? -1L >>> -count : 0;
    }

    public WeightStorage weighting() {
        return WeightStorage.of(weights);
    }

    /** Returns the same rows without their weights. */
    public Adjacency unweighted() {
        return new Adjacency(offsets, columns, null, paging);
    }

    /** Returns the bytes of the arcs that lie in files. */
    public long mappedArcBytes(Mappings mappings) {
        return (mappings.isFile(columns.segment()) ? arcs() * IntArray.BYTES : 0)
                + (weights != null && mappings.isFile(weights.segment())
                        ? weights.segment().byteSize()
                        : 0);
    }

    /**
     * Returns the same rows for random access beyond the budget: {@link #start} counts pages, so that they are released
     * in time.
     */
    public Adjacency paged(Mappings mappings) {
        return paged(offsets.slice(1, rows()), mappings);
    }

    /** As the other {@code paged}, for rows that lie in any order and have these {@code ends}. */
    public Adjacency paged(LongArray ends, Mappings mappings) {
        return new Adjacency(offsets, columns, weights, new Paging(ends, mappings));
    }

    /** Runs a task on ranges of rows of similar work, and counts each range's pages against the budget. */
    public void forRanges(WorkerPool workers, Mappings mappings, WorkerPool.RangeTask task) {
        forRanges(workers, workers.threads(), WORK_PER_TASK, (worker, from, to) -> {
            task.run(worker, from, to);
            mappings.touch(2 * bytes(to - from, offset(to) - offset(from), weighting()));
        });
    }

    /**
     * Runs a task on ranges of about {@code grain} rows and arcs together, on the first {@code most} workers. No range
     * is empty.
     */
    public void forRanges(WorkerPool workers, int most, long grain, WorkerPool.RangeTask task) {
        workers.runRangesOn(most, rows() + arcs(), grain, (worker, fromWork, toWork) -> {
            long from = rowAfterWork(fromWork);
            long to = rowAfterWork(toWork);
            if (from < to) {
                task.run(worker, from, to);
            }
        });
    }

    /**
     * Returns the number of the range that starts at a row, or of all ranges for one past the last row, in the first
     * {@code forRanges}.
     */
    public long rangeAt(long row) {
        return (row + offset(row)) / WORK_PER_TASK;
    }

    /**
     * Passes the arcs at the positions {@code from} to {@code to} to {@code sink}, in order, as if these were rows of
     * in-edges: the row of an arc is its target. The batch is reused.
     */
    public void scan(long from, long to, Arcs arcs, Consumer<Arcs> sink) {
        int row = from < to ? rowOf(from) : 0;
        for (long first = from; first < to; first += Arcs.CAPACITY) {
            CancellationCheck.check();
            int count = (int) Math.min(Arcs.CAPACITY, to - first);
            columns.read(first, arcs.rows, 0, count);
            if (weights == null) {
                Arrays.fill(arcs.weights, 0, count, 1);
            } else {
                weights.read(first, arcs.weights, 0, count);
            }
            row = listRows(row, first, count, arcs.columns);
            arcs.count = count;
            sink.accept(arcs);
        }
    }

    private void recordRow(long row, Paging pages) {
        long from = offset(row);
        long to = row < rows() ? pages.ends.get(row) : from;
        if (from < to) {
            pages.mappings.recordAccess(columns.segment(), from * IntArray.BYTES, to * IntArray.BYTES);
            if (weights != null) {
                pages.mappings.recordAccess(weights.segment(), from * weights.width(), to * weights.width());
            }
        }
    }

    /**
     * Writes the row of each of {@code count} arcs, of which the first is in {@code firstRow} or later, and returns the
     * last.
     */
    private int listRows(int firstRow, long firstArc, int count, int[] into) {
        int row = firstRow - 1;
        long[] ends = new long[ENDS_PER_READ];
        for (int at = 0, read = ends.length; at < count; ) {
            if (read == ends.length) {
                offsets.read(row + 2L, ends, 0, (int) Math.min(ends.length, rows() - row - 1L));
                read = 0;
            }
            row++;
            for (int end = (int) Math.min(count, ends[read++] - firstArc); at < end; at++) {
                into[at] = row;
            }
        }
        return row;
    }

    /** Returns the first row before which the rows and the arcs together number at least {@code work}. */
    private long rowAfterWork(long work) {
        long low = 0;
        for (long high = rows(); low < high; ) {
            long middle = (low + high) >>> 1;
            if (middle + offset(middle) < work) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Writes each arc at its row's cursor, and advances the cursor. {@code places} is scratch space. */
    public void append(
            int[] cursorOfArc, int[] arcColumns, double[] arcWeights, int count, LongArray cursors, long[] places) {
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
