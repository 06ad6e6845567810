package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.text.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** A column that a live graph gains, for its edges or else its vertices. All its values are missing at first. */
public record NewColumn(boolean ofEdges, String name, ValueType type) {
    public NewColumn {
        if (Ids.check(name).isEmpty() || (ofEdges && name.equalsIgnoreCase(Column.WEIGHT))) {
            throw new IllegalArgumentException("a column needs a name, and for edges one other than " + Column.WEIGHT);
        }
    }

    /**
     * Returns whether a version has this column. It throws {@link IllegalArgumentException} if one of this name has
     * another type.
     */
    public boolean isIn(GraphVersion version) {
        GraphColumns all = version.base().data().columns();
        List<Column> columns = ofEdges ? all.out() : all.vertices();
        int place = Column.find(Column.names(columns), name);
        if (place != Column.NONE && columns.get(place).type() != type) {
            throw new IllegalArgumentException("the column " + BadInputException.quote(name) + " exists, and holds "
                    + columns.get(place).type().plural());
        }
        return place != Column.NONE;
    }

    /**
     * Returns a graph with this column too, which shares the rest of its memory with {@code graph}. The caller has the
     * first reference.
     */
    public GraphLayouts addTo(GraphLayouts graph, GraphRuntime runtime) {
        GraphData data = graph.data();
        if (ofEdges && graph.mergeRule() != MergeRule.KEEP) {
            throw new IllegalArgumentException("a graph that merges its parallel edges cannot have columns of edges");
        }
        if ((ofEdges ? data.columns().out() : data.columns().vertices()).size() >= ColumnCollector.MAX_COLUMNS) {
            throw new IllegalArgumentException("there may be at most " + ColumnCollector.MAX_COLUMNS + " columns");
        }
        return graph.derive(runtime.newScope().region(), region -> {
            long rows = ofEdges ? graph.profile().arcs() : graph.vertices();
            Column empty = new Column(
                    name,
                    type,
                    ColumnEncoding.ofDictionary(0),
                    rows == 0,
                    Section.of(SpillableArray.zeros(rows, region), region),
                    type == ValueType.TEXT ? new TextIds(region.longs(1), region.bytes(0), region) : null);
            GraphColumns old = data.columns();
            List<Column> out = ofEdges ? plus(old.out(), empty) : old.out();
            return new GraphData(
                    data.ids(),
                    new GraphArcs(
                            graph.profile(), null, graph.rows(), data.arcs().grid()),
                    new GraphColumns(
                            ofEdges ? old.vertices() : plus(old.vertices(), empty),
                            out,
                            !graph.profile().directed() ? out : ofEdges ? plus(old.in(), empty) : old.in()),
                    graph.routes(),
                    data.reading(),
                    data.notes());
        });
    }

    private static List<Column> plus(List<Column> columns, Column last) {
        return Stream.concat(columns.stream(), Stream.of(last)).toList();
    }
}
