package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.Hits;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Hubs and authorities (HITS). Each column sums to 1.")
public final class HitsCommand extends EnginelessCommand<RecordResult> {

    @Mixin
    IterationFlags flags = new IterationFlags();

    @Override
    public void check() {
        super.check();
        Hits _ = settings();
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) {
        return settings();
    }

    @Override
    protected String summary(RecordResult scores, Summaries tables) {
        return tables.of(scores);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return flags.unusedWeights();
    }

    @Override
    protected String convergenceAdvice() {
        return IterationFlags.ADVICE;
    }

    private Hits settings() {
        return Hits.defaults()
                .weighted(flags.weighted)
                .tolerance(flags.tolerance)
                .iterations(flags.iterations);
    }
}
