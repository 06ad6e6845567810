package dev.quoin.jgrapht;

import dev.quoin.core.Answer;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.UnknownVertexException;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * A Quoin graph as a read-only JGraphT one, so that JGraphT's algorithms run on it. The vertices are the ids. Each is
 * made a string once, when it is first needed, because some of those algorithms compare vertices by identity. The edges
 * are not copied. Thread-safe, with one call at a time. Whoever makes a view closes it, which leaves the graph open.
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

    /** Each id by its index, or null until it is needed. */
    private final @Nullable String[] vertices;

    private JGraphTView(Graph graph) {
        this.graph = graph;
        type = new DefaultGraphType.Builder(graph.isDirected(), !graph.isDirected())
                .weighted(graph.isWeighted())
                .allowSelfLoops(graph.info().selfLoops() > 0)
                .allowMultipleEdges(graph.info().parallelEdges() > 0)
                .modifiable(false)
                .build();
        vertices = new String[graph.vertexCount()];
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
        return vertex != null
                && graph.contains(vertex)
                && vertex(graph.indexOf(vertex)).equals(vertex);
    }

    @Override
    public boolean containsEdge(@Nullable Edge edge) {
        return edge != null
                && containsEdge(edge.source, edge.target)
                && edges(edge.source, Direction.FORWARD, edge.target).contains(edge);
    }

    @Override
    public synchronized boolean containsEdge(@Nullable String source, @Nullable String target) {
        return source != null
                && target != null
                && containsVertex(source)
                && containsVertex(target)
                && query.direction(Direction.FORWARD).hasEdge(source, target);
    }

    @Override
    public synchronized @Nullable Edge getEdge(@Nullable String source, @Nullable String target) {
        return source != null && target != null && containsEdge(source, target)
                ? edge(source, Direction.FORWARD, target, 0, query.weight(source, target))
                : null;
    }

    @Override
    public @Nullable Set<Edge> getAllEdges(@Nullable String source, @Nullable String target) {
        return source != null && containsVertex(source) && containsVertex(target)
                ? edges(source, Direction.FORWARD, target)
                : null;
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

    /** Refuses an unknown vertex with Quoin's own {@link IllegalArgumentException}. */
    @Override
    protected boolean assertVertexExist(String vertex) {
        if (!containsVertex(Objects.requireNonNull(vertex))) {
            throw new UnknownVertexException(vertex);
        }
        return true;
    }

    @Override
    public void close() {
        query.close();
    }

    private Stream<String> ids() {
        return IntStream.range(0, graph.vertexCount()).mapToObj(this::vertex);
    }

    private synchronized String vertex(int index) {
        String known = vertices[index];
        if (known == null) {
            known = graph.id(index);
            vertices[index] = known;
        }
        return known;
    }

    /** JGraphT counts an undirected loop twice. */
    private synchronized int degree(String vertex, Direction direction) {
        assertVertexExist(vertex);
        int loops = !type.isDirected() && containsEdge(vertex, vertex)
                ? edges(vertex, direction, vertex).size()
                : 0;
        return Math.toIntExact(query.direction(direction).degree(vertex) + loops);
    }

    /** Returns a vertex's edges, or only those with one neighbour. */
    private synchronized Set<Edge> edges(String vertex, Direction direction, @Nullable String neighbour) {
        assertVertexExist(vertex);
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
        int near = graph.indexOf(own);
        int far = graph.indexOf(other);
        boolean leaves = type.isDirected() ? direction == Direction.FORWARD : near <= far;
        return new Edge(vertex(leaves ? near : far), vertex(leaves ? far : near), number, weight);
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
