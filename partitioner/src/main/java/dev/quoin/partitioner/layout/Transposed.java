package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.partitioner.edges.ArcSource;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.Weighting;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The arcs of an adjacency with row and column swapped.
 *
 * @param order the rows to read, each of which is renamed to its position here; null for all in their order
 */
record Transposed(Adjacency adjacency, @Nullable IntArray order) implements ArcSource {
    @Override
    public long size() {
        return adjacency.arcs();
    }

    @Override
    public Weighting weighting() {
        return adjacency.weighting();
    }

    @Override
    public void scan(long from, long to, boolean rowsOnly, Consumer<Arcs> sink) {
        Arcs arcs = new Arcs();
        if (rowsOnly && order == null) {
            for (long next = from; next < to; next += arcs.count) {
                arcs.count = (int) Math.min(Arcs.CAPACITY, to - next);
                adjacency.columns().read(next, arcs.rows, 0, arcs.count);
                sink.accept(arcs);
            }
            return;
        }
        long passed = 0;
        for (int position = 0; passed < to; position++) {
            int row = order == null ? position : order.get(position);
            long start = adjacency.start(row);
            long degree = adjacency.end(row) - start;
            long end = start + Math.min(degree, to - passed);
            for (long next = start + Math.max(0, from - passed); next < end; ) {
                int count = (int) Math.min(Arcs.CAPACITY - arcs.count, end - next);
                append(arcs, next, count, position, rowsOnly);
                next += count;
                if (arcs.count == Arcs.CAPACITY) {
                    sink.accept(arcs);
                    arcs.count = 0;
                }
            }
            passed += degree;
        }
        sink.accept(arcs);
    }

    private void append(Arcs arcs, long from, int count, int column, boolean rowsOnly) {
        adjacency.columns().read(from, arcs.rows, arcs.count, count);
        if (!rowsOnly) {
            Arrays.fill(arcs.columns, arcs.count, arcs.count + count, column);
            RealArray weights = adjacency.weights();
            if (weights != null) {
                weights.read(from, arcs.weights, arcs.count, count);
            }
        }
        arcs.count += count;
    }
}
