package dev.quoin.cli.commands.queries;

import dev.quoin.cli.commands.StatsFlag;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The distance from each of some sources to each of some targets.")
public final class DistancesCommand extends QueryCommand {
    @Option(
            names = "--sources-file",
            order = 0,
            required = true,
            paramLabel = "FILE",
            description = "A table with a source in each row.")
    Path sources = Path.of("");

    @Option(
            names = "--targets-file",
            order = 0,
            required = true,
            paramLabel = "FILE",
            description = "The same for the targets.")
    Path targets = Path.of("");

    @Mixin
    StatsFlag stats = new StatsFlag();

    @Override
    public void check() {
        super.check();
        stats.check(table.output);
    }

    @Override
    List<Path> lists() {
        return List.of(sources, targets);
    }

    @Override
    void prepare(List<Path> inputs) throws IOException {
        stats.start(inputs);
    }

    @Override
    void answer(Graph graph, Query query, Terminal terminal) throws IOException {
        stats.write(
                graph,
                table.write(ResultTable.distances(query, IdList.in(sources), IdList.in(targets)), null, terminal),
                terminal);
    }
}
