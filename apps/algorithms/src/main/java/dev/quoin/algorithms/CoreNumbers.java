package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.EdgeFunction;
import dev.quoin.core.traversal.EdgeMap;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;

/**
 * Computes each vertex's core number: the largest k for which it lies in a subgraph whose vertices all have k
 * neighbours or more. Directions, loops and repeated edges are ignored.
 *
 * <p>For each k in turn, the vertices with no more than k neighbours left are peeled off, as in "An O(m) Algorithm for
 * Cores Decomposition of Networks" (Batagelj and Zaversnik, 2003).
 */
public final class CoreNumbers implements Algorithm<IntResult> {
    /** Covers two arrays and three subsets. */
    private static final long BYTES_PER_VERTEX = 21;

    private CoreNumbers() {}

    /** Returns the algorithm, which has no settings. */
    public static CoreNumbers defaults() {
        return new CoreNumbers();
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        return graph.isDirected()
                ? Traversal.run(
                        graph,
                        options,
                        Footprint.perVertex(BYTES_PER_VERTEX, Footprint.Lists.SIMPLE),
                        traversal -> peel(traversal, traversal.simpleNeighbours()))
                : Traversal.run(
                        graph,
                        options,
                        Footprint.perVertex(BYTES_PER_VERTEX),
                        traversal -> peel(traversal, traversal.inNeighbours()));
    }

    /** The lists are symmetric, and may have loops and repeats. */
    private static IntResult peel(Traversal traversal, Neighbours neighbours) {
        // A remaining degree is never lowered below the current k, so the degrees end as the core numbers.
        Ints degrees = traversal.resultInts();
        Ints remaining = traversal.ints(traversal.vertexCount());
        traversal.forEach(traversal.vertexCount(), 1 << 10, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                degrees.set(vertex, neighbours.distinctDegree(vertex));
                remaining.set(vertex, vertex);
            }
        });
        EdgeMap edges = neighbours.edgeMap();
        VertexSubset start = traversal.subset();
        for (int k = 0, count = traversal.vertexCount(); count > 0; k++) {
            start.clear();
            int kept = 0;
            for (int i = 0; i < count; i++) {
                traversal.checkCancelled(i);
                int vertex = remaining.get(i);
                if (degrees.get(vertex) == k) {
                    start.add(vertex);
                } else if (degrees.get(vertex) > k) {
                    remaining.set(kept++, vertex);
                }
            }
            count = kept;
            for (VertexSubset peeled = start; !peeled.isEmpty(); ) {
                peeled = edges.apply(peeled, new DecrementDegree(degrees, k));
            }
            if (!start.isEmpty()) {
                traversal.endRound();
            }
        }
        return traversal.scores("core", degrees);
    }

    /** Lowers the degree of a peeled vertex's neighbour, which is peeled next if its degree falls to k. */
    private record DecrementDegree(Ints degrees, int k) implements EdgeFunction {
        @Override
        public boolean update(int source, int target, double weight) {
            int degree = degrees.get(target);
            // This subtracts 1 if the degree is above k, without a branch.
            degrees.set(target, degree + ((k - degree) >> 31));
            return degree == k + 1;
        }

        @Override
        public boolean wants(int target) {
            return degrees.get(target) > k;
        }

        @Override
        public boolean skipsParallelEdges() {
            return true;
        }
    }
}
