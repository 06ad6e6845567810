package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.columns.EdgeTable;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.conditions.ConditionBinder;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.conditions.TextReadings;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.vectorized.Kernels;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Builds a graph from an {@link EdgeBuffer} and the columns that were collected beside it. A condition applies to the
 * rows of the input, before any are mirrored or merged.
 *
 * @param keptColumns the edge columns that the graph keeps; the others only serve the condition
 * @param keepsWeights false if the weights only serve the condition
 */
public record CollectedGraph(
        ColumnInput input,
        Condition condition,
        Notation notation,
        List<String> keptColumns,
        boolean keepsWeights,
        Kernels kernels) {
    /** The message for the one pair of options that cannot work together. */
    public static final String MERGE_CONFLICT =
            "a merged edge cannot keep the columns of its parallel edges; leave out --merge-parallel or --edge-columns";

    /** As {@link GraphData#build}. */
    public GraphData build(
            EdgeBuffer edgeBuffer, ReadReport read, GraphData.Rules rules, WorkerPool workers, Region region) {
        Stream.of(input.edges(), input.vertices()).filter(Objects::nonNull).forEach(ColumnCollector::requireAll);
        EdgeBuffer.Indexed indexed = edgeBuffer.index(rules.textIds(), workers, region);
        Set<String> notes = new LinkedHashSet<>();
        try (Region scratch = region.child()) {
            ArcFeed feed = indexed.edges();
            ColumnCollector vertices = input.vertices();
            List<Column> vertexColumns = List.of();
            VertexTableCheck check = new VertexTableCheck(indexed.ids(), scratch);
            if (vertices != null) {
                vertexColumns = vertices.vertices(indexed.ids(), check::addListed, notes::add, workers, region);
                feed = input.hasVertexTable() ? feed.peek(check::addEdges) : feed;
            }
            GraphData graph = buildEdges(
                    edgeBuffer,
                    new EdgeBuffer.Indexed(indexed.ids(), feed),
                    vertexColumns,
                    new ReadReport(
                            read.rules(),
                            read.weighted() && keepsWeights,
                            read.textIds(),
                            read.details(),
                            read.notes()),
                    rules,
                    notes::add,
                    new LayoutCache(workers, region));
            check.warning().ifPresent(notes::add);
            return graph.withNotes(List.copyOf(notes));
        }
    }

    private GraphData buildEdges(
            EdgeBuffer edgeBuffer,
            EdgeBuffer.Indexed indexed,
            List<Column> vertexColumns,
            ReadReport report,
            GraphData.Rules rules,
            Consumer<String> notes,
            LayoutCache cache) {
        WorkerPool workers = cache.workers();
        Region region = cache.region();
        try (Region scratch = region.child()) {
            ConditionBinder binder =
                    new ConditionBinder(kernels, new TextReadings(report.details(), scratch, null), notation, notes);
            ArcFeed feed = indexed.edges();
            if (input.edges() != null) {
                EdgeTable table = input.edges().edges(notes, workers, scratch);
                feed = passing(input.edges(), feed, table, binder, workers, scratch);
                RealArray weights = keepsWeights ? table.weights() : null;
                EdgeTable kept = new EdgeTable(
                        table.rows(), weights, GraphColumns.select(table.columns(), keptColumns, "edges"));
                if (!keptColumns.isEmpty()) {
                    return withColumns(
                            GraphData.ofVertices(indexed.ids(), vertexColumns, report.details(), report.notes()),
                            feed,
                            kept,
                            report,
                            rules,
                            edgeBuffer,
                            cache);
                }
                feed = feed.filter(WeightStorage.of(weights), arcs -> {
                    for (int i = 0; i < arcs.count; i++) {
                        arcs.weights[i] = kept.weight((long) arcs.weights[i]);
                    }
                    scratch.mappings().touch(arcs.count * DoubleArray.BYTES);
                });
            } else if (!condition.isTrue()) {
                feed = passingByWeight(feed, binder);
            }
            return GraphData.build(
                            edgeBuffer, new EdgeBuffer.Indexed(indexed.ids(), feed), report, rules, workers, region)
                    .with(new GraphColumns(vertexColumns, List.of(), List.of()));
        }
    }

    private static GraphData withColumns(
            GraphData vertexData,
            ArcFeed numbered,
            EdgeTable table,
            ReadReport report,
            GraphData.Rules rules,
            EdgeBuffer edgeBuffer,
            LayoutCache cache) {
        EdgeRules edgeRules = report.rules();
        ColumnRows.Edges edges = new ColumnRows.Edges(
                numbered,
                table,
                edgeRules.directed(),
                !edgeRules.directed(),
                edgeRules.reciprocal(),
                report.weighted());
        GraphData graph = ColumnRows.build(
                vertexData,
                edges,
                rules.chunks().apply(vertexData.ids().count()),
                edgeBuffer.pages(),
                edgeBuffer::close,
                cache);
        return edgeRules.merge() != MergeRule.KEEP && graph.profile().counts().parallelEdges() > 0
                ? graph.withNotes(List.of(
                        "the file takes repeated edges for one, but with --edge-columns each keeps its own values"))
                : graph;
    }

    private ArcFeed passing(
            ColumnCollector edges,
            ArcFeed labelled,
            EdgeTable table,
            ConditionBinder binder,
            WorkerPool workers,
            Region scratch) {
        ArcFeed numbered = edges.numbered(labelled);
        if (condition.isTrue()) {
            return numbered;
        }
        ColumnPredicate predicate = binder.ofEdges(condition, table.columns());
        RankedBitmap rows = new RankedBitmap(table.rows(), workers, scratch);
        rows.retain((from, count) -> predicate.mask(table.columns(), table.weights(), from, count));
        edges.requireIncompleteRowsGone(rows::has, table, scratch);
        return numbered.filter(WeightStorage.DOUBLE, arcs -> arcs.retain(number -> rows.has((long) number)));
    }

    private ArcFeed passingByWeight(ArcFeed feed, ConditionBinder binder) {
        ColumnPredicate predicate = binder.ofEdges(condition, List.of());
        ValueRow noValues = new ValueRow();
        return feed.filter(keepsWeights ? feed.weighting() : WeightStorage.NONE, arcs -> {
            arcs.retain(weight -> predicate.test(noValues, weight));
            Arrays.fill(arcs.weights, 0, keepsWeights ? 0 : arcs.count, 1);
        });
    }
}
