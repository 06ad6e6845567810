package dev.quoin.cli.commands.queries;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.TableOptions;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Base class of the point-query commands. It writes the answer to stdout as CSV, unless an output file is named. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class QueryCommand implements Subcommand {
    private static final int HELP_ORDER = 10;

    @Option(
            names = "--direction",
            order = HELP_ORDER,
            paramLabel = "D",
            description = "Follow edges forward (the default), in reverse or both ways.")
    Direction direction = Direction.FORWARD;

    @Option(
            names = {"-o", "--output"},
            order = HELP_ORDER,
            paramLabel = "FILE",
            description = "Write the rows as .csv, .tsv or .jsonl, perhaps .gz, or .parquet. Default: CSV on stdout.")
    Path output = Path.of("-");

    @Option(names = "--exact-ids", order = HELP_ORDER, description = OutputFiles.EXACT_IDS)
    boolean exactIds;

    @Mixin
    GraphInput input = new GraphInput();

    /** The conditions that the query applies itself, where the graph was read without them. */
    Filter filter = Filter.all();

    abstract OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException;

    @Override
    public void check() {
        input.check();
        OutputFiles.checkName(output, OutputFiles.TABLES);
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        OutputFiles.check(output, input.files());
        boolean plainStore = input.isPlainStore();
        filter = plainStore ? input.withNotation(input.filter.filter()) : Filter.all();
        try (Graph graph = plainStore ? input.read(Filter.all(), terminal) : input.read(terminal);
                Query query = graph.query().direction(direction).filter(filter);
                WorkerPool alone = new WorkerPool(1)) {
            OutputTable rows = runQuery(
                    graph, query.edgeColumns(AnswerRows.edgeColumns(graph).toArray(String[]::new)), terminal);
            TableOptions options = new TableOptions(TableOptions.Syntax.of(output), !exactIds);
            OutputFiles.write(
                    output,
                    terminal,
                    out -> OutputFiles.noteEscapedIds(TableWriter.write(rows, options, alone, out), terminal));
        }
    }
}
