package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.TopologicalOrder;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import picocli.CommandLine.Command;

@Command(description = "Each vertex's position in an order in which all edges lead forward.")
public final class TopologicalOrderCommand extends EnginelessCommand<IntResult> {
    @Override
    protected Algorithm<IntResult> algorithm(Graph graph) {
        return TopologicalOrder.defaults();
    }

    @Override
    protected String summary(IntResult result, Summaries tables) {
        return tables.of(result);
    }
}
