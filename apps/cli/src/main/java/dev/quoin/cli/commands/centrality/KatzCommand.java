package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.KatzCentrality;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Katz centrality. The squares of the values sum to 1.")
public final class KatzCommand extends AlgorithmCommand<DoubleResult> {
    @Option(
            names = "--alpha",
            order = 0,
            paramLabel = "A",
            description = "What each further edge of a walk counts. Default: 0.1.")
    double alpha = 0.1;

    @Mixin
    IterationFlags flags = new IterationFlags();

    @Override
    public void check() {
        super.check();
        KatzCentrality _ = settings();
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return settings();
    }

    @Override
    protected String summary(DoubleResult scores, Summaries tables) {
        return tables.of(scores);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return flags.unusedWeights();
    }

    @Override
    protected String convergenceAdvice() {
        return "try a smaller --alpha, or " + IterationFlags.ADVICE;
    }

    private KatzCentrality settings() {
        return KatzCentrality.defaults()
                .alpha(alpha)
                .weighted(flags.weighted)
                .tolerance(flags.tolerance)
                .iterations(flags.iterations);
    }
}
