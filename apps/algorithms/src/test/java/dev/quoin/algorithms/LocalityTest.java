package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods that only a large graph with locality gets, on a graph like a web crawl. */
class LocalityTest {
    private static final int PAGES = 70_000;
    private static final Sample CRAWL = crawl();

    /**
     * Sites of consecutive pages that link to their home page and to each other. A few links lead anywhere, or to page
     * 40,000.
     */
    private static Sample crawl() {
        Random random = new Random(1);
        List<Sample.Edge> edges = new ArrayList<>();
        for (int home = 0, size; home < PAGES; home += size) {
            size = Math.min(PAGES - home, 1 + random.nextInt(1 << random.nextInt(11)));
            boolean closed = random.nextInt(3) == 0;
            for (int page = home; page < home + size; page++) {
                for (int link = random.nextInt(6); link > 0; link--) {
                    int target = link == 1
                            ? home
                            : !closed && random.nextInt(60) == 0 ? random.nextInt(PAGES) : home + random.nextInt(size);
                    edges.add(new Sample.Edge(page, target, 1));
                }
            }
        }
        return new Sample(PAGES, edges, true);
    }

    /** The crawl, with a hub whose sources fill many lanes of one block. */
    private static Sample withHub(boolean directed) {
        List<Sample.Edge> edges = new ArrayList<>(CRAWL.edges());
        IntStream.range(0, 36_000).forEach(page -> edges.add(new Sample.Edge(page, 40_000, 1)));
        return new Sample(PAGES, edges, directed);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pageRankIsRightAndTheSameOnAnyThreads(boolean directed) {
        Sample sample = withHub(directed);
        Set<List<Double>> answers = new HashSet<>();
        for (int threads : new int[] {1, 3}) {
            try (Graph graph = sample.build(Resources.defaults().threads(threads))) {
                for (int rounds : new int[] {1, 4}) {
                    double[] expected = sample.pageRank(rounds, false, Set.of());
                    assertThat(distance(graph.run(PageRank.defaults().iterations(rounds)), expected))
                            .isLessThan(1e-12);
                    assertThat(distance(
                                    graph.run(
                                            PageRank.defaults().iterations(rounds),
                                            RunOptions.defaults().precision(Precision.SINGLE)),
                                    expected))
                            .isLessThan(1e-6);
                }
                DoubleResult settled = graph.run(PageRank.defaults().tolerance(1e-9));
                answers.add(settled.values().boxed().toList());
                assertThat(settled.values().sum()).isCloseTo(1, within(1e-12));
                if (threads > 1) {
                    assertThat(distance(settled, sample.pageRank(150, false, Set.of())))
                            .isLessThan(1e-8);
                }
            }
        }
        assertThat(answers.size()).isOne();
    }

    @Test
    void autoPullsAndNeedsFewerRoundsThanJacobi() {
        try (Graph graph = CRAWL.build(Resources.defaults())) {
            Statistics auto = graph.run(PageRank.defaults()).statistics();
            Statistics jacobi = graph.run(
                            PageRank.defaults(), RunOptions.defaults().policy(Policy.jacobi()))
                    .statistics();
            assertThat(auto.engine()).isEqualTo(Engine.PULL);
            assertThat(auto.roundCount()).isLessThan(jacobi.roundCount() * 3 / 4);
        }
    }

    @Test
    void aSecondRunInTheSameBudgetGivesTheSameBits() {
        for (long budget = 4 << 20; budget < 12 << 20; budget += 1 << 20) {
            try (Graph graph = CRAWL.build(Resources.defaults().threads(2).memory(budget))) {
                assertThat(Stream.generate(() -> {
                                    try (DoubleResult ranks =
                                            graph.run(PageRank.defaults().tolerance(1e-3))) {
                                        return Arrays.hashCode(ranks.values().toArray());
                                    }
                                })
                                .limit(2)
                                .distinct())
                        .as("in %d bytes", budget)
                        .hasSize(1);
            }
        }
    }

    @Test
    void pageRankOfNoVerticesConverges() {
        try (Graph empty = Graph.builder().build()) {
            assertThat(empty.run(PageRank.defaults()).statistics().converged()).isTrue();
        }
    }

    @Test
    void aSingleRunOfComponentsBuildsNoLayout() {
        try (Graph graph = CRAWL.build(Resources.defaults())) {
            long before = graph.metrics().memoryUsed();
            graph.run(WeakComponents.defaults(), RunOptions.defaults().oneOff(true))
                    .close();
            assertThat(graph.metrics().memoryUsed()).isEqualTo(before);
        }
    }

    @Test
    void fewReadsCrossBetweenTwoSockets() {
        try (Graph graph = CRAWL.build(Resources.defaults().threads(2).sockets("0-63", "0-63"))) {
            assertThat(graph.run(PageRank.defaults()).statistics().remoteReadShare())
                    .isBetween(1e-4, 0.05);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "PULL", "WEDGE"})
    void hubsThatStayAmongTheirNeighboursAreFolded(Engine engine) {
        Sample sample = withHub(true);
        RunOptions options = RunOptions.defaults().engine(engine);
        try (Graph graph = sample.build(Resources.defaults().threads(2).sockets("0-63", "0-63"))) {
            assertThat(labels(graph.run(WeakComponents.defaults(), options))).isEqualTo(sample.components());
            assertThat(graph.run(MatrixVectorProduct.defaults().transposed(true), options)
                            .values()
                            .toArray())
                    .isEqualTo(sample.product(_ -> 1, true));
        }
    }

    @Test
    void trianglesAreCountedWhereNeighboursShareASlotOfTheTable() {
        // The corners are a power of two apart, in a ring that keeps them in their places.
        List<Sample.Edge> edges = new ArrayList<>();
        int gap = 1 << 14;
        for (int vertex = 0; vertex < 4 * gap; vertex++) {
            for (int step : new int[] {1, 3, 5, 7, gap, 2 * gap}) {
                edges.add(new Sample.Edge(vertex, (vertex + step) % (4 * gap), 1));
            }
        }
        try (Graph graph = new Sample(4 * gap, edges, false).build(Resources.defaults())) {
            assertThat(graph.run(Triangles.defaults()).values().distinct().toArray())
                    .containsExactly(3);
        }
    }

    @Test
    void leidenFindsConnectedCommunitiesAsGoodAsWithoutLocality() {
        List<Integer> shuffle =
                new ArrayList<>(IntStream.range(0, PAGES).boxed().toList());
        Collections.shuffle(shuffle, new Random(2));
        Sample shuffled = new Sample(
                PAGES,
                CRAWL.edges().stream()
                        .map(edge -> new Sample.Edge(shuffle.get(edge.source()), shuffle.get(edge.target()), 1))
                        .toList(),
                true);
        Leiden once = Leiden.defaults().iterations(1);
        try (Graph one = CRAWL.build(Resources.defaults().threads(1));
                Graph three = CRAWL.build(Resources.defaults().threads(3));
                Graph scattered = shuffled.build(Resources.defaults().threads(3));
                Graph scatteredAlone = shuffled.build(Resources.defaults().threads(1))) {
            LabelResult found = three.run(once);
            int[] labels = labels(found);
            assertThat(labels(one.run(once))).isEqualTo(labels);
            assertThat(new Sample(
                                    PAGES,
                                    CRAWL.edges().stream()
                                            .filter(edge -> labels[edge.source()] == labels[edge.target()])
                                            .toList(),
                                    true)
                            .components())
                    .isEqualTo(labels);
            LabelResult inBatches = scattered.run(once);
            assertThat(labels(scatteredAlone.run(once))).isEqualTo(labels(inBatches));
            assertThat(found.statistics().figures().get("modularity"))
                    .isCloseTo(inBatches.statistics().figures().get("modularity"), within(0.002));
        }
    }

    private static int[] labels(LabelResult result) {
        return result.entries()
                .mapToInt(entry -> Integer.parseInt(entry.label()))
                .toArray();
    }

    private static double distance(DoubleResult result, double[] expected) {
        double[] values = result.values().toArray();
        return IntStream.range(0, expected.length)
                .mapToDouble(vertex -> Math.abs(values[vertex] - expected[vertex]))
                .sum();
    }

    @Test
    void trianglesAreCountedByFewerThreadsWhereEachCannotHaveCountsOfItsOwn() {
        int vertices = 30_000;
        Sample strip = new Sample(
                vertices,
                IntStream.range(0, 2 * vertices)
                        .mapToObj(edge -> new Sample.Edge(edge / 2, (edge / 2 + 1 + edge % 2) % vertices, 1))
                        .toList(),
                false);
        try (Graph graph = strip.build(Resources.defaults().threads(32).memory(6 << 20))) {
            assertThat(graph.run(Triangles.defaults()).values().distinct().toArray())
                    .containsExactly(3);
        }
    }
}
