package dev.quoin.algorithms;

import static dev.quoin.algorithms.Closeness.closeTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Policy;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Synthetic;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asynchronous and extrapolated rounds reach the ranks of plain ones. */
class PageRankRoundsTest {
    private static final RunOptions GRID = RunOptions.defaults().engine(Engine.GRID);

    @ParameterizedTest
    @ValueSource(longs = {50_000, 1 << 30})
    void asynchronousPageRankConvergesToTheSameRanks(long memory) {
        Sample sample = Sample.random(new Random(5), 8000, 30_000);
        try (Graph graph = sample.build(Resources.defaults().memory(memory).chunkSize(128))) {
            DoubleResult ranks = graph.run(PageRank.defaults().tolerance(1e-11), GRID.policy(Policy.gaussSeidel()));
            assertThat(ranks.statistics().converged()).isTrue();
            assertThat(graph.run(PageRank.defaults().damping(0.99).tolerance(1e-3), GRID.policy(Policy.gaussSeidel()))
                            .values()
                            .sum())
                    .isCloseTo(1, within(1e-12));
            assertThat(ranks.values().toArray()).satisfies(closeTo(sample.pageRank(200, false, Set.of()), 1e-10));
        }
    }

    /**
     * Along a path, a round in place carries rank through all later chunks, and a synchronous one over a single edge.
     */
    @Test
    void asynchronousPageRankSeesValuesOfItsOwnRound() {
        Sample ring = new Sample(
                64,
                IntStream.range(0, 64)
                        .mapToObj(vertex -> new Sample.Edge(vertex, (vertex + 1) % 64, 1))
                        .toList(),
                true);
        try (Graph graph = ring.build(Resources.defaults().threads(1).chunkSize(1))) {
            PageRank ranks = PageRank.defaults().seeds(0).tolerance(1e-9);

            assertThat(graph.run(ranks, GRID.policy(Policy.gaussSeidel()))
                            .statistics()
                            .roundCount())
                    .isLessThan(10);
            assertThat(graph.run(ranks, GRID.policy(Policy.jacobi()))
                            .statistics()
                            .roundCount())
                    .isGreaterThan(100);
        }
    }

    @ParameterizedTest
    @EnumSource(Synthetic.Kind.class)
    void extrapolatedPageRankTakesNoMoreRoundsToTheSameRanks(Synthetic.Kind kind) {
        try (Graph graph = Synthetic.of(kind, 16).edgeFactor(2).build(Resources.defaults())) {
            for (double damping : new double[] {0, 0.85, 0.97}) {
                PageRank ranks = PageRank.defaults().damping(damping).tolerance(1e-9);
                DoubleResult plain = graph.run(ranks, GRID);
                DoubleResult fast = graph.run(ranks);
                assertThat(fast.statistics().converged()).isTrue();
                assertThat(fast.statistics().roundCount())
                        .isLessThanOrEqualTo(
                                Math.max(2, plain.statistics().roundCount() / (kind == Synthetic.Kind.MESH ? 2 : 1)));
                assertThat(fast.entries()
                                .mapToDouble(row -> Math.abs(row.value() - plain.get(row.id())))
                                .sum())
                        .isLessThan(2e-9 / (1 - damping));
            }
        }
    }
}
