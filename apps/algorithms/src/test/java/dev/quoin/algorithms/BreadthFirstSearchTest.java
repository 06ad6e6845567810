package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.Resources;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreadthFirstSearchTest {
    /** With this many, a level has fewer edges than a thirty-second of the vertices, so a step pushes into a list. */
    private static final int LAYERS = 80;

    private static final int WIDTH = 5003;

    /**
     * The levels are thin, but longer than a slice. Vertices are found twice, and some only by a row's fifth edge or
     * later.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void sharedThinRoundsMeetEachEdgeOnce(int threads) {
        GraphBuilder builder = Graph.builder(Resources.defaults().threads(threads));
        SplittableRandom random = new SplittableRandom(1);
        int source = LAYERS * WIDTH;
        IntStream.range(0, WIDTH).forEach(vertex -> builder.addEdge(source, vertex));
        for (int vertex = WIDTH; vertex < source; vertex++) {
            for (int parents = 1 + random.nextInt(3); parents > 0; parents--) {
                builder.addEdge((vertex / WIDTH - 1) * WIDTH + random.nextInt(WIDTH), vertex);
            }
        }
        try (Graph graph = builder.build();
                IntResult hops = graph.run(BreadthFirstSearch.from(source))) {
            assertThat(hops.values().toArray())
                    .isEqualTo(IntStream.rangeClosed(0, source)
                            .map(vertex -> vertex == source ? 0 : 1 + vertex / WIDTH)
                            .toArray());
            assertThat(hops.statistics().activeVertices()).isEqualTo(graph.vertexCount());
            assertThat(hops.statistics().edgesVisited()).isEqualTo(graph.edgeCount());
        }
    }
}
