package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.EditBatch.Edit;
import dev.quoin.core.version.EditBatch.Kind;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the changes of one batch to a graph that has columns. Not thread-safe. */
final class ValueEditor {
    private final GraphLayouts base;
    private final GraphColumns columns;
    private final PatchLog log;
    private final RowEditor editor;
    private final int version;
    private final ValueRow row = new ValueRow();

    private final List<String> edgeNames;
    private final List<String> vertexNames;

    /** The values that the current change sets, and those that its edges must have. */
    private final List<Cell> given = new ArrayList<>();

    private final List<Cell> required = new ArrayList<>();

    /** The values of the edge that the current change adds, once they are in the log. Both its arcs share them. */
    private long addedValues;

    /** The {@linkplain #identity identities} of the edges to which the current removal is limited, if there are any. */
    private Set<ByteBuffer> listed = Set.of();

    private record Cell(int column, @Nullable Object value) {}

    /**
     * An edge as it is changed. {@code stored} is the reference to its values while they are unchanged and in the log.
     */
    private static final class Edge {
        double weight;
        final @Nullable Object[] values;
        long stored;
        /** The arc in the log's list of added arcs, if it is there. */
        int cell = PatchLog.NONE;

        boolean changed;

        Edge(double weight, @Nullable Object[] values, long stored) {
            this.weight = weight;
            this.values = values;
            this.stored = stored;
        }
    }

    ValueEditor(GraphLayouts base, PatchLog log, RowEditor editor, int version) {
        this.base = base;
        this.log = log;
        this.editor = editor;
        this.version = version;
        columns = base.data().columns();
        edgeNames = Column.names(columns.out());
        vertexNames = Column.names(columns.vertices());
    }

