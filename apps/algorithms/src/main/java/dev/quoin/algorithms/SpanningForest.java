package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.stream.IntStream;

/**
 * Finds a minimum spanning forest by the rounds of Borůvka (1926), in which each tree takes the lightest edge that
 * leaves it. Directions are ignored in the choice, and kept in the result. The
 * {@linkplain dev.quoin.core.Statistics#figures() figure} {@code weight} is the forest's total weight.
 */
public final class SpanningForest implements Algorithm<EdgeResult> {
    /** Covers the arrays of the forest, and the sorted copy of its edges. */
    private static final int BYTES_PER_VERTEX = 84;

    private SpanningForest() {}

    /** Returns the algorithm, which has no settings. */
    public static SpanningForest defaults() {
        return new SpanningForest();
    }

    @Override
    public EdgeResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(
                graph,
                options,
                Footprint.perVertex(BYTES_PER_VERTEX),
                traversal -> new Forest(traversal, graph.isDirected()).grow());
    }

    private static final class Forest {
        private static final long NONE = Long.MAX_VALUE;
        /** Stands for the tree of a vertex whose neighbours are all in its own. */
        private static final int INSIDE = -1;

        private final Traversal traversal;
        private final boolean directed;
        private final Neighbours out;
        private final Neighbours in;

        /** The root of each vertex's tree when the round began, and a union-find forest of those roots. */
        private final Ints trees;

        private final Ints parents;

        /**
         * Each vertex's lightest edge to another tree: its number among the out-edges, the complement of that among the
         * in-edges, or {@link #NONE}.
         */
        private final Longs lightest;

        /** For each tree, one more than the vertex with its lightest edge, or 0. */
        private final Ints chosen;

        /** The vertices that may have an edge to another tree. */
        private final Ints boundary;

        private int boundarySize;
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
            boundary = traversal.ints(vertices);
            boundarySize = vertices;
            for (int vertex = 0; vertex < vertices; vertex++) {
                boundary.set(vertex, vertex);
                trees.set(vertex, vertex);
                parents.set(vertex, vertex);
            }
        }

        EdgeResult grow() {
            for (boolean first = true; boundarySize > 0; first = false) {
                boolean all = first;
                traversal.forEach(boundarySize, 1 << 11, (_, from, to) -> {
                    for (int place = from; place < to; place++) {
                        int vertex = boundary.get(place);
                        // An edge that still leaves the tree is still the lightest.
                        if (all || !leaves(vertex, far(lightest.get(vertex)))) {
                            findLightest(vertex);
                        }
                    }
                });
                traversal.endRound(Round.Mode.LINK, boundarySize);
                join();
                traversal.forEach(boundarySize, 1 << 14, (_, from, to) -> {
                    for (int place = from; place < to; place++) {
                        trees.set(boundary.get(place), root(trees.get(boundary.get(place))));
                    }
                });
            }
            traversal.report(
                    "weight", IntStream.range(0, size).mapToDouble(weights::get).sum());
            return traversal.edges("weight", ends, weights.slice(0, size));
        }

        private void findLightest(int vertex) {
            long best = NONE;
            double least = Double.POSITIVE_INFINITY;
            for (int side = 0; side < (directed ? 2 : 1); side++) {
                Neighbours lists = side == 0 ? out : in;
                for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
                    double weight = lists.weight(edge);
                    if (weight <= least
                            && leaves(vertex, lists.neighbour(edge))
                            && (weight < least || lists.neighbour(edge) < far(best))) {
                        best = edge ^ -side;
                        least = weight;
                    }
                }
            }
            lightest.set(vertex, best);
        }

        private boolean leaves(int vertex, int neighbour) {
            return trees.get(neighbour) != trees.get(vertex) && trees.get(neighbour) != INSIDE;
        }

        private void join() {
            int kept = 0;
            for (int place = 0; place < boundarySize; place++) {
                traversal.checkCancelled(place);
                int vertex = boundary.get(place);
                if (lightest.get(vertex) == NONE) {
                    trees.set(vertex, INSIDE);
                    continue;
                }
                boundary.set(kept++, vertex);
                int rival = chosen.get(trees.get(vertex)) - 1;
                if (rival < 0 || isLighter(vertex, lightest.get(vertex), rival, lightest.get(rival))) {
                    chosen.set(trees.get(vertex), vertex + 1);
                }
            }
            boundarySize = kept;
            for (int place = 0; place < boundarySize; place++) {
                int vertex = boundary.get(place);
                if (chosen.get(trees.get(vertex)) == vertex + 1) {
                    chosen.set(trees.get(vertex), 0);
                    add(vertex);
                }
            }
        }

        private void add(int vertex) {
            long edge = lightest.get(vertex);
            int own = root(trees.get(vertex));
            int other = root(trees.get(far(edge)));
            if (own != other) {
                parents.set(Math.max(own, other), Math.min(own, other));
                boolean forward = directed ? edge >= 0 : traversal.index(vertex) < traversal.index(far(edge));
                ends.set(2L * size, forward ? vertex : far(edge));
                ends.set(2L * size + 1, forward ? far(edge) : vertex);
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

        /**
         * Halves the path. Threads may do so at once between the joins, since any of their writes leaves an ancestor.
         */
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
