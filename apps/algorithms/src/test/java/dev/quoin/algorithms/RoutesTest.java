package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes through an index are as long as Dijkstra's, with one-way, zero-weight and parallel edges. */
class RoutesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void routesEqualThoseOfDijkstra(int seed) throws IOException {
        Random random = new Random(seed);
        Sample sample = seed % 2 == 0 ? Sample.random(random, 150, 300) : streets(random, seed % 3 > 0);
        for (int threads = 1; threads <= 3; threads += 2) {
            try (Graph graph = sample.build(Resources.defaults().threads(threads))) {
                graph.indexRoutes();
                graph.save(folder.resolve("store" + threads));
            }
        }
        assertThat(folder.resolve("store1")).hasSameBinaryContentAs(folder.resolve("store3"));
        try (Graph graph = Graph.read(folder.resolve("store1"));
                Query query = graph.query().edgeColumns("weight")) {
            assertThat(graph.info().hasRoutes()).isTrue();
            for (int source = 0; source < 8; source++) {
                double[] distances = sample.distances(source, true);
                for (int target = 0; target < sample.vertices(); target++) {
                    check(
                            query.direction(Direction.FORWARD).shortestPath(source, target),
                            source,
                            target,
                            distances[target]);
                    check(
                            query.direction(Direction.REVERSE).shortestPath(/* source= */ target, /* target= */ source),
                            /* first= */ target,
                            /* last= */ source,
                            distances[target]);
                }
            }
        }
    }

    @Test
    void aFilterOrABatchIsObeyedDespiteTheIndex() {
        Graph graph = Graph.builder()
                .addEdge(1, 2, 1)
                .addEdge(2, 3, 1)
                .addEdge(1, 3, 5)
                .build();
        graph.indexRoutes();
        try (LiveGraph live = LiveGraph.of(graph);
                Query query = live.query()) {
            assertThat(query.shortestPath(1, 3).value(2)).isEqualTo(2);
            assertThat(query.filter(Filter.all().avoid(List.of("2")))
                            .shortestPath(1, 3)
                            .value(1))
                    .isEqualTo(5);
            assertThat(query.filter(Filter.all()).maxHops(1).shortestPath(1, 3).value(1))
                    .isEqualTo(5);
            live.apply(new Batch().setWeight(1, 3, 0.5));
            assertThat(query.maxHops(9).shortestPath(1, 3).value(1)).isEqualTo(0.5);
            live.compact();
            assertThat(query.shortestPath(1, 3).value(1)).isEqualTo(0.5);
            assertThat(live.snapshot().info().hasRoutes()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"KRONECKER, 16, hubs", "UNIFORM, 3, denser"})
    void anUnsuitedGraphIsGivenUpWithTheReason(Synthetic.Kind kind, int edgeFactor, String reason) {
        try (Graph graph = Synthetic.of(kind, 15).edgeFactor(edgeFactor).build(Resources.defaults())) {
            assertThatIllegalArgumentException().isThrownBy(graph::indexRoutes).withMessageContaining(reason);
            assertThat(graph.info().hasRoutes()).isFalse();
        }
    }

    private static void check(Answer route, int first, int last, double distance) {
        assertThat(route.size() == 0 ? Double.POSITIVE_INFINITY : route.value(route.size() - 1))
                .isEqualTo(distance);
        if (route.size() > 0) {
            assertThat(IntStream.range(0, route.size()).mapToObj(route::integerId))
                    .startsWith((long) first)
                    .endsWith((long) last)
                    .doesNotHaveDuplicates();
            assertThat(IntStream.range(1, route.size())
                            .mapToDouble(row -> (Double) route.edgeValue(row, "weight"))
                            .sum())
                    .isEqualTo(distance);
        }
    }

    private static Sample streets(Random random, boolean directed) {
        List<Sample.Edge> edges = new ArrayList<>();
        for (int corner = 0; corner < 400; corner++) {
            for (int next : new int[] {corner + 1, corner + 20, corner - 1, corner - 20, corner + 1}) {
                if (next >= 0 && next < 400 && random.nextInt(3) > 0) {
                    edges.add(new Sample.Edge(corner, next, random.nextInt(5)));
                }
            }
        }
        return new Sample(400, edges, directed);
    }
}
