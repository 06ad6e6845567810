package dev.quoin.formats.readers;

import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.formats.table.TableSample;
import dev.quoin.formats.table.TableShape;
import dev.quoin.formats.table.TableShapes;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON records into edges. The first records are buffered until they show which keys hold the source and target.
 */
final class JsonEdges {
    private final NodeLinkBuffer graph;
    private final ReadState state;
    private final String file;
    private final List<Map<String, Attribute>> buffered = new ArrayList<>();
    private TableSample table = TableSample.unnamed(0, List.of(), true);
    private List<String> keys = List.of();
    private TableShape.@Nullable Edges shape;
    private boolean bipartite;

    JsonEdges(String file, NodeLinkBuffer graph, ReadState state) {
        this.file = file;
        this.graph = graph;
        this.state = state;
    }

    void add(Map<String, Attribute> edge) throws BadInputException {
        if (shape != null) {
            emit(shape, edge);
            return;
        }
        buffered.add(edge);
        // A list's ids are checked as they come, so that an error has its own line.
        if (buffered.size() == TextSample.ROWS
                || (state.list() != null
                        && buffered.size() == 1
                        && ColumnNames.namesEndpoints(List.copyOf(edge.keySet()), state.request))) {
            detectColumns(false);
        }
    }

    /** Adds the edges that are still buffered. */
    void finish() throws BadInputException {
        if (shape == null && !buffered.isEmpty()) {
            detectColumns(true);
        }
    }

    boolean isBipartite() {
        return bipartite;
    }

    private void detectColumns(boolean complete) throws BadInputException {
        keys = buffered.stream()
                .flatMap(edge -> edge.keySet().stream()
                        .filter(key -> !JsonRecords.text(edge, key).isEmpty()))
                .distinct()
                .toList();
        List<Line> rows = buffered.stream()
                .map(edge -> Line.of(
                        keys.stream().map(key -> JsonRecords.text(edge, key)).toList()))
                .toList();
        table = TableSample.named(keys, TableSample.Header.SCHEMA, rows, complete);
        if (keys.isEmpty() || (buffered.size() == 1 && isNamed() && !ColumnNames.namesEndpoints(keys, state.request))) {
            throw new BadRowException("it has neither a list of links, nor edges with a source and a target;"
                    + " write it with NetworkX's node_link_data, or with pandas' orient='records'");
        }
        // A named weight may be missing from many edges, so it is chosen later from all edges, not from this sample.
        TableShape found =
                TableShapes.decide(table, false, isNamed() ? state.request.withoutWeights() : state.request, state);
        if (!(found instanceof TableShape.Edges edges)) {
            throw found instanceof TableShape.Vertices
                    ? TableShapes.onlyVertices()
                    : new BadRowException("it holds a matrix; save that as CSV");
        }
        shape = edges;
        state.declareEnds(
                file,
                table.names().get(edges.columns().source()),
                table.names().get(edges.columns().target()),
                edges.sure());
        bipartite = state.declareIdSpaces(file, edges.idSpaces());
        buffered.forEach(edge -> emit(edges, edge));
        buffered.clear();
    }

    private boolean isNamed() {
        return table.header() != TableSample.Header.NONE;
    }

    private void emit(TableShape.Edges edges, Map<String, Attribute> edge) {
        Columns columns = edges.columns();
        String sourceKey = keys.get(columns.source());
        String targetKey = keys.get(columns.target());
        if (isNamed()) {
            edge.forEach((key, value) -> {
                if (key.equals(sourceKey) || key.equals(targetKey)) {
                    graph.offerColumn(key, value);
                } else {
                    graph.offerAttribute(key, value);
                }
            });
        } else if (columns.weight() != Columns.NONE) {
            graph.offerAttribute(
                    Objects.requireNonNullElse(state.request.weightColumn(), "weight"),
                    edge.getOrDefault(keys.get(columns.weight()), Attribute.untyped("")));
        }
        String source = JsonRecords.text(edge, sourceKey);
        String target = JsonRecords.text(edge, targetKey);
        ListSink list = state.list();
        if (list != null) {
            list.addEdge(list.token(Side.BOTH, source), list.token(Side.BOTH, target), 1);
            return;
        }
        if (source.isEmpty() || target.isEmpty()) {
            String lacking = source.isEmpty() ? sourceKey : targetKey;
            graph.addIncompleteEdge("an edge has no value for " + BadInputException.quote(lacking)
                    + (isNamed() ? ColumnNames.adviceOnMissing(lacking) : ""));
            return;
        }
        watch(Objects.requireNonNull(edge.get(sourceKey)), state);
        watch(Objects.requireNonNull(edge.get(targetKey)), state);
        String type = edges.type() == Columns.NONE ? "" : JsonRecords.text(edge, keys.get(edges.type()));
        graph.addEdge(source, target, !type.equalsIgnoreCase("undirected"));
    }

    /** Reports an id that is a JSON string. */
    static void watch(Attribute id, ReadState state) {
        if (id.type() == DeclaredType.STRING) {
            state.stringIds.add(id.text());
        }
    }
}
