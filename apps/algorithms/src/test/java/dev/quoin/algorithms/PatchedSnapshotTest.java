package dev.quoin.algorithms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Batch;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Algorithms on the traversal layer give the same on a snapshot with fresh changes as on the same graph built from
 * scratch.
 */
class PatchedSnapshotTest {
    static Stream<Algorithm<?>> algorithms() {
        return Stream.of(
                BreadthFirstSearch.from("0"),
                ShortestPaths.from("0"),
                CoreNumbers.defaults(),
                Triangles.defaults(),
                StrongComponents.defaults(),
                HarmonicCloseness.defaults(),
                Degrees.defaults());
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void changesAreSeen(Algorithm<?> algorithm) throws IOException {
        Random random = new Random(5);
        GraphBuilder before = Graph.builder();
        GraphBuilder after = Graph.builder();
        Batch batch = new Batch();
        for (int source = 0; source < 60; source++) {
            for (int target : random.ints(0, 60).distinct().limit(4).toArray()) {
                int weight = 1 + random.nextInt(9);
                after.addVertex(source).addVertex(target);
                if (source >= 50 || target >= 50) {
                    batch.addEdge(source, target, weight);
                } else {
                    before.addEdge(source, target, weight);
                    if (weight == 9) {
                        batch.removeEdges(source, target);
                        continue;
                    }
                }
                after.addEdge(source, target, weight);
            }
        }
        try (LiveGraph live = LiveGraph.of(before.build());
                Graph expected = after.build()) {
            live.apply(batch);
            assertThat(rows(live.snapshot(), algorithm)).isEqualTo(rows(expected, algorithm));
        }
    }

    /** Sums may differ in their last digits, so those are cut off. */
    private static String rows(Graph graph, Algorithm<?> algorithm) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (graph;
                Result result = graph.run(algorithm)) {
            result.write(out, WriteOptions.defaults());
        }
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(out.toString(UTF_8))
                .replaceAll(number -> new BigDecimal(number.group())
                        .round(MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString());
    }
}
