package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Resources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Components of graphs whose labels do not fit the budget. */
class WeakComponentsTest {
    private static final Resources TIGHT = Resources.defaults().threads(2).memory(200_000);
    private static final int VERTICES = 60_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void longPathsAndRandomEdgesTakeOneRound(int seed) {
        Random random = new Random(seed);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, VERTICES).boxed().toList());
        if (seed > 2) {
            Collections.shuffle(order, random);
        }
        List<Sample.Edge> edges = IntStream.range(1, VERTICES)
                .filter(i -> seed > 4 ? random.nextInt(10) < 7 : i % 25_000 != 0)
                .mapToObj(i -> new Sample.Edge(order.get(i), order.get(seed > 4 ? random.nextInt(VERTICES) : i - 1), 1))
                .toList();
        Sample sample = new Sample(VERTICES, edges, seed % 2 == 0);
        try (Graph graph = sample.build(TIGHT);
                LabelResult result = graph.run(WeakComponents.defaults())) {
            assertThat(result.statistics().roundCount()).isOne();
            assertThat(result.entries()
                            .mapToInt(entry -> Integer.parseInt(entry.label()))
                            .toArray())
                    .isEqualTo(sample.components());
        }
    }

    /**
     * The star is the largest tree at first, and its vertices are skipped. Its one edge to the rest is no vertex's
     * first or second.
     */
    @Test
    void aTreeThatOnlySeemedToBeTheGiantComponentStillReadsItsEdges() {
        Random random = new Random(1);
        List<Sample.Edge> edges = new ArrayList<>();
        IntStream.range(1, 1000).forEach(leaf -> edges.add(new Sample.Edge(0, leaf, 1)));
        for (int vertex = 1000; vertex < 4000; vertex++) {
            for (int edge = 0; edge < 3; edge++) {
                edges.add(new Sample.Edge(vertex, random.nextInt(1000, 4000), 1));
            }
        }
        edges.add(new Sample.Edge(500, 2000, 1));
        Sample sample = new Sample(4000, edges, false);
        try (Graph graph = sample.build(Resources.defaults());
                LabelResult result = graph.run(WeakComponents.defaults())) {
            assertThat(result.statistics().method()).isEqualTo("afforest");
            assertThat(IntStream.range(0, 4000)
                            .map(ResultAccess.labelIndices(result))
                            .toArray())
                    .isEqualTo(sample.components());
        }
    }
}
