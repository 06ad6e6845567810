package dev.quoin.cli.commands.paths;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.TreeResult;
import java.util.DoubleSummaryStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The least total weight from one vertex to each other.")
public final class SsspCommand extends AlgorithmCommand<Result> {
    @Option(names = "--source", order = 0, required = true, paramLabel = "ID", description = "Where the paths start.")
    String source = "";

    @Option(names = "--parents", order = 0, description = "Add a column with the vertex before each on its path.")
    boolean parents;

    @Override
    protected Algorithm<? extends Result> algorithm(Graph graph) {
        return parents ? ShortestPaths.from(source).withParents() : ShortestPaths.from(source);
    }

    @Override
    protected String summary(Result result, int rows) {
        if (result instanceof TreeResult tree) {
            return Summaries.of(tree, rows);
        }
        DoubleResult distances = (DoubleResult) result;
        DoubleSummaryStatistics reached =
                distances.values().filter(Double::isFinite).summaryStatistics();
        return Formatting.count(reached.getCount()) + " reached, the farthest at distance "
                + Formatting.number(reached.getMax()) + "\n" + Summaries.of(distances, rows);
    }
}
