package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.KeptAlgorithms;
import dev.quoin.algorithms.paths.ShortestPathParents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntProgram;
import dev.quoin.core.IntResult;
import dev.quoin.core.LiveGraph;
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
import java.util.List;
import java.util.Objects;

/**
 * Computes the number of hops along out-edges from a source to each vertex, or {@link #UNREACHED}. Under {@link Engine#AUTO}
 * the search is a {@link Traversal} if the adjacency lists fit the memory budget. Otherwise it runs as a fold program.
 */
public final class BreadthFirstSearch implements Algorithm<IntResult> {
    /** The value of a vertex that the source does not reach. */
    public static final int UNREACHED = Integer.MAX_VALUE;

    private static final String NAME = "hops";

    /** Covers the hop counts and two frontiers. */
    private static final long BYTES_PER_VERTEX = 13;

    private final String source;

    private BreadthFirstSearch(String source) {
        this.source = Objects.requireNonNull(source);
    }

    /** Searches from the vertex with this id. */
    public static BreadthFirstSearch from(String source) {
        return new BreadthFirstSearch(source);
    }

    /** As {@link #from(String)}. */
    public static BreadthFirstSearch from(long source) {
        return from(Long.toString(source));
    }

    /** Returns the search that also gives each vertex's parent. It takes no engine. */
    public Algorithm<TreeResult> withParents() {
        return (graph, options) -> Traversal.run(
                graph,
                options,
                Footprint.perVertex(BYTES_PER_VERTEX + Double.BYTES + Integer.BYTES, Footprint.Lists.PREFIXES),
                this::tree);
    }

    /** Returns the serializable fold program that the engines run. */
    public IntProgram program() {
        return new Hops(List.of(source));
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        return Traversal.suits(graph, options, BYTES_PER_VERTEX)
                ? Traversal.run(
                        graph,
                        options,
                        Footprint.perVertex(BYTES_PER_VERTEX, Footprint.Lists.PREFIXES),
                        traversal -> traversal.distances(NAME, search(traversal, traversal.resultInts())))
                : graph.run(program(), options);
    }

    @Override
    public IntResult maintainOn(LiveGraph graph) {
        return KeptAlgorithms.hops(graph, NAME, source);
    }

    private Ints search(Traversal traversal, Ints hops) {
        VertexSubset frontier = traversal.subset(traversal.vertex(source));
        traversal.forEach(traversal.vertexCount(), 1 << 18, (_, from, to) -> hops.fill(from, to, UNREACHED));
        VertexSubset visited = traversal.subset();
        EdgeMap edges = traversal.outNeighbours().edgeMap();
        for (int level = 0; !frontier.isEmpty(); level++) {
            frontier = edges.expand(frontier, visited, hops, level);
            traversal.endRound();
        }

        return hops;
    }

    private TreeResult tree(Traversal traversal) {
        Ints hops = search(traversal, traversal.ints(traversal.vertexCount()));
        Doubles distances = traversal.resultDoubles(1);
        traversal.forEach(traversal.vertexCount(), 1 << 15, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                distances.set(vertex, hops.get(vertex) == UNREACHED ? Double.POSITIVE_INFINITY : hops.get(vertex));
            }
        });
        return traversal.tree(
                NAME, distances, ShortestPathParents.of(traversal, distances, traversal.vertex(source), true), true);
    }

    private record Hops(List<String> sources) implements IntProgram.Propagating, Serializable {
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
}
