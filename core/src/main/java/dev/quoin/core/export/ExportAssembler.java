package dev.quoin.core.export;

import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.VertexTable;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.result.WriteSettings;
import dev.quoin.formats.writers.GraphExport;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.ReadBackNotes;
import dev.quoin.formats.writers.TableOptions;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.InOutRows;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Gathers what {@link Graph#export} writes. */
public final class ExportAssembler {
    private ExportAssembler() {}

    /** {@code table} gives the rows of a vertex table, which the API does not export. */
    public static long write(
            Graph graph,
            GraphExport.Kind kind,
            WriteOptions options,
            List<Result> vertexData,
            Function<VertexTable, OutputTable> table,
            OutputStream out)
            throws IOException {
        if (options.top().isPresent() || (kind != GraphExport.Kind.GRAPHML && !vertexData.isEmpty())) {
            throw new IllegalArgumentException(
                    options.top().isPresent()
                            ? "a graph has no best rows"
                            : "only GraphML holds results as vertex data; write them as a table of their own");
        }
        VertexTable vertices = VertexTable.of(graph);
        for (String column : graph.vertexColumns().keySet()) {
            vertices = vertices.with(column);
        }
        for (Result result : vertexData) {
            vertices = vertices.with(result);
        }
        OpenGraph open = OpenGraph.of(graph);
        WorkerPool workers = open.scope().workers();
        try (Region scratch = open.guard(() -> open.scope().region().child())) {
            InOutRows rows = open.guard(() -> open.layouts().graphRows().forPasses());
            Adjacency _ = rows.out().whole(workers);
            long guarded = new GraphExport(open.data(), rows, table.apply(vertices), workers, scratch)
                    .write(kind, WriteSettings.of(options), out);
            scratch.mappings().checkNotTruncated();
            return guarded;
        } finally {
            Reference.reachabilityFence(graph);
        }
    }

    /** Returns what the user must know to read a table of the graph's edges back as the same graph. */
    public static List<String> readBackNotes(Graph graph, Path table) {
        return ReadBackNotes.of(OpenGraph.of(graph).data(), TableOptions.Syntax.of(table));
    }

    /** Returns the names of a result's columns, without that of the ids. */
    public static List<String> columnNames(Result result) {
        return VertexResult.of(result).fields().stream()
                .map(OutputTable.Field::name)
                .toList();
    }
}
