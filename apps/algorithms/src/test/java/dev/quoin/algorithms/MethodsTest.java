package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Policy;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.StoreOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method runs where the planner should choose it, and gives the right answer. */
class MethodsTest {
    private static final RunOptions AUTO = RunOptions.defaults();
    private static final Sample SPARSE = uniform(40_000, 30_000);

    @TempDir
    Path folder;

    private static Sample uniform(int vertices, int edges) {
        Random random = new Random(1);
        return new Sample(
                vertices,
                Stream.generate(() -> new Sample.Edge(random.nextInt(vertices), random.nextInt(vertices), 1))
                        .limit(edges)
                        .toList(),
                true);
    }

    static Stream<Arguments> components() {
        return Stream.of(
                Arguments.of("afforest", SPARSE, AUTO, 1L << 30),
                Arguments.of("afforest", uniform(2000, 40_000), AUTO, 1L << 30),
                Arguments.of("union-find", SPARSE, AUTO.oneOff(true), 1L << 30),
                Arguments.of("external-union-find", SPARSE, AUTO, 150_000L),
                Arguments.of("pull", SPARSE, AUTO.engine(Engine.PULL), 1L << 30),
                Arguments.of("wedge", SPARSE, AUTO.engine(Engine.WEDGE), 1L << 30),
                Arguments.of("push-pull", SPARSE, AUTO.policy(Policy.jacobi()), 1L << 30),
                Arguments.of("stream", SPARSE, AUTO.engine(Engine.GRID), 1L << 30),
                Arguments.of("blocks", SPARSE, AUTO.engine(Engine.BLOCK), 1L << 30));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void components(String method, Sample sample, RunOptions options, long memory) throws IOException {
        Resources resources = Resources.defaults().memory(memory);
        try (Graph graph = sample.build(Resources.defaults())) {
            graph.save(folder.resolve("store"), StoreOptions.defaults().gridOnly(true));
        }
        try (Graph built = sample.build(resources);
                Graph stored = Graph.read(
                        folder.resolve("store"), ReadOptions.defaults().resources(resources))) {
            for (Graph graph : List.of(built, stored)) {
                LabelResult labels = graph.run(WeakComponents.defaults(), options);

                assertThat(labels.statistics().method()).isEqualTo(method);
                assertThat(IntStream.range(0, sample.vertices())
                                .map(ResultAccess.labelIndices(labels))
                                .toArray())
                        .isEqualTo(sample.components());
            }
        }
    }

    @Test
    void theOnlyRunOfPageRankIsAcceleratedAndBuildsOnlyAGrid() {
        Sample sample = uniform(20_000, 300_000);
        try (Graph graph = sample.build(Resources.defaults())) {
            long before = graph.metrics().memoryUsed();
            try (DoubleResult ranks = graph.run(PageRank.defaults().tolerance(1e-11), AUTO.oneOff(true))) {
                assertThat(ranks.statistics().method()).isEqualTo("linear-solver");
                assertThat(ranks.values().toArray())
                        .containsExactly(sample.pageRank(40, false, Set.of()), within(1e-12));
            }
            assertThat(graph.metrics().memoryUsed() - before).isBetween(2 * 300_000L, 3 * 300_000L);
        }
    }

    @Test
    void labelPropagationGivesTheSameLabelsOnTheRowsAndInBlocks() {
        for (int seed = 0; seed < 6; seed++) {
            try (Graph graph = Sample.random(new Random(seed), 400, 1500).build(Resources.defaults())) {
                LabelResult onRows = graph.run(LabelPropagation.defaults());
                LabelResult inBlocks = graph.run(LabelPropagation.defaults(), AUTO.engine(Engine.BLOCK));

                assertThat(onRows.statistics().method()).isEqualTo("traversal");
                assertThat(inBlocks.statistics().method()).isEqualTo("blocks");
                assertThat(onRows.entries())
                        .containsExactlyElementsOf(inBlocks.entries().toList());
            }
        }
    }

    @Test
    void theReverseAndUndirectedListsShareTheRowsAndTheOrder() {
        try (Graph graph = uniform(20_000, 300_000).build(Resources.defaults())) {
            graph.query().close();
            long rows = graph.metrics().memoryUsed();
            graph.run(LabelPropagation.defaults()).close();
            assertThat(graph.metrics().memoryUsed()).isEqualTo(rows);

            graph.run(MatrixVectorProduct.defaults()).close();
            assertThat(graph.metrics().memoryUsed() - rows).isLessThan(3 * 300_000L);
        }
    }
}
