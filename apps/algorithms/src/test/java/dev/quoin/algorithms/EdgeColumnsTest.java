package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Batch;
import dev.quoin.core.ColumnType;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Reciprocal;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.ColumnValues;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that read a column, or take one as their weights. */
class EdgeColumnsTest {
    private static final RunOptions BY_COST = RunOptions.defaults().weightColumn("cost");

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void aColumnServesAsTheWeightsOfTheSameGraphBuiltWithThem(boolean directed, boolean patched) {
        Random random = new Random(1);
        GraphBuilder withColumn = Graph.builder()
                .directed(directed)
                .reciprocal(Reciprocal.KEEP)
                .edgeColumn("cost", ColumnType.REAL)
                .edgeColumn("tag", ColumnType.INTEGER);
        GraphBuilder withWeights = Graph.builder().directed(directed).reciprocal(Reciprocal.KEEP);
        Batch batch = new Batch();
        for (int edge = 0; edge < 400; edge++) {
            int source = random.nextInt(20);
            int target = random.nextInt(30);
            int tag = 1 + random.nextInt(99);
            withWeights.addEdge(source, target, tag / 10.0);
            if (patched && edge % 3 == 0) {
                batch.addEdge(source, target, random.nextInt(5))
                        .with("cost", tag / 10.0)
                        .with("tag", tag);
            } else {
                withColumn
                        .addEdge(source, target, random.nextInt(5))
                        .with("cost", tag / 10.0)
                        .with("tag", tag);
            }
        }
        try (LiveGraph live = LiveGraph.of(withColumn.build());
                Graph expected = withWeights.build()) {
            live.apply(batch);
            DoubleResult distances;
            try (Graph graph = live.snapshot()) {
                for (boolean incoming : List.of(false, true)) {
                    double[] sums = expected.run(sums(incoming, lists -> lists::weight))
                            .values()
                            .toArray();
                    Algorithm<DoubleResult> ofColumn = sums(incoming, lists -> lists.column("cost")::real);
                    assertThat(graph.run(ofColumn).values().toArray()).containsExactly(sums, within(1e-9));
                    assertThat(graph.run(
                                            sums(
                                                    incoming,
                                                    lists -> edge -> lists.weight(edge)
                                                                    == (double) lists.column("tag")
                                                                                    .integer(edge)
                                                                            / 10
                                                            ? lists.weight(edge)
                                                            : -1),
                                            BY_COST)
                                    .values()
                                    .toArray())
                            .containsExactly(sums, within(1e-9));
                }
                for (Engine engine : List.of(Engine.AUTO, Engine.GRID, Engine.BLOCK)) {
                    assertThat(graph.run(ShortestPaths.from(0), BY_COST.engine(engine))
                                    .entries())
                            .containsExactlyElementsOf(expected.run(ShortestPaths.from(0))
                                    .entries()
                                    .toList());
                }
                PageRank ranks = PageRank.defaults().weighted(true).iterations(10);
                assertThat(graph.submit(ranks, BY_COST).join().values().toArray())
                        .containsExactly(expected.run(ranks).values().toArray(), within(1e-12));
                distances = graph.run(ShortestPaths.from(0), BY_COST);
                assertThat(List.of(distances.contains(0), distances.contains(77)))
                        .containsExactly(true, false);
                assertThat(distances.position()).isOne();
            }
            assertThatIllegalStateException().isThrownBy(() -> distances.get(0));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTraversalReadsAColumnOfTheVerticesByTheirNumbers(boolean patched) {
        Random random = new Random(2);
        GraphBuilder builder = Graph.builder().vertexColumn("twice", ColumnType.INTEGER);
        for (int vertex = 10; vertex < 200; vertex++) {
            builder.addEdge(vertex, 199 - random.nextInt(30)).addVertex(vertex).with("twice", 2 * vertex);
        }
        try (LiveGraph live = LiveGraph.of(builder.build())) {
            live.apply(
                    patched
                            ? new Batch()
                                    .removeVertex(50)
                                    .addEdge(3, 190)
                                    .addVertex(4)
                                    .with("twice", 8)
                            : new Batch());
            Graph graph = live.snapshot();
            DoubleResult halves = Traversal.run(graph, RunOptions.defaults(), traversal -> {
                ColumnValues twice = traversal.vertexColumn("twice");
                Doubles values = traversal.resultDoubles(1);
                IntStream.range(0, traversal.vertexCount())
                        .forEach(vertex -> values.set(vertex, twice.isMissing(vertex) ? 3 : twice.real(vertex) / 2));
                return traversal.scores("half", values);
            });

            assertThat(halves.entries())
                    .hasSize(patched ? 191 : 190)
                    .allMatch(entry -> entry.value() == Integer.parseInt(entry.id()));
        }
    }

    @Test
    void aRunThatWouldIgnoreTheWeightColumnIsRefused() {
        try (Graph graph = Graph.builder()
                .edgeColumn("cost", ColumnType.REAL)
                .addEdge(0, 1)
                .with("cost", 2)
                .build()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ShortestPaths.from(0).runOn(graph, BY_COST))
                    .withMessageContaining("Graph.run");
        }
    }

    @Test
    void aColumnThatCannotServeIsNamed() {
        GraphBuilder builder =
                Graph.builder().edgeColumn("cost", ColumnType.INTEGER).edgeColumn("kind", ColumnType.TEXT);
        try (Graph graph = builder.addEdge("a", "b")
                .with("cost", 1)
                .with("kind", "pay")
                .addEdge("b", "c")
                .build()) {
            Map.of("cost", "the vertex 'b'", "kind", "holds text", "price", "no column 'price'")
                    .forEach((column, message) -> assertThatIllegalArgumentException()
                            .isThrownBy(() -> graph.run(
                                    ShortestPaths.from("a"),
                                    RunOptions.defaults().weightColumn(column)))
                            .withMessageContaining(message));
            assertThatIllegalStateException()
                    .isThrownBy(() -> graph.run(sums(false, lists -> lists.column("kind")::real)))
                    .withMessageContaining("holds text");
            assertThatIllegalStateException()
                    .isThrownBy(() -> graph.run(
                            sums(false, lists -> lists.filter((_, _) -> true).column("cost")::real)));
            assertThat(graph.run(sums(
                                    false,
                                    lists -> edge -> lists.column("kind").isMissing(edge)
                                            ? 5
                                            : lists.column("kind")
                                                    .value(edge)
                                                    .toString()
                                                    .length()))
                            .values())
                    .containsExactly(3.0, 5.0, 0.0);
        }
    }

    /** Returns the algorithm that sums a number over the edges of each vertex. */
    private static Algorithm<DoubleResult> sums(boolean incoming, Function<Neighbours, LongToDoubleFunction> number) {
        return (graph, options) -> Traversal.run(graph, options, traversal -> {
            Neighbours lists = incoming ? traversal.inNeighbours() : traversal.outNeighbours();
            LongToDoubleFunction ofEdge = number.apply(lists);
            Doubles sums = traversal.resultDoubles(1);
            for (int vertex = 0; vertex < traversal.vertexCount(); vertex++) {
                sums.set(
                        vertex,
                        LongStream.range(lists.firstEdge(vertex), lists.endEdge(vertex))
                                .mapToDouble(ofEdge)
                                .sum());
            }
            return traversal.scores("sum", sums);
        });
    }
}
