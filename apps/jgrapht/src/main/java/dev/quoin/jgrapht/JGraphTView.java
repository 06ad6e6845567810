package dev.quoin.jgrapht;

import dev.quoin.core.Answer;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;

/**
 * A Quoin graph as a read-only JGraphT one, so that JGraphT's algorithms run on it. The vertices are the ids, and nothing is copied.
 * Thread-safe, with one call at a time. Whoever makes a view closes it, which leaves the graph open.
 */
public final class JGraphTView extends AbstractGraph<String, JGraphTView.Edge> implements AutoCloseable {
    /**
     * An edge. An undirected one has its smaller id first.
     *
     * @param number counts the parallel edges between the same vertices from 0, the lightest first
     */
    public record Edge(String source, String target, int number, double weight) {}

    private final Graph graph;
    private final Query query;
    private final GraphType type;

    private JGraphTView(Graph graph) {
        this.graph = graph;
        type = new DefaultGraphType.Builder(graph.isDirected(), !graph.isDirected())
                .weighted(graph.isWeighted())
                .allowSelfLoops(graph.info().selfLoops() > 0)
                .allowMultipleEdges(graph.info().parallelEdges() > 0)
                .modifiable(false)
                .build();
        query = graph.query();
    }

    /** Returns a view of a graph or a snapshot. */
    public static JGraphTView of(Graph graph) {
        return new JGraphTView(graph);
    }

    @Override
    public GraphType getType() {
        return type;
    }

    @Override
    public Set<String> vertexSet() {
        return lazySet(
                graph.vertexCount(),
                () -> ids().iterator(),
                vertex -> vertex instanceof String id && containsVertex(id));
    }

    @Override
    public Set<Edge> edgeSet() {
        return lazySet(
                Math.toIntExact(graph.edgeCount()),
                () -> ids().flatMap(id -> outgoingEdgesOf(id).stream().filter(edge -> edge.source.equals(id)))
                        .iterator(),
                other -> other instanceof Edge edge && containsEdge(edge));
    }

    @Override
    public boolean containsVertex(@Nullable String vertex) {
        return vertex != null && graph.contains(vertex);
    }

    @Override
    public boolean containsEdge(@Nullable Edge edge) {
        return edge != null
                && containsEdge(edge.source, edge.target)
                && edges(edge.source, Direction.FORWARD, edge.target).contains(edge);
    }

    @Override
    public synchronized boolean containsEdge(String source, String target) {
        return query.direction(Direction.FORWARD).hasEdge(source, target);
    }

    @Override
    public synchronized @Nullable Edge getEdge(String source, String target) {
        return containsEdge(source, target)
                ? edge(source, Direction.FORWARD, target, 0, query.weight(source, target))
                : null;
    }

    @Override
    public @Nullable Set<Edge> getAllEdges(String source, String target) {
        return containsVertex(source) && containsVertex(target) ? edges(source, Direction.FORWARD, target) : null;
    }

    @Override
    public Set<Edge> outgoingEdgesOf(String vertex) {
        return edges(vertex, Direction.FORWARD, null);
    }

    @Override
    public Set<Edge> incomingEdgesOf(String vertex) {
        return edges(vertex, Direction.REVERSE, null);
    }

    @Override
    public Set<Edge> edgesOf(String vertex) {
        Set<Edge> edges = outgoingEdgesOf(vertex);
        if (type.isDirected()) {
            edges.addAll(incomingEdgesOf(vertex));
        }
        return edges;
    }

    @Override
    public int outDegreeOf(String vertex) {
        return degree(vertex, Direction.FORWARD);
    }

    @Override
    public int inDegreeOf(String vertex) {
        return degree(vertex, Direction.REVERSE);
    }

    @Override
    public int degreeOf(String vertex) {
        return degree(vertex, Direction.BOTH);
    }

    @Override
    public String getEdgeSource(Edge edge) {
        return edge.source;
    }

    @Override
    public String getEdgeTarget(Edge edge) {
        return edge.target;
    }

    @Override
    public double getEdgeWeight(Edge edge) {
        return edge.weight;
    }

    @Override
    public @Nullable Supplier<String> getVertexSupplier() {
        return null;
    }

    @Override
    public @Nullable Supplier<Edge> getEdgeSupplier() {
        return null;
    }

    @Override
    public Edge addEdge(String source, String target) {
        throw readOnly();
    }

    @Override
    public boolean addEdge(String source, String target, Edge edge) {
        throw readOnly();
    }

    @Override
    public String addVertex() {
        throw readOnly();
    }

    @Override
    public boolean addVertex(String vertex) {
        throw readOnly();
    }

    @Override
    public Edge removeEdge(String source, String target) {
        throw readOnly();
    }

    @Override
    public boolean removeEdge(Edge edge) {
        throw readOnly();
    }

    @Override
    public boolean removeVertex(String vertex) {
        throw readOnly();
    }

    @Override
    public void setEdgeWeight(Edge edge, double weight) {
        throw readOnly();
    }

    @Override
    public void close() {
        query.close();
    }

    private Stream<String> ids() {
        return IntStream.range(0, graph.vertexCount()).mapToObj(graph::id);
    }

    /** JGraphT counts an undirected loop twice. */
    private synchronized int degree(String vertex, Direction direction) {
        int loops = !type.isDirected() && containsEdge(vertex, vertex)
                ? edges(vertex, direction, vertex).size()
                : 0;
        return Math.toIntExact(query.direction(direction).degree(vertex) + loops);
    }

    /** Returns a vertex's edges, or only those with one neighbour. */
    private synchronized Set<Edge> edges(String vertex, Direction direction, @Nullable String neighbour) {
        Answer rows = query.direction(direction).neighbours(vertex);
        Map<String, List<Double>> weights = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (neighbour == null || neighbour.equals(rows.id(row))) {
                weights.computeIfAbsent(rows.id(row), _ -> new ArrayList<>(1)).add(rows.value(row));
            }
        }
        Set<Edge> edges = new LinkedHashSet<>();
        weights.forEach((other, parallel) -> {
            Collections.sort(parallel);
            IntStream.range(0, parallel.size())
                    .forEach(number -> edges.add(edge(vertex, direction, other, number, parallel.get(number))));
        });
        return edges;
    }

    private Edge edge(String own, Direction direction, String other, int number, double weight) {
        boolean leaves =
                type.isDirected() ? direction == Direction.FORWARD : graph.indexOf(own) <= graph.indexOf(other);
        return new Edge(leaves ? own : other, leaves ? other : own, number, weight);
    }

    private static <T> Set<T> lazySet(int size, Supplier<Iterator<T>> members, Predicate<Object> contains) {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Iterator<T> iterator() {
                return members.get();
            }

            @Override
            public boolean contains(Object member) {
                return contains.test(member);
            }
        };
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("a view of a Quoin graph is read-only");
    }
}
