package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A changing graph as a set of ids and a list of edges, which takes every kind of edit in the most obvious way. */
final class PlainModel {
    record Edge(String source, String target, double weight) {
        Edge reversed() {
            return new Edge(/* source= */ target, /* target= */ source, weight);
        }
    }

    final Set<String> vertices = new TreeSet<>();
    final List<Edge> edges = new ArrayList<>();

    private final boolean directed;
    private final Merge merge;
    private final boolean text;

    /** {@code merge} may be null. */
    PlainModel(boolean directed, Merge merge, boolean text) {
        this.directed = directed;
        this.merge = merge;
        this.text = text;
    }

    PlainModel copy() {
        PlainModel copy = new PlainModel(directed, merge, text);
        copy.vertices.addAll(vertices);
        copy.edges.addAll(edges);
        return copy;
    }

    String id(int number) {
        return (text ? "é\ud83d\ude00" : "") + (number * 7919L % 10_007 - 300);
    }

    Graph build(Resources resources) {
        try (GraphBuilder builder = Graph.builder(resources).directed(directed).reciprocal(Reciprocal.KEEP)) {
            if (merge != null) {
                builder.mergeParallel(merge);
            }
            for (String vertex : vertices) {
                GraphBuilder _ = text ? builder.addVertex(vertex) : builder.addVertex(Long.parseLong(vertex));
            }
            for (Edge edge : edges) {
                GraphBuilder _ = text
                        ? builder.addEdge(edge.source, edge.target, edge.weight)
                        : builder.addEdge(Long.parseLong(edge.source), Long.parseLong(edge.target), edge.weight);
            }
            return builder.build();
        }
    }

    /**
     * Makes random changes among the first {@code range} ids, and returns the same as a batch. Low numbers are hubs.
     */
    Batch change(Random random, int count, int range) {
        Batch batch = new Batch();
        for (int i = 0; i < count; i++) {
            Edge old = edges.isEmpty() || random.nextBoolean() ? null : edges.get(random.nextInt(edges.size()));
            String a = old != null ? old.source : id(random.nextInt(1 + random.nextInt(1 + random.nextInt(range))));
            String b = old != null ? old.target : id(random.nextInt(range));
            double weight = random.nextInt(4) == 0 && old != null ? old.weight : random.nextInt(-2, 12) / 4.0;
            if (random.nextInt(4) == 0) {
                change(batch, random.nextInt(24), b, a, weight);
            } else {
                change(batch, random.nextInt(24), a, b, weight);
            }
        }
        return batch;
    }

    private void change(Batch batch, int kind, String a, String b, double weight) {
        List<Edge> between = between(a, b);
        switch (kind) {
            case 0 -> {
                batch.addVertex(a);
                vertices.add(a);
            }
            case 1 -> {
                batch.removeVertex(b);
                vertices.remove(b);
                edges.removeIf(edge -> edge.source.equals(b) || edge.target.equals(b));
            }
            case 2 -> {
                batch.removeEdges(a, b);
                edges.removeAll(between);
            }
            case 3, 4 -> {
                batch.removeEdge(a, b);
                between.stream().min(Comparator.comparingDouble(Edge::weight)).ifPresent(edges::remove);
            }
            case 5, 6, 7 -> {
                batch.removeEdge(a, b, weight);
                between.stream().filter(edge -> edge.weight == weight).findAny().ifPresent(edges::remove);
            }
            case 8 -> {
                batch.setWeight(a, b, weight);
                reweigh(between, weight);
            }
            case 9 -> {
                batch.putEdge(a, b, weight);
                addOrReweigh(between, new Edge(a, b, weight), weight);
            }
            default -> {
                batch.addEdge(a, b, weight);
                double other = between.isEmpty() ? 0 : between.getFirst().weight;
                addOrReweigh(
                        merge == null ? List.of() : between,
                        new Edge(a, b, weight),
                        merge == Merge.SUM
                                ? other + weight
                                : merge == Merge.MIN ? Math.min(other, weight) : Math.max(other, weight));
            }
        }
    }

