package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.fail;

import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Cancellation;
import dev.quoin.core.Direction;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IdList;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.ResultTable;
import dev.quoin.core.Similarity;
import dev.quoin.core.UnknownVertexException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of many answers equal JGraphT's or those of single queries, and tables of groups equal plain sums. */
class ResultTableTest {
    private static final Resources TWO = Resources.defaults().threads(2);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void distancesEqualThoseOfJGraphTByEveryMethod(int seed) throws IOException {
        Random random = new Random(4099L * seed);
        Sample sample = Sample.random(random, 120, 260 + seed);
        Direction direction = seed % 3 == 0 ? Direction.REVERSE : Direction.FORWARD;
        List<String> few = ids(random, 5, sample.vertices());
        List<String> many = ids(random, 40, sample.vertices());
        Map<String, double[]> fromEach = new HashMap<>();
        BiFunction<String, String, EdgeResult.Entry> expected = (source, target) -> new EdgeResult.Entry(
                source,
                target,
                fromEach.computeIfAbsent(
                                direction == Direction.FORWARD ? source : target,
                                id -> sample.distances(Integer.parseInt(id), true))[
                        Integer.parseInt(direction == Direction.FORWARD ? target : source)]);
        try (Graph graph = sample.build(TWO);
                Query query = graph.query().direction(direction)) {
            for (List<String> methods : List.of(
                    List.of("pair-search", "source-search", "target-search"),
                    List.of("route-index", "route-sweep", "route-sweep"))) {
                assertThat(rows(ResultTable.distances(query, IdList.of(many)), methods.get(0)))
                        .isEqualTo(IntStream.range(0, 20)
                                .mapToObj(pair -> expected.apply(many.get(2 * pair), many.get(2 * pair + 1)))
                                .toList());
                assertThat(rows(ResultTable.distances(query, IdList.of(few), IdList.of(many)), methods.get(1)))
                        .isEqualTo(allPairs(few, many, expected));
                assertThat(rows(ResultTable.distances(query, IdList.of(many), IdList.of(few)), methods.get(2)))
                        .isEqualTo(allPairs(many, few, expected));
                graph.indexRoutes();
            }
        }
    }

