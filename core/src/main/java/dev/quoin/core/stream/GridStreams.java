package dev.quoin.core.stream;

import dev.quoin.core.EdgeVisitor;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.rows.Chunks;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Streams the vertices or the edges of a graph through a user's visitor, as in GridGraph (Zhu, Han and Chen, 2015). The
 * visitor's results are summed in parts, which are added in order, so the sum does not depend on the number of threads.
 *
 * @param mapped the user's arrays that lie in mapped files
 */
public record GridStreams(MemoryScope scope, List<DoubleArray> mapped) {
    public double vertices(Chunks chunks, IntToDoubleFunction visitor, IntPredicate filter) {
        double[] sums = new double[chunks.count()];
        scope.workers().run(chunks.count(), (_, chunk) -> {
            double sum = 0;
            for (int vertex = chunks.start(chunk), end = chunks.start(chunk + 1); vertex < end; vertex++) {
                if (filter.test(vertex)) {
                    sum += visitor.applyAsDouble(vertex);
                }
            }
            sums[chunk] = sum;
            scope.region().mappings().touch((long) chunks.size() * mapped.size() * DoubleArray.BYTES);
        });
        return Arrays.stream(sums).sum();
    }

    /**
     * Visits the edges whose source passes {@code filter}, or all if it is null, in stripes. Returns the sum of the
     * results.
     *
     * @param grid has the vertices in the order of their indices
     */
    public double edges(Grid grid, EdgeVisitor visitor, @Nullable IntPredicate filter) {
        try (Region scratch = scope.region().child()) {
            Bitmask sources = filter == null ? null : passing(grid.chunks(), filter, scratch);
            long cost = mapped.size() * DoubleArray.BYTES;
            GridSweep sweep = GridSweep.streaming(
                    grid, new GridSchedule.Costs(cost, cost), GridSchedule.Order.STRIPES, scope.workers(), scratch);
            scratch.reserve(sweep.schedule.bytes());
            double[] sums = new double[grid.columnCount()];
            sweep.run(
                    new GridSweep.Tiles() {
                        @Override
                        public boolean enterWindow(int from, int to) {
                            return sources == null || sources.next(from) < to;
                        }

                        @Override
                        public void column(int worker, int column, int from, int to) {
                            sweep.scanners
                                    .get(worker)
                                    .scanArcs(
                                            column,
                                            from,
                                            to,
                                            sources,
                                            arcs -> sums[column] = visit(arcs, sources, visitor, sums[column]));
                        }

                        @Override
                        public void leaveWindow(int from, int to) {
                            // The stripe's targets stay resident until it ends.
                            mapped.forEach(values -> scratch.mappings()
                                    .release(values.segment(), from * DoubleArray.BYTES, to * DoubleArray.BYTES));
                        }
                    },
                    _ -> {});
            return Arrays.stream(sums).sum();
        }
    }

    private Bitmask passing(Chunks chunks, IntPredicate filter, Region scratch) {
        Bitmask passing = new Bitmask(chunks.vertices(), scratch);
        double _ = vertices(
                chunks,
                vertex -> {
                    passing.setAtomic(vertex);
                    return 0;
                },
                filter);
        return passing;
    }

    private static double visit(Arcs arcs, @Nullable Bitmask sources, EdgeVisitor visitor, double start) {
        double sum = start;
        for (int i = 0; i < arcs.count; i++) {
            if (sources == null || sources.get(arcs.rows[i])) {
                sum += visitor.visit(arcs.rows[i], arcs.columns[i], arcs.weights[i]);
            }
        }
        return sum;
    }
}
