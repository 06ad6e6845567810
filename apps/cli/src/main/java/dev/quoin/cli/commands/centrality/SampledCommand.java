package dev.quoin.cli.commands.centrality;

import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.DoubleResult;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Base class of the centrality commands that search from every vertex, or estimate from a sample of sources. */
public abstract class SampledCommand extends EnginelessCommand<DoubleResult> {
    @Option(
            names = "--samples",
            order = 0,
            paramLabel = "K",
            description = "Estimate from K vertices, drawn evenly. Default: exact, from all.")
    int samples = Integer.MAX_VALUE;

    @Option(
            names = "--seed",
            order = 0,
            paramLabel = "S",
            description = "Chooses the samples, or the hash function. Default: 1.")
    long seed = 1;

    @Option(names = "--weighted", order = 0, description = "Measure paths by their total weight.")
    boolean weighted;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--samples", samples);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return weighted
                ? Optional.empty()
                : Optional.of("paths are measured in hops; --weighted uses them, and --no-weights silences this note");
    }

    @Override
    protected String summary(DoubleResult scores, Summaries tables) {
        return (samples < scores.size()
                        ? "estimated from " + Formatting.count(samples, "sample", "samples") + "\n"
                        : "")
                + tables.of(scores);
    }
}
