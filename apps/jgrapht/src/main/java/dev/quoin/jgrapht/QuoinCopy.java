package dev.quoin.jgrapht;

import dev.quoin.core.Answer;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Reciprocal;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.UnknownVertexException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A copy in Quoin of a JGraphT graph with any type of vertex. It maps Quoin's results back to those vertices. Later
 * changes to the original do not reach it. Thread-safe. Whoever makes a copy closes it.
 *
 * @param <V> the type of the original's vertices
 */
public final class QuoinCopy<V> implements AutoCloseable {
    private final Graph graph;

    /** A vertex's id in Quoin is its place in this list. */
    private final List<V> vertices;

    private final Map<V, Integer> places;

    private QuoinCopy(Graph graph, List<V> vertices, Map<V, Integer> places) {
        this.graph = graph;
        this.vertices = vertices;
        this.places = places;
    }

    /** Copies a graph, with the default resources. */
    public static <V, E> QuoinCopy<V> of(org.jgrapht.Graph<V, E> original) {
        return of(original, Resources.defaults());
    }

    /** Copies a directed or undirected graph, with its weights, loops and parallel edges. A weight must be finite. */
    public static <V, E> QuoinCopy<V> of(org.jgrapht.Graph<V, E> original, Resources resources) {
        if (original.getType().isMixed()) {
            throw new IllegalArgumentException("a graph must be directed or undirected, and not mixed");
        }
        List<V> vertices = List.copyOf(original.vertexSet());
        Map<V, Integer> places = HashMap.newHashMap(vertices.size());
        try (GraphBuilder builder = Graph.builder(resources)
                .directed(original.getType().isDirected())
                .reciprocal(Reciprocal.KEEP)) {
            for (V vertex : vertices) {
                builder.addVertex(places.size());
                places.put(vertex, places.size());
            }
            for (E edge : original.edgeSet()) {
                long source = Objects.requireNonNull(places.get(original.getEdgeSource(edge)));
                long target = Objects.requireNonNull(places.get(original.getEdgeTarget(edge)));
                GraphBuilder _ = original.getType().isWeighted()
                        ? builder.addEdge(source, target, original.getEdgeWeight(edge))
                        : builder.addEdge(source, target);
            }
            return new QuoinCopy<>(builder.build(), vertices, places);
        }
    }

    /** Returns the copy, on which algorithms and queries run. */
    public Graph graph() {
        return graph;
    }

    /** Returns the id that a vertex has in the copy, or throws {@link UnknownVertexException}. */
    public String id(V vertex) {
        Integer place = places.get(vertex);
        if (place == null) {
            throw new UnknownVertexException(String.valueOf(vertex));
        }
        return place.toString();
    }

    /** Returns the vertex that has this id in the copy, or throws {@link UnknownVertexException}. */
    public V vertex(String id) {
        return vertices.get(graph.indexOf(id));
    }

    /** Returns each vertex's value, in the order of the original's vertices. */
    public Map<V, Double> values(DoubleResult result) {
        return byVertex(result.entries(), DoubleResult.Entry::id, DoubleResult.Entry::value);
    }

    /** As {@link #values(DoubleResult)}. */
    public Map<V, Integer> values(IntResult result) {
        return byVertex(result.entries(), IntResult.Entry::id, IntResult.Entry::value);
    }

    /** As {@link #values(DoubleResult)}, with a value for each of the result's columns. */
    public Map<V, List<Double>> values(RecordResult result) {
        return byVertex(result.entries(), RecordResult.Entry::id, RecordResult.Entry::values);
    }

    /** Returns the groups, such as components or communities, in the order of their first vertices. */
    public List<Set<V>> groups(LabelResult result) {
        Map<String, Set<V>> groups = new LinkedHashMap<>();
        result.entries()
                .forEachOrdered(entry -> groups.computeIfAbsent(entry.label(), _ -> new LinkedHashSet<>())
                        .add(vertex(entry.id())));
        return List.copyOf(groups.values());
    }

    /** Returns the vertices of a query's answer, such as a path, in order. */
    public List<V> vertices(Answer answer) {
        return IntStream.range(0, answer.size())
                .mapToObj(row -> vertex(answer.id(row)))
                .toList();
    }

    @Override
    public void close() {
        graph.close();
    }

    private <E, T> Map<V, T> byVertex(Stream<E> entries, Function<E, String> id, Function<E, T> value) {
        Map<V, T> values = new LinkedHashMap<>();
        entries.forEachOrdered(entry -> values.put(vertex(id.apply(entry)), value.apply(entry)));
        return values;
    }
}
