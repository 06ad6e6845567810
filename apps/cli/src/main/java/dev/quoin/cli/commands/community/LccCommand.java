package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.LocalClustering;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import picocli.CommandLine.Command;

@Command(description = "The local clustering coefficient, as LDBC Graphalytics defines it.")
public final class LccCommand extends EnginelessCommand<DoubleResult> {
    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return LocalClustering.defaults();
    }

    @Override
    protected String summary(DoubleResult coefficients, Summaries tables) {
        return "mean " + Formatting.number(coefficients.values().average().orElse(0)) + "\n" + tables.of(coefficients);
    }
}
