package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.IdLists;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The best vertices by PageRank personalised to a few, without a pass over the graph.")
public final class PersonalRanksCommand extends QueryCommand {
    @Option(
            names = {"--source", "--seeds"},
            order = 0,
            required = true,
            paramLabel = "ID,ID",
            description = "The vertices at which the walk restarts.")
    List<String> seeds = new ArrayList<>();

    @Option(names = "--weighted", order = 1, description = "Follow edges in proportion to their weights.")
    boolean weighted;

    @Mixin
    CandidateFlags candidates = new CandidateFlags();

    @Option(names = "--top", order = 1, paramLabel = "K", description = "The number of rows. Default: 10.")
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
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) throws IOException {
        if (!weighted) {
            GraphInput.noteUnusedWeights(
                    graph, "--weighted follows them, and --no-weights silences this note", terminal);
        }
        Answer ranks = candidates
                .on(query, input)
                .weighted(weighted)
                .personalRanks(IdLists.of(graph, null, seeds).toArray(String[]::new), top, damping, tolerance);
        terminal.note("note: no rank is too large, and all together are too small by at most "
                + Formatting.number(ranks.errorBound()));
        return AnswerRows.of(graph, "pagerank", ValueType.REAL, ranks);
    }
}
