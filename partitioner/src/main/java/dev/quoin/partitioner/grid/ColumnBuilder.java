package dev.quoin.partitioner.grid;

import static dev.quoin.vectorized.SliceRun.MAX_LENGTH;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.vectorized.SliceRun;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the CSR rows of one column into lanes, and sorts those into runs by counting. A run's <em>key</em> is its grid
 * row, whether it leads into sinks, and its length. One worker uses it for one column after another. Not thread-safe.
 */
final class ColumnBuilder {
    static final int RUNS_PER_BLOCK = 2 * MAX_LENGTH;

    private static final int BATCH = 1 << 12;
    private static final int ROW_BATCH = 1 << 9;

    private final Adjacency in;
    private final @Nullable IntArray outDegrees;
    private final Mappings mappings;
    private final int shift;

    // These hold the ends and the out-degrees of a batch of rows.
    private final long[] rowEnds = new long[ROW_BATCH];
    private final int[] rowOutDegrees = new int[ROW_BATCH];
    private int firstRow;
    private int endRow;

    // These hold a batch of arcs, and for each of its lanes the target, the key and where the arcs start.
    private final int[] sources = new int[BATCH];
    private final int[] laneTargets = new int[BATCH];
    private final int[] laneKeys = new int[BATCH];
    private final int[] laneStarts = new int[BATCH + 1];
    private int laneCount;

    // These tell where each arc and each lane of the batch goes, counted from the start of the column.
    private final int[] arcPlaces = new int[BATCH];
    private final int[] lanePlaces = new int[BATCH];

    // These describe the blocks of the column, by grid row. A block without arcs has a lowest source above its highest.
    private final int[] lowest;
    private final int[] highest;
    private final int[] usedRows;
    private int usedCount;

    // These describe the runs, by key. Positions count from the start of the column.
    private final int[] laneCounts;
    private final int[] lanesFilled;
    private final int[] firstLanes;
    private final int[] firstArcs;

    /**
     * Receives the first {@code lanes} lanes of the batch, whose first arc is at position {@code firstArc} of the CSR
     * rows.
     */
    private interface Batches {
        void accept(long firstArc, int lanes);
    }

    ColumnBuilder(Adjacency in, @Nullable IntArray outDegrees, Chunks chunks, Mappings mappings) {
        this.outDegrees = outDegrees;
        this.in = in;
        this.mappings = mappings;
        shift = chunks.sourceShift();
        lowest = new int[chunks.rows()];
        highest = new int[chunks.rows()];
        usedRows = new int[chunks.rows()];
        laneCounts = new int[chunks.rows() * RUNS_PER_BLOCK];
        lanesFilled = new int[laneCounts.length];
        firstLanes = new int[laneCounts.length];
        firstArcs = new int[laneCounts.length];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        Arrays.fill(rowOutDegrees, 1);
    }

    /** Counts the lanes of each run for the targets {@code from} to {@code to}. */
    void count(int from, int to) {
        for (int i = 0; i < usedCount; i++) {
            int row = usedRows[i];
            lowest[row] = Integer.MAX_VALUE;
            highest[row] = 0;
            Arrays.fill(laneCounts, row * RUNS_PER_BLOCK, (row + 1) * RUNS_PER_BLOCK, 0);
        }
        usedCount = 0;
        cut(from, to, (_, lanes) -> countLanes(lanes));
        Arrays.sort(usedRows, 0, usedCount);
    }

    long runCount() {
        long runs = 0;
        for (int key : keys()) {
            runs += Integer.signum(laneCounts[key]);
        }
        return runs;
    }

    long laneCount() {
        long lanes = 0;
        for (int key : keys()) {
            lanes += laneCounts[key];
        }
        return lanes;
    }

    /** Writes a column's runs, targets, sources and weights, or only the weights. */
    void fill(Grid grid, int column, long firstLane, boolean weightsOnly) {
        int from = grid.firstTarget(column);
        count(from, grid.firstTarget(column + 1));
        LongArray runs = new LongArray(grid.runs().unchecked());
        long firstArc = in.start(from);
        long entry = 3 * grid.firstRun(column);
        int lane = 0;
        int arc = 0;
        for (int key : keys()) {
            if (laneCounts[key] > 0) {
                int length = MAX_LENGTH - key % MAX_LENGTH;
                if (!weightsOnly) {
                    runs.set(entry++, firstArc + arc);
                    runs.set(
                            entry++,
                            ((long) length << Grid.LENGTH_SHIFT)
                                    | (key % RUNS_PER_BLOCK < MAX_LENGTH ? 0 : Grid.INTO_SINKS)
                                    | (firstLane + lane));
                    runs.set(
                            entry++,
                            ((long) highest[key / RUNS_PER_BLOCK] << Integer.SIZE) | lowest[key / RUNS_PER_BLOCK]);
                }
                lanesFilled[key] = 0;
                firstLanes[key] = lane;
                firstArcs[key] = arc;
                lane += laneCounts[key];
                arc += laneCounts[key] * length;
            }
        }
        MemorySegment targets = grid.targets().unchecked().asSlice(firstLane * Character.BYTES);
        MemorySegment offsets = grid.sources().unchecked().asSlice(firstArc * Character.BYTES);
        int width = grid.weighting().bytes();
        RealArray weights =
                width == 0 ? null : new RealArray(grid.weights().unchecked().asSlice(firstArc * width), width);
        cut(from, grid.firstTarget(column + 1), (batchStart, lanes) -> {
            findPlaces(lanes);
            if (!weightsOnly) {
                scatter(laneTargets, Character.MAX_VALUE, lanePlaces, lanes, targets);
                scatter(sources, (1 << shift) - 1, arcPlaces, laneStarts[lanes], offsets);
            }
            if (weights != null) {
                scatterWeights(batchStart, laneStarts[lanes], weights);
            }
        });
    }

