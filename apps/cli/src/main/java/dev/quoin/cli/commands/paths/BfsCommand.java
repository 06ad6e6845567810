package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import java.util.IntSummaryStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The hops along out-edges from one vertex to each other.")
public final class BfsCommand extends AlgorithmCommand<Result> {
    @Option(names = "--source", order = 0, required = true, paramLabel = "ID", description = "Where the search starts.")
    String source = "";

    @Option(names = "--parents", order = 0, description = "Add a column with the vertex before each on its path.")
    boolean parents;

    @Override
    protected Algorithm<? extends Result> algorithm(Graph graph) {
        return parents ? BreadthFirstSearch.from(source).withParents() : BreadthFirstSearch.from(source);
    }

    @Override
    protected String summary(Result result, int rows) {
        if (result instanceof TreeResult tree) {
            return Summaries.of(tree, rows);
        }
        IntResult depths = (IntResult) result;
        IntSummaryStatistics reached = depths.values()
                .filter(depth -> depth != BreadthFirstSearch.UNREACHED)
                .summaryStatistics();
        return Formatting.count(reached.getCount()) + " reached, the farthest at depth " + reached.getMax() + "\n"
                + Summaries.of(depths, rows);
    }
}
