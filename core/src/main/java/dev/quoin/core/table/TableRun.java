package dev.quoin.core.table;

import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.RowStream;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a table, as a run on its graph. It adds the wanted columns of vertices to the rows. */
final class TableRun {
    /** Computes the rows. */
    interface Body {
        void run(TableRun table) throws IOException;
    }

    final Run run;
    final GraphVersion version;

    private final List<Column> columns;
    private final TableSource.Opener opener;
    private List<OutputTable.Field> fields = List.of();
    private @Nullable RowStream stream;

    private TableRun(Run run, List<String> vertexColumns, TableSource.Opener opener) {
        this.run = run;
        this.opener = opener;
        version = run.graph().version();
        columns = GraphColumns.select(version.base().data().columns().vertices(), vertexColumns, "vertices");
    }

    /** Runs {@code body}, which must {@link #open} the table. */
    static Statistics of(
            Graph graph, RunOptions options, List<String> vertexColumns, TableSource.Opener opener, Body body)
            throws IOException {
        try {
            return Run.withoutEngine(graph, options, run -> {
                try {
                    TableRun table = new TableRun(run, vertexColumns, opener);
                    body.run(table);
                    run.scratch().mappings().checkNotTruncated();
                    run.report("escaped_ids", (double)
                            Objects.requireNonNull(table.stream).finish());
                    return run.finishWithoutResult();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof BadInputException bad
                    ? new InputException(bad.file(), bad.line(), bad.problem())
                    : Objects.requireNonNull(e.getCause());
        }
    }

    /** Starts the table with these columns, and then the wanted ones of the vertices. */
    void open(OutputTable.Field... own) {
        fields = OutputTable.withDistinctNames(
                Stream.concat(Stream.of(own), columns.stream().map(OutputTable.Field::of))
                        .toList());
        stream = opener.open(fields, run.workers());
    }

    List<OutputTable.Field> fields() {
        return fields;
    }

    void append(OutputTable rows) throws IOException {
        Objects.requireNonNull(stream).append(rows);
    }

    boolean wantsColumns() {
        return !columns.isEmpty();
    }

    /** Writes the wanted columns of a vertex. */
    void writeColumns(String id, CellSink out) {
        columns.forEach(column -> out.value(version.vertexValue(id, column.name())));
    }
}
