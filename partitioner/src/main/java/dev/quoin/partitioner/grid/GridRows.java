package dev.quoin.partitioner.grid;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.util.function.LongFunction;

/**
 * Builds the CSR rows of in-edges for a store that holds only its grid. A column lists each row in order, so nothing is
 * sorted.
 */
public final class GridRows {
    private GridRows() {}

    /**
     * Returns the rows in {@code region}. Unless they must be {@code inMemory}, they lie in temporary files if they do
     * not fit.
     */
    public static Adjacency of(Grid grid, boolean inMemory, WorkerPool workers, Region region) {
        LongFunction<MemorySegment> zeros =
                bytes -> inMemory ? region.bytes(bytes) : SpillableArray.zeros(bytes, region);
        int width = grid.weighting().bytes();
        Adjacency rows = new Adjacency(
                new LongArray(zeros.apply((grid.vertices() + 1L) * LongArray.BYTES)),
                new IntArray(zeros.apply(grid.arcCount() * IntArray.BYTES)),
                width == 0 ? null : new RealArray(zeros.apply(grid.arcCount() * width), width));
        // The offset that ends a row first counts its arcs, and is then its cursor.
        LongArray cursors = rows.offsets().slice(1, grid.vertices());
        GridScanner.forEachColumn(grid, workers, region, (_, scanner, column) -> {
            int first = grid.firstTarget(column);
            int end = grid.firstTarget(column + 1);
            scanner.scan(column, 0, grid.vertices(), null, run -> {
                for (int lane = 0; lane < run.lanes; lane++) {
                    long target = (long) first + run.target(lane);
                    cursors.set(target, cursors.get(target) + run.length);
                }
            });
            long next = grid.firstArc(column);
            for (int target = first; target < end; target++) {
                long degree = cursors.get(target);
                cursors.set(target, next);
                next += degree;
            }
            long[] places = new long[Arcs.CAPACITY];
            scanner.scanColumn(
                    column, arcs -> rows.append(arcs.columns, arcs.rows, arcs.weights, arcs.count, cursors, places));
            region.mappings()
                    .touch(Adjacency.bytes((long) end - first, next - grid.firstArc(column), grid.weighting()));
        });
        return rows;
    }
}
