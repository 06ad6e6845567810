package dev.quoin.partitioner.grid;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.vectorized.SliceRun;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sums over the arcs of a grid, within any budget. */
public final class GridSums {
    private GridSums() {}

    /**
     * Returns the total weight of each vertex's out-edges. The grid fixes the order of addition, so the threads do not
     * matter.
     */
    public static DoubleArray outWeights(Grid grid, WorkerPool workers, Region region) {
        DoubleArray sums = new DoubleArray(SpillableArray.zeros(grid.vertices() * DoubleArray.BYTES, region));
        int shift = grid.chunks().sourceShift();
        Windows.forEach(sums.segment(), DoubleArray.BYTES, region, (first, end) -> {
            long firstRow = Math.ceilDiv(first, 1L << shift);
            long rows = Math.ceilDiv(end, 1L << shift) - firstRow;
            long rowsPerTask = Math.max(1, Math.ceilDiv(rows, GridScanner.mostWorkers(grid, workers, region)));
            workers.runRanges(rows, rowsPerTask, (_, fromRow, toRow) -> {
                GridScanner scanner = new GridScanner(grid, region.mappings());
                int from = (int) ((firstRow + fromRow) << shift);
                int to = (int) Math.min(grid.vertices(), (firstRow + toRow) << shift);
                for (int column = 0; column < grid.columnCount(); column++) {
                    scanner.scan(column, from, to, null, run -> addWeights(run, sums));
                }
            });
        });
        return sums;
    }

    /**
     * Returns the sum of the hashes of the arcs, with their ends as vertex indices. It depends on neither the vertex
     * order nor the encoding of the grid. {@code order} is null if each vertex's number is its index.
     */
    public static long hashOfArcs(Grid grid, @Nullable VertexOrder order, WorkerPool workers, Region region) {
        IntUnaryOperator index = order == null ? IntUnaryOperator.identity() : order::index;
        AtomicLong total = new AtomicLong();
        GridScanner.forEachColumn(
                grid,
                workers,
                region,
                (_, scanner, column) -> scanner.scanColumn(column, arcs -> {
                    long sum = 0;
                    for (int i = 0; i < arcs.count; i++) {
                        sum += Arcs.hash(
                                0, index.applyAsInt(arcs.rows[i]), index.applyAsInt(arcs.columns[i]), arcs.weights[i]);
                    }
                    total.addAndGet(sum);
                    region.mappings().touch(arcs.count * 2L * Integer.BYTES);
                }));
        return total.get();
    }

    private static void addWeights(SliceRun run, DoubleArray sums) {
        for (int arc = 0, arcs = run.arcs(); arc < arcs; arc++) {
            int source = run.source(arc);
            sums.set(source, sums.get(source) + run.weight(arc));
        }
    }
}
