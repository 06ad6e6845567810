package dev.quoin.partitioner.grid;

import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.ArcSource;
import dev.quoin.partitioner.rows.CountingSort;
import dev.quoin.vectorized.SliceRun;
import java.util.function.Consumer;

/**
 * Builds the edge index of "A New Frontier for Pull-Based Graph Processing" (Grossman and Kozyrakis, 2019). It has a
 * row for each source, which lists the edge vector of each out-edge in ascending order. Edge vector {@code v} stands
 * for the four arcs of the grid from position {@code 4 * v} on. The index lists vectors, not frontier bits, so it
 * serves every frontier precision.
 */
public record EdgeIndex(Grid grid, Mappings mappings) implements ArcSource {
    /** Edge vectors are numbered by ints. */
    public static final long MAX_ARCS = (long) Integer.MAX_VALUE * SliceRun.LANES;

    /** The grid must be resident. */
    public static Adjacency build(Grid grid, WorkerPool workers, Region region) {
        if (grid.arcCount() > MAX_ARCS) {
            throw new IllegalArgumentException("the wedge engine holds at most " + MAX_ARCS + " arcs");
        }
        return CountingSort.group(new EdgeIndex(grid, region.mappings()), grid.vertices(), workers, region);
    }

    @Override
    public long size() {
        return grid.arcCount();
    }

    @Override
    public WeightStorage weighting() {
        return WeightStorage.NONE;
    }

    @Override
    public void scan(long from, long to, boolean rowsOnly, Consumer<Arcs> sink) {
        GridScanner scanner = new GridScanner(grid, mappings, true);
        Arcs arcs = new Arcs();
        for (long next = from; next < to; ) {
            SliceRun run = scanner.runOfArc(grid.columnOfArc(next), next);
            for (long end = Math.min(to, run.firstArc + run.arcs()); next < end; next += arcs.count) {
                CancellationCheck.check();
                arcs.count = (int) Math.min(Arcs.CAPACITY, end - next);
                for (int i = 0; i < arcs.count; i++) {
                    arcs.rows[i] = run.source((int) (next + i - run.firstArc));
                    arcs.columns[i] = (int) ((next + i) / SliceRun.LANES);
                }
                sink.accept(arcs);
            }
        }
    }
}
