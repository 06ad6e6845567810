package dev.quoin.cli.commands.community;

import dev.quoin.algorithms.Leiden;
import dev.quoin.cli.commands.EnginelessCommand;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.HierarchyResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Connected communities of high modularity, each named by its smallest id.")
public final class LeidenCommand extends EnginelessCommand<Result> {
    @Option(
            names = "--resolution",
            order = 0,
            paramLabel = "R",
            description = "Higher for smaller communities. Default: 1.")
    double resolution = 1;

    @Option(names = "--seed", order = 0, paramLabel = "S", description = "Default: 1.")
    long seed = 1;

    @Option(
            names = "--iterations",
            order = 0,
            paramLabel = "N",
            description = "The most iterations. Default: while modularity rises noticeably.")
    int iterations = Integer.MAX_VALUE;

    @Option(
            names = "--levels",
            order = 0,
            description =
                    "Add the columns level_1, level_2 and so on, with ever smaller groups within the communities.")
    boolean levels;

    @Override
    public void check() {
        super.check();
        Leiden _ = settings();
    }

    @Override
    protected Algorithm<? extends Result> algorithm(Graph graph) {
        return levels ? settings().withLevels() : settings();
    }

    @Override
    protected String summary(Result result, Summaries tables) {
        LabelResult communities =
                result instanceof HierarchyResult hierarchy ? hierarchy.levels().getFirst() : (LabelResult) result;
        return Formatting.count(communities.groupCount(), "community", "communities") + ", modularity "
                + Formatting.number(Summaries.figure(communities, "modularity")) + "\n"
                + tables.of(communities);
    }

    private Leiden settings() {
        return Leiden.defaults().resolution(resolution).seed(seed).iterations(iterations);
    }
}
