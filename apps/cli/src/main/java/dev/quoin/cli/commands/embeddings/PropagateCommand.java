package dev.quoin.cli.commands.embeddings;

import dev.quoin.algorithms.FeaturePropagation;
import dev.quoin.cli.commands.WideCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.WideResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Vertex columns, each replaced some times by its mean over the in-neighbours.")
public final class PropagateCommand extends WideCommand<WideResult> {
    @Option(
            names = "--features",
            order = 0,
            required = true,
            split = ",",
            paramLabel = "A",
            description = "Vertex columns of numbers.")
    List<String> features = new ArrayList<>();

    @Option(names = "--rounds", order = 0, paramLabel = "K", description = "How often the means are taken. Default: 1.")
    int rounds = 1;

    @Option(
            names = "--weighted",
            order = 0,
            description = "Let neighbours count in proportion to their edges' weights.")
    boolean weighted;

    @Override
    public void check() {
        features.replaceAll(String::strip);

        super.check();
        FeaturePropagation _ = settings();
    }

    @Override
    protected List<String> vertexColumns() {
        return features;
    }

    @Override
    protected Algorithm<WideResult> algorithm(Graph graph) {
        return settings();
    }

    @Override
    protected String summary(WideResult means, Summaries tables) {
        return tables.of(means);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return weighted ? Optional.empty() : Optional.of("--weighted uses them, and --no-weights silences this note");
    }

    private FeaturePropagation settings() {
        return FeaturePropagation.of(features.toArray(String[]::new))
                .rounds(rounds)
                .weighted(weighted);
    }
}
