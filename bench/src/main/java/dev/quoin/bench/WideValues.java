package dev.quoin.bench;

import dev.quoin.algorithms.FastRp;
import dev.quoin.algorithms.HyperBall;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.TopicRank;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WideResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "wide",
        description =
                "FastRP beside Neo4j GDS, HyperBall beside WebGraph, and 32 topics beside 32 seeded PageRanks, in warm JVMs.")
final class WideValues implements Callable<Integer> {
    private static final int TOPICS = 32;
    private static final double WARM_UP_SECONDS = 3;

    /** Two runs that each meet the tolerance 1e-6 under the damping 0.85 are at most this far apart, in the L1 norm. */
    private static final double RANK_ERROR = 2e-6 / 0.15;

    /** Two estimates with 64 registers lie within this factor of each other, but for a chance of about 1%. */
    private static final double PAIRS_FACTOR = 1.6;

    @Mixin
    Setting setting = new Setting();

    @Option(
            names = "--gds",
            paramLabel = "DIR",
            description = "A folder with the jars of org.neo4j.gds:algo and of all that it needs.")
    @Nullable
    Path gds;

    @Option(names = "--webgraph", paramLabel = "DIR", description = "The same for it.unimi.dsi:webgraph.")
    @Nullable
    Path webGraph;

    @Option(names = "--seeds", split = ",", description = "The numbers of seeds in a topic to try. Default: 1,100.")
    List<Integer> seedCounts = List.of(1, 100);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds of a warm call, and in brackets the other's time over Quoin's.",
                List.of("graph", "job", "Quoin", "rounds", "Quoin with --engine pull", "beside it"));
        for (Dataset dataset : setting.graphs(Dataset.WEB, Dataset.TWITTER)) {
            Workload workload = setting.workload(dataset, setting.scale);
            try (Graph graph = workload.open(false, Resources.defaults())) {
                fastRp(workload, graph);
                hyperBall(workload, graph);
                for (int seeds : seedCounts) {
                    topics(workload, graph, seeds);
                }
            }
        }
        return 0;
    }

    private void fastRp(Workload workload, Graph graph) throws IOException, InterruptedException {
        double own = seconds(() -> graph.run(FastRp.defaults()).close());
        String other = "";
        try (WideResult vectors = graph.run(FastRp.defaults())) {
            if (gds != null) {
                JvmDriver.Measured peer = new Gds(gds).fastRp(workload, setting.trials);
                double squares = IntStream.iterate(
                                0, vertex -> vertex < graph.vertexCount(), vertex -> vertex + Gds.SAMPLE_GAP)
                        .mapToObj(vectors::get)
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> value * value)
                        .sum();
                // The random vectors differ, but the angles between the rounds' means are those of the graph.
                Answers.requireSame(
                        "the squares of FastRP", new double[] {peer.figure()}, new double[] {squares}, 0.05);
                other = "GDS " + Timing.ratio(peer.seconds(), own);
            }
            Table.row(workload.name(), "FastRP", own, vectors.statistics().roundCount(), "", other);
        }
    }

    private void hyperBall(Workload workload, Graph graph) throws IOException, InterruptedException {
        double own = seconds(() -> graph.run(HyperBall.defaults()).close());
        String other = "";
        try (DistributionResult pairs = graph.run(HyperBall.defaults())) {
            if (webGraph != null) {
                JvmDriver.Measured peer = new WebGraph(webGraph).hyperBall(workload, setting.trials);
                double factor = peer.figure() / Arrays.stream(pairs.counts()).sum();
                if (!(Math.max(factor, 1 / factor) < PAIRS_FACTOR)) {
                    throw new IllegalStateException("WebGraph finds " + factor + " times as many pairs");
                }
                other = "WebGraph " + Timing.ratio(peer.seconds(), own);
            }
            Table.row(
                    workload.name(),
                    "HyperBall",
                    own,
                    pairs.statistics().roundCount(),
                    plainRounds(graph, HyperBall.defaults()),
                    other);
        }
    }

    private void topics(Workload workload, Graph graph, int seeds) {
        Random random = new Random(seeds);
        Map<String, List<String>> topics = new LinkedHashMap<>();
        for (int topic = 0; topic < TOPICS; topic++) {
            topics.put(
                    "t" + topic,
                    random.ints(seeds, 0, graph.vertexCount())
                            .mapToObj(graph::id)
                            .toList());
        }
        TopicRank all = TopicRank.of(topics);
        List<PageRank> each = topics.values().stream()
                .map(ids -> PageRank.defaults().seeds(ids))
                .toList();
        double own = seconds(() -> graph.run(all).close());
        double separate = seconds(() -> each.forEach(one -> graph.run(one).close()));
        try (RecordResult ranks = graph.run(all)) {
            double error = IntStream.range(0, TOPICS)
                    .mapToDouble(topic -> distance(graph, ranks, topic, each.get(topic)))
                    .average()
                    .orElseThrow();
            if (!(error <= RANK_ERROR)) {
                throw new IllegalStateException("a topic's ranks are on average " + error + " from its PageRank");
            }
            Table.row(
                    workload.name(),
                    TOPICS + " topics of " + seeds,
                    own,
                    ranks.statistics().roundCount(),
                    plainRounds(graph, all),
                    "PageRanks " + Timing.ratio(separate, own));
        }
    }

    private static double distance(Graph graph, RecordResult ranks, int topic, PageRank alone) {
        try (DoubleResult expected = graph.run(alone)) {
            return IntStream.range(0, ranks.size())
                    .mapToDouble(index -> Math.abs(ranks.at(index, topic) - expected.at(index)))
                    .sum();
        }
    }

    private double plainRounds(Graph graph, Algorithm<?> algorithm) {
        return seconds(() ->
                graph.run(algorithm, RunOptions.defaults().engine(Engine.PULL)).close());
    }

    /** Times whole calls, since the statistics' clock stops before a result is scaled. */
    private double seconds(Runnable call) {
        DoubleSupplier trial = () -> {
            long start = System.nanoTime();
            call.run();
            return (double) (System.nanoTime() - start) / 1e9;
        };
        for (double spent = 0; spent < WARM_UP_SECONDS; ) {
            spent += trial.getAsDouble();
        }
        return Timing.median(DoubleStream.generate(trial).limit(setting.trials));
    }
}
