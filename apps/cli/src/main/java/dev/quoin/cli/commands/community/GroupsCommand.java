package dev.quoin.cli.commands.community;

import dev.quoin.cli.commands.AlgorithmList;
import dev.quoin.cli.commands.StatsFlag;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.TableFlags;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.HierarchyResult;
import dev.quoin.core.Result;
import dev.quoin.core.ResultTable;
import dev.quoin.core.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "A row for each community, component or value of a column, the largest first.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class GroupsCommand implements Subcommand {
    /** The algorithms that put the vertices into groups. Any other name is a column's. */
    private static final List<String> ALGORITHMS = List.of("leiden", "cdlp", "wcc", "scc", "kcore", "blocks");

    @Option(
            names = "--by",
            order = 0,
            required = true,
            paramLabel = "ALGORITHM|COLUMN",
            description = "leiden, cdlp, wcc, scc, kcore or blocks, or else a vertex column.")
    String by = "";

    @Option(
            names = "--set",
            order = 0,
            paramLabel = "NAME.OPTION=VALUE",
            description = "An option of the algorithm, such as leiden.resolution=2.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--edges",
            order = 0,
            description = "Write the graph between the groups instead: source, target and weight.")
    boolean edges;

    @Option(names = "--top", order = 0, paramLabel = "K", description = "Only the K largest groups.")
    @Nullable
    Integer top;

    @Mixin
    TableFlags flags = new TableFlags();

    @Mixin
    StatsFlag stats = new StatsFlag();

    @Mixin
    GraphInput input = new GraphInput();

    private final Map<String, Supplier<Subcommand>> commands;

    /** Null if the groups come from a column. */
    private @Nullable AlgorithmList algorithm;

    public GroupsCommand(Map<String, Supplier<Subcommand>> commands) {
        this.commands = commands;
    }

    @Override
    public void check() {
        if (ALGORITHMS.contains(by)) {
            algorithm = new AlgorithmList(commands, by, settings);
            algorithm.check();
        } else if (settings.isEmpty()) {
            input.needVertexColumns(List.of(by));
        } else {
            throw new IllegalArgumentException("--set needs --by with one of " + String.join(", ", ALGORITHMS));
        }
        UsageChecks.requireNotBoth(edges, !flags.columns.isEmpty(), "--edges and --with");
        WriteOptions _ = flags.options(top);
        flags.check(input);
        stats.check(flags.output);
        input.check();
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        List<Path> inputs = algorithm == null ? input.files() : algorithm.filesWith(input);
        OutputFiles.check(flags.output, inputs);
        stats.start(inputs);
        try (Graph graph = input.read(terminal)) {
            stats.write(graph, flags.write(table(graph, terminal), top, terminal), terminal);
        }
    }

    private ResultTable<?> table(Graph graph, Terminal terminal) throws IOException {
        if (algorithm == null) {
            return edges ? ResultTable.groupEdges(graph, by) : ResultTable.groups(graph, by);
        }
        Result result = algorithm.run(graph, terminal).getFirst();
        Result labels =
                result instanceof HierarchyResult nested ? nested.levels().getFirst() : result;
        return edges ? ResultTable.groupEdges(graph, labels) : ResultTable.groups(graph, labels);
    }
}
