package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.EigenvectorCentrality;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Eigenvector centrality. The squares of the values sum to 1.")
public final class EigenvectorCommand extends AlgorithmCommand<DoubleResult> {

    @Mixin
    IterationFlags flags = new IterationFlags();

    @Override
    public void check() {
        super.check();
        EigenvectorCentrality _ = settings();
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return settings();
    }

    @Override
    protected String summary(DoubleResult scores, int rows) {
        return Summaries.of(scores, rows);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return flags.unusedWeights();
    }

    @Override
    protected String convergenceAdvice() {
        return IterationFlags.ADVICE;
    }

    private EigenvectorCentrality settings() {
        return EigenvectorCentrality.defaults()
                .weighted(flags.weighted)
                .tolerance(flags.tolerance)
                .iterations(flags.iterations);
    }
}
