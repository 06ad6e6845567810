package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.Modularity;
import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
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
        try (Graph separate = input.takeVerticesFromStore();
                Graph graph = input.read(terminal)) {
            Graph labels = Objects.requireNonNullElse(separate, graph);
            if (separate != null
                    && IntStream.range(0, separate.vertexCount())
                            .mapToObj(separate::id)
                            .noneMatch(graph::contains)) {
                terminal.note(
                        "note: no vertex in the table of vertices is in the graph; its ids must stand in the column 'id', or in the first");
            }
            terminal.print(Modularity.defaults()
                            .resolution(resolution)
                            .of(graph, id -> labels.contains(id) ? labels.vertexValue(id, column) : null)
                    + "\n");
        }
    }
}
