package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * Computes the local clustering coefficient, as LDBC Graphalytics defines it: the fraction of the ordered pairs of a
 * vertex's neighbours that have an edge from the first to the second. Both in- and out-neighbours count. A vertex with
 * fewer than two neighbours gets 0. Loops and repeated edges are ignored.
 */
public final class LocalClustering implements Algorithm<DoubleResult> {
    private LocalClustering() {}

    /** Returns the algorithm, which has no settings. */
    public static LocalClustering defaults() {
        return new LocalClustering();
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        boolean directed = graph.isDirected();
        return Traversal.run(graph, options, Triangles.footprint(directed), traversal -> {
            Doubles coefficients = CoreMethods.countTriangles(traversal, directed);
            Neighbours neighbours = directed ? traversal.simpleNeighbours() : traversal.inNeighbours();
            int pairsPerEdge = directed ? 1 : 2;
            traversal.forEach(traversal.vertexCount(), 1 << 10, (_, from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    double degree = directed ? neighbours.degree(vertex) : neighbours.distinctDegree(vertex);
                    coefficients.set(
                            vertex, degree < 2 ? 0 : pairsPerEdge * coefficients.get(vertex) / (degree * (degree - 1)));
                }
            });
            return traversal.scores("lcc", coefficients);
        });
    }
}
