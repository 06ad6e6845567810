package dev.quoin.algorithms;

import dev.quoin.algorithms.paths.SearchScope;
import dev.quoin.algorithms.paths.ShortestPathParents;
import dev.quoin.algorithms.paths.SourceForest;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Policy;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import dev.quoin.core.TreeResult;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.BucketQueue;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Traversal;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Computes the least total weight of a path from a source, or from the nearest of several, to each vertex, or positive
 * infinity if there is no path. A graph with a negative weight is refused. {@link Engine#AUTO} uses delta-stepping on a
 * {@link BucketQueue}, if that fits the memory budget. The other engines run Bellman-Ford as a fold program, and under
 * {@link Policy#prior()} the nearest blocks run first.
 */
public final class ShortestPaths implements Algorithm<DoubleResult> {
    static final String NAME = "distance";

    /** Covers a distance and the typical number of queue entries. */
    private static final long BYTES_PER_VERTEX = 96;

    /** Covers a distance, a parent and two queue entries. More entries spill. */
    private static final long TREE_BYTES_PER_VERTEX = 28;

    private final SearchScope scope;

    private ShortestPaths(SearchScope scope) {
        this.scope = scope;
    }

    /** Searches from the vertex with this id. */
    public static ShortestPaths from(String source) {
        return new ShortestPaths(SearchScope.from(List.of(source), false));
    }

    /** As {@link #from(String)}. */
    public static ShortestPaths from(long source) {
        return from(Long.toString(source));
    }

    /** Searches from several vertices at once, which gives each vertex's distance from the nearest. */
    public static ShortestPaths from(Collection<String> sources) {
        return new ShortestPaths(SearchScope.from(sources, true));
    }

    /** Sets the direction in which edges are followed from the sources. The default is forward. */
    public ShortestPaths direction(Direction way) {
        return new ShortestPaths(scope.with(way));
    }

    /** Leaves the vertices beyond this distance unreached, and does not search there. */
    public ShortestPaths maxDistance(double distance) {
        return new ShortestPaths(scope.within(distance));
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

    /** Returns the serializable fold program that the engines run. It does not check the weights. */
    public DoubleProgram program() {
        return scope.isLimited()
                ? new LimitedDistances(new Distances(scope.sources(), scope.direction()), scope.limit())
                : new Distances(scope.sources(), scope.direction());
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        Preconditions.noNegativeWeight(graph, "the shortest-path search");
        DoubleResult distances = distances(graph, options);
        boolean single = options.precision() == Precision.SINGLE;
        if (!scope.isLimited()
                && graph.info().maxWeight() * graph.vertexCount() > (single ? Float.MAX_VALUE : Double.MAX_VALUE)
                && overflowed(graph, distances)) {
            distances.close();
            throw new IllegalArgumentException("a distance is too large for " + (single ? "single" : "double")
                    + " precision; scale the weights down");
        }
        return distances;
    }

    /** Returns the source of a kept result, or throws if this search cannot be kept. */
    String keptSource() {
        return scope.keptSource();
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

    private Algorithm<TreeResult> tree(boolean nearest, boolean parents) {
        long bytes = TREE_BYTES_PER_VERTEX + (nearest ? SourceForest.BYTES_PER_VERTEX : 0);
        return (graph, options) -> {
            Preconditions.summableWeights(graph, "the shortest-path search");
            return Traversal.run(graph, options, scope.footprint(bytes), traversal -> {
                Doubles distances = deltaStepping(traversal);
                return nearest
                        ? SourceForest.of(traversal, scope, NAME, distances, false, parents)
                        : traversal.tree(
                                NAME, distances, ShortestPathParents.of(traversal, scope, distances, false), false);
            });
        };
    }

    private Doubles deltaStepping(Traversal traversal) {
        int[] sources = scope.vertices(traversal);
        Doubles distances = traversal.resultDoubles(1);
        // No edge lowers a distance that starts just above the limit unless it leads to within the limit.
        double beyond = Math.nextUp(scope.limit());
        traversal.forEach(traversal.vertexCount(), 1 << 18, (_, from, to) -> distances.fill(from, to, beyond));
        BucketQueue queue = scope.forward(traversal).bucketQueue(distances);
        for (int source : sources) {
            distances.set(source, 0);
            queue.add(source);
        }
        for (; queue.advance(); traversal.endRound()) {
            queue.relax();
        }
        traversal.forEach(scope.isLimited() ? traversal.vertexCount() : 0, 1 << 18, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                if (distances.get(vertex) == beyond) {
                    distances.set(vertex, Double.POSITIVE_INFINITY);
                }
            }
        });
        return distances;
    }

    /**
     * Returns whether a distance overflowed, which shows as an edge from a reached vertex to one at infinite distance.
     */
    private boolean overflowed(Graph graph, DoubleResult distances) {
        IntPredicate reached = vertex -> Double.isFinite(distances.at(vertex));
        return graph.streamEdges((source, target, _) -> reached.test(source) != reached.test(target)
                                && scope.direction() != (reached.test(source) ? Direction.REVERSE : Direction.FORWARD)
                        ? 1
                        : 0)
                > 0;
    }

    private record Distances(List<String> sources, Direction direction)
            implements DoubleProgram.Propagating, Serializable {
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

    /** A program of its own, since the comparison would slow the other down. */
    private record LimitedDistances(Distances all, double limit) implements DoubleProgram.Propagating, Serializable {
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
        public double initial(Vertex vertex) {
            return all.initial(vertex);
        }

        @Override
        public double message(double distance, double weight) {
            return distance + weight <= limit ? distance + weight : Double.POSITIVE_INFINITY;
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
