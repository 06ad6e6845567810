package dev.quoin.cli.commands.queries;

import dev.quoin.algorithms.SimilarVertices;
import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.WriteOptions;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The vertices that share most neighbours with one vertex or with each, or the scores of pairs.")
public final class SimilarCommand extends BatchCommand {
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
            names = "--sources-file",
            order = 0,
            paramLabel = "FILE",
            description = "Those rows for the vertices in a table.")
    @Nullable
    Path sourcesFile;

    @Option(
            names = "--pairs",
            order = 0,
            paramLabel = "FILE",
            description = "A table of sources and targets, whose rows each get their score.")
    @Nullable
    Path pairs;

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
        UsageChecks.requireNotBoth(source != null, sourcesFile != null, "--source and --sources-file");
        UsageChecks.requireNotBoth(pairs != null, source != null || sourcesFile != null, "--pairs and sources");
        UsageChecks.requireNotBoth(
                pairs != null,
                candidates.condition != null || candidates.excludeNeighbours,
                "--pairs, which are all scored, and a choice of candidates");
    }

    @Override
    List<Path> lists() {
        return Stream.of(pairs, sourcesFile).filter(Objects::nonNull).toList();
    }

    @Override
    boolean isBatch() {
        return source == null;
    }

    @Override
    ResultTable<?> answers(Graph graph, Query query, Terminal terminal) {
        GraphInput.noteUnusedWeights(graph, UNUSED_WEIGHTS, terminal);
        return pairs != null
                ? ResultTable.similarities(query, IdList.in(pairs), similarity())
                : ResultTable.similar(
                        candidates.on(query, input),
                        sourcesFile == null ? IdList.all() : IdList.in(sourcesFile),
                        similarity(),
                        top);
    }

    /** For all vertices and no further option it runs the algorithm, which unlike a query needs no rows in memory. */
    @Override
    public void run(Terminal terminal) throws IOException {
        if (source != null
                || !lists().isEmpty()
                || candidates.condition != null
                || !table.columns.isEmpty()
                || stats.isSet()
                || timeout != null) {
            super.run(terminal);
            return;
        }
        Path output = table.output;
        OutputFiles.check(output, input.files());
        try (Graph graph = input.read(terminal);
                EdgeResult similar = runForAll(graph, terminal)) {
            WriteOptions options = table.options(null);
            OutputFiles.noteEscapedIds(
                    OutputFiles.write(output, options, terminal, similar::write, similar::write), terminal);
        }
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) {
        GraphInput.noteUnusedWeights(graph, UNUSED_WEIGHTS, terminal);
        return rows(graph, "similarity", ValueType.REAL)
                .of(candidates.on(query, input).similar(Objects.requireNonNull(source), similarity(), top));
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
