package dev.quoin.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Query;
import dev.quoin.core.UnknownVertexException;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.GraphMetrics;
import org.jgrapht.GraphTests;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A random JGraphT graph is copied and the copy is viewed, and all three must agree. */
class JGraphTTest {
    private record Shift(DayOfWeek day, int hour) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aCopyAndItsViewAgreeWithTheOriginal(int seed) {
        Random random = new Random(seed);
        org.jgrapht.Graph<Shift, DefaultWeightedEdge> original = seed % 2 == 0
                ? new WeightedPseudograph<>(DefaultWeightedEdge.class)
                : new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        List<Shift> shifts = IntStream.range(0, 30)
                .mapToObj(number -> new Shift(DayOfWeek.of(1 + number % 7), number))
                .toList();
        Graphs.addAllVertices(original, shifts);
        for (int edge = 0; edge < 20 * seed; edge++) {
            Graphs.addEdge(
                    original,
                    shifts.get(random.nextInt(1 + random.nextInt(28))),
                    shifts.get(random.nextInt(1 + random.nextInt(28))),
                    random.nextInt(1, 4));
        }
        try (QuoinCopy<Shift> copy = QuoinCopy.of(original);
                JGraphTView view = JGraphTView.of(copy.graph());
                Query query = copy.graph().query()) {
            Shift first = shifts.getFirst();
            assertThat(copy.groups(copy.graph().run(WeakComponents.defaults())))
                    .containsExactlyInAnyOrderElementsOf(new ConnectivityInspector<>(original).connectedSets());
            Map<Shift, Double> distances = copy.values(copy.graph().run(ShortestPaths.from(copy.id(first))));
            assertThat(new HashSet<>(view.edgeSet()))
                    .hasSameSizeAs(original.edgeSet())
                    .allMatch(view::containsEdge);
            for (Shift shift : shifts) {
                String id = copy.id(shift);
                assertThat(distances.get(shift))
                        .isEqualTo(new DijkstraShortestPath<>(original).getPathWeight(first, shift))
                        .isEqualTo(new DijkstraShortestPath<>(view).getPathWeight(copy.id(first), id));
                assertThat(List.of(
                                view.degreeOf(id),
                                view.inDegreeOf(id),
                                view.outDegreeOf(id),
                                view.edgesOf(id).size(),
                                view.getAllEdges(copy.id(first), id).size()))
                        .containsExactly(
                                original.degreeOf(shift),
                                original.inDegreeOf(shift),
                                original.outDegreeOf(shift),
                                original.edgesOf(shift).size(),
                                original.getAllEdges(first, shift).size());
            }
            assertThat(new KruskalMinimumSpanningTree<>(view).getSpanningTree().getWeight())
                    .isEqualTo(new KruskalMinimumSpanningTree<>(original)
                            .getSpanningTree()
                            .getWeight());
            assertThat(copy.vertices(query.fewestHops(copy.id(first), copy.id(first))))
                    .containsExactly(first);
            assertThatThrownBy(() -> view.addVertex("x")).isInstanceOf(UnsupportedOperationException.class);
            assertThatThrownBy(() -> copy.id(new Shift(DayOfWeek.MONDAY, -1)))
                    .isInstanceOf(UnknownVertexException.class);
        }
    }

    @Test
    void aViewKeepsJGraphTsContractOnIdentityAndNulls() {
        Random random = new Random(1);
        org.jgrapht.Graph<Integer, DefaultWeightedEdge> original = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        for (int edge = 0; edge < 400; edge++) {
            int source = random.nextInt(40);
            Graphs.addEdgeWithVertices(original, source, (source + 1 + random.nextInt(39)) % 40);
        }
        try (QuoinCopy<Integer> copy = QuoinCopy.of(original);
                JGraphTView view = JGraphTView.of(copy.graph())) {
            assertThat(GraphMetrics.getNumberOfTriangles(view)).isEqualTo(GraphMetrics.getNumberOfTriangles(original));
            assertThat(GraphTests.isSimple(view) && GraphTests.isConnected(view))
                    .isTrue();
            String vertex = view.vertexSet().iterator().next();
            assertThat(view.edgesOf(vertex))
                    .allSatisfy(edge -> assertThat(view.getEdgeSource(edge)).isSameAs(vertex));
            for (String absent : Arrays.asList(null, "none", vertex + ".0")) {
                assertThat(view.getEdge(absent, vertex)).isNull();
                assertThat(view.getAllEdges(vertex, absent)).isNull();
                assertThat(view.containsEdge(vertex, absent) || view.containsVertex(absent))
                        .isFalse();
                assertThatThrownBy(() -> view.degreeOf(absent))
                        .isInstanceOf(absent == null ? NullPointerException.class : IllegalArgumentException.class);
            }
        }
    }
}
