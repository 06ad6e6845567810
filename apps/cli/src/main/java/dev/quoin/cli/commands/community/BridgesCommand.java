package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.Bridges;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(description = "The edges whose loss splits a weak component.")
public final class BridgesCommand extends EnginelessCommand<EdgeResult> {
    @Override
    protected Algorithm<EdgeResult> algorithm(Graph graph) {
        return Bridges.defaults();
    }

    @Override
    protected String summary(EdgeResult bridges, Summaries tables) {
        return Formatting.count(bridges.size(), "bridge", "bridges") + "\n" + tables.of(bridges);
    }

    @Override
    protected Optional<String> defect(Graph graph, EdgeResult bridges) {
        return graph.isDirected() && bridges.size() == 0 && graph.edgeCount() > 0
                ? Optional.of(
                        "two opposite edges count as two; if the input lists each edge in both directions, add --undirected")
                : Optional.empty();
    }

    @Override
    protected boolean hasRowForEachVertex() {
        return false;
    }
}
