package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.SpanningForest;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "The edges of a minimum spanning forest. Directions are ignored.")
public final class SpanningForestCommand extends EnginelessCommand<EdgeResult> {
    @Override
    protected Algorithm<EdgeResult> algorithm(Graph graph) {
        return SpanningForest.defaults();
    }

    @Override
    protected String summary(EdgeResult result, Summaries tables) {
        return Formatting.count(result.size(), "edge", "edges") + " of total weight "
                + Formatting.number(Summaries.figure(result, "weight")) + "\n" + tables.of(result);
    }

    @Override
    protected boolean hasRowForEachVertex() {
        return false;
    }
}
