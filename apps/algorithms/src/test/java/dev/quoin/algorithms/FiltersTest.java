package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.algorithms.Payments.Check;
import dev.quoin.algorithms.Payments.Row;
import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Direction;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Reciprocal;
import dev.quoin.core.Resources;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Filters on files, stores, built graphs and live graphs give what JGraphT gives on the graph that was filtered
 * beforehand.
 */
class FiltersTest {
    private static final String[] COLUMNS = Payments.EDGE_COLUMNS;

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyWayOfFilteringAgrees(int seed) throws IOException {
        Random random = new Random(seed);
        Payments all = Payments.random(random, 30, seed % 4 == 0 ? 400 : 70);
        Resources resources = Resources.defaults()
                .threads(1 + seed % 3)
                .chunkSize(8)
                .vectorBits(List.of(0, 128, 256, 512).get(seed / 2 % 4));
        Check edges = edgeCheck(random);
        Check vertices = vertexCheck(random);
        Filter filter = Filter.all().where(edges.text()).vertexWhere(vertices.text());
        Payments expected = all.filtered(edges, vertices);
        ReadOptions options = all.write(folder, resources);
        Path store = folder.resolve("store");
        try (Graph built = all.build(resources);
                Graph read = Graph.read(folder.resolve("edges.csv"), options.edgeColumns(COLUMNS))) {
            assertThat(read.edgeColumns()).isEqualTo(built.edgeColumns());
            read.save(store);
            check(built.subgraph(filter), expected, random, COLUMNS);
        }
        try (Graph stored = Graph.read(store, ReadOptions.defaults().resources(resources));
                Query query = stored.query()) {
            new QueryChecks(expected, query.filter(filter), random).checkAll(COLUMNS);
            assertThat(IntStream.range(0, 30).filter(query::contains).boxed())
                    .containsExactlyElementsOf(expected.vertices().keySet());
            Set<Integer> others = new HashSet<>(all.vertices().keySet());
            others.removeAll(Set.of(0, 3));
            new QueryChecks(all.among(others), query.filter(Filter.all().avoid(List.of("0", "3", "nobody"))), random)
                    .checkAll(COLUMNS);
        }
        check(Graph.read(folder.resolve("edges.csv"), options.filter(filter)), expected, random);
        check(
                Graph.read(
                        folder.resolve("edges.csv"),
                        options.edgeColumns(COLUMNS).filter(filter)),
                expected,
                random,
                COLUMNS);
        Set<Integer> largest = new ConnectivityInspector<>(expected.jgrapht())
                .connectedSets().stream()
                        .max(Comparator.<Set<Integer>>comparingInt(Set::size)
                                .thenComparingInt(set -> -Collections.min(set)))
                        .orElse(Set.of());
        check(
                Graph.read(store, ReadOptions.defaults().filter(filter.largestComponent())),
                expected.among(largest),
                random,
                COLUMNS);
        check(
                Graph.read(
                        store,
                        ReadOptions.defaults()
                                .filter(filter)
                                .directed(false)
                                .reciprocal(all.directed() ? Reciprocal.KEEP : Reciprocal.MERGE)),
                new Payments(false, expected.vertices(), expected.rows()),
                random,
                COLUMNS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void columnsSurviveBatchesCompactionAndARestart(int seed) throws IOException {
        Random random = new Random(seed);
        Payments model = Payments.random(random, 20, seed % 5 == 0 ? 0 : 50);
        LiveGraph live =
                LiveGraph.create(folder, model.build(Resources.defaults().threads(2)));
        for (int step = 0; step < 6; step++) {
            live.apply(change(model, random));
            if (random.nextInt(3) == 0) {
                live.compact();
            }
            if (random.nextInt(3) == 0) {
                live.close();
                live = LiveGraph.open(folder);
            }
            Check edges = edgeCheck(random);
            Check vertices = vertexCheck(random);
            Filter filter = Filter.all().where(edges.text()).vertexWhere(vertices.text());
            try (Query query = live.query();
                    Graph snapshot = live.snapshot()) {
                new QueryChecks(model.filtered(edges, vertices), query.filter(filter), random).checkAll(COLUMNS);
                checkVertices(snapshot, model);
                if (step % 3 == 2) {
                    check(snapshot.subgraph(Filter.all()), model, random, COLUMNS);
                }
            }
        }
        live.close();
    }

    @Test
    void columnsAndFiltersWorkBeyondMemoryAndGiveTheSameStore() throws IOException {
        Random random = new Random(3);
        Payments all = Payments.random(random, 20_000, 120_000);
        List<Long> counts = new ArrayList<>();
        for (long memory : new long[] {1 << 20, 1 << 30}) {
            ReadOptions options =
                    all.write(folder, Resources.defaults().memory(memory).threads(memory == 1 << 20 ? 2 : 3));
            try (Graph graph = Graph.read(
                            folder.resolve("edges.csv"),
                            options.edgeColumns(COLUMNS).filter(Filter.all().vertexWhere("age > 0")));
                    Graph part = graph.subgraph(Filter.all().where("type = 'payx' and amount < 1.5"))) {
                graph.save(folder.resolve("store" + memory));
                counts.add((long) part.streamEdges((_, _, _) -> 1));
                assertThat(part.run(WeakComponents.defaults()).size()).isEqualTo(graph.vertexCount());
            }
        }
        Payments expected = all.filtered(
                new Check("", row -> "payx".equals(row.get("type")) && (Double) row.getOrDefault("amount", 2.0) < 1.5),
                new Check("", vertex -> (Long) vertex.getOrDefault("age", 0L) > 0));
        assertThat(counts).containsOnly((long) expected.arcs().size());
        assertThat(folder.resolve("store" + (1 << 20))).hasSameBinaryContentAs(folder.resolve("store" + (1 << 30)));
    }

    @Test
    void subgraphsByPredicateByResultAndAroundAVertex() {
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            Payments all = Payments.random(random, 30, 45);
            try (Graph graph = all.build(Resources.defaults())) {
                var hops = new BFSShortestPath<>(all.jgrapht()).getPaths(2);
                Payments near = all.among(all.vertices().keySet().stream()
                        .filter(vertex -> hops.getWeight(vertex) <= 2)
                        .collect(Collectors.toSet()));
                check(graph.subgraph(Filter.all().around("2", 2, Direction.FORWARD)), near, random, COLUMNS);
                check(
                        graph.subgraph(Filter.all()
                                .vertices(Result.copyOf(graph.run(BreadthFirstSearch.from(2))), depth -> depth <= 2)),
                        near,
                        random,
                        COLUMNS);
                LabelResult components = graph.run(WeakComponents.defaults());
                check(
                        graph.subgraph(Filter.all().vertices(components, components.get(2))),
                        all.among(new ConnectivityInspector<>(all.jgrapht()).connectedSetOf(2)),
                        random,
                        COLUMNS);
                check(
                        graph.subgraph(Filter.all()
                                .edges((source, target, weight) -> (source + target) % 2 == 0 && weight > 1)),
                        new Payments(
                                all.directed(),
                                all.vertices(),
                                all.rows().stream()
                                        .filter(row -> (row.source() + row.target()) % 2 == 0 && row.weight() > 1)
                                        .toList()),
                        random,
                        COLUMNS);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> graph.subgraph(Filter.all().edges((_, _, _) -> random.nextBoolean())))
                        .withMessageContaining("two answers");
            }
        }
    }

