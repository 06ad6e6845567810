package dev.quoin.cli.commands.queries;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.TableFlags;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Base class of the commands that ask a {@link Query}. They write their rows to stdout as CSV, unless an output file is
 * named.
 */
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
            names = "--timeout",
            order = HELP_ORDER,
            paramLabel = "SECONDS",
            description =
                    "Stop searching after this time. A list of paths or cycles then ends early, and anything else fails.")
    @Nullable
    Double timeout;

    @Mixin
    TableFlags table = new TableFlags();

    @Mixin
    GraphInput input = new GraphInput();

    /** The conditions that the query applies itself, where the graph was read without them. */
    Filter filter = Filter.all();

    /** The edge columns that only the search reads, and that are not written. */
    final List<String> hiddenColumns = new ArrayList<>();

    /** Tells whether a query has an answer that is worth having. */
    interface Trial {
        boolean succeeds(Query query) throws IOException;
    }

    abstract void answer(Graph graph, Query query, Terminal terminal) throws IOException;

    /** Returns the files that list the questions, if there are many. */
    List<Path> lists() {
        return List.of();
    }

    /**
     * Returns whether there are so many questions that they repay building the part of the graph that passes the
     * filters.
     */
    boolean isBatch() {
        return !lists().isEmpty();
    }

    /** Is called before the graph is read, with all files that will be. */
    void prepare(List<Path> inputs) throws IOException {}

    @Override
    public void check() {
        table.check(input);
        input.check();
        UsageChecks.requirePositive("--timeout", timeout);
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        List<Path> inputs =
                Stream.concat(input.files().stream(), lists().stream()).toList();
        OutputFiles.checkReadable(lists());
        OutputFiles.check(table.output, inputs);
        prepare(inputs);
        boolean filtersItself = !isBatch() && input.isPlainStore();
        filter = input.withNotation(filtersItself ? input.filter.filter() : Filter.all());
        try (Graph graph = filtersItself ? input.read(Filter.all(), terminal) : input.read(terminal);
                Query query = graph.query().direction(direction).filter(filter)) {
            answer(graph, timeout == null ? query : query.timeout(UsageChecks.duration(timeout)), terminal);
        }
    }

    /** Returns the layout of rows with a vertex and a value. */
    final AnswerRows rows(Graph graph, String valueName, ValueType type) {
        return new AnswerRows(graph, null, new OutputTable.Field(valueName, type), List.of(), table.columns);
    }

    /**
     * As {@link #rows}, with the columns of each row's edge, which it makes the query give.
     *
     * @param counter the name of a first column that counts the answers from 1, or null
     */
    final AnswerRows rowsWithEdges(
            Graph graph, Query query, @Nullable String counter, String valueName, ValueType type) {
        List<String> kept = graph.edgeColumns().keySet().stream()
                .filter(column -> Column.find(hiddenColumns, column) == Column.NONE)
                .toList();
        List<String> shown = Stream.concat(
                        Stream.of(Column.WEIGHT).filter(_ -> graph.isWeighted() && !kept.isEmpty()), kept.stream())
                .filter(column -> !column.equals(valueName))
                .toList();
        query.edgeColumns(shown.toArray(String[]::new));
        return new AnswerRows(graph, counter, new OutputTable.Field(valueName, type), shown, table.columns);
    }

    /** Says so if another direction gives an answer soon. */
    final void suggestDirection(Graph graph, Query query, Terminal terminal, Trial trial) throws IOException {
        if (!graph.isDirected() || direction == Direction.BOTH) {
            return;
        }
        for (Direction other :
                List.of(direction == Direction.FORWARD ? Direction.REVERSE : Direction.FORWARD, Direction.BOTH)) {
            try {
                if (trial.succeeds(query.direction(other).timeout(SUGGESTION_TIME))) {
                    terminal.note("note: the edges are directed; --direction " + Formatting.lowerCase(other)
                            + " gives an answer");
                    return;
                }
            } catch (DeadlineException | NotEnoughMemoryException notWorthAHint) {
                return;
            }
        }
    }
}
