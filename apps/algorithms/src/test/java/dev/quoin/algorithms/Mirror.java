package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A changing graph in JGraphT, beside which queries are checked. Its vertices are the numbers from 0. */
final class Mirror {
    final boolean directed;
    final IntFunction<String> naming;
    final List<Sample.Edge> edges;
    int vertices;

    /** In an undirected graph each edge is listed once. */
    Mirror(Sample sample, IntFunction<String> naming) {
        this.naming = naming;
        directed = sample.directed();
        vertices = sample.vertices();
        edges = new ArrayList<>(sample.arcs().stream()
                .filter(arc -> directed || arc.source() <= arc.target())
                .toList());
    }

    Sample sample() {
        return new Sample(vertices, List.copyOf(edges), directed);
    }

    Graph build(Resources resources, boolean text) {
        try (GraphBuilder builder = Graph.builder(resources).directed(directed)) {
            for (int vertex = 0; vertex < vertices; vertex++) {
                GraphBuilder _ = text ? builder.addVertex(naming.apply(vertex)) : builder.addVertex(number(vertex));
            }
            for (Sample.Edge edge : edges) {
                GraphBuilder _ = text
                        ? builder.addEdge(naming.apply(edge.source()), naming.apply(edge.target()), edge.weight())
                        : builder.addEdge(number(edge.source()), number(edge.target()), edge.weight());
            }
            return builder.build();
        }
    }

    /** Makes random changes here, and returns the same as a batch. */
    Batch change(Random random, int count) {
        Batch batch = new Batch();
        for (int i = 0; i < count; i++) {
            if (vertices == 0 || random.nextInt(8) == 0) {
                batch.addVertex(naming.apply(vertices++));
                continue;
            }
            Sample.Edge old = edges.isEmpty() || random.nextBoolean() ? null : edges.get(random.nextInt(edges.size()));
            int a = old != null ? old.source() : random.nextInt(1 + random.nextInt(vertices));
            int b = old != null ? old.target() : random.nextInt(vertices + 1);
            boolean flip = random.nextBoolean();
            String from = naming.apply(flip ? b : a);
            String to = naming.apply(flip ? a : b);
            Sample.Edge edge = new Sample.Edge(
                    flip && directed ? b : directed ? a : Math.min(a, b),
                    flip && directed ? a : directed ? b : Math.max(a, b),
                    random.nextInt(20) / 4.0);
            if (random.nextInt(5) < 2) {
                batch.removeEdges(from, to);
                edges.removeIf(each -> each.source() == edge.source() && each.target() == edge.target());
            } else {
                batch.addEdge(from, to, edge.weight());
                edges.add(edge);
                vertices = Math.max(vertices, b + 1);
            }
        }
        return batch;
    }

    void check(Query query, Random random, int pairs) {
        for (Direction direction : Direction.values()) {
            List<Sample.Edge> arcs = sample().arcs();
            Stream<Sample.Edge> reversed = arcs.stream().map(Sample.Edge::reversed);
            Sample seen = new Sample(
                    vertices,
                    !directed || direction == Direction.FORWARD
                            ? arcs
                            : direction == Direction.REVERSE
                                    ? reversed.toList()
                                    : Stream.concat(arcs.stream(), reversed).toList(),
                    true);
            for (int pair = 0; pair < pairs && vertices > 0; pair++) {
                check(
                        query.direction(direction),
                        seen,
                        random.nextInt(1 + random.nextInt(vertices)),
                        random.nextInt(vertices),
                        random);
            }
        }
    }

