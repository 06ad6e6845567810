package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.EdgeWriter;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.subgraph.CollectedGraph;
import dev.quoin.vectorized.Kernels;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds a graph from edges that are added one by one and held off the heap. Not thread-safe. Close a builder that is
 * not built; closing it after {@link #build()} does nothing. Once any id is given as a string, all ids are text. Edges
 * that do not fit the budget spill to temporary files; an I/O failure there throws {@link UncheckedIOException} and
 * closes the builder.
 */
public final class GraphBuilder implements AutoCloseable {
    private static final String TASK = "building the graph";

    private final MemoryScope scope;
    private final EdgeBuffer edgeBuffer;
    private final EdgeWriter writer;
    private final IntFunction<Chunks> chunks;
    private boolean directed = true;
    private boolean weighted;
    private boolean textIds;
    private ReciprocalRule reciprocal = ReciprocalRule.MERGE;
    private MergeRule merge = MergeRule.KEEP;
    private boolean done;
    private @Nullable ColumnCollector edgeColumns;
    private @Nullable ColumnCollector vertexColumns;
    private @Nullable ValueWriter edgeValues;
    private @Nullable ValueWriter vertexValues;
    private final List<String> edgeColumnNames = new ArrayList<>();
    private byte[] spelledId = new byte[0];
    private Added last = Added.NOTHING;

    private enum Added {
        NOTHING,
        VERTEX,
        EDGE
    }

    GraphBuilder(Resources resources) {
        scope = resources.open();
        try {
            edgeBuffer = new EdgeBuffer(scope.region());
        } catch (BudgetExceededException e) {
            scope.close();
            throw new NotEnoughMemoryException(TASK, e.needed(), e.limit());
        }
        writer = edgeBuffer.writer();
        chunks = resources.chunks();
    }

    /**
     * Sets whether the graph is directed, as it is by default. If not, each edge gains its reverse unless that is added
     * too.
     */
    public GraphBuilder directed(boolean isDirected) {
        directed = isDirected;
        return this;
    }

    /** As {@link ReadOptions#reciprocal}. */
    public GraphBuilder reciprocal(Reciprocal rule) {
        reciprocal = ReciprocalRule.valueOf(rule.name());
        return this;
    }

    /** Merges parallel edges by {@code rule}. By default they are kept. */
    public GraphBuilder mergeParallel(Merge rule) {
        merge = MergeRule.valueOf(rule.name());
        return this;
    }

    /** Declares a column of the edges, before anything is added. {@link #with} gives the values. */
    public GraphBuilder edgeColumn(String name, ColumnType type) {
        if (name.equalsIgnoreCase(Column.WEIGHT)) {
            throw new IllegalArgumentException("the weight is always a column; pass it to addEdge");
        }
        edgeColumns = declare(edgeColumns, name, type);
        edgeValues = edgeValues != null ? edgeValues : edgeColumns.writer();
        edgeColumnNames.add(name);
        return this;
    }

    /** As {@link #edgeColumn}, for the vertices. */
    public GraphBuilder vertexColumn(String name, ColumnType type) {
        vertexColumns = declare(vertexColumns, name, type);
        vertexValues = vertexValues != null ? vertexValues : vertexColumns.writer();
        spelledId = new byte[Ids.MAX_ID_BYTES];
        return this;
    }

    /**
     * Sets a value of the edge or the vertex that was added last. A value that is not set, or null, is missing.
     *
     * @param value a number, a text, or a date or time of {@code java.time}
     * @throws IllegalArgumentException if the column was not declared, or has another type
     */
    public GraphBuilder with(String column, @Nullable Object value) {
        requireOpen();
        if (last == Added.NOTHING) {
            throw new IllegalStateException("add an edge or a vertex before its values");
        }
        ColumnCollector columns = last == Added.EDGE ? edgeColumns : vertexColumns;
        ValueWriter values = last == Added.EDGE ? edgeValues : vertexValues;
        String owners = last == Added.EDGE ? "edges" : "vertices";
        if (columns == null || values == null) {
            throw new IllegalArgumentException(Column.unknown(column, owners, List.of()));
        }
        try {
            columns.set(values, column, value, owners);
            return this;
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        }
    }

    /** Adds a vertex that may have no edge. */
    public GraphBuilder addVertex(long id) {
        return add(token(id));
    }

    /** Adds a vertex that may have no edge. */
    public GraphBuilder addVertex(String id) {
        return add(token(id));
    }

    /** Adds an edge of weight 1, and its endpoints if they are new. */
    public GraphBuilder addEdge(long source, long target) {
        return add(token(source), token(target), 1);
    }

    /** As {@link #addEdge(long, long)}. */
    public GraphBuilder addEdge(String source, String target) {
        // Ids are checked before any token is taken, so that a refused edge leaves no vertex behind.

        Ids.check(target);
        return add(token(source), token(target), 1);
    }

    /** As {@link #addEdge(long, long)}, with a finite weight. */
    public GraphBuilder addEdge(long source, long target, double weight) {
        checkAndMarkWeighted(weight);
        return add(token(source), token(target), weight);
    }

    /** As {@link #addEdge(long, long, double)}. */
    public GraphBuilder addEdge(String source, String target, double weight) {
        Ids.check(source);
        Ids.check(target);
        checkAndMarkWeighted(weight);
        return add(token(source), token(target), weight);
    }

    /** Builds the graph, after which the builder cannot be used. The caller closes the graph. */
    public Graph build() {
        requireOpen();
        if (edgeColumns != null && merge != MergeRule.KEEP) {
            throw new IllegalArgumentException(CollectedGraph.MERGE_CONFLICT);
        }
        try {
            ReadReport report =
                    new ReadReport(new EdgeRules(directed, reciprocal, merge), weighted, false, Map.of(), List.of());
            GraphData.Rules rules = new GraphData.Rules(textIds, chunks, (_, _) -> {});
            GraphData data = edgeColumns == null && vertexColumns == null
                    ? GraphData.build(edgeBuffer, report, rules, scope.workers(), scope.region())
                    : new CollectedGraph(
                                    new ColumnInput(edgeColumns, vertexColumns, false, false, false),
                                    Condition.alwaysTrue(),
                                    Notation.UNKNOWN,
                                    edgeColumnNames,
                                    true,
                                    Kernels.forColdRun())
                            .build(edgeBuffer, report, rules, scope.workers(), scope.region());
            Graph graph = new OpenGraph(data.withMergeRule(merge), scope);
            done = true;
            return graph;
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        if (!done) {
            done = true;
            scope.close();
        }
    }

    private GraphBuilder add(int vertex) {
        try {
            writer.addVertex(vertex);
            if (vertexValues != null) {
                vertexValues.startVertex(spelledId, writer.spell(vertex, spelledId));
            }
            last = Added.VERTEX;
            return this;
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        }
    }

    private GraphBuilder add(int source, int target, double weight) {
        try {
            writer.addEdge(source, target, edgeValues == null ? weight : edgeValues.startEdge(weight));
            last = Added.EDGE;
            return this;
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        }
    }

    private int token(long id) {
        requireOpen();
        try {
            return writer.token(id);
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        }
    }

    private int token(String id) {
        requireOpen();
        Ids.check(id);
        textIds = true;
        try {
            return writer.token(id);
        } catch (BudgetExceededException | UncheckedIOException e) {
            throw abandon(e);
        }
    }

    private ColumnCollector declare(@Nullable ColumnCollector existing, String name, ColumnType type) {
        requireOpen();
        if (last != Added.NOTHING) {
            throw new IllegalStateException("declare the columns before adding edges or vertices");
        }
        ColumnCollector columns = existing != null
                ? existing
                : new ColumnCollector(List.of(), (unknown, _) -> unknown, edgeBuffer.pages());
        columns.declare(name, ValueType.valueOf(type.name()));
        return columns;
    }

    private void checkAndMarkWeighted(double weight) {
        WeightStorage.check(weight);
        weighted = true;
    }

    private RuntimeException abandon(RuntimeException failure) {
        close();
        return failure instanceof BudgetExceededException e
                ? new NotEnoughMemoryException(TASK, e.needed(), e.limit())
                : failure;
    }

    private void requireOpen() {
        if (done) {
            throw new IllegalStateException("the builder is built or closed");
        }
    }
}
