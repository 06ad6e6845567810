package dev.quoin.bench;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Policy;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times each round of a propagating program three ways. The rounds are synchronous, so they have the same frontiers.
 */
@Command(
        name = "wedge",
        description = "Pushing, the Wedge frontier and a whole pull, by the share of the edges that is active.")
final class WedgeSweep implements Callable<Integer> {
    private static final double[] SHARES = {0.0001, 0.001, 0.01, 0.03, 0.1, 0.3, 1};

    @Mixin
    Setting setting = new Setting();

    @Option(
            names = "--precision",
            description = "Edge vectors for each bit of the frontier. Default: ${DEFAULT-VALUE}.")
    int precision = 1;

    @Override
    public Integer call() throws IOException {
        Table.start(
                "The sum of the rounds' best times.",
                List.of("graph", "job", "active edges, up to %", "rounds", "push, ms", "Wedge, ms", "pull, ms"));
        for (Dataset dataset : setting.graphs(Dataset.WEB, Dataset.TWITTER, Dataset.METAMATH, Dataset.KRONECKER)) {
            Workload workload = setting.workload(dataset, setting.scale);
            try (Graph graph = workload.open(true, Resources.defaults())) {
                for (Job job : List.of(Job.BFS, Job.SSSP)) {
                    compare(dataset, job, graph, job.algorithm(workload));
                }
            }
        }
        return 0;
    }

    private void compare(Dataset dataset, Job job, Graph graph, Algorithm<?> algorithm) {
        RunOptions auto = RunOptions.defaults().policy(Policy.jacobi());
        RunOptions wedge = auto.engine(Engine.WEDGE).frontierPrecision(precision);
        List<List<Round>> ways = Stream.of(
                        auto.fullnessThreshold(1), wedge.fullnessThreshold(1), wedge.fullnessThreshold(0))
                .map(options -> fastestRounds(graph, algorithm, options))
                .toList();
        double arcs = (double) graph.edgeCount() * (graph.isDirected() ? 1 : 2);
        Map<Double, List<Round>> roundsByShare = new TreeMap<>(ways.getFirst().stream()
                .collect(Collectors.groupingBy(round -> DoubleStream.of(SHARES)
                        .filter(share -> (double) round.activeEdges() <= share * arcs)
                        .findFirst()
                        .orElse(1))));
        roundsByShare.forEach((share, rounds) -> {
            List<Object> row = new ArrayList<>(List.of(dataset.title, job.title, 100 * share, rounds.size()));
            for (List<Round> way : ways) {
                row.add(rounds.stream()
                        .mapToDouble(round ->
                                1e3 * Timing.seconds(way.get(round.number() - 1).time()))
                        .sum());
            }
            Table.row(row);
        });
    }

    /** Returns the fastest of each round over the trials, which go on for at least two seconds. */
    private List<Round> fastestRounds(Graph graph, Algorithm<?> algorithm, RunOptions options) {
        Map<Integer, Round> fastest = new TreeMap<>();
        double spent = 0;
        for (int trial = 0; trial < setting.trials || spent < 2; trial++) {
            try (Result result = graph.run(algorithm, options)) {
                for (Round round : result.statistics().rounds()) {
                    fastest.merge(round.number(), round, BinaryOperator.minBy(Comparator.comparing(Round::time)));
                }
                spent += Timing.seconds(result.statistics().time());
            }
        }
        return List.copyOf(fastest.values());
    }
}
