package dev.quoin.cli;

import dev.quoin.algorithms.LabelPropagation;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Communities by label propagation, as LDBC Graphalytics defines it.")
final class CdlpCommand extends AlgorithmCommand<LabelResult> {
    @Option(names = "--iterations", order = 0, paramLabel = "N", description = "The most rounds. Default: 10.")
    int iterations = 10;

    @Override
    public void check() {
        super.check();
        LabelPropagation _ = LabelPropagation.defaults().iterations(iterations);
    }

    @Override
    Algorithm<LabelResult> algorithm(Graph graph) {
        return LabelPropagation.defaults().iterations(iterations);
    }

    @Override
    String summary(LabelResult communities, int rows) {
        return Text.count(communities.groupCount(), "community", "communities") + "\n"
                + Summaries.of(communities, rows);
    }

    @Override
    String advice() {
        return "labels that oscillate settle under --policy gauss-seidel";
    }
}
