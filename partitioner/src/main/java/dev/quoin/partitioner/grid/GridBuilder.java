package dev.quoin.partitioner.grid;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.Chunks;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Grid} from CSR rows of in-edges, in two sequential passes: one counts the lanes and the runs of each
 * column, and one fills them. The result does not depend on the threads or the budget. What does not fit the budget
 * lies in temporary files.
 */
public final class GridBuilder {
    /** A graph gets at least about this many columns, if that leaves each the least number of arcs below. */
    private static final int MIN_COLUMNS = 64;

    private static final int MIN_COLUMN_ARCS = 1 << 14;
    private static final int MAX_COLUMN_ARCS = 1 << 20;

    private static final String PHASE = "building the grid";

    private GridBuilder() {}

    /**
     * The rows must be sorted and need no checking. The grid lives as long as {@code region}.
     *
     * @param outDegrees if not null, the arcs into sinks get runs of their own
     */
    public static Grid build(
            Adjacency in, @Nullable IntArray outDegrees, Chunks chunks, WorkerPool workers, Region region) {
        return Phase.named(PHASE, () -> countAndFill(in, outDegrees, chunks, false, workers, region));
    }

    /** As {@link #build}, for a grid that is freed soon, and may therefore take most of the budget. */
    public static Grid buildBriefly(
            Adjacency in, IntArray outDegrees, Chunks chunks, WorkerPool workers, Region region) {
        return Phase.named(PHASE, () -> countAndFill(in, outDegrees, chunks, true, workers, region));
    }

    private static Grid countAndFill(
            Adjacency in,
            @Nullable IntArray outDegrees,
            Chunks chunks,
            boolean brief,
            WorkerPool workers,
            Region region) {
        Mappings mappings = region.mappings();
        LongArray columns = cutColumns(in, chunks, region);
        int count = (int) columns.length() / 2 - 1;
        try (Region scratch = region.child()) {
            LongArray firstLane = longs(count + 1L, scratch);
            PerWorker<ColumnBuilder> builders =
                    new PerWorker<>(workers, () -> new ColumnBuilder(in, outDegrees, chunks, mappings));
            workers.run(count, (worker, column) -> {
                ColumnBuilder builder = builders.get(worker);
                builder.count((int) columns.get(2L * column), (int) columns.get(2L * column + 2));
                columns.set(2L * column + 3, builder.runCount());
                firstLane.set(column + 1L, builder.laneCount());
            });
            firstLane.accumulate();
            for (long column = 1; column <= count; column++) {
                columns.set(2 * column + 1, columns.get(2 * column + 1) + columns.get(2 * column - 1));
            }
            long runCount = columns.get(2L * count + 1);
            LongArray runs = longs(3 * (runCount + 1), region);
            runs.set(3 * runCount, in.arcs());
            runs.set(3 * runCount + 1, firstLane.get(count));
            Grid grid = new Grid(
                    chunks,
                    in.weighting(),
                    Section.of(columns.segment(), region),
                    Section.of(runs.segment(), region),
                    section(firstLane.get(count) * Character.BYTES, brief, region),
                    section(in.arcs() * Character.BYTES, brief, region),
                    section(in.arcs() * in.weighting().bytes(), brief, region));
            workers.run(
                    count, (worker, column) -> builders.get(worker).fill(grid, column, firstLane.get(column), false));
            return grid;
        }
    }

    /**
     * Returns a grid that shares all but the weights with one that was built from the same rows and degrees without
     * them.
     */
    public static Grid withWeights(Grid plain, Adjacency in, IntArray outDegrees, WorkerPool workers, Region region) {
        Section weights = section(in.arcs() * in.weighting().bytes(), false, region);
        Grid grid = new Grid(
                plain.chunks(),
                in.weighting(),
                plain.columns(),
                plain.runs(),
                plain.targets(),
                plain.sources(),
                weights);
        PerWorker<ColumnBuilder> builders =
                new PerWorker<>(workers, () -> new ColumnBuilder(in, outDegrees, grid.chunks(), region.mappings()));
        workers.run(grid.columnCount(), (worker, column) -> builders.get(worker).fill(grid, column, 0, true));
        return grid;
    }

    /**
     * Returns a bound on the number of columns. Two neighbours that the limit on arcs has parted together exceed it.
     */
    public static long mostColumns(Chunks chunks, long arcs) {
        return Math.ceilDiv(chunks.vertices(), width(chunks)) + 2 * arcs / columnArcs(arcs) + 1;
    }

    /** Cuts the targets into columns of similar work, which are the tasks of a round. No column spans two chunks. */
    private static LongArray cutColumns(Adjacency in, Chunks chunks, Region region) {
        LongArray columns = longs(2 * (mostColumns(chunks, in.arcs()) + 1), region);
        long count = 0;
        for (long first = 0, width = width(chunks); first < in.rows(); ) {
            long limit = Math.min(in.rows(), (first / width + 1) * width);
            long tooMany = in.offsets().lowerBound(first + 1, limit + 1, in.start(first) + columnArcs(in.arcs()) + 1);
            first = Math.max(first + 1, tooMany - 1);
            columns.set(2 * ++count, first);
            region.mappings().recordAccess(in.offsets().segment(), first * LongArray.BYTES);
        }
        return columns.slice(0, 2 * (count + 1));
    }

    private static int width(Chunks chunks) {
        return Math.min(Grid.MAX_COLUMN_WIDTH, 1 << chunks.shift());
    }

    private static long columnArcs(long arcs) {
        return Math.clamp(arcs / MIN_COLUMNS, MIN_COLUMN_ARCS, MAX_COLUMN_ARCS);
    }

    private static LongArray longs(long length, Region region) {
        return new LongArray(SpillableArray.zeros(length * LongArray.BYTES, region));
    }

    private static Section section(long bytes, boolean brief, Region region) {
        return Section.of(
                brief ? SpillableArray.replacement(bytes, region) : SpillableArray.zeros(bytes, region), region);
    }
}
