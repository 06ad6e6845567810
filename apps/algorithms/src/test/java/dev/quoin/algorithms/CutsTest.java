package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.EdgeResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Bridges and articulation points equal what removing each edge and each vertex shows, and weighted degrees equal plain
 * sums.
 */
class CutsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
    void cutsAreThoseWhoseLossSplitsAComponent(int seed) {
        Payments payments = Payments.random(new Random(4099L * seed), 40, 20 + 4 * seed);
        int components = components(payments.jgrapht());
        List<EdgeResult.Entry> bridges = new ArrayList<>();
        for (int edge = 0; edge < payments.rows().size(); edge++) {
            List<Payments.Row> others = new ArrayList<>(payments.rows());
            Payments.Row lost = others.remove(edge);
            Payments.Row written = payments.directed() || lost.source() < lost.target() ? lost : lost.reversed();
            if (components(new Payments(false, payments.vertices(), others).jgrapht()) > components) {
                bridges.add(new EdgeResult.Entry(
                        Integer.toString(written.source()), Integer.toString(written.target()), lost.weight()));
            }
        }
        try (Graph graph = payments.build(Resources.defaults().threads(2))) {
            assertThat(graph.run(Bridges.defaults()).entries()).containsExactlyInAnyOrderElementsOf(bridges);
            assertThat(graph.run(ArticulationPoints.defaults()).values().toArray())
                    .isEqualTo(IntStream.range(0, 40)
                            .map(vertex -> {
                                var without = payments.jgrapht();
                                without.removeVertex(vertex);
                                return Math.max(0, components(without) - components);
                            })
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4100, 4101})
    void weightedDegreesAreSumsOnEveryEngine(int seed) {
        Payments payments = Payments.random(new Random(seed), 40, 200);
        try (Graph graph = payments.build(Resources.defaults().threads(2))) {
            for (Engine engine : Engine.values()) {
                RecordResult degrees = graph.run(
                        Degrees.defaults().weighted(true), RunOptions.defaults().engine(engine));
                IntStream.range(0, 40)
                        .forEach(vertex -> assertThat(degrees.get(vertex))
                                .containsExactly(
                                        payments.arcs().stream()
                                                .filter(arc -> arc.target() == vertex)
                                                .mapToDouble(Payments.Row::weight)
                                                .sum(),
                                        payments.arcs().stream()
                                                .filter(arc -> arc.source() == vertex)
                                                .mapToDouble(Payments.Row::weight)
                                                .sum()));
            }
        }
    }

    private static int components(org.jgrapht.Graph<Integer, DefaultWeightedEdge> graph) {
        return new ConnectivityInspector<>(graph).connectedSets().size();
    }
}
