package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.LabelPropagation;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Communities by label propagation, as LDBC Graphalytics defines it.")
public final class CdlpCommand extends AlgorithmCommand<LabelResult> {
    @Option(names = "--iterations", order = 0, paramLabel = "N", description = "The most rounds. Default: 10.")
    int iterations = 10;

    @Override
    public void check() {
        super.check();
        LabelPropagation _ = LabelPropagation.defaults().iterations(iterations);
    }

    @Override
    protected Algorithm<LabelResult> algorithm(Graph graph) {
        return LabelPropagation.defaults().iterations(iterations);
    }

    @Override
    protected String summary(LabelResult communities, Summaries tables) {
        return Formatting.count(communities.groupCount(), "community", "communities") + "\n" + tables.of(communities);
    }

    @Override
    protected String convergenceAdvice() {
        return "labels that oscillate settle under --policy gauss-seidel";
    }
}
