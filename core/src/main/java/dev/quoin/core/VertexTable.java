package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.TableFiles;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.result.WriteSettings;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.ids.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several results and vertex columns of one graph, side by side, for writing. The first column is {@code vertex}. A
 * column whose name an earlier one has gets {@code _2}, {@code _3} and so on. Immutable; the graph and the results must
 * be open while it is written.
 *
 * <pre>{@code
 * VertexTable.of(graph).with(ranks).with(components).with("country").write(Path.of("measures.parquet"));
 * }</pre>
 */
public final class VertexTable {
    private final OpenGraph graph;
    private final List<OutputTable.Field> fields;
    private final List<OutputTable.RowWriter> writers;

    /** The first result, which ranks the rows, or null. */
    private final @Nullable VertexResult first;

    /** Null if every vertex has a row. */
    private final @Nullable IntPredicate chosen;

    private VertexTable(
            OpenGraph graph,
            List<OutputTable.Field> fields,
            List<OutputTable.RowWriter> writers,
            @Nullable VertexResult first,
            @Nullable IntPredicate chosen) {
        this.graph = graph;
        this.fields = fields;
        this.writers = writers;
        this.first = first;
        this.chosen = chosen;
    }

    /** Returns a table that has only the ids of a graph's vertices, in order. */
    public static VertexTable of(Graph graph) {
        OpenGraph open = OpenGraph.of(graph);
        Ids ids = open.ids();
        return new VertexTable(
                open,
                List.of(OutputTable.Field.ofIds("vertex", ids)),
                List.of((index, out) -> out.id(ids, (int) index)),
                null,
                null);
    }

    /** Adds the columns of a result that has a row for each of the graph's vertices. */
    public VertexTable with(Result result) {
        VertexResult values = VertexResult.of(result);
        if (!values.describes(graph)) {
            throw new IllegalArgumentException(
                    "the result must have one row for each vertex of this graph, and no other");
        }
        return with(
                values.fields(), (index, out) -> values.writeValues((int) index, out), first != null ? first : values);
    }

    /** Adds one of the {@linkplain Graph#vertexColumns() vertices' columns}. */
    public VertexTable with(String column) {
        Column values = GraphColumns.select(graph.data().columns().vertices(), List.of(column), "vertices")
                .getFirst();
        return with(List.of(OutputTable.Field.of(values)), (index, out) -> out.value(values.value(index)), first);
    }

    /**
     * Keeps only the rows of the vertices whose {@linkplain Vertex#index() index} passes a test. Several threads may
     * call it at once.
     */
    public VertexTable where(IntPredicate test) {
        return new VertexTable(
                graph, fields, writers, first, chosen == null ? Objects.requireNonNull(test) : chosen.and(test));
    }

    /** As {@link Result#write(Path)}. */
    public void write(Path file) throws IOException {
        long _ = write(file, WriteOptions.defaults());
    }

    /**
     * As {@link Result#write(Path, WriteOptions)}. The best rows are those of the first result, before {@link #where}
     * applies.
     */
    public long write(Path file, WriteOptions options) throws IOException {
        return TableFiles.write(file, options, this::write);
    }

    /** As {@link #write(Path, WriteOptions)}, but to a stream, as CSV by default. The stream stays open. */
    public long write(OutputStream out, WriteOptions options) throws IOException {
        if (options.top().isPresent() && first == null) {
            throw new IllegalArgumentException("a table without a result has no best rows");
        }
        try (Region scratch = graph.guard(() -> graph.scope().region().child())) {
            IntArray best = first == null || options.top().isEmpty()
                    ? null
                    : first.best(options.top().getAsInt(), scratch);
            long guarded = TableWriter.write(
                    best == null ? rows() : rows(best.length(), best::get),
                    WriteSettings.of(options),
                    graph.scope().workers(),
                    out);
            graph.scope().region().mappings().checkNotTruncated();
            return guarded;
        }
    }

    OutputTable rows() {
        return rows(graph.vertexCount(), row -> row);
    }

    private OutputTable rows(long count, IntUnaryOperator indexOfRow) {
        return OutputTable.of(
                OutputTable.withDistinctNames(fields),
                count,
                row -> chosen == null || chosen.test(indexOfRow.applyAsInt((int) row)),
                (row, out) -> {
                    int index = indexOfRow.applyAsInt((int) row);
                    writers.forEach(writer -> writer.write(index, out));
                });
    }

    private VertexTable with(
            List<OutputTable.Field> more, OutputTable.RowWriter writer, @Nullable VertexResult ranking) {
        return new VertexTable(
                graph,
                Stream.concat(fields.stream(), more.stream()).toList(),
                Stream.concat(writers.stream(), Stream.of(writer)).toList(),
                ranking,
                chosen);
    }
}
