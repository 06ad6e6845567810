package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.stream.IntStream;

/**
 * Finds a minimum spanning forest by the rounds of Borůvka (1926), in which each tree takes the lightest edge that leaves it.
 * Directions are ignored in the choice, and kept in the result. The {@linkplain dev.quoin.core.Statistics#figures() figure}
 * {@code weight} is the forest's total weight.
 */
public final class SpanningForest implements Algorithm<EdgeResult> {
    private SpanningForest() {}

    /** Returns the algorithm, which has no settings. */
    public static SpanningForest defaults() {
        return new SpanningForest();
    }

    @Override
    public EdgeResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(graph, options, traversal -> new Forest(traversal, graph.isDirected()).grow());
    }

    private static final class Forest {
        private static final long NONE = Long.MAX_VALUE;

        private final Traversal traversal;
        private final boolean directed;
        private final Neighbours out;
        private final Neighbours in;

        /** The root of each vertex's tree when the round began, and a union-find forest of those roots. */
        private final Ints trees;

        private final Ints parents;

        /** Each vertex's lightest edge to another tree: its number among the out-edges, the complement of that among the in-edges, or {@link #NONE}. */
        private final Longs lightest;

        /** For each tree, one more than the vertex with its lightest edge, or 0. */
        private final Ints chosen;

        private final Ints ends;
        private final Doubles weights;
        private int size;

        Forest(Traversal traversal, boolean directed) {
            this.traversal = traversal;
            this.directed = directed;
            int vertices = traversal.vertexCount();
            out = traversal.outNeighbours();
            in = traversal.inNeighbours();
            trees = traversal.ints(vertices);
            parents = traversal.ints(vertices);
            lightest = traversal.longs(vertices);
            chosen = traversal.ints(vertices);
            ends = traversal.ints(2L * vertices);
            weights = traversal.doubles(vertices);
            IntStream.range(0, vertices).forEach(vertex -> parents.set(vertex, vertex));
        }

        EdgeResult grow() {
            for (int before = -1; before < size; traversal.endRound(Round.Mode.LINK, traversal.vertexCount())) {
                boolean first = before < 0;
                before = size;
                traversal.forEach(
                        traversal.vertexCount(),
                        1 << 14,
                        (_, from, to) -> IntStream.range(from, to)
                                .forEach(vertex -> trees.set(vertex, root(first ? vertex : trees.get(vertex)))));
                traversal.forEach(traversal.vertexCount(), 1 << 11, (_, from, to) -> {
                    for (int vertex = from; vertex < to; vertex++) {
                        // An edge that still leaves the tree is still the lightest.
                        if (first
                                || (lightest.get(vertex) != NONE
                                        && trees.get(far(lightest.get(vertex))) == trees.get(vertex))) {
                            findLightest(vertex);
                        }
                    }
                });
                join();
            }
            traversal.report(
                    "weight", IntStream.range(0, size).mapToDouble(weights::get).sum());
            return traversal.edges("weight", ends, weights.slice(0, size));
        }

        private void findLightest(int vertex) {
            long best = NONE;
            for (int side = 0; side < (directed ? 2 : 1); side++) {
                Neighbours lists = side == 0 ? out : in;
                for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
                    if ((best == NONE || isLighter(vertex, edge ^ -side, vertex, best))
                            && trees.get(lists.neighbour(edge)) != trees.get(vertex)) {
                        best = edge ^ -side;
                    }
                }
            }
            lightest.set(vertex, best);
        }

        private void join() {
            for (int vertex = 0; vertex < traversal.vertexCount(); vertex++) {
                traversal.checkCancelled(vertex);
                int rival = lightest.get(vertex) == NONE ? vertex : chosen.get(trees.get(vertex)) - 1;
                if (rival < 0
                        || (rival != vertex && isLighter(vertex, lightest.get(vertex), rival, lightest.get(rival)))) {
                    chosen.set(trees.get(vertex), vertex + 1);
                }
            }
            for (int tree = 0; tree < traversal.vertexCount(); tree++) {
                if (chosen.get(tree) != 0) {
                    add(chosen.get(tree) - 1);
                    chosen.set(tree, 0);
                }
            }
        }

        private void add(int vertex) {
            long edge = lightest.get(vertex);
            int own = root(trees.get(vertex));
            int other = root(trees.get(far(edge)));
            if (own != other) {
                parents.set(Math.max(own, other), Math.min(own, other));
                boolean leaves = directed ? edge >= 0 : traversal.index(vertex) < traversal.index(far(edge));
                ends.set(2L * size, leaves ? vertex : far(edge));
                ends.set(2L * size + 1, leaves ? far(edge) : vertex);
                weights.set(size++, weight(edge));
            }
        }

        /** The ends break ties, so that all trees agree on the order of the edges. */
        private boolean isLighter(int vertex, long edge, int otherVertex, long otherEdge) {
            return weight(edge) < weight(otherEdge)
                    || (weight(edge) == weight(otherEdge)
                            && pair(vertex, far(edge)) < pair(otherVertex, far(otherEdge)));
        }

        private static long pair(int first, int second) {
            return ((long) Math.min(first, second) << Integer.SIZE) + Math.max(first, second);
        }

        private int far(long edge) {
            return edge >= 0 ? out.neighbour(edge) : in.neighbour(~edge);
        }

        private double weight(long edge) {
            return edge >= 0 ? out.weight(edge) : in.weight(~edge);
        }

        /** Halves the path. Threads may do so at once between the joins, since any of their writes leaves an ancestor. */
        private int root(int vertex) {
            int at = vertex;
            for (int parent; (parent = parents.get(at)) != at; at = parent) {
                if (parents.get(parent) != parent) {
                    parents.set(at, parents.get(parent));
                }
            }
            return at;
        }
    }
}
