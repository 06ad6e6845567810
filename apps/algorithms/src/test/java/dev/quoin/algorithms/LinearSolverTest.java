package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Precision;
import dev.quoin.core.Resources;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accelerated rounds of linear programs against plain serial iterations. */
class LinearSolverTest {
    private static final RunOptions PLAIN = RunOptions.defaults().engine(Engine.PULL);

    /**
     * Clusters that links seldom leave make plain rounds slow. Their vertices are scattered, and every tenth is a sink.
     */
    private static Sample clusters(boolean directed) {
        Random random = new Random(1);
        List<Sample.Edge> edges = new ArrayList<>();
        while (edges.size() < 130_000) {
            int source = random.nextInt(10_000);
            int target = random.nextInt(200) == 0
                    ? random.nextInt(10_000)
                    : source % 40 + 40 * random.nextInt(1 + random.nextInt(250));
            if (source / 40 % 10 != 9) {
                edges.add(new Sample.Edge(source, target, random.nextInt(20)));
            }
        }
        return new Sample(10_000, edges, directed);
    }

    @ParameterizedTest
    @CsvSource({
        "true, false, false",
        "true, true, false",
        "true, false, true",
        "false, false, false",
        "false, true, true"
    })
    void pageRankTakesFewerRoundsToTheSameRanksOnAnyThreads(boolean directed, boolean weighted, boolean seeded) {
        Sample sample = clusters(directed);
        Set<Long> seeds = seeded ? Set.of(3L, 77L) : Set.of();
        PageRank ranks = PageRank.defaults()
                .tolerance(1e-10)
                .weighted(weighted)
                .seeds(seeds.stream().map(String::valueOf).toList());
        double[] expected = sample.pageRank(170, weighted, seeds);
        Set<List<Double>> answers = new HashSet<>();
        for (int threads : new int[] {1, 3}) {
            try (Graph graph = sample.build(Resources.defaults().threads(threads))) {
                DoubleResult fast = graph.run(ranks, RunOptions.defaults().oneOff(threads == 1));

                assertThat(fast.statistics().method()).isEqualTo("linear-solver");
                assertThat(fast.statistics().converged()).isTrue();
                assertThat(fast.statistics().roundCount())
                        .isLessThan(graph.run(ranks, PLAIN).statistics().roundCount() * 2 / 3);
                assertThat(distance(fast, expected)).isLessThan(1e-9);
                assertThat(fast.values().sum()).isCloseTo(1, within(1e-12));
                assertThat(fast.values().min().orElseThrow()).isNotNegative();
                answers.add(fast.values().boxed().toList());
            }
        }
        assertThat(answers).hasSize(1);
    }

    @Test
    void sweepsLeaveOutTheArcsIntoSinks() {
        Sample sample = clusters(true);
        Set<Integer> senders = sample.edges().stream().map(Sample.Edge::source).collect(Collectors.toSet());
        try (Graph graph = sample.build(Resources.defaults())) {
            List<Round> rounds = graph.run(PageRank.defaults()).statistics().rounds();

            assertThat(rounds.getFirst().edgesVisited())
                    .isEqualTo(sample.edges().size());
            assertThat(rounds.get(1).edgesVisited())
                    .isLessThan(sample.edges().size())
                    .isEqualTo(sample.edges().stream()
                            .filter(edge -> senders.contains(edge.target()))
                            .count());
        }
    }

    @Test
    void singlePrecisionIsAcceleratedToo() {
        Sample sample = clusters(true);
        try (Graph graph = sample.build(Resources.defaults())) {
            DoubleResult ranks =
                    graph.run(PageRank.defaults(), RunOptions.defaults().precision(Precision.SINGLE));

            assertThat(ranks.statistics().method()).isEqualTo("linear-solver");
            assertThat(ranks.statistics().converged()).isTrue();
            assertThat(distance(ranks, sample.pageRank(120, false, Set.of()))).isLessThan(1e-5);
        }
    }

