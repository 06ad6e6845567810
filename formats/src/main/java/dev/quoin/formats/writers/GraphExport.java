package dev.quoin.formats.writers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.formats.input.ExportMarks;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.store.GraphData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes a graph in the format that a file's name suggests.
 *
 * @param rows the graph's rows, which must need no checking
 * @param vertices a row for each vertex, with its id and its data
 */
public record GraphExport(GraphData graph, InOutRows rows, OutputTable vertices, WorkerPool workers, Region region) {
    /** The formats that have more than a table of edges. */
    public enum Kind {
        TABLE,
        GRAPHML,
        MATRIX_MARKET;

        public static Kind of(Path file) {
            String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
            return name.endsWith(".graphml") ? GRAPHML : name.endsWith(".mtx") ? MATRIX_MARKET : TABLE;
        }
    }

    /** Returns the number of texts that the formula guard changed. */
    public long write(Kind kind, TableOptions options, OutputStream out) throws IOException {
        boolean directed = graph.profile().counts().directed();
        EdgeListing edges = EdgeListing.of(graph, rows, region);
        if (kind == Kind.GRAPHML) {
            GraphMlWriter.write(vertices, edges, directed, graph.textIds(), out);
        } else if (kind == Kind.MATRIX_MARKET) {
            writeMatrix(out);
        } else if (options.syntax() == TableOptions.Syntax.PARQUET) {
            ParquetWriter.write(edges, Map.of(ExportMarks.DIRECTED_KEY, Boolean.toString(directed)), out);
        } else {
            return TableWriter.write(edges, options, workers, out);
        }
        return 0;
    }

    /** A matrix numbers its vertices from 1. Any other ids are listed in comments, from which Quoin restores them. */
    private void writeMatrix(OutputStream out) throws IOException {
        GraphCounts counts = graph.profile().counts();
        Ids ids = graph.ids();
        int count = ids.count();
        out.write(("%%MatrixMarket matrix coordinate " + (counts.weighted() ? "real " : "pattern ")
                        + (counts.directed() ? "general\n" : "symmetric\n"))
                .getBytes(UTF_8));
        if (count > 0
                && !(ids instanceof IntegerIds integers && integers.get(0) == 1 && integers.get(count - 1) == count)) {
            out.write((ExportMarks.IDS_LINE + " " + count + "\n").getBytes(UTF_8));
            for (int index = 0; index < count; index++) {
                CancellationCheck.checkAt(index);
                out.write(("% " + ExportMarks.escape(ids.text(index)) + "\n").getBytes(UTF_8));
            }
        }
        if (graph.textIds()) {
            out.write(("%" + ExportMarks.TEXT_IDS + "\n").getBytes(UTF_8));
        }
        out.write((count + " " + count + " " + counts.edges() + "\n").getBytes(UTF_8));
        EdgeListing entries = new EdgeListing(
                List.of(),
                rows,
                graph.with(GraphColumns.NONE),
                true,
                (index, cells) -> cells.integer(index + 1L),
                region);
        TextCells lines = TextCells.spaced();
        for (long row = 0; row < entries.size(); lines.drainTo(out)) {
            CancellationCheck.check();
            row = entries.write(row, entries.size(), lines);
        }
    }
}