    private void addOrReweigh(List<Edge> existing, Edge edge, double newWeight) {
        if (existing.isEmpty()) {
            vertices.addAll(List.of(edge.source, edge.target));
            edges.add(edge);
        }
        reweigh(existing, newWeight);
    }

    private void reweigh(List<Edge> some, double weight) {
        edges.removeAll(some);
        some.forEach(edge -> edges.add(new Edge(edge.source, edge.target, weight)));
    }

    private List<Edge> between(String a, String b) {
        return edges.stream()
                .filter(edge -> (edge.source.equals(a) && edge.target.equals(b))
                        || (!directed && edge.source.equals(b) && edge.target.equals(a)))
                .toList();
    }

    /** Returns each arc as text, sorted. */
    List<String> arcs() {
        return edges.stream()
                .flatMap(edge -> directed || edge.source.equals(edge.target)
                        ? Stream.of(edge)
                        : Stream.of(edge, edge.reversed()))
                .map(Edge::toString)
                .sorted()
                .toList();
    }

    /** Checks what needs no compaction: counts, ids, and every row in both directions. */
    void checkQueries(Graph graph, Random random, int range) {
        assertThat(graph.edgeCount()).isEqualTo(edges.size());
        assertThat(IntStream.range(0, graph.vertexCount()).mapToObj(graph::id).toList())
                .isEqualTo(vertices.stream()
                        .sorted(text ? Comparator.naturalOrder() : Comparator.comparingLong(Long::parseLong))
                        .toList());
        try (Query query = graph.query()) {
            for (Direction direction : List.of(Direction.REVERSE, Direction.FORWARD)) {
                List<String> found = new ArrayList<>();
                for (String vertex : vertices) {
                    Answer row = query.direction(direction).neighbours(vertex);
                    assertThat(query.degree(vertex)).isEqualTo(row.size());
                    for (int i = 0; i < row.size(); i++) {
                        found.add((direction == Direction.FORWARD
                                        ? new Edge(vertex, row.id(i), row.value(i))
                                        : new Edge(row.id(i), vertex, row.value(i)))
                                .toString());
                    }
                }
                assertThat(found.stream().sorted().toList()).isEqualTo(arcs());
            }
            for (int pair = 0; pair < 20; pair++) {
                String a = id(random.nextInt(1 + random.nextInt(range)));
                String b = id(random.nextInt(range));
                assertThat(query.contains(a)).isEqualTo(vertices.contains(a)).isEqualTo(graph.contains(a));
                assertThat(query.hasEdge(a, b)).isEqualTo(!between(a, b).isEmpty());
                assertThat(Double.toString(query.weight(a, b)))
                        .isEqualTo(Double.toString(between(a, b).stream()
                                .mapToDouble(Edge::weight)
                                .min()
                                .orElse(Double.NaN)));
            }
            if (!vertices.isEmpty() && edges.stream().anyMatch(edge -> edge.weight < 0)) {
                assertThatThrownBy(() -> query.shortestPath(graph.id(0), graph.id(0)))
                        .hasMessageContaining("negative");
            } else if (!vertices.isEmpty()) {
                assertThat(query.shortestPath(graph.id(0), graph.id(0)).size()).isOne();
            }
        }
    }

    /** Checks the counts against those of a graph that is built from scratch. */
    void checkInfo(Graph graph) {
        try (Graph fresh = build(Resources.defaults())) {
            assertThat(facts(graph.info())).isEqualTo(facts(fresh.info()));
        }
    }

    /** Checks the grid, and the counts of the graph that it is built from. */
    void checkCompacted(Graph graph) {
        List<String> streamed = Collections.synchronizedList(new ArrayList<>());
        double _ = graph.streamEdges((source, target, weight) ->
                streamed.add(new Edge(graph.id(source), graph.id(target), weight).toString()) ? 1 : 0);
        assertThat(streamed.stream().sorted().toList()).isEqualTo(arcs());
        checkInfo(graph);
    }

    private static List<Object> facts(GraphInfo info) {
        return List.of(
                info.selfLoops(),
                info.parallelEdges(),
                info.isolatedVertices(),
                info.maxInDegree(),
                info.maxOutDegree(),
                info.minWeight(),
                info.maxWeight());
    }
}
