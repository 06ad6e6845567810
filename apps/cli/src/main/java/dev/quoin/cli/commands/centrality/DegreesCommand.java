package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.Degrees;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import picocli.CommandLine.Command;

@Command(description = "The in-degree and the out-degree of each vertex.")
public final class DegreesCommand extends AlgorithmCommand<RecordResult> {
    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        return Degrees.defaults();
    }

    @Override
    protected String summary(RecordResult result, int rows) {
        return Summaries.of(result, result.top(rows));
    }
}
