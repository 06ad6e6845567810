package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.TopicRank;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Personalised PageRank for many topics at once, with a column for each.")
public final class TopicRankCommand extends AlgorithmCommand<RecordResult> {
    @Option(
            names = "--topics",
            order = 0,
            required = true,
            paramLabel = "FILE",
            description = "Rows of a vertex and a topic.")
    Path topics = Path.of("");

    @Option(
            names = "--damping",
            order = 0,
            paramLabel = "D",
            description = "The chance of following an edge. Default: 0.85.")
    double damping = 0.85;

    @Option(
            names = "--tolerance",
            order = 0,
            paramLabel = "T",
            description = "Stop below this L1 change of a topic. Default: 1e-6.")
    double tolerance = 1e-6;

    @Override
    public void check() {
        super.check();
        TopicRank _ = configure(TopicRank.of(Map.of("any", List.of("any"))));
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) throws IOException {
        return configure(TopicRank.read(graph, topics));
    }

    @Override
    protected String summary(RecordResult ranks, int rows) {
        return Summaries.of(ranks, ranks.top(rows));
    }

    @Override
    protected List<Path> otherInputs() {
        return List.of(topics);
    }

    @Override
    protected String convergenceAdvice() {
        return "try a larger --tolerance";
    }

    @Override
    protected Optional<String> unusedWeights() {
        return Optional.of("--no-weights silences this note");
    }

    private TopicRank configure(TopicRank algorithm) {
        return algorithm.damping(damping).tolerance(tolerance);
    }
}
