package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.TopicRank;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.result.TableFiles;
import dev.quoin.formats.writers.NumPyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

    @Option(names = "--weighted", order = 0, description = "Follow edges in proportion to their weights.")
    boolean weighted;

    @Option(
            names = "--top-per-topic",
            order = 0,
            paramLabel = "K",
            description = "Write rows of topic, vertex and rank: the K best of each topic.")
    @Nullable
    Integer topPerTopic;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--top-per-topic", topPerTopic);
        UsageChecks.requireNotBoth(topPerTopic != null, top != null, "--top-per-topic and --top");
        UsageChecks.requireNotBoth(
                topPerTopic != null, output != null && NumPyWriter.isNamed(output), "--top-per-topic and .npy");
        TopicRank _ = configure(TopicRank.of(Map.of("any", List.of("any"))));
    }

    @Override
    protected Algorithm<RecordResult> algorithm(Graph graph) throws IOException {
        return configure(TopicRank.read(graph, topics));
    }

    @Override
    protected String summary(RecordResult ranks, Summaries tables) {
        return topPerTopic == null ? tables.of(ranks) : tables.ofTopics(ranks, topPerTopic);
    }

    @Override
    protected long write(RecordResult ranks, Path file, WriteOptions options) throws IOException {
        return topPerTopic == null
                ? super.write(ranks, file, options)
                : TableFiles.write(file, options, (out, withSyntax) -> write(ranks, out, withSyntax));
    }

    @Override
    protected long write(RecordResult ranks, OutputStream out, WriteOptions options) throws IOException {
        return topPerTopic == null
                ? super.write(ranks, out, options)
                : ((RecordVertexResult) ranks).writeTopOfEachColumn("topic", "rank", topPerTopic, out, options);
    }

    @Override
    protected Optional<String> unusedOptions() {
        return engine.hasBlockOptions()
                ? Optional.of("topic-rank needs no blocks or policy, and has the same answer without them")
                : Optional.empty();
    }

    @Override
    protected boolean hasRowForEachVertex() {
        return topPerTopic == null;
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
        return weighted
                ? Optional.empty()
                : Optional.of("--weighted follows them, and --no-weights silences this note");
    }

    private TopicRank configure(TopicRank algorithm) {
        return algorithm.damping(damping).tolerance(tolerance).weighted(weighted);
    }
}
