package dev.quoin.cli.commands.embeddings;

import dev.quoin.algorithms.FastRp;
import dev.quoin.cli.commands.WideCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.WideResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "An embedding: a vector for each vertex, by fast random projection.")
public final class FastRpCommand extends WideCommand<WideResult> {
    @Option(
            names = "--dimensions",
            order = 0,
            paramLabel = "N",
            description = "The length of the vectors. Default: 128.")
    int dimensions = 128;

    @Option(
            names = "--round-weights",
            order = 0,
            split = ",",
            paramLabel = "W",
            description = "How much the vertices at 1, 2 and more steps count. Default: 0,1,1.")
    @Nullable
    List<Double> roundWeights;

    @Option(names = "--seed", order = 0, paramLabel = "S", description = "Chooses the random vectors. Default: 1.")
    long seed = 1;

    @Option(
            names = "--weighted",
            order = 0,
            description = "Let neighbours count in proportion to their edges' weights.")
    boolean weighted;

    @Option(
            names = "--features",
            order = 0,
            split = ",",
            paramLabel = "A",
            description = "Vertex columns of numbers, from which half the dimensions start.")
    List<String> features = new ArrayList<>();

    @Override
    public void check() {
        features.replaceAll(String::strip);

        super.check();
        FastRp _ = settings();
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
    protected String summary(WideResult vectors, Summaries tables) {
        return tables.of(
                vectors, top == null ? vectors.entries().limit(tables.rows()).toList() : vectors.top(tables.rows()));
    }

    @Override
    protected Optional<String> unusedWeights() {
        return weighted ? Optional.empty() : Optional.of("--weighted uses them, and --no-weights silences this note");
    }

    private FastRp settings() {
        FastRp settings = FastRp.defaults()
                .dimensions(dimensions)
                .seed(seed)
                .weighted(weighted)
                .features(features.toArray(String[]::new));
        return roundWeights == null
                ? settings
                : settings.roundWeights(
                        roundWeights.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
