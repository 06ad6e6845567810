package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import picocli.CommandLine.Command;

@Command(description = "The hops along out-edges to each vertex from one, or from the nearest of several.")
public final class BfsCommand extends DistanceCommand {
    @Override
    protected Algorithm<? extends Result> algorithm(Graph graph) throws IOException {
        BreadthFirstSearch search = (source != null
                        ? BreadthFirstSearch.from(source)
                        : BreadthFirstSearch.from(listedSources(graph)))
                .direction(direction)
                .maxDistance((int) maxDistance);
        return parents ? search.withParents() : source == null ? search.withNearest() : search;
    }

    @Override
    protected String summary(Result result, Summaries tables) {
        if (result instanceof TreeResult tree) {
            return tables.of(tree);
        }
        IntResult depths = (IntResult) result;
        IntSummaryStatistics reached = depths.values()
                .filter(depth -> depth != BreadthFirstSearch.UNREACHED)
                .summaryStatistics();
        return Formatting.count(reached.getCount()) + " reached, the farthest at depth " + reached.getMax() + "\n"
                + tables.of(depths);
    }
}
