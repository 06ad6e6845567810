package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.Modularity;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The modularity of any partition of the vertices.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ModularityCommand implements Subcommand {
    @Option(
            names = "--column",
            order = 0,
            paramLabel = "NAME",
            description =
                    "The vertex column that holds the communities, such as one of --vertices FILE. Default: community.")
    String column = "community";

    @Option(
            names = "--resolution",
            order = 0,
            paramLabel = "R",
            description = "Higher to favour smaller communities. Default: 1.")
    double resolution = 1;

    @Mixin
    GraphInput input = new GraphInput();

    @Override
    public void check() {
        input.needVertexColumns(List.of(column));
        input.check();
        UsageChecks.requirePositive("--resolution", resolution);
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        try (Graph graph = input.read(terminal)) {
            terminal.print(
                    Modularity.defaults().resolution(resolution).of(graph, id -> graph.vertexValue(id, column)) + "\n");
        }
    }
}