    private void check(Query query, Sample seen, int a, int b, Random random) {
        String first = naming.apply(a);
        String second = naming.apply(b);
        List<Sample.Edge> leaving =
                seen.edges().stream().filter(arc -> arc.source() == a).toList();
        assertThat(query.degree(first)).isEqualTo(leaving.size());
        assertThat(rows(query.neighbours(first)))
                .containsExactlyInAnyOrderElementsOf(leaving.stream()
                        .map(arc -> row(arc.target(), arc.weight()))
                        .toList());

        Set<Integer> common = leaving.stream().map(Sample.Edge::target).collect(Collectors.toCollection(HashSet::new));
        common.retainAll(seen.edges().stream()
                .filter(arc -> arc.source() == b)
                .map(Sample.Edge::target)
                .toList());
        assertThat(rows(query.commonNeighbours(first, second)))
                .containsExactlyInAnyOrderElementsOf(
                        common.stream().map(vertex -> row(vertex, 1)).toList());

        double[] hops = seen.distances(a, false);
        int radius = random.nextInt(5);
        int limit = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(12);
        List<Map.Entry<String, Double>> near = IntStream.range(0, vertices)
                .filter(vertex -> vertex != a && hops[vertex] <= radius)
                .mapToObj(vertex -> row(vertex, hops[vertex]))
                .sorted(Map.Entry.comparingByValue())
                .toList();
        Answer found = query.neighbourhood(first, radius, limit);
        assertThat(found.isTruncated()).isEqualTo(near.size() > limit);
        assertThat(new HashSet<>(near).containsAll(rows(found))).isTrue();
        assertThat(rows(found))
                .doesNotHaveDuplicates()
                .map(Map.Entry::getValue)
                .isEqualTo(near.stream().limit(limit).map(Map.Entry::getValue).toList());

        checkPath(rows(query.fewestHops(first, second)), row(a, 0), row(b, hops[b]), seen, _ -> 1);
        checkPath(
                rows(query.shortestPath(first, second)),
                row(a, 0),
                row(b, seen.distances(a, true)[b]),
                seen,
                Sample.Edge::weight);
        checkRanks(query, seen, a, random.nextBoolean() ? 1e-2 : 1e-7);
    }

    private void checkPath(
            List<Map.Entry<String, Double>> path,
            Map.Entry<String, Double> start,
            Map.Entry<String, Double> end,
            Sample seen,
            ToDoubleFunction<Sample.Edge> cost) {
        if (end.getValue().isInfinite()) {
            assertThat(path).isEmpty();
            return;
        }
        assertThat(List.of(path.getFirst(), path.getLast())).containsExactly(start, end);
        assertThat(path).map(Map.Entry::getKey).doesNotHaveDuplicates();
        Set<List<Object>> steps = seen.edges().stream()
                .map(arc -> List.<Object>of(
                        naming.apply(arc.source()), naming.apply(arc.target()), cost.applyAsDouble(arc)))
                .collect(Collectors.toSet());
        for (int i = 1; i < path.size(); i++) {
            assertThat(steps.contains(List.of(
                            path.get(i - 1).getKey(),
                            path.get(i).getKey(),
                            path.get(i).getValue() - path.get(i - 1).getValue())))
                    .isTrue();
        }
    }

    private void checkRanks(Query query, Sample seen, int seed, double tolerance) {
        double[] exact = seen.pageRank(150, false, Set.of((long) seed));
        Answer all = query.personalRanks(naming.apply(seed), vertices, 0.85, tolerance);
        double bound = all.errorBound();
        List<Map.Entry<String, Double>> ranked = rows(all);
        Map<String, Double> estimates =
                ranked.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        assertThat(bound)
                .isLessThanOrEqualTo(tolerance * (vertices + seen.edges().size()));
        for (int vertex = 0; vertex < vertices; vertex++) {
            double most =
                    directed ? bound : Math.min(bound, tolerance * Math.max(1, query.degree(naming.apply(vertex))));
            assertThat(exact[vertex] - estimates.getOrDefault(naming.apply(vertex), 0.0))
                    .isBetween(-1e-9, most + 1e-9);
        }
        assertThat(rows(query.personalRanks(naming.apply(seed), 3, 0.85, tolerance)))
                .map(Map.Entry::getValue)
                .isEqualTo(estimates.values().stream()
                        .sorted(Comparator.reverseOrder())
                        .limit(3)
                        .toList());
    }

    private long number(int vertex) {
        return Long.parseLong(naming.apply(vertex));
    }

    private Map.Entry<String, Double> row(int vertex, double value) {
        return Map.entry(naming.apply(vertex), value);
    }

    static List<Map.Entry<String, Double>> rows(Answer answer) {
        return IntStream.range(0, answer.size())
                .mapToObj(row -> Map.entry(answer.id(row), answer.value(row)))
                .toList();
    }
}
