package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeWriter;
import dev.quoin.partitioner.ids.IdMerger;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.GraphRows;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.store.GraphData;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a graph the columns of a table of vertices, and those of the table's vertices that it lacks. The edges are
 * shared, not copied.
 */
public final class VertexJoin {
    private final GraphData graph;
    private final LayoutCache cache;
    private final Region region;

    /** What is built lives as long as the cache, and needs {@code graph} for as long. */
    public VertexJoin(GraphData graph, LayoutCache cache) {
        this.graph = graph;
        this.cache = cache;
        region = cache.region();
    }

    /**
     * Returns the joined graph. A column of the table replaces the graph's column of the same name.
     *
     * @param idOfRow gives the id in the graph for each index of the table
     */
    public GraphData with(GraphData table, IntFunction<String> idOfRow) {
        try (Region scratch = region.child()) {
            Ids ids = graph.ids();
            EdgeBuffer lacking = new EdgeBuffer(scratch);
            EdgeWriter writer = lacking.writer();
            int rows = table.ids().count();
            IntArray indices = new IntArray(SpillableArray.zeros(rows * IntArray.BYTES, scratch));
            boolean lacksAny = false;
            for (int row = 0; row < rows; row++) {
                SpillableArray.step(row, scratch);
                indices.set(row, ids.indexOf(idOfRow.apply(row)));
                if (indices.get(row) < 0) {
                    writer.addVertex(writer.token(idOfRow.apply(row)));
                    lacksAny = true;
                }
            }
            GraphData joined = lacksAny
                    ? withVertices(
                            lacking.index(graph.textIds(), cache.workers(), scratch)
                                    .ids(),
                            scratch)
                    : graph;
            for (int row = 0; lacksAny && row < rows; row++) {
                SpillableArray.step(row, scratch);
                indices.set(row, joined.ids().indexOf(idOfRow.apply(row)));
            }
            List<Column> columns = new ArrayList<>(joined.columns().vertices());
            for (Column column : table.columns().vertices()) {
                columns.removeIf(own -> own.name().equalsIgnoreCase(column.name()));
                columns.add(moved(column, rows, indices::get, joined.ids().count(), column.copyOfDictionary(region)));
            }
            return joined.with(joined.columns().withVertices(columns));
        }
    }

    /** Returns the graph with further vertices, which get the numbers after its own and have no edges. */
    private GraphData withVertices(Ids more, Region scratch) {
        IdMerger merger = new IdMerger(new PagePool(scratch), more instanceof IntegerIds);
        merger.add(graph.ids());
        merger.add(more);
        IdMerger.Merged merged = merger.merge(region);
        int before = graph.ids().count();
        int after = merged.ids().count();
        WorkerPool workers = cache.workers();
        InOutRows rows = new GraphRows(graph.arcs(), cache).forPasses();
        IntArray indices = new IntArray(SpillableArray.zeros(after * IntArray.BYTES, region));
        PagedBuffer.Reader own = merged.indices().getFirst().read(true);
        PagedBuffer.Reader added = merged.indices().getLast().read(true);
        for (int place = 0; place < after; place++) {
            SpillableArray.step(place, region);
            indices.set(place < before ? rows.vertex(place) : place, place < before ? own.readInt() : added.readInt());
        }
        boolean directed = graph.profile().directed();
        CheckedRows in = padded(rows.in(), after);
        InOutRows longer = InOutRows.of(
                VertexOrder.of(indices, workers, region), in, directed ? padded(rows.out(), after) : in, region);
        RouteIndex routes = graph.routes();
        return new GraphData(
                merged.ids(),
                GraphArcs.of(
                        longer,
                        graph.profile().chunks().resized(after),
                        directed,
                        graph.profile().counts().weighted(),
                        workers,
                        region),
                graph.columns()
                        .withVertices(graph.columns().vertices().stream()
                                .map(column -> moved(
                                        column,
                                        before,
                                        index -> indices.get(rows.vertex(index)),
                                        after,
                                        column.dictionary()))
                                .toList()),
                routes == null ? null : routes.withIsolatedVertices(after - before, region),
                graph.reading(),
                graph.notes());
    }

    private CheckedRows padded(CheckedRows rows, int vertices) {
        Adjacency old = rows.whole(cache.workers());
        LongArray offsets = new LongArray(SpillableArray.zeros((vertices + 1L) * LongArray.BYTES, region));
        offsets.copy(0, old.offsets(), 0, old.rows());
        offsets.fill(old.rows(), vertices + 1L, old.arcs());
        return CheckedRows.of(new Adjacency(offsets, old.columns(), old.weights()), region);
    }

    /**
     * Returns a column of {@code size} rows, which has the value of each of a column's {@code rows} at its new place.
     */
    private Column moved(Column column, int rows, IntUnaryOperator place, int size, @Nullable TextIds dictionary) {
        UnsignedArray old = column.whole();
        UnsignedArray codes = new UnsignedArray(SpillableArray.zeros((long) size * old.width(), region), old.width());
        for (int row = 0; row < rows; row++) {
            SpillableArray.step(row, region);
            codes.set(place.applyAsInt(row), old.get(row));
        }
        return Column.of(column.name(), column.type(), column.encoding(), codes, dictionary, region);
    }
}
