package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a graph whose weights are the values in one of its columns. It shares the vertices and the neighbours with the
 * original.
 */
public final class ColumnWeights {
    private ColumnWeights() {}

    /**
     * Returns that graph, whose own parts live as long as the cache.
     *
     * @throws IllegalArgumentException if the column does not hold numbers, or an edge has no finite one
     */
    public static GraphData of(GraphData graph, int place, LayoutCache cache) {
        InOutRows rows = Objects.requireNonNull(graph.arcs().rows());
        GraphProfile profile = graph.profile();
        Region region = cache.region();
        WeightStorage storage = storage(graph, graph.columns().out().get(place), region);
        List<CheckedRows> sides = new ArrayList<>();
        List<List<Column>> columns = new ArrayList<>();
        for (boolean incoming : profile.directed() ? List.of(false, true) : List.of(false)) {
            Adjacency old = rows.side(incoming).whole(cache.workers());
            List<Column> side = graph.columns().side(incoming);
            Adjacency weighted =
                    new Adjacency(old.offsets(), old.columns(), weights(side.get(place), old.arcs(), storage, region));
            if (profile.counts().parallelEdges() > 0) {
                // Parallel edges must ascend by weight, and their values move with them.
                side = side.stream()
                        .map(column -> column.withCodes(
                                SpillableArray.copyOf(column.codes().whole(), region), column.dictionary(), region))
                        .toList();
                ParallelEdges.sort(weighted, side, IntStream.range(0, weighted.rows()), region);
            }
            sides.add(CheckedRows.of(weighted, region));
            columns.add(side);
        }
        InOutRows both = new InOutRows(rows.indexOfVertex(), rows.vertexOfIndex(), sides.getLast(), sides.getFirst());
        return new GraphData(
                graph.ids(),
                GraphArcs.of(both, profile.chunks(), profile.directed(), true, cache.workers(), region),
                new GraphColumns(graph.columns().vertices(), columns.getFirst(), columns.getLast()),
                null,
                graph.reading(),
                graph.notes());
    }

    private static WeightStorage storage(GraphData graph, Column column, Region region) {
        String name = BadInputException.quote(column.name());
        if (!column.type().isNumber()) {
            throw new IllegalArgumentException(
                    "the column " + name + " holds " + column.type().plural() + ", and weights must be numbers");
        }
        WeightStorage storage = WeightStorage.NONE;
        double[] weight = new double[1];
        for (long arc = 0, arcs = graph.profile().arcs(); arc < arcs; arc++) {
            SpillableArray.step(arc, region);
            weight[0] = column.number(arc);
            if (!Double.isFinite(weight[0])) {
                InOutRows rows = Objects.requireNonNull(graph.arcs().rows());
                throw new IllegalArgumentException("an edge of the vertex "
                        + BadInputException.quote(
                                graph.ids().text(rows.index(rows.out().rowOf(arc))))
                        + " has no finite value in the column " + name
                        + "; leave such edges out with a condition");
            }
            storage = storage.widest(WeightStorage.needed(weight, 1));
        }
        return storage;
    }

    private static @Nullable RealArray weights(Column column, long arcs, WeightStorage storage, Region region) {
        if (storage == WeightStorage.NONE) {
            return null;
        }
        RealArray weights = new RealArray(SpillableArray.zeros(arcs * storage.bytes(), region), storage.bytes());
        for (long arc = 0; arc < arcs; arc++) {
            SpillableArray.step(arc, region);
            weights.set(arc, column.number(arc));
        }
        return weights;
    }
}
