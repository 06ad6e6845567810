package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.KeptAlgorithms;
import dev.quoin.algorithms.paths.ShortestPathParents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import dev.quoin.core.TreeResult;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.BucketQueue;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Computes the least total weight of a path from a source to each vertex, or positive infinity if there is no path. A graph
 * with a negative weight is refused. {@link Engine#AUTO} uses delta-stepping on a {@link BucketQueue}, if that fits the
 * memory budget. The other engines run Bellman-Ford as a fold program, and under {@link Policy#prior()} the nearest blocks
 * run first.
 */
public final class ShortestPaths implements Algorithm<DoubleResult> {
    private static final String NAME = "distance";

    /** Covers a distance and the typical number of queue entries. */
    private static final long BYTES_PER_VERTEX = 96;

    /** Covers a distance, a parent and two queue entries. More entries spill. */
    private static final long TREE_BYTES_PER_VERTEX = 28;

    private final String source;

    private ShortestPaths(String source) {
        this.source = Objects.requireNonNull(source);
    }

    /** Searches from the vertex with this id. */
    public static ShortestPaths from(String source) {
        return new ShortestPaths(source);
    }

    /** As {@link #from(String)}. */
    public static ShortestPaths from(long source) {
        return from(Long.toString(source));
    }

    /** Returns the search that also gives each vertex's parent. It takes no engine. */
    public Algorithm<TreeResult> withParents() {
        return (graph, options) -> {
            Preconditions.summableWeights(graph, "the shortest-path search");
            return Traversal.run(graph, options, Footprint.perVertex(TREE_BYTES_PER_VERTEX), traversal -> {
                Doubles distances = deltaStepping(traversal);
                return traversal.tree(
                        NAME,
                        distances,
                        ShortestPathParents.of(traversal, distances, traversal.vertex(source), false),
                        false);
            });
        };
    }

    /** Returns the serializable fold program that the engines run. It does not check the weights. */
    public DoubleProgram program() {
        return new Distances(List.of(source));
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        Preconditions.noNegativeWeight(graph, "the shortest-path search");
        DoubleResult distances = distances(graph, options);
        boolean single = options.precision() == Precision.SINGLE;
        if (graph.info().maxWeight() * graph.vertexCount() > (single ? Float.MAX_VALUE : Double.MAX_VALUE)
                && overflowed(graph, distances)) {
            distances.close();
            throw new IllegalArgumentException("a distance is too large for " + (single ? "single" : "double")
                    + " precision; scale the weights down");
        }
        return distances;
    }

    @Override
    public DoubleResult maintainOn(LiveGraph graph) {
        return KeptAlgorithms.distances(graph, NAME, source);
    }

    private DoubleResult distances(Graph graph, RunOptions options) {
        if (Traversal.suits(graph, options, BYTES_PER_VERTEX)) {
            try {
                return Traversal.run(graph, options, traversal -> traversal.distances(NAME, deltaStepping(traversal)));
            } catch (NotEnoughMemoryException unforeseen) {
                // The size of the buckets depends on the weights. Fall back to the fold program, whose memory does not.
            }
        }
        return graph.run(program(), options);
    }

    private Doubles deltaStepping(Traversal traversal) {
        int start = traversal.vertex(source);
        Doubles distances = traversal.resultDoubles(1);
        traversal.forEach(
                traversal.vertexCount(), 1 << 18, (_, from, to) -> distances.fill(from, to, Double.POSITIVE_INFINITY));
        distances.set(start, 0);
        BucketQueue queue = traversal.outNeighbours().bucketQueue(distances);
        for (queue.add(start); queue.advance(); traversal.endRound()) {
            queue.relax();
        }
        return distances;
    }

    /** Returns whether a distance overflowed, which shows as an edge from a reached vertex to one at infinite distance. */
    private static boolean overflowed(Graph graph, DoubleResult distances) {
        IntPredicate reached = vertex -> Double.isFinite(distances.get(graph.id(vertex)));
        return graph.streamEdges((_, target, _) -> reached.test(target) ? 0 : 1, reached) > 0;
    }

    private record Distances(List<String> sources) implements DoubleProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public double initial(Vertex vertex) {
            return vertex.isSource() ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double message(double distance, double weight) {
            return distance + weight;
        }

        @Override
        public String valueName() {
            return NAME;
        }
    }
}
