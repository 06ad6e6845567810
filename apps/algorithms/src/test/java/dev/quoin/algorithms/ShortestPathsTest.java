package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Precision;
import dev.quoin.core.Resources;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short cuts of the search in buckets, against Dijkstra's method. */
class ShortestPathsTest {
    private static final int CORE = 1500;

    /** Dense enough for a horizon, with a long tail and some heavy edges that lie beyond any. */
    @ParameterizedTest
    @CsvSource({"false,1", "true,1", "false,0.125", "true,1024", "true,0.1"})
    void whatLiesBeyondTheHorizonIsFound(boolean directed, double unit) {
        Random random = new Random(Double.hashCode(unit));
        List<Sample.Edge> edges = new ArrayList<>();
        for (int i = 0; i < 80 * CORE; i++) {
            edges.add(new Sample.Edge(random.nextInt(CORE), random.nextInt(CORE), unit * random.nextInt(256)));
        }
        for (int vertex = CORE; vertex < 2 * CORE; vertex++) {
            edges.add(new Sample.Edge(
                    vertex % 3 == 0 ? random.nextInt(CORE) : vertex - 1, vertex, unit * random.nextInt(256)));
        }
        Sample sample = new Sample(2 * CORE + 1, edges, directed);
        try (Graph graph = sample.build(Resources.defaults().threads(3))) {
            for (int source : new int[] {0, 7, 2 * CORE - 1}) {
                DoubleResult found = graph.run(ShortestPaths.from(source));
                assertThat(found.values().toArray()).isEqualTo(sample.distances(source, true));
                RunOptions single = RunOptions.defaults().precision(Precision.SINGLE);
                assertThat(graph.run(ShortestPaths.from(source), single)
                                .values()
                                .toArray())
                        .isEqualTo(graph.run(ShortestPaths.from(source), single.engine(Engine.PULL))
                                .values()
                                .toArray());
                if (source < CORE) {
                    assertThat(found.statistics().rounds())
                            .extracting(Round::mode)
                            .containsOnlyOnce(Round.Mode.PULL);
                    assertThat(found.statistics().edgesVisited())
                            .isLessThan(sample.arcs().size() / 2);
                }
            }
        }
    }

    @Test
    void equalOffersEnterAVertexOnce() {
        try (Graph mesh = Synthetic.of(Synthetic.Kind.MESH, 16).build(Resources.defaults())) {
            String source =
                    mesh.run(WeakComponents.defaults()).top(1).getFirst().label();
            DoubleResult distances = mesh.run(ShortestPaths.from(source));
            assertThat(distances.values().mapToInt(hops -> (int) hops).toArray())
                    .isEqualTo(
                            mesh.run(BreadthFirstSearch.from(source)).values().toArray());
            assertThat(distances.statistics().activeVertices()).isLessThan(2L * mesh.vertexCount());
        }
    }
}
