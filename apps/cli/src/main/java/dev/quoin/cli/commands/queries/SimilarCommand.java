package dev.quoin.cli.commands.queries;

import dev.quoin.algorithms.SimilarVertices;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The vertices that share most neighbours with one vertex, or with each.")
public final class SimilarCommand extends QueryCommand {
    private static final String UNUSED_WEIGHTS =
            "--where \"weight >= W\" counts only the heavy edges, and --no-weights silences this note";

    @Option(
            names = "--source",
            order = 0,
            paramLabel = "ID",
            description = "Default: every vertex, in rows of source, target and similarity.")
    @Nullable
    String source;

    @Option(
            names = "--measure",
            order = 0,
            paramLabel = "M",
            description = "jaccard (the default), adamic-adar, cosine or common.")
    String measure = "jaccard";

    @Option(names = "--top", order = 0, paramLabel = "K", description = "The K best for a vertex. Default: 10.")
    int top = 10;

    @Mixin
    CandidateFlags candidates = new CandidateFlags();

    @Override
    public void check() {
        candidates.check(input);
        super.check();
        UsageChecks.requirePositive("--top", top);
        Similarity _ = similarity();
        if (source == null && candidates.condition != null) {
            throw new IllegalArgumentException("--candidates needs --source");
        }
    }

    @Override
    public void run(Terminal terminal) throws IOException {
        if (source != null) {
            super.run(terminal);
            return;
        }
        OutputFiles.check(output, input.files());
        try (Graph graph = input.read(terminal);
                EdgeResult similar = runForAll(graph, terminal)) {
            WriteOptions options = WriteOptions.defaults().exactIds(exactIds);
            OutputFiles.noteEscapedIds(
                    Terminal.isStream(output) ? similar.write(terminal.out(), options) : similar.write(output, options),
                    terminal);
        }
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) {
        GraphInput.noteUnusedWeights(graph, UNUSED_WEIGHTS, terminal);
        return AnswerRows.of(
                graph,
                "similarity",
                ValueType.REAL,
                candidates.on(query, input).similar(Objects.requireNonNull(source), similarity(), top));
    }

    private EdgeResult runForAll(Graph graph, Terminal terminal) {
        GraphInput.noteUnusedWeights(graph, UNUSED_WEIGHTS, terminal);
        try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
            return graph.run(
                    SimilarVertices.by(similarity())
                            .top(top)
                            .direction(direction)
                            .excludeNeighbours(candidates.excludeNeighbours),
                    RunOptions.defaults().progress(bar::showRounds));
        }
    }

    private Similarity similarity() {
        return Stream.of(Similarity.values())
                .filter(known -> known.name().replace('_', '-').equalsIgnoreCase(measure))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--measure takes jaccard, adamic-adar, cosine or common, not '" + measure + "'"));
    }
}
