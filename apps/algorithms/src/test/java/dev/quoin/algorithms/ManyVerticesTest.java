package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A random graph with too many vertices for the cache and for one range of union-find, against plain loops. */
class ManyVerticesTest {
    private static final int VERTICES = (1 << 21) + 1000;
    private static final int[] SOURCES =
            new SplittableRandom(1).ints(VERTICES + 200_000, 0, VERTICES).toArray();

    @AutoClose
    static final Graph GRAPH = build();

    private static Graph build() {
        try (GraphBuilder builder =
                Graph.builder(Resources.defaults().threads(2)).directed(true)) {
            for (int edge = 0; edge < SOURCES.length; edge++) {
                builder.addEdge(SOURCES[edge], edge % VERTICES);
            }
            return builder.build();
        }
    }

    @Test
    void rangesOfUnionFindAndBandsOfColumnsGiveThePlainAnswers() {
        int[] parents = IntStream.range(0, VERTICES).toArray();
        int[] degrees = new int[VERTICES];
        for (int edge = 0; edge < SOURCES.length; edge++) {
            int source = root(parents, SOURCES[edge]);
            int target = root(parents, edge % VERTICES);
            parents[Math.max(source, target)] = Math.min(source, target);
            degrees[SOURCES[edge]]++;
        }
        double[] ranks = new double[VERTICES];
        Arrays.fill(
                ranks,
                (0.15
                                + 0.85
                                        * (double) Arrays.stream(degrees)
                                                .filter(degree -> degree == 0)
                                                .count()
                                        / VERTICES)
                        / VERTICES);
        for (int edge = 0; edge < SOURCES.length; edge++) {
            ranks[edge % VERTICES] += 0.85 / VERTICES / degrees[SOURCES[edge]];
        }
        RunOptions once = RunOptions.defaults().oneOff(true);

        IntUnaryOperator labels = ResultAccess.labelIndices(GRAPH.run(WeakComponents.defaults(), once));
        double[] found =
                GRAPH.run(PageRank.defaults().iterations(1), once).values().toArray();

        assertThat(IntStream.range(0, VERTICES).filter(vertex -> labels.applyAsInt(vertex) != root(parents, vertex)))
                .isEmpty();
        assertThat(IntStream.range(0, VERTICES).filter(vertex -> !(Math.abs(found[vertex] / ranks[vertex] - 1) < 1e-9)))
                .isEmpty();
    }

    private static int root(int[] parents, int vertex) {
        int at = vertex;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
