package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.HyperBall;
import dev.quoin.cli.commands.WideCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DistributionResult;
import dev.quoin.core.Graph;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The estimated number of ordered pairs of vertices at each distance in hops, by HyperBall.")
public final class DistanceDistributionCommand extends WideCommand<DistributionResult> {
    /** The summary shows this many distances, which are all in most networks. */
    private static final int SUMMARY_ROWS = 30;

    @Option(
            names = "--registers",
            order = 0,
            paramLabel = "N",
            description = "A power of two from 16. The standard error is 1.04 over its root. Default: 64.")
    int registers = 64;

    @Option(names = "--seed", order = 0, paramLabel = "S", description = "Chooses the hash function. Default: 1.")
    long seed = 1;

    @Override
    public void check() {
        super.check();
        HyperBall _ = HyperBall.defaults().registers(registers);
    }

    @Override
    protected Algorithm<DistributionResult> algorithm(Graph graph) {
        return HyperBall.defaults().registers(registers).seed(seed);
    }

    @Override
    protected String summary(DistributionResult pairs, Summaries tables) {
        return String.format(
                        Locale.ROOT,
                        "mean distance %.2f, effective diameter %.2f\n%s reachable pairs, with a standard error of %.1f%%\n",
                        Summaries.figure(pairs, "mean_distance"),
                        Summaries.figure(pairs, "effective_diameter"),
                        Formatting.count((long) Summaries.figure(pairs, "reachable_pairs")),
                        100 * Summaries.figure(pairs, "standard_error"))
                + tables.of("hops", pairs, top == null ? SUMMARY_ROWS : tables.rows(), top != null);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return Optional.of("distances are measured in hops; --no-weights silences this note");
    }

    @Override
    protected boolean hasRowForEachVertex() {
        return false;
    }
}
