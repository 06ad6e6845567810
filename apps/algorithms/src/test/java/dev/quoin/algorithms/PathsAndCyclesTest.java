package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Cancellation;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Paths by weight, rising routes and lists of cycles equal those of a brute-force search, with parallel edges, loops,
 * zero weights and filters.
 */
class PathsAndCyclesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 150);

    @Test
    void routesEqualThoseOfBruteForce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(4099L * seed);
            int vertices = 3 + random.nextInt(10);
            Payments all = Payments.random(random, vertices, 4 + random.nextInt(vertices < 6 ? 16 : 22));
            int stored = seed % 3 == 0 ? all.rows().size() / 2 : all.rows().size();
            Graph base = new Payments(all.directed(), all.vertices(), all.rows().subList(0, stored))
                    .build(Resources.defaults().threads(1));
            try (LiveGraph live = LiveGraph.of(base);
                    Query query = live.query().edgeColumns("type", "count", "amount", "time", "weight")) {
                Batch rest = new Batch();
                all.rows().stream()
                        .skip(stored)
                        .forEach(row ->
                                row.values().forEach(rest.addEdge(row.source(), row.target(), row.weight())::with));
                live.apply(rest);
                for (int trial = 0; trial < 4; trial++) {
                    Payments seen = all;
                    if (trial == 3) {
                        Payments.Check edges = Payments.check(random, 1, "count", "weight");
                        Payments.Check ofVertices = new Payments.Check(
                                "age is null or age > 0",
                                values -> !Long.valueOf(0).equals(values.get("age")));
                        query.filter(Filter.all().where(edges.text()).vertexWhere(ofVertices.text()));
                        seen = all.filtered(edges, ofVertices);
                    }
                    String column = trial == 0
                            ? null
                            : Arrays.asList(null, "time", "count", "amount", "weight")
                                    .get(random.nextInt(5));
                    AllRoutes expected = new AllRoutes(
                            seen,
                            List.of(Direction.values()).get(random.nextInt(3)),
                            column,
                            random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(7));
                    query.direction(expected.direction()).increasing(column).maxHops(expected.maxHops());
                    assertThatCode(() -> check(expected, query, random))
                            .as("seed %d, %s", seed, expected)
                            .doesNotThrowAnyException();
                }
            }
        }
    }

    /** The paths are long enough here for searches to be postponed. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void lightestPathsOnAGridEqualThoseOfJGraphT(int seed) {
        Random random = new Random(seed);
        var expected = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        GraphBuilder builder = Graph.builder();
        for (int corner = 0; corner < 1200; corner++) {
            for (int next : new int[] {corner + 1, corner + 12, corner - 1, corner - 12}) {
                if (next >= 0 && next < 1200 && (next == corner + 1 || random.nextInt(4) > 0)) {
                    double weight = random.nextInt(seed % 2 == 0 ? 3 : 100);
                    org.jgrapht.Graphs.addEdgeWithVertices(expected, corner, next, weight);
                    builder.addEdge(corner, next, weight);
                }
            }
        }
        try (Graph graph = builder.build();
                Query query = graph.query().weighted(true)) {
            List<Double> lengths = new ArrayList<>();
            Set<List<Integer>> paths = new HashSet<>();
            assertThat(query.forEachPath(0, 1199, 12, path -> {
                        lengths.add(path.value(path.size() - 1));
                        paths.add(vertices(path));
                    }))
                    .isFalse();
            assertThat(paths).hasSize(12).allMatch(path -> Set.copyOf(path).size() == path.size());
            assertThat(lengths)
                    .isEqualTo(new YenKShortestPath<>(expected)
                            .getPaths(0, 1199, 12).stream()
                                    .map(GraphPath::getWeight)
                                    .toList());
        }
    }

    /** One rail of this ladder is the shortest path, and any two rungs make a detour of two more hops. */
    @Test
    void longPathsByHopsComeShortestFirst() {
        GraphBuilder builder = Graph.builder().directed(false);
        IntStream.range(0, 40)
                .forEach(rung -> builder.addEdge(rung, rung + 1, 9)
                        .addEdge(rung + 100, rung + 101, 0)
                        .addEdge(rung, rung + 100, 0));
        try (Graph graph = builder.build();
                Query query = graph.query().maxHops(42)) {
            Set<List<Integer>> paths = new LinkedHashSet<>();
            assertThat(query.forEachPath(0, 40, 10_000, path -> paths.add(vertices(path))))
                    .isTrue();
            assertThat(paths.stream().map(List::size).toList())
                    .hasSize(1 + 40 * 39 / 2)
                    .isSorted()
                    .startsWith(41, 43)
                    .endsWith(43);
        }
    }

    /** Many edges rise here, so that a vertex has many labels and the searches are postponed. */
    @Test
    void risingPathsInADenseGraphEqualThoseOfBruteForce() {
        for (int seed = 0; seed < SEEDS / 5; seed++) {
            Random random = new Random(4099L * seed);
            Payments payments = Payments.random(random, 14, 0);
            for (int edge = 0; edge < 60; edge++) {
                int source = random.nextInt(14);
                payments.rows()
                        .add(new Payments.Row(
                                source,
                                Math.floorMod(source + random.nextInt(-1, 4), 14),
                                random.nextInt(6),
                                Map.of("count", source + random.nextLong(6))));
            }
            AllRoutes expected =
                    new AllRoutes(payments, Direction.FORWARD, "count", seed % 2 == 0 ? Integer.MAX_VALUE : 5);
            try (Graph graph = payments.build(Resources.defaults().threads(1));
                    Query query = graph.query().edgeColumns("type", "count", "amount", "time", "weight")) {
                query.increasing("count").maxHops(expected.maxHops());
                IntStream.range(6, 14)
                        .forEach(target -> checkPaths(expected, query, random.nextInt(3), target, random));
            }
        }
    }

    @Test
    void textThatSpellsDatesRisesByDate() {
        GraphBuilder builder =
                Graph.builder().edgeColumn("day", ColumnType.TEXT).edgeColumn("kind", ColumnType.TEXT);
        builder.addEdge("a", "b").with("day", "Nov 18, 2019").with("kind", "x");
        builder.addEdge("b", "c").with("day", "Apr 2, 2020").with("kind", "y");
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query().increasing("day")) {
            live.apply(new Batch().addEdge("c", "a").with("day", "Jan 1, 2021"));
            assertThat(query.cycle("a").size()).isEqualTo(4);
            assertThat(query.cycle("b").size()).isZero();
            assertThat(query.increasing(null).cycle("b").size()).isEqualTo(4);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> query.increasing("kind").cycle("a"))
                    .withMessageContaining("neither dates nor numbers");
        }
    }

    @Test
    void aSearchThatIsStoppedKeepsWhatItHasHandedOverAndLeavesTheQueryUsable() {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 400).forEach(edge -> builder.addEdge(edge / 20, edge % 20));
        try (Graph graph = builder.build();
                Query query = graph.query()) {
            Cancellation stop = new Cancellation();
            List<Answer> handed = new ArrayList<>();
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> query.cancellation(stop).forEachCycle(Long.MAX_VALUE, cycle -> {
                        handed.add(cycle);
                        assertThatIllegalStateException().isThrownBy(() -> query.forEachCycle(1, _ -> {}));
                        if (handed.size() == 50) {
                            stop.cancel();
                        }
                    }));
            assertThat(handed).hasSizeBetween(50, 100);
            assertThatIllegalStateException().isThrownBy(handed.getLast()::size);
            handed.clear();
            assertThat(query.cancellation(new Cancellation())
                            .minHops(3)
                            .maxHops(3)
                            .forEachCycle(Long.MAX_VALUE, handed::add))
                    .isTrue();
            assertThat(handed).hasSize(20 * 19 * 18 / 3);
        }
    }

    private static void check(AllRoutes expected, Query query, Random random) {
        List<Integer> ids = List.copyOf(expected.graph().vertices().keySet());
        int minHops = random.nextInt(6);
        Set<List<Integer>> cycles = new HashSet<>();
        for (int vertex : ids) {
            List<List<Integer>> through = expected.between(vertex, vertex, false).keySet().stream()
                    .filter(cycle -> cycle.size() > minHops)
                    .toList();
            through.forEach(cycle -> cycles.add(expected.canonical(cycle)));
            Answer shortest = query.minHops(minHops).cycle(vertex);
            assertThat(shortest.size())
                    .isEqualTo(through.stream().mapToInt(List::size).min().orElse(0));
            assertThat(shortest.size() == 0 || through.contains(route(shortest, expected, false)))
                    .isTrue();
            checkPaths(expected, query, vertex, ids.get(random.nextInt(ids.size())), random);
        }
        List<List<Integer>> listed = new ArrayList<>();
        assertThat(query.forEachCycle(
                        cycles.size(), cycle -> listed.add(expected.canonical(route(cycle, expected, false)))))
                .isTrue();
        assertThat(listed).hasSameSizeAs(cycles).hasSameElementsAs(cycles);
        assertThat(cycles.isEmpty() || !query.forEachCycle(cycles.size() - 1, _ -> {}))
                .isTrue();
    }

    private static void checkPaths(AllRoutes expected, Query query, int source, int target, Random random) {
        boolean byWeight = random.nextBoolean();
        Map<List<Integer>, Double> costs =
                source == target ? Map.of(List.of(source), 0.0) : expected.between(source, target, byWeight);
        int limit = random.nextBoolean() ? 3 : 100_000;
        Map<List<Integer>, Double> listed = new LinkedHashMap<>();
        boolean complete = query.weighted(byWeight)
                .forEachPath(
                        source,
                        target,
                        limit,
                        path -> assertThat(listed.put(route(path, expected, byWeight), path.value(path.size() - 1)))
                                .isNull());
        assertThat(complete).isEqualTo(costs.size() <= limit);
        assertThat(costs.entrySet()).containsAll(listed.entrySet());
        assertThat(List.copyOf(listed.values()))
                .isEqualTo(costs.values().stream().sorted().limit(limit).toList());

        Answer best = byWeight ? query.shortestPath(source, target) : query.fewestHops(source, target);
        assertThat(best.size() == 0 ? null : costs.get(route(best, expected, byWeight)))
                .isEqualTo(listed.values().stream().findFirst().orElse(null));
        assertThat(best.size() == 0).isEqualTo(costs.isEmpty());
    }

    /** Checks that a route's edges exist, rise and add up to its values, and returns its vertices. */
    private static List<Integer> route(Answer answer, AllRoutes expected, boolean byWeight) {
        List<Payments.Row> arcs =
                expected.steps().stream().map(AllRoutes.Step::arc).toList();
        Payments.Row before = null;
        for (int row = 1; row < answer.size(); row++) {
            Payments.Row arc = Payments.edge(answer, row, Payments.EDGE_COLUMNS);
            assertThat(arcs.contains(arc) && expected.mayFollow(before, arc))
                    .as("%s after %s", arc, before)
                    .isTrue();
            assertThat(answer.value(row)).isEqualTo(answer.value(row - 1) + (byWeight ? arc.weight() : 1));
            before = arc;
        }
        return vertices(answer);
    }

    private static List<Integer> vertices(Answer answer) {
        return IntStream.range(0, answer.size())
                .mapToObj(row -> (int) answer.integerId(row))
                .toList();
    }
}