    @Test
    void katzTakesFewerRoundsAndStillRefusesToDiverge() {
        try (Graph graph = clusters(false).build(Resources.defaults())) {
            KatzCentrality katz = KatzCentrality.defaults().alpha(0.021);
            DoubleResult plain = graph.run(katz, PLAIN);
            DoubleResult fast = graph.run(katz);

            assertThat(plain.statistics().converged()).isTrue();
            assertThat(fast.statistics().method()).isEqualTo("linear-solver");
            assertThat(fast.statistics().roundCount())
                    .isLessThan(plain.statistics().roundCount() * 2 / 3);
            assertThat(distance(fast, plain.values().toArray())).isLessThan(1e-6);
            assertThatThrownBy(() -> graph.run(katz.alpha(0.2))).hasMessageContaining("too large");
            assertThatThrownBy(() -> graph.run(katz.alpha(0.04))).hasMessageContaining("0.026 is small enough");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-42, 1e38, 1e200})
    void weightsBeyondSinglePrecisionStillGiveTheRanks(double unit) {
        Sample small = Sample.random(new Random(2), 300, 2000);
        List<Sample.Edge> edges = small.edges().stream()
                .map(edge -> new Sample.Edge(
                        edge.source(), edge.target(), unit * (1 + edge.source() % 3 + edge.target() % 5)))
                .toList();
        Sample sample = new Sample(300, edges, true);
        try (Graph graph = sample.build(Resources.defaults())) {
            DoubleResult ranks = graph.run(PageRank.defaults().weighted(true).tolerance(1e-10));

            assertThat(ranks.statistics().converged()).isTrue();
            assertThat(distance(ranks, sample.pageRank(200, true, Set.of()))).isLessThan(1e-9);
        }
    }

    @Test
    void aCorrectionThatOverflowsDoesNotReachTheRanks() {
        Sample sample = new Sample(
                6,
                List.of(
                        new Sample.Edge(2, 2, 1e-39),
                        new Sample.Edge(0, 0, 1e20),
                        new Sample.Edge(0, 3, 1e14),
                        new Sample.Edge(4, 5, 1e11),
                        new Sample.Edge(0, 4, 1e21),
                        new Sample.Edge(1, 5, 1),
                        new Sample.Edge(3, 2, 1e16)),
                true);
        try (Graph graph = sample.build(Resources.defaults())) {
            DoubleResult ranks = graph.run(PageRank.defaults().weighted(true));

            assertThat(ranks.statistics().converged()).isTrue();
            assertThat(distance(ranks, sample.pageRank(200, true, Set.of()))).isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.1, 2})
    void katzOnAPathKeepsItsWholeLimitOfRounds(double alpha) {
        List<Sample.Edge> path = IntStream.range(0, 97)
                .mapToObj(i -> new Sample.Edge(i, i + 1, 1))
                .toList();
        try (Graph graph = new Sample(98, path, true).build(Resources.defaults())) {
            KatzCentrality katz = KatzCentrality.defaults().alpha(alpha).iterations(100);
            DoubleResult result = graph.run(katz);

            assertThat(result.statistics().converged()).isTrue();
            assertThat(result.statistics().method()).isEqualTo("pull");
            assertThat(result.statistics().rounds()).hasSize(98);
            assertThat(result.statistics().figures().get("discarded_rounds")).isPositive();
            assertThat(result.values().toArray())
                    .isEqualTo(graph.run(katz, PLAIN).values().toArray());
        }
    }

    /** The tolerances are below the rounding error, so only an exact fixed point meets them. */
    @ParameterizedTest
    @CsvSource({"SINGLE, 1e-9", "DOUBLE, 1e-18"})
    void katzReachesAFixedPointAsPlainRoundsDo(Precision precision, double tolerance) {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            int vertices = 3 + random.nextInt(40);
            // With one edge out of each vertex, any alpha below 1 is valid.
            List<Sample.Edge> edges = IntStream.range(0, vertices)
                    .mapToObj(source -> new Sample.Edge(source, random.nextInt(vertices), 1))
                    .toList();
            KatzCentrality katz = KatzCentrality.defaults()
                    .alpha(0.5 + random.nextDouble() * 0.4)
                    .tolerance(tolerance);
            try (Graph graph = new Sample(vertices, edges, true).build(Resources.defaults())) {
                for (RunOptions options : List.of(PLAIN, RunOptions.defaults())) {
                    DoubleResult result = graph.run(katz, options.precision(precision));

                    assertThat(result.statistics().converged())
                            .as("seed %d", seed)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void aToleranceBelowTheRoundingErrorWastesNoSweeps() {
        try (Graph graph = clusters(false).build(Resources.defaults())) {
            KatzCentrality katz = KatzCentrality.defaults().alpha(0.01);
            DoubleResult plain = graph.run(katz, PLAIN.precision(Precision.SINGLE));
            DoubleResult chosen = graph.run(katz, RunOptions.defaults().precision(Precision.SINGLE));

            assertThat(chosen.statistics().edgesVisited())
                    .isEqualTo(plain.statistics().edgesVisited());
        }
    }

    private static double distance(DoubleResult result, double[] expected) {
        return IntStream.range(0, expected.length)
                .mapToDouble(vertex -> Math.abs(result.at(vertex) - expected[vertex]))
                .sum();
    }
}
