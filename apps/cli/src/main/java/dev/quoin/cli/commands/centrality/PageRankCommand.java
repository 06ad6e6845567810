package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.PageRank;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.VertexValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "PageRank, also weighted or personalised. The ranks sum to 1.")
public final class PageRankCommand extends AlgorithmCommand<DoubleResult> {
    @Option(
            names = "--damping",
            order = 0,
            paramLabel = "D",
            description = "The chance of following an edge. Default: 0.85.")
    @Nullable
    Double damping;

    @Option(
            names = "--tolerance",
            order = 0,
            paramLabel = "T",
            description = "Stop below this L1 change. Default: 1e-6.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--iterations",
            order = 0,
            paramLabel = "N",
            description = "Run exactly N synchronous rounds instead.")
    @Nullable
    Integer iterations;

    @Option(names = "--weighted", order = 0, description = "Follow edges in proportion to their weights.")
    boolean weighted;

    @Option(names = "--seeds", order = 0, paramLabel = "ID,ID", description = "Teleport only to these vertices.")
    List<String> seeds = new ArrayList<>();

    @Option(
            names = "--seeds-file",
            order = 0,
            paramLabel = "FILE",
            description = "The same, with an id and perhaps a weight on each line.")
    @Nullable
    Path seedsFile;

    @Override
    public void check() {
        super.check();
        UsageChecks.requireNotBoth(
                iterations != null,
                engine.isAsynchronous(),
                "--iterations, whose rounds are synchronous, and --policy " + engine.policy);
        PageRank _ = settings();
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) throws IOException {
        Map<String, Double> weights =
                new LinkedHashMap<>(seedsFile == null ? Map.of() : VertexValues.readWeights(graph, seedsFile));
        IdLists.of(graph, null, seeds).forEach(id -> weights.putIfAbsent(id, 1.0));
        return weights.values().stream().allMatch(weight -> weight == 1)
                ? settings().seeds(weights.keySet())
                : settings().weightedSeeds(weights);
    }

    @Override
    protected String summary(DoubleResult ranks, Summaries tables) {
        return tables.of(ranks);
    }

    @Override
    protected Optional<String> unusedWeights() {
        return weighted
                ? Optional.empty()
                : Optional.of("--weighted follows them, and --no-weights silences this note");
    }

    @Override
    protected List<Path> otherInputs() {
        return seedsFile == null ? List.of() : List.of(seedsFile);
    }

    private PageRank settings() {
        PageRank pageRank = PageRank.defaults().weighted(weighted);
        pageRank = damping == null ? pageRank : pageRank.damping(damping);
        pageRank = tolerance == null ? pageRank : pageRank.tolerance(tolerance);
        return iterations == null ? pageRank : pageRank.iterations(iterations);
    }
}
