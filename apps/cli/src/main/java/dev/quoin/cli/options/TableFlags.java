package dev.quoin.cli.options;

import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.ResultTable;
import dev.quoin.core.Statistics;
import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.RowStream;
import dev.quoin.formats.writers.TableOptions;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command whose result is a table, which goes to stdout unless a file is named. */
public final class TableFlags {
    private static final int HELP_ORDER = 10;

    @Option(
            names = {"-o", "--output"},
            order = HELP_ORDER,
            paramLabel = "FILE",
            description = "Write the rows as .csv, .tsv or .jsonl, perhaps .gz, or .parquet. Default: CSV on stdout.")
    public Path output = Path.of("-");

    @Option(
            names = "--with",
            order = HELP_ORDER,
            split = ",",
            paramLabel = "A",
            description = "Add these columns of each row's vertex, such as its name.")
    public List<String> columns = new ArrayList<>();

    @Option(names = "--exact-ids", order = HELP_ORDER, description = OutputFiles.EXACT_IDS)
    boolean exactIds;

    /** Checks the options, and has the columns read. */
    public void check(GraphInput input) {
        columns.replaceAll(String::strip);
        input.needVertexColumns(columns);
        OutputFiles.checkName(output, OutputFiles.TABLES);
    }

    /** {@code top} is null for all rows. */
    public WriteOptions options(@Nullable Integer top) {
        WriteOptions options = WriteOptions.defaults().exactIds(exactIds);
        return top == null ? options : options.top(top);
    }

    /** Writes the rows that {@code body} appends, on the calling thread. */
    public void write(List<OutputTable.Field> fields, Terminal terminal, Body body) throws IOException {
        try (WorkerPool caller = new WorkerPool(1)) {
            OutputFiles.write(output, terminal, out -> {
                RowStream rows = new TableWriter(
                        fields, new TableOptions(TableOptions.Syntax.of(output), !exactIds), caller, out);
                body.appendTo(rows);
                OutputFiles.noteEscapedIds(rows.finish(), terminal);
            });
        }
    }

    /** Writes a table with the columns of {@code --with}. */
    public Statistics write(ResultTable<?> table, @Nullable Integer top, Terminal terminal) throws IOException {
        ResultTable<?> wide = table;
        for (String column : columns) {
            wide = wide.with(column);
        }
        ResultTable<?> all = wide;
        Statistics run;
        try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
            // A bar would mingle with rows that go to the same terminal.
            run = OutputFiles.write(
                    output,
                    options(top),
                    terminal,
                    all::write,
                    (file, options) -> bar.showingPhases(() -> all.write(file, options)));
        }
        OutputFiles.noteEscapedIds(
                run.figures().getOrDefault("escaped_ids", 0.0).longValue(), terminal);
        OutputFiles.noteUnlessNumPy(output, false, terminal);
        return run;
    }

    /** Makes the rows of a table. */
    public interface Body {
        void appendTo(RowStream rows) throws IOException;
    }
}
