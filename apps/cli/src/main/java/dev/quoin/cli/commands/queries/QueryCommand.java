package dev.quoin.cli.commands.queries;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.TableOptions;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Base class of the point-query commands. It writes the answer to stdout as CSV, unless an output file is named. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class QueryCommand implements Subcommand {
    private static final int HELP_ORDER = 10;

    /** How long the search for an answer in another direction may take. */
    private static final Duration SUGGESTION_TIME = Duration.ofSeconds(1);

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

    /** Returns whether an answer says so little that another direction is worth a try. */
    boolean isEmpty(OutputTable rows, Graph graph, Query query) throws IOException {
        return rows.size() == 0;
    }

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
            if (graph.isDirected() && direction != Direction.BOTH && isEmpty(rows, graph, query)) {
                suggestDirection(graph, query, terminal);
            }
        }
    }

    private void suggestDirection(Graph graph, Query query, Terminal terminal) throws IOException {
        for (Direction other :
                List.of(direction == Direction.FORWARD ? Direction.REVERSE : Direction.FORWARD, Direction.BOTH)) {
            try {
                if (!isEmpty(
                        runQuery(graph, query.direction(other).timeout(SUGGESTION_TIME), terminal.silent()),
                        graph,
                        query)) {
                    terminal.note("note: the edges are directed; --direction "
                            + other.name().toLowerCase(Locale.ROOT) + " gives an answer");
                    return;
                }
            } catch (DeadlineException | NotEnoughMemoryException notWorthAHint) {
                return;
            }
        }
    }
}
