package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.EdgeResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.HierarchyResult;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Query;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.TreeResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Degrees, spectral and weighted centralities, trees, orders and modularity, against JGraphT or a plain serial version.
 */
class MeasuresTest {
    static IntStream seeds() {
        return IntStream.range(0, 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void degreesAndSpectralCentralities(int seed) {
        Sample sample = Sample.random(new Random(seed), 60, 500);
        boolean weighted = seed % 2 == 0;
        Sample used = weighted
                ? sample
                : new Sample(
                        60,
                        sample.arcs().stream()
                                .map(arc -> new Sample.Edge(arc.source(), arc.target(), 1))
                                .toList(),
                        true);
        double alpha = 0.5 / Arrays.stream(used.product(_ -> 1, true)).max().orElseThrow();
        double[] katz = scaled(
                iterate(x -> Arrays.stream(used.product(v -> x[v], true))
                        .map(sum -> 1 + alpha * sum)
                        .toArray()),
                2);
        double[] eigenvector = iterate(x -> {
            double[] y = used.product(v -> x[v], true);
            Arrays.setAll(y, v -> 50 * alpha * y[v] + x[v]);
            return scaled(y, 2);
        });
        double[] authorities = iterate(x -> {
            double[] hubs = used.product(v -> x[v], false);
            return scaled(used.product(v -> hubs[v], true), 1);
        });
        double[] hubs = scaled(used.product(v -> authorities[v], false), 1);
        try (Graph graph = sample.build(Resources.defaults().threads(2).chunkSize(16))) {
            for (Engine engine : Engine.values()) {
                RunOptions options = RunOptions.defaults().engine(engine);
                assertThat(graph.run(KatzCentrality.defaults().alpha(alpha).weighted(weighted), options)
                                .values()
                                .toArray())
                        .containsExactly(katz, within(1e-6));
                assertThat(graph.run(EigenvectorCentrality.defaults().weighted(weighted), options)
                                .values()
                                .toArray())
                        .containsExactly(eigenvector, within(1e-5));
                assertThat(graph.run(Degrees.defaults(), options).entries().map(RecordResult.Entry::values))
                        .containsExactlyElementsOf(IntStream.range(0, 60)
                                .mapToObj(v -> List.of(
                                        (double) sample.arcs().stream()
                                                .filter(arc -> arc.target() == v)
                                                .count(),
                                        (double) sample.arcs().stream()
                                                .filter(arc -> arc.source() == v)
                                                .count()))
                                .toList());
            }
            RecordResult hits = graph.run(Hits.defaults().weighted(weighted));
            assertThat(IntStream.range(0, 60).mapToDouble(v -> hits.at(v, 0)).toArray())
                    .containsExactly(hubs, within(1e-5));
            assertThat(IntStream.range(0, 60).mapToDouble(v -> hits.at(v, 1)).toArray())
                    .containsExactly(authorities, within(1e-5));
            assertThat(hits.statistics().converged()).isTrue();
            assertThat(graph.run(Hits.defaults().iterations(2)).statistics().converged())
                    .isFalse();
            assertThat(graph.run(EigenvectorCentrality.defaults().iterations(2))
                            .statistics()
                            .converged())
                    .isFalse();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> graph.run(KatzCentrality.defaults().alpha(5)))
                    .withMessageContaining("did not converge");
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void weightedCentralitiesTreesAndForests(int seed) {
        Sample sample = Sample.random(new Random(seed), 50, 90 + seed);
        Sample positive = new Sample(
                50,
                sample.edges().stream()
                        .map(edge -> new Sample.Edge(edge.source(), edge.target(), 1 + edge.weight() % 3))
                        .toList(),
                sample.directed());
        var simple = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        IntStream.range(0, 50).forEach(simple::addVertex);
        positive.arcs().stream()
                .filter(arc -> arc.source() != arc.target())
                .sorted(Comparator.comparingDouble(Sample.Edge::weight))
                .forEach(arc -> org.jgrapht.Graphs.addEdge(simple, arc.source(), arc.target(), arc.weight()));
        var betweenness = new BetweennessCentrality<>(simple);
        try (Graph graph = positive.build(Resources.defaults().threads(3))) {
            assertThat(graph.run(Betweenness.defaults().weighted(true)).values().toArray())
                    .containsExactly(
                            IntStream.range(0, 50)
                                    .mapToDouble(v -> betweenness.getVertexScore(v) / (sample.directed() ? 1 : 2))
                                    .toArray(),
                            within(1e-9));
        }
        try (Graph graph = sample.build(Resources.defaults().threads(3));
                Query query = graph.query()) {
            assertThat(graph.run(HarmonicCloseness.defaults().weighted(true))
                            .values()
                            .toArray())
                    .containsExactly(
                            IntStream.range(0, 50)
                                    .mapToDouble(v -> Arrays.stream(sample.distances(v, true))
                                            .filter(d -> d > 0)
                                            .map(d -> 1 / d)
                                            .sum())
                                    .toArray(),
                            within(1e-9));
            for (boolean weighted : List.of(false, true)) {
                TreeResult tree = graph.run(
                        weighted
                                ? ShortestPaths.from(1).withParents()
                                : BreadthFirstSearch.from(1).withParents());
                assertThat(tree.entries()
                                .mapToDouble(TreeResult.Entry::distance)
                                .toArray())
                        .isEqualTo(sample.distances(1, weighted));
                tree.entries()
                        .filter(vertex -> Double.isFinite(vertex.distance()))
                        .forEach(vertex -> {
                            List<String> path = tree.path(vertex.id());
                            assertThat(path).startsWith("1").endsWith(vertex.id());
                            assertThat(IntStream.range(1, path.size())
                                            .mapToDouble(hop -> query.weight(path.get(hop - 1), path.get(hop)))
                                            .map(weight -> weighted || Double.isNaN(weight) ? weight : 1)
                                            .sum())
                                    .isEqualTo(vertex.distance());
                        });
            }
            var plain =
                    new org.jgrapht.graph.WeightedPseudograph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            sample.edges()
                    .forEach(edge ->
                            org.jgrapht.Graphs.addEdgeWithVertices(plain, edge.source(), edge.target(), edge.weight()));
            var kruskal = new KruskalMinimumSpanningTree<>(plain).getSpanningTree();
            EdgeResult forest = graph.run(SpanningForest.defaults());
            assertThat(forest.entries())
                    .hasSameSizeAs(kruskal.getEdges())
                    .allMatch(edge -> query.weight(edge.source(), edge.target()) == edge.value());
            assertThat(forest.entries().mapToDouble(EdgeResult.Entry::value).sum())
                    .isEqualTo(kruskal.getWeight())
                    .isEqualTo(forest.statistics().figures().get("weight"));
            assertThat(new Sample(
                                    50,
                                    forest.entries()
                                            .map(edge -> new Sample.Edge(
                                                    Integer.parseInt(edge.source()),
                                                    Integer.parseInt(edge.target()),
                                                    1))
                                            .toList(),
                                    false)
                            .components())
                    .isEqualTo(sample.components());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pathsThatDifferByRoundingAreEqual(int seed) {
        List<Sample.Edge> edges = new ArrayList<>(List.of(
                new Sample.Edge(1, 2, 0.1),
                new Sample.Edge(2, 4, 0.2),
                new Sample.Edge(1, 3, 0.15),
                new Sample.Edge(3, 4, 0.15)));
        Collections.shuffle(edges, new Random(seed));
        try (Graph graph = new Sample(5, edges, true).build(Resources.defaults())) {
            assertThat(graph.run(Betweenness.defaults().weighted(true)).values())
                    .containsExactly(0.0, 0.0, 0.5, 0.5, 0.0);
        }
    }

    @Test
    void weightedPathCountsDoNotOverflow() {
        List<Sample.Edge> diamonds = IntStream.range(0, 1100)
                .boxed()
                .flatMap(d -> Stream.of(1, 2)
                        .flatMap(side -> Stream.of(
                                new Sample.Edge(3 * d, 3 * d + side, 2), new Sample.Edge(3 * d + side, 3 * d + 3, 2))))
                .toList();
        try (Graph graph = new Sample(3301, diamonds, true).build(Resources.defaults())) {
            Betweenness fromFirst = Betweenness.defaults().sources(List.of("0"));
            assertThat(graph.run(fromFirst.weighted(true)).values().toArray())
                    .containsExactly(graph.run(fromFirst).values().toArray(), within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTopologicalOrderOrACycleThatExists(int seed) {
        List<Sample.Edge> edges = Sample.random(new Random(seed), 80, 300).edges();
        List<Sample.Edge> forward = edges.stream()
                .filter(edge -> edge.source() * 37 % 80 < edge.target() * 37 % 80)
                .toList();
        try (Graph acyclic = new Sample(80, forward, true).build(Resources.defaults());
                Graph cyclic = new Sample(
                                80,
                                Stream.concat(
                                                edges.stream(),
                                                Stream.of(forward.getFirst().reversed()))
                                        .toList(),
                                true)
                        .build(Resources.defaults());
                Query query = cyclic.query()) {
            IntResult positions = acyclic.run(TopologicalOrder.defaults());
            assertThat(positions.values().sorted().toArray())
                    .isEqualTo(IntStream.range(0, 80).toArray());
            assertThat(forward).allMatch(edge -> positions.get(edge.source()) < positions.get(edge.target()));
            String message = catchThrowableOfType(
                            IllegalArgumentException.class, () -> cyclic.run(TopologicalOrder.defaults()))
                    .getMessage();
            String[] cycle = message.substring(message.indexOf("cycle ") + 6).split(" -> ", -1);
            assertThat(cycle).hasSizeGreaterThan(1).endsWith(cycle[0]);
            assertThat(IntStream.range(1, cycle.length)).allMatch(hop -> query.hasEdge(cycle[hop - 1], cycle[hop]));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void leidenLevelsAreNestedAndAnyPartitionIsScored(int seed) {
        Sample sample = Sample.random(new Random(seed), 400, 1200);
        try (Graph graph = sample.build(Resources.defaults())) {
            HierarchyResult hierarchy = graph.run(Leiden.defaults().withLevels());
            List<LabelResult> levels = hierarchy.levels();
            assertThat(levels.getFirst().entries())
                    .containsExactlyElementsOf(
                            graph.run(Leiden.defaults()).entries().toList());
            assertThat(levels).hasSizeGreaterThan(1);
            for (int level = 1; level < levels.size(); level++) {
                LabelResult coarser = levels.get(level - 1);
                assertThat(levels.get(level).groupCount()).isGreaterThan(coarser.groupCount());
                assertThat(levels.get(level).entries())
                        .allMatch(vertex -> coarser.get(vertex.id()).equals(coarser.get(vertex.label())));
            }
            assertThat(Modularity.defaults().of(graph, levels.getFirst()))
                    .isCloseTo(hierarchy.statistics().figures().get("modularity"), within(1e-9));
            double[] strengths = new double[3];
            double inside = 0;
            for (Sample.Edge arc : sample.arcs()) {
                double weight = sample.directed() || arc.source() == arc.target() ? arc.weight() : arc.weight() / 2;
                strengths[arc.source() % 3] += weight;
                strengths[arc.target() % 3] += weight;
                inside += arc.source() % 3 == arc.target() % 3 ? 2 * weight : 0;
            }
            double all = Arrays.stream(strengths).sum();
            assertThat(Modularity.defaults().resolution(2).of(graph, id -> Integer.parseInt(id) % 3))
                    .isCloseTo(
                            inside / all
                                    - 2
                                            * Arrays.stream(strengths)
                                                    .map(strength -> strength * strength / all / all)
                                                    .sum(),
                            within(1e-9));
        }
    }

    private static double[] iterate(UnaryOperator<double[]> round) {
        return Stream.iterate(DoubleStream.generate(() -> 1).limit(60).toArray(), round)
                .skip(400)
                .findFirst()
                .orElseThrow();
    }

    private static double[] scaled(double[] values, int norm) {
        double length = Math.pow(
                Arrays.stream(values).map(value -> Math.pow(value, norm)).sum(), 1.0 / norm);
        return Arrays.stream(values).map(value -> value / length).toArray();
    }
}
