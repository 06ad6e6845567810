package dev.quoin.cli.commands.queries;

import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The edges that leave one vertex, or with --hops the vertices around it.")
public final class NeighboursCommand extends SourceCommand {
    @Option(
            names = "--hops",
            order = 0,
            paramLabel = "K",
            description = "List each vertex within K hops once, the nearest first.")
    @Nullable
    Integer hops;

    @Option(names = "--limit", order = 0, paramLabel = "N", description = "List at most N vertices.")
    @Nullable
    Integer limit;

    @Override
    public void check() {
        super.check();
        UsageChecks.requirePositive("--hops", hops);
        UsageChecks.requirePositive("--limit", limit);
    }

    @Override
    OutputTable runQuery(Graph graph, Query query, Terminal terminal) {
        if (hops == null && limit == null) {
            return rowsWithEdges(graph, query, null, "weight", ValueType.REAL).of(query.neighbours(source));
        }
        Answer near = query.neighbourhood(source, hops == null ? 1 : hops, limit == null ? Integer.MAX_VALUE : limit);
        if (near.isTruncated()) {
            terminal.note("note: --limit leaves some vertices out");
        }
        return rows(graph, "hops", ValueType.INTEGER).of(near);
    }
}
