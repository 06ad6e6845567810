package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.TreeResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches from several sources, in any direction and up to a distance, equal the best of JGraphT's searches from each.
 */
class NearestSourceTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void distancesAndNearestSourcesAreRightOnEveryEngine(int seed) {
        Random random = new Random(4099L * seed);
        Sample sample = seed < 10 ? Sample.random(random, 200, 400 + seed) : Sample.random(random, 400, 30_000 + seed);
        Direction direction = List.of(Direction.values()).get(seed % 3);
        Sample followed = new Sample(
                sample.vertices(),
                sample.arcs().stream()
                        .flatMap(arc -> direction == Direction.BOTH
                                ? Stream.of(arc, arc.reversed())
                                : Stream.of(direction == Direction.FORWARD ? arc : arc.reversed()))
                        .toList(),
                true);
        List<String> sources =
                random.ints(4, 0, sample.vertices()).mapToObj(Integer::toString).toList();
        try (Graph graph = sample.build(Resources.defaults().threads(2))) {
            for (boolean weighted : List.of(false, true)) {
                Map<String, double[]> each = new HashMap<>();
                sources.forEach(source -> each.put(source, followed.distances(Integer.parseInt(source), weighted)));
                double[] least = IntStream.range(0, sample.vertices())
                        .mapToDouble(vertex -> each.values().stream()
                                .mapToDouble(row -> row[vertex])
                                .min()
                                .orElseThrow())
                        .toArray();
                double limit = seed % 4 == 0 ? Double.POSITIVE_INFINITY : least[random.nextInt(least.length)];
                double[] expected = Arrays.stream(least)
                        .map(distance -> distance <= limit ? distance : Double.POSITIVE_INFINITY)
                        .toArray();
                ShortestPaths paths =
                        ShortestPaths.from(sources).direction(direction).maxDistance(limit);
                BreadthFirstSearch hops =
                        BreadthFirstSearch.from(sources).direction(direction).maxDistance((int) limit);
                for (Engine engine : Engine.values()) {
                    RunOptions options = RunOptions.defaults().engine(engine);
                    DoubleStream found = weighted
                            ? graph.run(paths, options).values()
                            : graph.run(hops, options)
                                    .values()
                                    .mapToDouble(count ->
                                            count == BreadthFirstSearch.UNREACHED ? Double.POSITIVE_INFINITY : count);
                    assertThat(found.toArray()).as("%s", engine).isEqualTo(expected);
                }
                TreeResult tree = Result.copyOf(graph.run(weighted ? paths.withNearest() : hops.withNearest()));
                assertThat(tree.entries()
                                .mapToDouble(TreeResult.Entry::distance)
                                .toArray())
                        .isEqualTo(expected);
                for (int vertex = 0; vertex < expected.length; vertex++) {
                    checkNearest(tree, vertex, each, !weighted);
                }
            }
            TreeResult one = graph.run(
                    ShortestPaths.from(sources.getFirst()).direction(direction).withParents());
            assertThat(one.entries().filter(row -> row.parent() != null))
                    .allMatch(row -> followed.edges()
                            .contains(new Sample.Edge(
                                    Integer.parseInt(row.parent()),
                                    Integer.parseInt(row.id()),
                                    row.distance() - one.distance(row.parent()))));
        }
    }

    @Test
    void onlyAPlainSearchIsKeptCurrent() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().addEdge(1, 2).build())) {
            for (Algorithm<?> search : List.of(
                    ShortestPaths.from(List.of("1", "2")),
                    ShortestPaths.from(1).maxDistance(3),
                    BreadthFirstSearch.from(1).direction(Direction.BOTH))) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> live.maintain(search))
                        .withMessageContaining("one source");
            }
        }
    }

    /** Where edges weigh nothing, a source may shield vertices from a smaller one that is as near. */
    private static void checkNearest(TreeResult tree, int vertex, Map<String, double[]> each, boolean smallestWins) {
        String id = Integer.toString(vertex);
        List<String> tied = each.keySet().stream()
                .filter(source -> each.get(source)[vertex] == tree.distance(id))
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .toList();
        if (Double.isInfinite(tree.distance(id))) {
            assertThat(tree.nearest(id)).isNull();
        } else {
            assertThat(tree.nearest(id))
                    .isIn(smallestWins ? tied.subList(0, 1) : tied)
                    .isEqualTo(tree.path(id).getFirst());
        }
    }
}