    @Test
    void personalRanksFollowSeedsWeightsAndCandidates() {
        Payments all = Payments.random(new Random(5), 40, 200);
        Filter payments = Filter.all().where("amount > -1");
        try (Graph graph = all.build(Resources.defaults());
                Graph part = graph.subgraph(payments);
                Query query = graph.query().filter(payments).weighted(true)) {
            DoubleResult exact =
                    part.run(PageRank.defaults().weighted(true).seeds(7, 9).tolerance(1e-13));
            Set<String> near = new HashSet<>(Set.of("7", "9"));
            for (long seed : new long[] {7, 9}) {
                Answer row = query.neighbours(seed);
                IntStream.range(0, row.size()).mapToObj(row::id).forEach(near::add);
            }
            Answer ranks = query.excludeNeighbours(true)
                    .candidates(Filter.all().vertexWhere("age >= ?", 200))
                    .personalRanks(new long[] {7, 9, 7}, 5, 0.85, 1e-13);
            List<DoubleResult.Entry> best = exact.top(40).stream()
                    .filter(row -> !near.contains(row.id())
                            && graph.vertexValue(row.id(), "age") instanceof Long age
                            && age >= 200)
                    .limit(5)
                    .toList();
            assertThat(IntStream.range(0, ranks.size()).mapToObj(ranks::id))
                    .hasSize(5)
                    .containsExactlyElementsOf(
                            best.stream().map(DoubleResult.Entry::id).toList());
            assertThat(ranks.value(0)).isCloseTo(best.getFirst().value(), within(1e-9));
        }
    }

    @Test
    void similarForAllIsSimilarForEach() {
        Payments all = Payments.random(new Random(6), 200, 600);
        for (Direction direction : Direction.values()) {
            try (Graph graph = all.build(Resources.defaults().threads(3));
                    Query query = graph.query().direction(direction)) {
                List<EdgeResult.Entry> each = new ArrayList<>();
                for (int vertex = 0; vertex < 200; vertex++) {
                    Answer best = query.similar(vertex, Similarity.COSINE, 3);
                    for (int row = 0; row < best.size(); row++) {
                        each.add(new EdgeResult.Entry(Integer.toString(vertex), best.id(row), best.value(row)));
                    }
                }
                assertThat(graph.run(SimilarVertices.by(Similarity.COSINE)
                                        .top(3)
                                        .direction(direction))
                                .entries())
                        .hasSizeGreaterThan(200)
                        .containsExactlyElementsOf(each);
            }
        }
    }

