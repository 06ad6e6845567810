package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Precision;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.GraphMetrics;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.scoring.HarmonicCentrality;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The algorithms with methods of their own, against JGraphT and plain definitions. */
class StructureTest {
    static IntStream seeds() {
        return IntStream.range(0, 32);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomGraphs(int seed) {
        Random random = new Random(seed);
        int vertices = 1 + random.nextInt(1 << random.nextInt(1, 9));
        Sample sample = Sample.random(random, vertices, random.nextInt(vertices * (seed % 4 == 0 ? 30 : 3)));
        var directed = sample.simple(true);
        var undirected = sample.simple(false);
        try (Graph graph = sample.build(Resources.defaults()
                .threads(1 + seed % 5)
                .vectorBits(List.of(0, 128, 256, 512).get(seed / 4 % 4)))) {
            checkCoresAndComponents(graph, sample);
            DoubleResult triangles = graph.run(Triangles.defaults());
            DoubleResult shares = graph.run(LocalClustering.defaults());
            assertThat(triangles.statistics().figures())
                    .containsEntry("triangles", (double) GraphMetrics.getNumberOfTriangles(undirected));
            var betweenness = new BetweennessCentrality<>(sample.directed() ? directed : undirected);
            var closeness = new HarmonicCentrality<>(directed, false, false);
            DoubleResult between = graph.run(Betweenness.defaults());
            DoubleResult close = graph.run(HarmonicCloseness.defaults());
            for (int vertex = 0; vertex < vertices; vertex++) {
                List<Integer> near = org.jgrapht.Graphs.neighborListOf(undirected, vertex);
                assertThat(2 * triangles.get(vertex)).isEqualTo(pairs(near, undirected::containsEdge));
                assertThat(shares.get(vertex))
                        .isCloseTo(
                                pairs(near, directed::containsEdge) / Math.max(1, near.size() * (near.size() - 1)),
                                within(1e-14));
                assertThat(between.get(vertex)).isCloseTo(betweenness.getVertexScore(vertex), within(1e-8));
                assertThat(close.get(vertex)).isCloseTo(closeness.getVertexScore(vertex), within(1e-10));
            }
        }
    }

    /** Large enough for every kind of round to be shared among workers. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void aLargeGraphGivesTheSameBitsOnAnyThreads(boolean directed) {
        Random random = new Random(1);
        List<Sample.Edge> edges = Stream.generate(() -> new Sample.Edge(
                        random.nextInt(1 + random.nextInt(1 + random.nextInt(9000))),
                        random.nextInt(1 + random.nextInt(9000)),
                        random.nextInt(64) / 8.0))
                .limit(160_000)
                .toList();
        Sample sample = new Sample(9000, edges, directed);
        Set<List<?>> answers = new HashSet<>();
        for (int threads : new int[] {1, 3}) {
            try (Graph graph = sample.build(Resources.defaults().threads(threads))) {
                if (threads > 1) {
                    checkCoresAndComponents(graph, sample);
                    for (int source : new int[] {0, 300, 7000}) {
                        assertThat(graph.run(BreadthFirstSearch.from(source))
                                        .values()
                                        .toArray())
                                .isEqualTo(Arrays.stream(sample.distances(source, false))
                                        .mapToInt(hops -> (int) hops)
                                        .toArray());
                        assertThat(graph.run(ShortestPaths.from(source))
                                        .values()
                                        .toArray())
                                .isEqualTo(sample.distances(source, true));
                    }
                }
                answers.add(List.of(
                        graph.run(Leiden.defaults().iterations(2)).entries().toList(),
                        graph.run(Triangles.defaults()).entries().toList(),
                        graph.run(Betweenness.defaults().samples(7)).entries().toList(),
                        graph.run(HarmonicCloseness.defaults().samples(200))
                                .entries()
                                .toList()));
            }
        }
        assertThat(answers.size()).isOne();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void communitiesAreConnectedAndHaveTheModularityThatIsStated(int seed) {
        Random random = new Random(seed);
        int vertices = 1 + random.nextInt(1 << random.nextInt(1, 11));
        Sample sample = Sample.random(random, vertices, random.nextInt(4 * vertices));
        double resolution = List.of(1.0, 0.3, 4.0).get(seed % 3);
        try (Graph graph = sample.build(Resources.defaults().threads(2))) {
            LabelResult found = graph.run(Leiden.defaults().seed(seed).resolution(resolution));
            int[] labels = labels(found);
            Stream<Sample.Edge> mirrors = sample.edges().stream()
                    .filter(edge -> sample.directed() && edge.source() != edge.target())
                    .map(Sample.Edge::reversed);
            List<Sample.Edge> arcs =
                    Stream.concat(sample.arcs().stream(), mirrors).toList();
            List<Sample.Edge> within = arcs.stream()
                    .filter(arc -> labels[arc.source()] == labels[arc.target()])
                    .toList();
            assertThat(new Sample(vertices, within, true).components()).isEqualTo(labels);

            ToDoubleFunction<Sample.Edge> weight = arc -> arc.weight() * (arc.source() == arc.target() ? 2 : 1);
            double all = Math.max(
                    Double.MIN_NORMAL, arcs.stream().mapToDouble(weight).sum());
            double expected = arcs.stream()
                    .collect(Collectors.groupingBy(arc -> labels[arc.source()], Collectors.summingDouble(weight)))
                    .values()
                    .stream()
                    .mapToDouble(total -> Math.pow(total / all, 2))
                    .sum();
            assertThat(found.statistics().figures().get("modularity"))
                    .isCloseTo(within.stream().mapToDouble(weight).sum() / all - resolution * expected, within(1e-12));
        }
    }

    @Test
    void aRingOfCliquesFallsIntoItsCliques() {
        GraphBuilder builder = Graph.builder().directed(false);
        for (int a = 0; a < 96; a++) {
            builder.addEdge(a, (a + 1) % 96);
            for (int b = a + 2; b < (a / 8 + 1) * 8; b++) {
                builder.addEdge(a, b);
            }
        }
        try (Graph graph = builder.build()) {
            assertThat(labels(graph.run(Leiden.defaults())))
                    .isEqualTo(
                            IntStream.range(0, 96).map(vertex -> vertex / 8 * 8).toArray());
        }
    }

    /** 1,200 diamonds have 2^1200 paths, and beside them runs a single one that is as long. */
    @ParameterizedTest
    @ValueSource(ints = {70, 1200})
    void pathCountsDoNotOverflow(int diamonds) {
        GraphBuilder builder = Graph.builder();
        for (long i = 0; i < 3L * diamonds; i += 3) {
            builder.addEdge(i, i + 1).addEdge(i, i + 2).addEdge(i + 1, i + 3).addEdge(i + 2, i + 3);
        }
        for (long i = 0; diamonds > 70 && i < 2L * diamonds; i++) {
            builder.addEdge(-i, -i - 1);
        }
        try (Graph graph = builder.build()) {
            double half = 1.5 * diamonds;
            DoubleResult found = graph.run(Betweenness.defaults());
            assertThat(found.get((long) half)).isCloseTo(half * half, withinPercentage(1e-9));
            assertThat(found.values().allMatch(Double::isFinite)).isTrue();
            if (diamonds > 70) {
                assertThat(found.get(-2000)).isCloseTo(2000 * 400, withinPercentage(1e-9));
            }
        }
    }

    @Test
    void estimatesAreUnbiasedAndFollowTheSeed() {
        try (Graph graph = Synthetic.of(Synthetic.Kind.UNIFORM, 9).edgeFactor(4).build(Resources.defaults())) {
            for (IntFunction<Algorithm<DoubleResult>> sampled : List.<IntFunction<Algorithm<DoubleResult>>>of(
                    count -> Betweenness.defaults().samples(count),
                    count -> HarmonicCloseness.defaults().samples(count))) {
                assertThat(graph.run(sampled.apply(100)).values().sum())
                        .isCloseTo(graph.run(sampled.apply(1000)).values().sum(), withinPercentage(3));
            }
            assertThat(graph.run(Betweenness.defaults().samples(5).seed(2)).top(5))
                    .isNotEqualTo(graph.run(Betweenness.defaults().samples(5)).top(5));
        }
    }

    @Test
    void weightsOfEverySizeGiveTheSameDistancesInBuckets() {
        Random random = new Random(2);
        List<Sample.Edge> edges = Stream.generate(() -> new Sample.Edge(
                        random.nextInt(3000),
                        random.nextInt(3000),
                        Math.scalb(1.0, random.nextBoolean() ? 0 : random.nextInt(-10, 28))))
                .limit(6000)
                .toList();
        Sample sample = new Sample(3000, edges, false);
        try (Graph graph = sample.build(Resources.defaults().threads(3))) {
            int source = edges.getFirst().source();
            assertThat(graph.run(ShortestPaths.from(source)).values().toArray())
                    .isEqualTo(sample.distances(source, true));
        }
    }

    @Test
    void manyThreadsNeedNoMoreMemory() {
        Sample sample = Sample.random(new Random(4), 3000, 20_000);
        try (Graph tight = sample.build(Resources.defaults().threads(64).memory(3 << 20));
                Graph ample = sample.build(Resources.defaults().threads(1))) {
            assertThat(tight.run(ShortestPaths.from(1)).values().toArray()).isEqualTo(sample.distances(1, true));
            assertThat(labels(tight.run(Leiden.defaults().iterations(1))))
                    .isEqualTo(labels(ample.run(Leiden.defaults().iterations(1))));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e308, 1e-320})
    void weightsThatPageRankCannotDivideByAreRefused(double weight) {
        try (Graph graph =
                Graph.builder().addEdge(1, 2, weight).addEdge(1, 3, weight).build()) {
            assertThatThrownBy(() -> graph.run(PageRank.defaults().weighted(true)))
                    .hasMessageContaining("scale the weights");
        }
    }

    @Test
    void aToleranceBelowRoundingStillGivesRanks() {
        try (Graph graph = Synthetic.of(Synthetic.Kind.MESH, 6).build(Resources.defaults())) {
            for (Precision precision : Precision.values()) {
                assertThat(graph.run(
                                        PageRank.defaults().tolerance(1e-30),
                                        RunOptions.defaults().precision(precision))
                                .values()
                                .sum())
                        .isCloseTo(1, within(1e-5));
            }
        }
    }

    @Test
    void aPathOfAMillionVertices() {
        int length = 1_000_000;
        GraphBuilder builder = Graph.builder();
        IntStream.range(1, length).forEach(i -> builder.addEdge(i - 1, i));
        try (Graph graph = builder.build()) {
            assertThat(graph.run(StrongComponents.defaults()).groupCount()).isEqualTo(length);
            assertThat(graph.run(WeakComponents.defaults()).groupCount()).isOne();
            assertThat(graph.run(CoreNumbers.defaults()).values().sum()).isEqualTo(length);
            assertThat(graph.run(Triangles.defaults()).values().sum()).isZero();
            assertThat(graph.run(LocalClustering.defaults()).values().sum()).isZero();
            assertThat(graph.run(BreadthFirstSearch.from(0)).get(length - 1)).isEqualTo(length - 1);
            assertThat(graph.run(ShortestPaths.from(0)).get(length - 1)).isEqualTo(length - 1);
            assertThat(graph.run(Betweenness.defaults().sources(List.of("0"))).get(1))
                    .isEqualTo(length - 2);
            assertThat(graph.run(HarmonicCloseness.defaults().samples(1)).get(0))
                    .isPositive();
            assertThat(graph.run(Leiden.defaults()).statistics().figures().get("modularity"))
                    .isGreaterThan(0.99);
        }
    }

    @Test
    void allRunOnAnEmptyGraphAndCanBeCancelled() {
        RunOptions cancelled = RunOptions.defaults().timeout(Duration.ZERO);
        try (Graph graph = Graph.builder().build()) {
            for (Algorithm<?> algorithm : List.<Algorithm<?>>of(
                    Triangles.defaults(),
                    LocalClustering.defaults(),
                    CoreNumbers.defaults(),
                    StrongComponents.defaults(),
                    Betweenness.defaults(),
                    HarmonicCloseness.defaults(),
                    Leiden.defaults())) {
                assertThat(graph.run(algorithm).size()).isZero();
                assertThatThrownBy(() -> graph.run(algorithm, cancelled)).isInstanceOf(DeadlineException.class);
            }
        }
    }

    private static void checkCoresAndComponents(Graph graph, Sample sample) {
        var cores = new Coreness<>(sample.simple(false));
        assertThat(graph.run(CoreNumbers.defaults()).values().toArray())
                .isEqualTo(IntStream.range(0, sample.vertices())
                        .map(cores::getVertexScore)
                        .toArray());
        int[] labels = new int[sample.vertices()];
        for (Set<Integer> component :
                new KosarajuStrongConnectivityInspector<>(sample.simple(true)).stronglyConnectedSets()) {
            int smallest = Collections.min(component);
            component.forEach(vertex -> labels[vertex] = smallest);
        }
        assertThat(labels(graph.run(StrongComponents.defaults()))).isEqualTo(labels);
    }

    private static int[] labels(LabelResult result) {
        return result.entries()
                .mapToInt(entry -> Integer.parseInt(entry.label()))
                .toArray();
    }

    private static double pairs(List<Integer> vertices, BiPredicate<Integer, Integer> joined) {
        return vertices.stream()
                .mapToDouble(a -> (double)
                        vertices.stream().filter(b -> joined.test(a, b)).count())
                .sum();
    }

    @Test
    void leidenCountsEveryArcOfADirectedGraph() {
        try (Graph graph = Graph.builder()
                .addEdge(1, 2, 5)
                .addEdge(2, 1, 5)
                .addEdge(2, 3, 6)
                .addEdge(3, 4, 5)
                .addEdge(4, 3, 5)
                .addEdge(4, 1, 6)
                .build()) {
            LabelResult found = graph.run(Leiden.defaults());
            assertThat(found.entries().map(LabelResult.Entry::label)).containsExactly("1", "1", "3", "3");
            assertThat(found.statistics().figures()).containsEntry("modularity", 0.125);
        }
    }
}