    /** Returns the bytes of an edge's weight and values, which are equal for equal edges in every process. */
    static ByteBuffer identity(double weight, @Nullable Object[] values) {
        byte[] row = ValueRow.encode(values);
        return ByteBuffer.allocate(Double.BYTES + row.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(weight + 0.0)
                .put(row)
                .flip();
    }

    /**
     * Starts a change without values. Unless {@code identities} is empty, it is a removal of the edges that have those.
     */
    void start(Set<ByteBuffer> identities) {
        given.clear();
        required.clear();
        addedValues = PatchLog.NO_VALUES;
        listed = identities;
    }

    /** Returns whether the current change needs {@link #changeArcs}. */
    boolean readsValues() {
        return columns.hasEdgeColumns() || !listed.isEmpty();
    }

    /**
     * Takes the values of the next change, or throws {@link IllegalArgumentException} if they do not fit the columns.
     */
    void start(Edit edit) {
        start(edit.listed());
        if (edit.kind() == Kind.REMOVE_VERTEX && !edit.values().isEmpty()) {
            throw new IllegalArgumentException("the removal of a vertex takes no values");
        }
        boolean ofEdges = edit.kind().hasTarget();
        for (EditBatch.Value value : edit.values()) {
            int column =
                    Column.require(ofEdges ? edgeNames : vertexNames, value.column(), ofEdges ? "edges" : "vertices");
            ValueType type =
                    (ofEdges ? columns.out() : columns.vertices()).get(column).type();
            (value.matches() ? required : given).add(new Cell(column, type.convert(value.column(), value.value())));
        }
    }

    /** Sets the given values of a vertex, and returns whether there were any. */
    boolean changeVertex(int vertex) {
        if (given.isEmpty()) {
            return false;
        }
        long stored = log.vertexValues(vertex, version);
        @Nullable
        Object[] values = stored != PatchLog.NO_VALUES
                ? values(columns.vertices(), log.load(stored, row))
                : vertex < base.vertices()
                        ? baseValues(columns.vertices(), base.rows().index(vertex))
                        : new Object[columns.vertices().size()];
        editor.setVertexValues(vertex, log.store(withGiven(values)));
        return true;
    }

    /** Makes all values of a removed vertex missing, in case it is added again. */
    void clearVertex(int vertex) {
        if (!columns.vertices().isEmpty()) {
            editor.setVertexValues(
                    vertex, log.store(new Object[columns.vertices().size()]));
        }
    }

    /**
     * Changes the arcs that the editor has open, and returns whether any changed. All but an addition read them all.
     */
    boolean changeArcs(Kind kind, double weight, boolean incoming) {
        if (kind == Kind.ADD_EDGE || kind == Kind.PUT_EDGE) {
            addedValues = addedValues != PatchLog.NO_VALUES
                    ? addedValues
                    : log.store(withGiven(new Object[edgeNames.size()]));
            editor.add(weight, addedValues);
            return true;
        }
        if (kind == Kind.REMOVE_EDGES && required.isEmpty() && listed.isEmpty()) {
            boolean any = editor.arcs.count() > 0;
            editor.clear();
            return any;
        }
        List<Edge> edges = openEdges(columns.side(incoming));
        Stream<Edge> chosen = switch (kind) {
            case SET_WEIGHT, SET_VALUES, REMOVE_EDGES -> edges.stream().filter(this::hasRequiredValues);
            // The choice depends only on the edges, so that both rows and a replay of the batch make the same one.
            default ->
                edges.stream()
                        .filter(edge ->
                                hasRequiredValues(edge) && (kind == Kind.REMOVE_LIGHTEST_EDGE || edge.weight == weight))
                        .min(ValueEditor::compare)
                        .stream();
        };
        List<Edge> changed = chosen.toList();
        for (Edge edge : changed) {
            edge.changed = true;
            if (kind.updatesEdges()) {
                update(edge, kind == Kind.SET_WEIGHT ? weight : edge.weight);
            }
        }
        if (!changed.isEmpty()) {
            write(edges, kind.updatesEdges());
        }
        return !changed.isEmpty();
    }

    /**
     * Keeps the longest unchanged range of the base's arcs and the unchanged end of the added ones in place, and adds
     * the others again.
     */
    private void write(List<Edge> edges, boolean keepsChanged) {
        int inBase = editor.arcs.keptTo - editor.arcs.keptFrom;
        int from = 0;
        int to = 0;
        for (int start = 0, end = 0; end < inBase; end++) {
            start = edges.get(end).changed ? end + 1 : start;
            if (end + 1 - start > to - from) {
                from = start;
                to = end + 1;
            }
        }
        int tail = edges.size();
        while (tail > inBase && !edges.get(tail - 1).changed) {
            tail--;
        }
        editor.keep(from, to, tail < edges.size() ? edges.get(tail).cell : PatchLog.NONE, edges.size() - tail);
        for (int place = 0; place < tail; place++) {
            Edge edge = edges.get(place);
            if ((keepsChanged || !edge.changed) && (place < from || place >= to)) {
                editor.add(edge.weight, edge.stored != PatchLog.NO_VALUES ? edge.stored : log.store(edge.values));
            }
        }
    }

    private void update(Edge edge, double weight) {
        edge.weight = weight;
        given.forEach(cell -> edge.values[cell.column] = cell.value);
        edge.stored = given.isEmpty() ? edge.stored : PatchLog.NO_VALUES;
    }

    private @Nullable Object[] withGiven(@Nullable Object[] values) {
        for (Cell cell : given) {
            values[cell.column] = cell.value;
        }
        return values;
    }

    private boolean hasRequiredValues(Edge edge) {
        return !listed.isEmpty()
                ? listed.contains(identity(edge.weight, edge.values))
                : required.stream().allMatch(cell -> Objects.equals(cell.value, edge.values[cell.column]));
    }

    private List<Edge> openEdges(List<Column> side) {
        ParallelArcs arcs = editor.arcs;
        List<Edge> edges = new ArrayList<>();
        for (int arc = arcs.keptFrom; arc < arcs.keptTo; arc++) {
            edges.add(new Edge(arcs.baseWeight(arc), baseValues(side, arcs.rowStart + arc), PatchLog.NO_VALUES));
        }
        for (int arc = arcs.added; arc != PatchLog.NONE; arc = log.cells.get(arc + PatchLog.NEXT)) {
            long stored = side.isEmpty() ? PatchLog.NO_VALUES : log.arcValues(arc);
            edges.add(new Edge(log.weight(arc), values(side, log.load(stored, row)), stored));
            edges.getLast().cell = arc;
        }
        return edges;
    }

    static @Nullable Object[] values(List<Column> all, ValueRow row) {
        @Nullable Object[] values = new Object[all.size()];
        Arrays.setAll(values, column -> row.value(column, all.get(column).type()));
        return values;
    }

    static @Nullable Object[] baseValues(List<Column> all, long baseRow) {
        @Nullable Object[] values = new Object[all.size()];
        Arrays.setAll(values, column -> all.get(column).value(baseRow));
        return values;
    }

    private static int compare(Edge first, Edge second) {
        int order = Double.compare(first.weight, second.weight);
        return order != 0 ? order : Arrays.compare(ValueRow.encode(first.values), ValueRow.encode(second.values));
    }
}
