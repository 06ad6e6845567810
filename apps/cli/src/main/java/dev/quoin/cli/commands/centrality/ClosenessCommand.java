package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.HarmonicCloseness;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Harmonic closeness: the sum of 1 / hops to all other vertices. Not normalised.")
public final class ClosenessCommand extends SampledCommand {
    @Option(
            names = "--approximate",
            order = 0,
            description = "Estimate by HyperBall, in a pass over the edges for each hop.")
    boolean approximate;

    @Option(
            names = "--registers",
            order = 0,
            paramLabel = "N",
            description =
                    "With --approximate: a power of two from 16. The standard error is 1.04 over its root. Default: 64.")
    @Nullable
    Integer registers;

    @Override
    public void check() {
        super.check();
        UsageChecks.requireNotBoth(approximate, samples != Integer.MAX_VALUE, "--approximate and --samples");
        UsageChecks.requireNotBoth(approximate, weighted, "--approximate, which counts hops, and --weighted");
        if (registers != null && !approximate) {
            throw new IllegalArgumentException("--registers needs --approximate");
        }
        HyperBall _ = hyperBall();
    }

    @Override
    protected void checkEngineOptions() {
        if (approximate) {
            engine.checkForWideValues();
        } else {
            super.checkEngineOptions();
        }
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        return approximate
                ? hyperBall().closeness()
                : HarmonicCloseness.defaults().samples(samples).seed(seed).weighted(weighted);
    }

    @Override
    protected String summary(DoubleResult scores, Summaries tables) {
        return (approximate
                        ? String.format(
                                Locale.ROOT,
                                "estimated with a standard error of %.1f%%\n",
                                100 * Summaries.figure(scores, "standard_error"))
                        : "")
                + super.summary(scores, tables);
    }

    private HyperBall hyperBall() {
        HyperBall seeded = HyperBall.defaults().seed(seed);
        return registers == null ? seeded : seeded.registers(registers);
    }
}
