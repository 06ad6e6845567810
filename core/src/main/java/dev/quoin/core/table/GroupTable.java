package dev.quoin.core.table;

import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.run.Run;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.InOutRows;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** A row for each group of a partition, or for each two groups that edges join. */
public final class GroupTable implements TableSource {
    /** Covers the sums for the vertices and for the groups, and the arrays of a contraction. */
    private static final long BYTES_PER_VERTEX = Partition.BYTES_PER_VERTEX + 4 * DoubleArray.BYTES;

    private final OpenGraph graph;
    private final Supplier<Partition.Labels> labels;
    private final boolean ofEdges;

    private GroupTable(OpenGraph graph, Supplier<Partition.Labels> labels, boolean ofEdges) {
        this.graph = graph;
        this.labels = labels;
        this.ofEdges = ofEdges;
    }

    /** With {@code ofEdges}, the rows are the edges between the groups. */
    public static GroupTable of(Graph graph, Result result, boolean ofEdges) {
        VertexResult values = VertexResult.of(result);
        if (!(result instanceof LabelResult || result instanceof IntResult) || !values.describes(OpenGraph.of(graph))) {
            throw new IllegalArgumentException("groups need a label or a whole number for each vertex of this graph");
        }
        IntToLongFunction key = result instanceof LabelResult groups
                ? ((LabelVertexResult) VertexResult.of(groups))::label
                : ((IntResult) result)::at;
        return new GroupTable(
                OpenGraph.of(graph),
                () -> new Partition.Labels(
                        values.fields().getFirst(), key, (index, out) -> values.writeValues((int) index, out)),
                ofEdges);
    }

    /** As the other {@code of}, for the vertices that have the same value in a column. */
    public static GroupTable of(Graph graph, String name, boolean ofEdges) {
        OpenGraph open = OpenGraph.of(graph);
        int place = Column.require(List.copyOf(graph.vertexColumns().keySet()), name, "vertices");
        return new GroupTable(
                open,
                () -> {
                    Column column = open.data().columns().vertices().get(place);
                    return new Partition.Labels(
                            OutputTable.Field.of(column), column::raw, (index, out) -> out.value(column.value(index)));
                },
                ofEdges);
    }

    @Override
    public Statistics read(List<String> vertexColumns, OptionalInt top, Opener opener) throws IOException {
        if (ofEdges && !vertexColumns.isEmpty()) {
            throw new IllegalArgumentException("an edge between groups has no vertex whose columns could be added");
        } else if (ofEdges && graph.info().minWeight() < 0) {
            throw new IllegalArgumentException(
                    "the edges between groups cannot be summed with a negative weight; mend the weights, or ignore them with --no-weights");
        }
        return TableRun.of(graph, RunOptions.defaults(), vertexColumns, opener, table -> {
            Run run = table.run;
            run.admit(graph.layouts(), BYTES_PER_VERTEX * graph.vertexCount(), 0);
            InOutRows rows = graph.layouts().graphRows().forPasses();
            Partition partition = new Partition(labels.get(), rows, graph.vertexCount(), run.scratch());
            int shown = Math.min(partition.count, top.orElse(Integer.MAX_VALUE));
            run.report("groups", partition.count);
            if (ofEdges) {
                new GroupEdges(table, partition).write(rows.out().whole(run.workers()), shown);
            } else {
                writeGroups(table, partition, rows, shown);
            }
        });
    }

    private void writeGroups(TableRun table, Partition partition, InOutRows rows, int shown) throws IOException {
        Region scratch = table.run.scratch();
        DoubleArray ofVertices = scratch.doubles(2L * graph.vertexCount());
        addWeights(table.run, rows.out(), partition.groups, ofVertices);
        if (graph.isDirected()) {
            addWeights(table.run, rows.in(), partition.groups, ofVertices);
        }
        DoubleArray ofGroups = scratch.doubles(2L * partition.count);
        IntArray tops = scratch.ints(partition.count);
        // The order of the ids fixes the sums, and going down lets the smallest id win a tie.
        tops.fill(0, partition.count, -1);
        for (int index = graph.vertexCount() - 1; index >= 0; index--) {
            CancellationCheck.checkAt(index);
            int vertex = rows.vertex(index);
            int group = partition.groups.get(vertex);
            for (int cell = 0; cell < 2; cell++) {
                ofGroups.set(2L * group + cell, ofGroups.get(2L * group + cell) + ofVertices.get(2L * vertex + cell));
            }
            if (tops.get(group) < 0 || strength(ofVertices, vertex) >= strength(ofVertices, tops.get(group))) {
                tops.set(group, vertex);
            }
        }
        Ids ids = graph.ids();
        table.open(
                partition.labels.named("group"),
                new OutputTable.Field("size", ValueType.INTEGER),
                new OutputTable.Field("inner_weight", ValueType.REAL),
                new OutputTable.Field("outer_weight", ValueType.REAL),
                OutputTable.Field.ofIds("top_vertex", ids));
        table.append(OutputTable.of(table.fields(), shown, (group, out) -> {
            partition.writeName((int) group, out);
            out.integer(partition.sizes.get(group));
            out.real(ofGroups.get(2 * group) / 2);
            out.real(ofGroups.get(2 * group + 1));
            int top = rows.index(tops.get(group));
            out.id(ids, top);
            if (table.wantsColumns()) {
                table.writeColumns(ids.text(top), out);
            }
        }));
    }

    /**
     * Adds to each vertex's two sums the weights of its arcs within its group and out of it. So an edge counts at both
     * its ends.
     */
    private void addWeights(Run run, CheckedRows side, IntArray groups, DoubleArray sums) {
        Adjacency rows = side.whole(run.workers());
        double loopFactor = graph.isDirected() ? 1 : 2;
        rows.forRanges(run.workers(), run.scratch().mappings(), (_, from, to) -> {
            for (long vertex = from; vertex < to; vertex++) {
                double inner = 0;
                double outer = 0;
                int own = groups.get(vertex);
                for (long arc = rows.start(vertex), end = rows.end(vertex); arc < end; arc++) {
                    int neighbour = rows.columns().get(arc);
                    if (groups.get(neighbour) == own) {
                        inner += neighbour == vertex ? loopFactor * rows.weight(arc) : rows.weight(arc);
                    } else {
                        outer += rows.weight(arc);
                    }
                }
                sums.set(2 * vertex, sums.get(2 * vertex) + inner);
                sums.set(2 * vertex + 1, sums.get(2 * vertex + 1) + outer);
            }
        });
    }

    private static double strength(DoubleArray sums, int vertex) {
        return sums.get(2L * vertex) + sums.get(2L * vertex + 1);
    }
}
