package dev.quoin.formats.writers;

import dev.quoin.memory.Region;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.store.GraphData;
import java.util.ArrayList;
import java.util.List;

/**
 * The edges of a graph as rows of a source, a target, perhaps a weight, and the edge columns. A row's number is its
 * arc's position in the out-edges, and of an undirected edge's two arcs only one is written. So {@link #size} may
 * exceed the rows that are written.
 *
 * @param lowerTriangle whether an undirected edge has its larger index first
 * @param writesId writes the cell for an index
 */
record EdgeListing(
        List<Field> fields, InOutRows rows, GraphData graph, boolean lowerTriangle, IdWriter writesId, Region region)
        implements OutputTable {
    /** Writes the cell of a vertex. */
    interface IdWriter {
        void write(int index, CellSink out);
    }

    /** Returns the edges with their ids and all their columns. */
    static EdgeListing of(GraphData graph, InOutRows rows, Region region) {
        List<Field> fields =
                new ArrayList<>(List.of(Field.ofIds("source", graph.ids()), Field.ofIds("target", graph.ids())));
        if (graph.profile().counts().weighted()) {
            fields.add(new Field(Column.WEIGHT, ValueType.REAL));
        }
        graph.columns().out().forEach(column -> fields.add(Field.of(column)));
        return new EdgeListing(
                OutputTable.withDistinctNames(fields),
                rows,
                graph,
                false,
                (index, out) -> out.id(graph.ids(), index),
                region);
    }

    @Override
    public long size() {
        return rows.out().unchecked().arcs();
    }

    @Override
    public long write(long from, long to, CellSink out) {
        Adjacency edges = rows.out().unchecked();
        GraphCounts counts = graph.profile().counts();
        long arc = from;
        for (int row = from < to ? edges.rowOf(from) : 0; arc < to && !out.isFull(); arc++) {
            while (edges.end(row) <= arc) {
                row++;
            }
            int source = rows.index(row);
            int target = rows.index(edges.columns().get(arc));
            if (counts.directed() || (lowerTriangle ? source >= target : source <= target)) {
                writesId.write(source, out);
                writesId.write(target, out);
                if (counts.weighted()) {
                    out.real(edges.weight(arc));
                }
                for (Column column : graph.columns().out()) {
                    out.value(column.value(arc));
                }
                out.endRow();
            }
        }
        region.mappings().touch((arc - from) * 2 * Long.BYTES);
        return arc;
    }
}
