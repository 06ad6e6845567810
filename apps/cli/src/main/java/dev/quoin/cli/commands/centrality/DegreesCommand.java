package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.Degrees;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The in-degree and the out-degree of each vertex.")
public final class DegreesCommand extends AlgorithmCommand<RecordResult> {
    @Option(names = "--weighted", order = 0, description = "Add up the weights instead of counting the edges.")
    boolean weighted;

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        return Degrees.defaults().weighted(weighted);
    }

    @Override
    protected String summary(RecordResult result, Summaries tables) {
        return tables.of(result);
    }
}
