package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The best vertices by PageRank personalised to a few, without a pass over the graph.")
public final class PersonalRanksCommand extends BatchCommand {
    @Option(
            names = {"--source", "--seeds"},
            order = 0,
            paramLabel = "ID,ID",
            description = "The vertices at which the walk restarts.")
    List<String> seeds = new ArrayList<>();

    @Option(
            names = "--sources-file",
            order = 0,
            paramLabel = "FILE",
            description = "Instead: a table of vertices, each of which gets its own ranks.")
    @Nullable
    Path sourcesFile;

    @Option(names = "--weighted", order = 1, description = "Follow edges in proportion to their weights.")
    boolean weighted;

    @Mixin
    CandidateFlags candidates = new CandidateFlags();

    @Option(names = "--top", order = 1, paramLabel = "K", description = "The number of rows for a source. Default: 10.")
    int top = 10;

    @Option(
            names = "--damping",
            order = 1,
            paramLabel = "D",
            description = "The chance of following an edge. Default: 0.85.")
    double damping = 0.85;

    @Option(
            names = "--tolerance",
            order = 1,
            paramLabel = "T",
            description = "The rank for each of its edges that a vertex may hold back. Default: 1e-7.")
    double tolerance = 1e-7;

    @Override
    public void check() {
        candidates.check(input);
        super.check();
        UsageChecks.requireNotBoth(!seeds.isEmpty(), sourcesFile != null, "--seeds and --sources-file");
        if (seeds.isEmpty() && sourcesFile == null) {
            throw new IllegalArgumentException("name the start with --source or --seeds, or many with --sources-file");
        }
        UsageChecks.requirePositive("--top", top);
        UsageChecks.requirePositive("--tolerance", tolerance);
        if (!(damping >= 0 && damping < 1)) {
            throw new IllegalArgumentException("--damping must lie from 0 to below 1");
        }
    }

    @Override
    boolean isEmpty(OutputTable rows, Graph graph, Query query) throws IOException {
        return IdLists.of(graph, null, seeds).stream().allMatch(seed -> query.degree(seed) == 0);
    }

    @Override
    List<Path> lists() {
        return sourcesFile == null ? List.of() : List.of(sourcesFile);
    }

    @Override
    ResultTable<?> answers(Graph graph, Query query, Terminal terminal) {
        return ResultTable.personalRanks(
                configure(graph, query, terminal),
                IdList.in(Objects.requireNonNull(sourcesFile)),
                top,
                damping,
                tolerance);
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException {
        Answer ranks = configure(graph, query, terminal)
                .personalRanks(IdLists.of(graph, null, seeds).toArray(String[]::new), top, damping, tolerance);
        terminal.note("note: no rank is too large, and all together are too small by at most "
                + Formatting.number(ranks.errorBound()));
        return rows(graph, "pagerank", ValueType.REAL).of(ranks);
    }

    private Query configure(Graph graph, Query query, Terminal terminal) {
        if (!weighted) {
            GraphInput.noteUnusedWeights(
                    graph, "--weighted follows them, and --no-weights silences this note", terminal);
        }
        return candidates.on(query, input).weighted(weighted);
    }
}
