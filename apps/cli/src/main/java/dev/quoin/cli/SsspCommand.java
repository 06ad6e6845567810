package dev.quoin.cli;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import java.util.DoubleSummaryStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The least total weight from one vertex to each other.")
final class SsspCommand extends AlgorithmCommand<DoubleResult> {
    @Option(names = "--source", order = 0, required = true, paramLabel = "ID", description = "Where the paths start.")
    String source = "";

    @Override
    Algorithm<DoubleResult> algorithm(Graph graph) {
        return ShortestPaths.from(source);
    }

    @Override
    String summary(DoubleResult distances, int rows) {
        DoubleSummaryStatistics reached =
                distances.values().filter(Double::isFinite).summaryStatistics();
        return Text.count(reached.getCount()) + " reached, the farthest at distance " + Text.number(reached.getMax())
                + "\n" + Summaries.of(distances, rows);
    }
}
