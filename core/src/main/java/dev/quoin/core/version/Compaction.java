package dev.quoin.core.version;

import dev.quoin.core.Metrics;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowRenumbering;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.rows.VertexOrdering;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.subgraph.ColumnRows;
import dev.quoin.partitioner.subgraph.ParallelEdges;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Makes a new base graph from a version. It merges the patches into a copy of the rows, in one pass on the calling
 * thread, and leaves the grid to be built if something asks for it. What does not fit the budget goes to temporary
 * files.
 */
public final class Compaction {
    private Compaction() {}

    /** Returns the version as a graph without patches. The caller owns the first reference to it. */
    static GraphLayouts merge(GraphVersion version, GraphRuntime runtime) {
        return build(version, runtime, cache -> {
            Region region = cache.region();
            MergedVertices vertices = MergedVertices.of(version, region);
            boolean directed = version.base().counts().directed();
            GraphColumns old = version.base().data().columns();
            try (Region scratch = region.child()) {
                List<RowMerger.Merged> sides = new ArrayList<>();
                List<ColumnMerger.Side> origins = new ArrayList<>();
                for (boolean incoming : directed ? List.of(false, true) : List.of(false)) {
                    ColumnOrigins ofArcs = old.hasEdgeColumns()
                            ? new ColumnOrigins(
                                    Math.min(
                                            version.arcCount(),
                                            Objects.requireNonNull(version.patches())
                                                    .mostRuns()),
                                    scratch)
                            : null;
                    sides.add(RowMerger.merge(version, vertices, incoming, ofArcs, cache.workers(), region));
                    if (ofArcs != null) {
                        origins.add(new ColumnMerger.Side(old.side(incoming), ofArcs));
                    }
                }
                GraphColumns columns =
                        old.equals(GraphColumns.NONE) ? old : mergeColumns(version, vertices, sides, origins, region);
                return complete(
                                version,
                                vertices.ids(),
                                InOutRows.of(
                                        vertices.order(),
                                        sides.getLast().rows(),
                                        sides.getFirst().rows(),
                                        region),
                                cache)
                        .with(columns);
            }
        });
    }

    /**
     * Returns the same graph as a version that {@link #merge} has made, in a fresh vertex order. Merging keeps the old
     * order, which suits a graph less and less as it changes.
     */
    public static GraphLayouts renumber(GraphVersion merged, GraphRuntime runtime) {
        return build(merged, runtime, cache -> {
            Region region = cache.region();
            GraphColumns columns = merged.base().data().columns();
            List<Column> ofVertices = columns.vertices().stream()
                    .map(column -> column.withCodes(
                            SpillableArray.copyOf(column.codes().whole(), region),
                            column.copyOfDictionary(region),
                            region))
                    .toList();
            if (columns.hasEdgeColumns()) {
                GraphData data = merged.base().data();
                return ColumnRows.rebuild(
                        new GraphData(
                                data.ids().copy(region),
                                data.arcs(),
                                new GraphColumns(ofVertices, columns.out(), columns.in()),
                                null,
                                data.reading(),
                                data.notes()),
                        null,
                        cache);
            }
            try (WorkerPool alone = new WorkerPool(1)) {
                InOutRows rows = inFreshOrder(merged.base(), alone, region);
                return complete(merged, merged.base().ids().copy(region), rows, cache)
                        .with(new GraphColumns(ofVertices, List.of(), List.of()));
            }
        });
    }

    private static InOutRows inFreshOrder(GraphLayouts graph, WorkerPool workers, Region region) {
        GraphProfile profile = graph.profile();
        InOutRows old = graph.rows();
        // The new rows replace as much, and so may take most of the budget for a while.
        BooleanSupplier fits = () -> region.budget().hasRoom(RowRenumbering.bytes(profile, workers), 0.85);
        long longest = Math.max(profile.counts().maxInDegree(), profile.counts().maxOutDegree());
        try (Region scratch = region.child()) {
            VertexOrder before = old.order(workers);
            VertexOrder order;
            try (Region temporary = scratch.child()) {
                Adjacency byIndex = RowRenumbering.renumber(
                        old.in().unchecked().unweighted(),
                        before.inverse(),
                        longest,
                        fits.getAsBoolean(),
                        workers,
                        temporary);
                boolean locality =
                        RowCounts.hasLocality(CheckedRows.of(byIndex, temporary), index -> index, region.mappings());
                order = VertexOrdering.of(byIndex, profile, locality, workers, region);
            }
            VertexOrder change = new VertexOrder(
                    before.byVertex(order.vertexOfIndex(), workers, scratch),
                    order.byVertex(before.vertexOfIndex(), workers, scratch));
            UnaryOperator<CheckedRows> copy = side -> CheckedRows.of(
                    RowRenumbering.renumber(side.unchecked(), change, longest, fits.getAsBoolean(), workers, region),
                    region);
            CheckedRows in = copy.apply(old.in());
            return InOutRows.of(order, in, profile.directed() ? copy.apply(old.out()) : in, region);
        }
    }

    private static GraphColumns mergeColumns(
            GraphVersion version,
            MergedVertices vertices,
            List<RowMerger.Merged> sides,
            List<ColumnMerger.Side> origins,
            Region region) {
        try (WorkerPool alone = new WorkerPool(1)) {
            List<Column> ofVertices = ColumnMerger.mergeVertices(version, vertices, alone, region);
            if (origins.isEmpty()) {
                return new GraphColumns(ofVertices, List.of(), List.of());
            }
            List<List<Column>> ofEdges =
                    ColumnMerger.merge(Objects.requireNonNull(version.patches()), origins, alone, region);
            for (int side = 0; side < sides.size(); side++) {
                ParallelEdges.sort(
                        sides.get(side).rows().unchecked(),
                        ofEdges.get(side),
                        sides.get(side).unsorted().stream().mapToInt(Integer::intValue),
                        region);
            }
            return new GraphColumns(ofVertices, ofEdges.getFirst(), ofEdges.getLast());
        }
    }

    private static GraphLayouts build(
            GraphVersion version, GraphRuntime runtime, Function<LayoutCache, GraphData> work) {
        LayoutCache cache = new LayoutCache(runtime.workers, runtime.newScope().region());
        try {
            return runtime.recorder.time(
                    Metrics.Operation.COMPACTION,
                    version.totals().changes() + " changes",
                    () -> new GraphLayouts(work.apply(cache), cache.workers(), cache.region()));
        } catch (RuntimeException | Error e) {
            cache.region().close();
            throw e;
        }
    }

    private static GraphData complete(GraphVersion version, Ids ids, InOutRows rows, LayoutCache cache) {
        GraphData old = version.base().data();
        Chunks chunks = old.profile().chunks().resized(ids.count());
        GraphData data;
        try (WorkerPool alone = new WorkerPool(1)) {
            GraphArcs arcs = GraphArcs.of(
                    rows, chunks, old.profile().directed(), version.totals().weighted(), alone, cache.region());
            data = new GraphData(ids, arcs, GraphColumns.NONE, null, old.reading(), old.notes());
        }
        return ids.count() == 0 && version.ids().count() > 0
                ? data.withDetail(GraphVersion.EMPTIED, "all were removed")
                : data;
    }
}
