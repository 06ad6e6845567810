package dev.quoin.core.load;

import dev.quoin.core.filter.ColumnChoice;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.memory.Budget;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.layout.GraphRows;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.layout.SortedInput;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.store.StoreReader;
import dev.quoin.partitioner.subgraph.ColumnRows;
import dev.quoin.partitioner.subgraph.ColumnWeights;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Opens and checks stores. */
public final class Stores {
    private Stores() {}

    /**
     * Opens a store, and applies the options that may change its graph: a table of vertices and the filter first, and
     * then columns, weights, direction and merging.
     */
    static GraphData open(Path path, LoadSettings options, MemoryScope scope) throws IOException {
        ColumnChoice choice = options.columns();
        Region mapped = scope.region().child();
        GraphData stored = new StoreReader(path, mapped, options.storeFaults().apply(path)).readGraph(scope.workers());
        ReadRequest request = options.request();
        boolean directed = stored.profile().counts().directed();
        if (request.describesText() || (request.textIds() != null && request.textIds() != stored.textIds())) {
            throw new BadInputException(
                    path.toString(),
                    "it is a store; options on the format, the ends and the ids apply only to its import");
        }
        if (!directed && Boolean.TRUE.equals(request.directed())) {
            throw new BadInputException(
                    path.toString(),
                    "the store is undirected and has no directions; import the graph again with --directed");
        }
        if (!directed && request.reciprocal() == ReciprocalRule.KEEP) {
            throw new BadInputException(
                    path.toString(), "the store is undirected already; --reciprocal applies only to its import");
        }
        try {
            LayoutCache beside = new LayoutCache(scope.workers(), mapped);
            stored = VertexColumns.complete(stored, request.vertices(), options, beside);
            // A condition that ignores the weight comes first, since it may remove the edges that lack a value.
            boolean weighsFirst = choice.comparesWeight() || choice.filter().keepsAll();
            stored = weighsFirst ? weighted(stored, request, beside) : stored;
            if (!choice.filter().keepsAll()) {
                stored = Loader.filtered(stored, mapped, choice.filter(), scope);
                mapped.mappings().checkNotTruncated();
                mapped.close();
            }
            stored = weighsFirst ? stored : weighted(stored, request, new LayoutCache(scope.workers(), scope.region()));
            GraphColumns columns = stored.columns();
            columns = choice.edgeColumns() == null && request.merge() == MergeRule.KEEP
                    ? columns
                    : columns.withEdgeColumns(choice.keptOfEdges());
            columns = choice.vertexColumns() == null ? columns : columns.withVertexColumns(choice.keptOfVertices());
            return underRules(
                    (choice.keepsWeights() ? stored : Loader.withoutWeights(stored.unweighted()))
                            .with(columns)
                            .withMergeRule(request.merge()),
                    request,
                    scope);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(path.toString(), String.valueOf(e.getMessage()));
        }
    }

    /** Returns the graph with the weights of the column that the request names, if any. */
    private static GraphData weighted(GraphData graph, ReadRequest request, LayoutCache cache) {
        String name = request.weightColumn();
        if (name == null
                || !request.weights()
                || (name.equalsIgnoreCase(Column.WEIGHT)
                        && graph.profile().counts().weighted())) {
            return graph;
        }
        List<String> kept = Column.names(graph.columns().out());
        if (Column.find(kept, name) == Column.NONE) {
            throw new IllegalArgumentException(Column.unknown(name, "edges", kept)
                    + "; a store has the columns that --edge-columns kept in its import");
        }
        GraphData weighted = ColumnWeights.of(graph, Column.find(kept, name), cache);
        return graph.routes() == null
                ? weighted
                : weighted.withNotes(List.of("the route index is for the stored weights, and is not used"));
    }

    private static GraphData underRules(GraphData asked, ReadRequest request, MemoryScope scope) {
        GraphProfile edges = asked.profile();
        boolean mirror = edges.counts().directed() && Boolean.FALSE.equals(request.directed());
        boolean merges = request.merge() != MergeRule.KEEP && edges.counts().parallelEdges() > 0;
        if (!mirror && !merges) {
            return asked;
        }
        EdgeRules rules = new EdgeRules(
                !mirror, Objects.requireNonNullElse(request.reciprocal(), ReciprocalRule.MERGE), request.merge());
        if (asked.columns().hasEdgeColumns()) {
            return ColumnRows.rebuild(asked, rules.reciprocal(), new LayoutCache(scope.workers(), scope.region()));
        }

        // An undirected graph has its mirrors already, and is only merged.
        EdgeRules applied = edges.directed() ? rules : new EdgeRules(true, rules.reciprocal(), rules.merge());
        SortedInput.Settings settings = new SortedInput.Settings(
                edges.chunks(),
                applied,
                edges.directed() && !mirror,
                edges.counts().weighted(),
                (_, _) -> {});
        try (Region scratch = scope.region().child()) {
            ArcFeed feed = new GraphRows(asked.arcs(), new LayoutCache(scope.workers(), scratch)).feedByIndex(scratch);
            SortedInput.Built sorted = SortedInput.build(feed, settings, scope.workers(), scope.region());
            return asked.with(sorted.arcs()).withNotes(sorted.notes());
        }
    }

    public static void verify(Path path, StoreReader.ExceptionFactory faults) throws IOException {
        // A budget of one byte makes the reader release pages as soon as they are checked.
        try (Region region = new Region(Budget.of(1))) {
            new StoreReader(path, region, faults).verify();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