    private static Check edgeCheck(Random random) {
        return Payments.check(random, 2, "type", "count", "amount", "time", "weight");
    }

    private static Check vertexCheck(Random random) {
        return random.nextBoolean()
                ? Payments.check(random, 1, Payments.VERTEX_COLUMNS)
                : new Check("age is null or age >= 0", _ -> true);
    }

    /** Changes the model, and returns the same changes as a batch. */
    private static Batch change(Payments model, Random random) {
        Batch batch = new Batch();
        for (int count = 0; count < 15; count++) {
            Row fresh = Payments.row(random, 26, true);
            Row old = model.rows().isEmpty()
                    ? fresh
                    : model.rows().get(random.nextInt(model.rows().size()));
            Predicate<Row> parallel = row -> Stream.of(row, model.directed() ? row : row.reversed())
                    .anyMatch(arc -> arc.source() == old.source() && arc.target() == old.target());
            switch (random.nextInt(10)) {
                case 0 -> {
                    batch.removeVertex(fresh.target());
                    model.vertices().remove(fresh.target());
                    model.rows().removeIf(row -> row.source() == fresh.target() || row.target() == fresh.target());
                }
                case 1, 2 -> {
                    Map<String, Object> values = Payments.values(random, Payments.VERTEX_COLUMNS, false);
                    values.forEach(batch.addVertex(fresh.source())::with);
                    model.vertices()
                            .computeIfAbsent(fresh.source(), _ -> new TreeMap<>())
                            .putAll(values);
                }
                case 3 -> {
                    batch.removeEdges(old.source(), old.target())
                            .matching("type", old.values().get("type"));
                    model.rows()
                            .removeIf(row -> parallel.test(row)
                                    && Objects.equals(
                                            row.values().get("type"),
                                            old.values().get("type")));
                }
                case 4 -> {
                    batch.removeEdge(old.source(), old.target(), old.weight());
                    Stream.of(COLUMNS)
                            .forEach(column ->
                                    batch.matching(column, old.values().get(column)));
                    model.rows().remove(old);
                }
                case 5 -> {
                    batch.setWeight(old.source(), old.target(), fresh.weight())
                            .with("type", null)
                            .with("count", 9);
                    model.rows().replaceAll(row -> {
                        Map<String, Object> values = new TreeMap<>(row.values());
                        values.remove("type");
                        values.put("count", 9L);
                        return parallel.test(row) ? new Row(row.source(), row.target(), fresh.weight(), values) : row;
                    });
                }
                default -> {
                    fresh.values().forEach(batch.addEdge(fresh.source(), fresh.target(), fresh.weight())::with);
                    Stream.of(fresh.source(), fresh.target())
                            .forEach(vertex -> model.vertices().computeIfAbsent(vertex, _ -> new TreeMap<>()));
                    model.rows().add(fresh);
                }
            }
        }
        return batch;
    }

    private static void checkVertices(Graph graph, Payments expected) {
        assertThat(graph.vertexCount()).isEqualTo(expected.vertices().size());
        assertThat(graph.edgeCount()).isEqualTo(expected.rows().size());
        expected.vertices()
                .forEach((vertex, values) -> Stream.of(Payments.VERTEX_COLUMNS)
                        .forEach(column -> assertThat(graph.vertexValue(vertex.toString(), column))
                                .isEqualTo(values.get(column))));
    }

    /** Checks a graph with queries, and with algorithms in memory and on the grid, and closes it. */
    private static void check(Graph graph, Payments expected, Random random, String... columns) {
        try (graph;
                Query query = graph.query()) {
            checkVertices(graph, expected);
            assertThat(graph.edgeColumns().keySet()).containsExactly(columns);
            assertThat(graph.info().selfLoops())
                    .isEqualTo(expected.rows().stream()
                            .filter(row -> row.source() == row.target())
                            .count());
            new QueryChecks(expected, query, random).checkAll(columns);
            for (int source : expected.vertices().keySet().stream().limit(1).toList()) {
                var paths = new DijkstraShortestPath<>(expected.jgrapht()).getPaths(source);
                for (Engine engine : List.of(Engine.AUTO, Engine.GRID)) {
                    RunOptions options = RunOptions.defaults().engine(engine);
                    assertThat(graph.run(ShortestPaths.from(source), options)
                                    .values()
                                    .toArray())
                            .isEqualTo(expected.vertices().keySet().stream()
                                    .mapToDouble(paths::getWeight)
                                    .toArray());
                    assertThat(graph.run(WeakComponents.defaults(), options).groupCount())
                            .isEqualTo(new ConnectivityInspector<>(expected.jgrapht())
                                    .connectedSets()
                                    .size());
                }
            }
        }
    }
}