    /** Returns the keys of the column's blocks, in the order in which their runs lie. */
    private int[] keys() {
        int[] keys = new int[usedCount * RUNS_PER_BLOCK];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = usedRows[i / RUNS_PER_BLOCK] * RUNS_PER_BLOCK + i % RUNS_PER_BLOCK;
        }
        return keys;
    }

    /** Cuts the rows of the targets {@code from} to {@code to} into lanes, a batch at a time. */
    private void cut(int from, int to, Batches action) {
        int target = from;
        endRow = from;
        for (long start = in.start(from), end = in.start(to); start < end; ) {
            CancellationCheck.check();
            int count = (int) Math.min(BATCH, end - start);
            in.columns().read(start, sources, 0, count);
            // Only a lane that starts early enough is sure to end within the batch.
            int stop = start + count == end ? count : count - MAX_LENGTH;
            laneCount = 0;
            while (laneStarts[laneCount] < stop) {
                if (target == endRow) {
                    readRows(target, Math.min(ROW_BATCH, to - target));
                }
                target = cutRows(target, from, start, count, stop);
            }
            action.accept(start, laneCount);
            start += laneStarts[laneCount];
            mappings.touch(count * (2 * IntArray.BYTES + 2L * in.weighting().bytes()));
        }
        mappings.touch((to - from) * LongArray.BYTES);
    }

    private void readRows(int first, int count) {
        firstRow = first;
        endRow = first + count;
        in.offsets().read(first + 1L, rowEnds, 0, count);
        if (outDegrees != null) {
            outDegrees.read(first, rowOutDegrees, 0, count);
        }
    }

    /** Cuts rows until the batch of rows or that of arcs ends, and returns the first target that has arcs left. */
    private int cutRows(int first, int firstOfColumn, long firstArc, int count, int stop) {
        int target = first;
        while (target < endRow && laneStarts[laneCount] < stop) {
            long rowEnd = rowEnds[target - firstRow] - firstArc;
            int firstKey = ((rowOutDegrees[target - firstRow] - 1) >> 31) & MAX_LENGTH;
            laneCount = cutRow(target - firstOfColumn, firstKey, (int) Math.min(count, rowEnd), stop, laneCount);
            target += laneStarts[laneCount] == rowEnd ? 1 : 0;
        }
        return target;
    }

    /**
     * Adds the lanes of a row that start before {@code stop} to the batch, which has {@code known} lanes. Returns the
     * new number.
     */
    private int cutRow(int target, int firstKey, int rowEnd, int stop, int known) {
        int lanes = known;
        for (int at = laneStarts[lanes]; at < rowEnd && at < stop; laneStarts[++lanes] = at) {
            int lastOfChunk = sources[at] | ((1 << shift) - 1);
            int limit = Math.min(rowEnd, at + MAX_LENGTH);
            if (sources[limit - 1] <= lastOfChunk) {
                at = limit;
            } else {
                while (sources[at] <= lastOfChunk) {
                    at++;
                }
            }
            laneTargets[lanes] = target;
            laneKeys[lanes] =
                    (lastOfChunk >>> shift) * RUNS_PER_BLOCK + firstKey + MAX_LENGTH - (at - laneStarts[lanes]);
        }
        return lanes;
    }

    private void countLanes(int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            int first = sources[laneStarts[lane]];
            int row = first >>> shift;
            if (lowest[row] > highest[row]) {
                usedRows[usedCount++] = row;
            }
            lowest[row] = Math.min(lowest[row], first);
            highest[row] = Math.max(highest[row], sources[laneStarts[lane + 1] - 1]);
            laneCounts[laneKeys[lane]]++;
        }
    }

    /** Gives each lane of the batch the next free lane of its run. */
    private void findPlaces(int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            int key = laneKeys[lane];
            int inRun = lanesFilled[key]++;
            int from = laneStarts[lane];
            int to = laneStarts[lane + 1];
            int place = firstArcs[key] + SliceRun.firstArcOf(inRun, laneCounts[key], to - from);
            int stride = SliceRun.strideOf(inRun, laneCounts[key]);
            lanePlaces[lane] = firstLanes[key] + inRun;
            for (int at = from; at != to; at++, place += stride) {
                arcPlaces[at] = place;
            }
        }
    }

    private static void scatter(int[] values, int mask, int[] places, int count, MemorySegment offsets) {
        for (int i = 0; i < count; i++) {
            offsets.set(SliceRun.OFFSET, (long) places[i] * Character.BYTES, (char) (values[i] & mask));
        }
    }

    private void scatterWeights(long firstArc, int count, RealArray weights) {
        for (int i = 0; i < count; i++) {
            weights.set(arcPlaces[i], in.weight(firstArc + i));
        }
    }
}
