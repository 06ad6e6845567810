package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import picocli.CommandLine.Command;

@Command(description = "The least total weight to each vertex from one, or from the nearest of several.")
public final class SsspCommand extends DistanceCommand {
    @Override
    protected Algorithm<? extends Result> algorithm(Graph graph) throws IOException {
        ShortestPaths search = (source != null ? ShortestPaths.from(source) : ShortestPaths.from(listedSources(graph)))
                .direction(direction)
                .maxDistance(maxDistance);
        return parents ? search.withParents() : source == null ? search.withNearest() : search;
    }

    @Override
    protected String summary(Result result, Summaries tables) {
        if (result instanceof TreeResult tree) {
            return tables.of(tree);
        }
        DoubleResult distances = (DoubleResult) result;
        DoubleSummaryStatistics reached =
                distances.values().filter(Double::isFinite).summaryStatistics();
        return Formatting.count(reached.getCount()) + " reached, the farthest at distance "
                + Formatting.number(reached.getMax()) + "\n" + tables.of(distances);
    }
}