    @Test
    void hopsServeAGraphWithoutWeights() throws IOException {
        Sample sample = Sample.random(new Random(3), 200, 500);
        List<String> some = ids(new Random(4), 12, 200);
        try (Graph graph = withoutWeights(sample);
                Query query = graph.query()) {
            assertThat(graph.isWeighted()).isFalse();
            assertThat(rows(ResultTable.distances(query, IdList.of(some), IdList.all()), "source-search"))
                    .isEqualTo(some.stream()
                            .distinct()
                            .flatMap(source -> {
                                double[] hops = sample.distances(Integer.parseInt(source), false);
                                return IntStream.range(0, 200)
                                        .mapToObj(target ->
                                                new EdgeResult.Entry(source, Integer.toString(target), hops[target]));
                            })
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void tablesFollowTheSettingsOfALiveGraphsQuery(int seed) throws IOException {
        Random random = new Random(4099L * seed);
        try (LiveGraph live = LiveGraph.of(Payments.random(random, 25, 120).build(TWO));
                Query query = live.query()) {
            live.apply(new Batch().addEdge(3, 77, 0.5).addEdge(77, 1, 0).removeVertex(2));
            query.direction(List.of(Direction.values()).get(seed % 3))
                    .excludeNeighbours(seed % 2 == 0)
                    .weighted(seed < 6)
                    .filter(Filter.all().where("weight != 1").avoid(List.of("5")));
            List<String> seen = IntStream.range(0, 78)
                    .filter(query::contains)
                    .mapToObj(Integer::toString)
                    .toList();
            Similarity measure = List.of(Similarity.values()).get(seed % 4);
            assertThat(rows(ResultTable.similar(query, IdList.all(), measure, 3), "source-search"))
                    .isEqualTo(each(seen, id -> query.similar(id, measure, 3)));
            assertThat(rows(ResultTable.personalRanks(query, IdList.of(seen), 4, 0.8, 1e-4), "source-search"))
                    .isEqualTo(each(seen, id -> query.personalRanks(id, 4, 0.8, 1e-4)));

            query.excludeNeighbours(false);
            List<EdgeResult.Entry> scored = each(seen, id -> query.similar(id, measure, 100));
            List<String> pairs = allPairs(seen, seen, List::of).stream()
                    .filter(pair -> !pair.get(0).equals(pair.get(1)))
                    .flatMap(List::stream)
                    .toList();
            List<EdgeResult.Entry> scores =
                    rows(ResultTable.similarities(query, IdList.of(pairs), measure), "pair-search");
            assertThat(scores.stream().filter(row -> row.value() > 0).map(ResultTableTest::rounded))
                    .containsExactlyInAnyOrderElementsOf(
                            scored.stream().map(ResultTableTest::rounded).toList());

            for (String method : List.of("source-search", "pair-search")) {
                assertThat(rows(ResultTable.distances(query, IdList.of(seen), IdList.all()), method))
                        .isEqualTo(allPairs(seen, seen, (source, target) -> {
                            Answer path = query.shortestPath(source, target);
                            return new EdgeResult.Entry(
                                    source,
                                    target,
                                    path.size() == 0 ? Double.POSITIVE_INFINITY : path.value(path.size() - 1));
                        }));
                query.maxHops(3).increasing(seed % 2 == 0 ? "time" : null);
            }
            assertThatExceptionOfType(UnknownVertexException.class)
                    .isThrownBy(() -> ResultTable.distances(query, IdList.of(List.of("1", "3", "1", "5")))
                            .forEach(row -> fail("a row came before the error")))
                    .withMessageContaining("filter");
        }
    }

    @Test
    void rowsComeBeforeTheLastIsComputed() {
        try (Graph graph = Sample.random(new Random(1), 3000, 9000).build(TWO.memory(8 << 20));
                Query query = graph.query()) {
            Cancellation stop = new Cancellation();
            long[] rows = {0};
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> ResultTable.distances(query.cancellation(stop), IdList.all(), IdList.all())
                            .forEach(_ -> {
                                rows[0]++;
                                stop.cancel();
                            }));
            assertThat(rows[0]).isEqualTo(2 * 3000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void groupsEqualPlainSums(int seed) throws IOException {
        Random random = new Random(4099L * seed);
        Payments payments = Payments.random(random, 60, seed < 4 ? 50 : 900);
        try (Graph graph = payments.build(TWO);
                LabelResult strong = graph.run(StrongComponents.defaults());
                IntResult cores = graph.run(CoreNumbers.defaults())) {
            checkGroups(
                    payments,
                    vertex -> Objects.toString(payments.vertices().get(vertex).get("country"), ""),
                    ResultTable.groups(graph, "country"),
                    ResultTable.groupEdges(graph, "country"));
            checkGroups(
                    payments, strong::get, ResultTable.groups(graph, strong), ResultTable.groupEdges(graph, strong));
            checkGroups(
                    payments,
                    vertex -> Integer.toString(cores.get(vertex)),
                    ResultTable.groups(graph, cores),
                    ResultTable.groupEdges(graph, cores));
        }
    }

    @Test
    void aPairOfGroupsWithManyLightEdgesHasOneRow() throws IOException {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 600).forEach(edge -> builder.addEdge(0, 1));
        IntStream.range(2, 60).forEach(builder::addVertex);
        try (Graph graph = builder.build()) {
            assertThat(rows(ResultTable.groupEdges(graph, graph.run(StrongComponents.defaults())), "traversal"))
                    .containsExactly(new EdgeResult.Entry("0", "1", 600));
        }
    }

    private static void checkGroups(
            Payments payments,
            IntFunction<String> group,
            ResultTable<ResultTable.Group> groups,
            ResultTable<EdgeResult.Entry> edges)
            throws IOException {
        ToDoubleFunction<Predicate<Payments.Row>> weight = test -> payments.rows().stream()
                .filter(test)
                .mapToDouble(Payments.Row::weight)
                .sum();
        List<ResultTable.Group> expected = new ArrayList<>();
        payments.vertices().keySet().stream()
                .collect(Collectors.groupingBy(group::apply))
                .forEach((name, members) -> expected.add(new ResultTable.Group(
                        name,
                        members.size(),
                        weight.applyAsDouble(row -> members.contains(row.source()) && members.contains(row.target())),
                        weight.applyAsDouble(row -> members.contains(row.source()) != members.contains(row.target())),
                        Collections.max(
                                        members,
                                        Comparator.comparingDouble(
                                                vertex -> weight.applyAsDouble(row -> row.source() == vertex)
                                                        + weight.applyAsDouble(row -> row.target() == vertex)))
                                .toString())));
        List<ResultTable.Group> found = rows(groups, "traversal");
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(expected)
                .isSortedAccordingTo(Comparator.comparingInt(row -> -row.size()));

        Comparator<String> order = Comparator.comparingInt(
                found.stream().map(ResultTable.Group::name).toList()::indexOf);
        Map<List<String>, Double> sums = new TreeMap<>(Comparator.comparing((List<String> pair) -> pair.get(0), order)
                .thenComparing(pair -> pair.get(1), order));
        for (Payments.Row row : payments.rows()) {
            Stream<String> ends = Stream.of(group.apply(row.source()), group.apply(row.target()));
            if (!group.apply(row.source()).equals(group.apply(row.target()))) {
                sums.merge((payments.directed() ? ends : ends.sorted(order)).toList(), row.weight(), Double::sum);
            }
        }
        assertThat(rows(edges, "traversal"))
                .isEqualTo(sums.entrySet().stream()
                        .map(sum -> new EdgeResult.Entry(
                                sum.getKey().get(0), sum.getKey().get(1), sum.getValue()))
                        .toList());
    }

    private static Graph withoutWeights(Sample sample) {
        GraphBuilder builder = Graph.builder(TWO).directed(sample.directed());
        IntStream.range(0, sample.vertices()).forEach(builder::addVertex);
        sample.edges().forEach(edge -> builder.addEdge(edge.source(), edge.target()));
        return builder.build();
    }

    private static List<String> ids(Random random, int count, int vertices) {
        return random.ints(count, 0, vertices).mapToObj(Integer::toString).toList();
    }

    private static <R> List<R> allPairs(List<String> sources, List<String> targets, BiFunction<String, String, R> row) {
        return sources.stream()
                .distinct()
                .flatMap(source -> targets.stream().distinct().map(target -> row.apply(source, target)))
                .toList();
    }

    private static List<EdgeResult.Entry> each(List<String> sources, Function<String, Answer> question) {
        List<EdgeResult.Entry> rows = new ArrayList<>();
        for (String source : sources) {
            Answer answer = question.apply(source);
            IntStream.range(0, answer.size())
                    .forEach(row -> rows.add(new EdgeResult.Entry(source, answer.id(row), answer.value(row))));
        }
        return rows;
    }

    private static EdgeResult.Entry rounded(EdgeResult.Entry row) {
        return new EdgeResult.Entry(row.source(), row.target(), (float) row.value());
    }

    private static <R> List<R> rows(ResultTable<R> table, String method) throws IOException {
        List<R> rows = new ArrayList<>();
        assertThat(table.forEach(rows::add).method()).isEqualTo(method);
        return rows;
    }
}
