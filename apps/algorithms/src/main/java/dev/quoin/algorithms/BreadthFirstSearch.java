package dev.quoin.algorithms;

import dev.quoin.algorithms.paths.SearchScope;
import dev.quoin.algorithms.paths.ShortestPathParents;
import dev.quoin.algorithms.paths.SourceForest;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntProgram;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.TreeResult;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.EdgeMap;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * Computes the number of hops along out-edges from a source, or from the nearest of several, to each vertex, or
 * {@link #UNREACHED}. Under {@link Engine#AUTO} the search is a {@link Traversal} if the adjacency lists fit the memory
 * budget. Otherwise it runs as a fold program.
 */
public final class BreadthFirstSearch implements Algorithm<IntResult> {
    /** The value of a vertex that the source does not reach. */
    public static final int UNREACHED = Integer.MAX_VALUE;

    static final String NAME = "hops";

    /** Covers the hop counts and two frontiers. */
    private static final long BYTES_PER_VERTEX = 13;

    private final SearchScope scope;

    private BreadthFirstSearch(SearchScope scope) {
        this.scope = scope;
    }

    /** Searches from the vertex with this id. */
    public static BreadthFirstSearch from(String source) {
        return new BreadthFirstSearch(SearchScope.from(List.of(source), false));
    }

    /** As {@link #from(String)}. */
    public static BreadthFirstSearch from(long source) {
        return from(Long.toString(source));
    }

    /** Searches from several vertices at once, which gives each vertex's distance from the nearest. */
    public static BreadthFirstSearch from(Collection<String> sources) {
        return new BreadthFirstSearch(SearchScope.from(sources, true));
    }

    /** Sets the direction in which edges are followed from the sources. The default is forward. */
    public BreadthFirstSearch direction(Direction way) {
        return new BreadthFirstSearch(scope.with(way));
    }

    /** Leaves the vertices beyond this distance unreached, and does not search there. */
    public BreadthFirstSearch maxDistance(int distance) {
        return new BreadthFirstSearch(scope.within(distance));
    }

    /**
     * Returns the search that also gives each vertex's {@linkplain TreeResult#nearest nearest source}, in the column
     * {@code nearest}. A source is its own nearest, and otherwise the smallest id wins a tie, unless its path runs
     * through another source. It takes no engine.
     */
    public Algorithm<TreeResult> withNearest() {
        return tree(true, false);
    }

    /**
     * Returns the search that also gives each vertex's parent and, if the sources were given as a collection, its
     * nearest one. It takes no engine.
     */
    public Algorithm<TreeResult> withParents() {
        return tree(scope.isList(), true);
    }

    /** Returns the serializable fold program that the engines run. */
    public IntProgram program() {
        Hops all = new Hops(scope.sources(), scope.direction());
        return scope.limit() < UNREACHED ? new LimitedHops(all, (int) scope.limit()) : all;
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        return Traversal.suits(graph, options, BYTES_PER_VERTEX)
                ? Traversal.run(
                        graph,
                        options,
                        scope.footprint(BYTES_PER_VERTEX, Footprint.Lists.PREFIXES),
                        traversal -> traversal.distances(NAME, search(traversal, traversal.resultInts())))
                : graph.run(program(), options);
    }

    /** Returns the source of a kept result, or throws if this search cannot be kept. */
    String keptSource() {
        return scope.keptSource();
    }

    private Ints search(Traversal traversal, Ints hops) {
        VertexSubset frontier = traversal.subset(scope.vertices(traversal));
        traversal.forEach(traversal.vertexCount(), 1 << 18, (_, from, to) -> hops.fill(from, to, UNREACHED));
        VertexSubset visited = traversal.subset();
        EdgeMap edges = scope.forward(traversal).edgeMap();
        for (int level = 0; !frontier.isEmpty() && level <= scope.limit(); level++) {
            frontier = edges.expand(frontier, visited, hops, level);
            traversal.endRound();
        }

        return hops;
    }

    private Algorithm<TreeResult> tree(boolean nearest, boolean parents) {
        long bytes = BYTES_PER_VERTEX + Double.BYTES + Integer.BYTES + (nearest ? SourceForest.BYTES_PER_VERTEX : 0);
        return (graph, options) ->
                Traversal.run(graph, options, scope.footprint(bytes, Footprint.Lists.PREFIXES), traversal -> {
                    Doubles distances = distances(traversal);
                    return nearest
                            ? SourceForest.of(traversal, scope, NAME, distances, true, parents)
                            : traversal.tree(
                                    NAME, distances, ShortestPathParents.of(traversal, scope, distances, true), true);
                });
    }

    private Doubles distances(Traversal traversal) {
        Ints hops = search(traversal, traversal.ints(traversal.vertexCount()));
        Doubles distances = traversal.resultDoubles(1);
        traversal.forEach(traversal.vertexCount(), 1 << 15, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                distances.set(vertex, hops.get(vertex) == UNREACHED ? Double.POSITIVE_INFINITY : hops.get(vertex));
            }
        });
        return distances;
    }

    private record Hops(List<String> sources, Direction direction) implements IntProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.isSource() ? 0 : UNREACHED;
        }

        @Override
        public int send(int depth, Vertex vertex) {
            return depth + 1;
        }

        @Override
        public String valueName() {
            return NAME;
        }
    }

    /** A program of its own, since the comparison would slow the other down. */
    private record LimitedHops(Hops all, int limit) implements IntProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public List<String> sources() {
            return all.sources;
        }

        @Override
        public Direction direction() {
            return all.direction;
        }

        @Override
        public int initial(Vertex vertex) {
            return all.initial(vertex);
        }

        @Override
        public int send(int depth, Vertex vertex) {
            return depth < limit ? depth + 1 : UNREACHED;
        }

        @Override
        public String valueName() {
            return NAME;
        }

        @Override
        public String checkpointKey() {
            return getClass().getName() + " " + limit;
        }
    }
}
