package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Intersector;
import dev.quoin.core.traversal.Traversal;

/**
 * Counts the triangles at each vertex. Directions, loops and repeated edges are ignored. The
 * {@linkplain dev.quoin.core.Statistics#figures() figure} {@code triangles} is the number in the whole graph.
 */
public final class Triangles implements Algorithm<DoubleResult> {
    private static final String NAME = "triangles";

    private Triangles() {}

    /** Returns the algorithm, which has no settings. */
    public static Triangles defaults() {
        return new Triangles();
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(graph, options, bytesPerArc(graph), traversal -> {
            Doubles counts = Intersector.countTriangles(traversal, false);
            long corners = 0;
            for (long vertex = 0; vertex < counts.length(); vertex++) {
                corners += (long) counts.get(vertex);
            }
            traversal.report(NAME, (double) corners / 3);
            return traversal.scores(NAME, counts);
        });
    }

    /** Covers the simple lists, their higher and lower parts, and the bits of the higher. An undirected edge spreads them over two arcs. */
    static int bytesPerArc(Graph graph) {
        return graph.isDirected() ? 32 : 16;
    }
}
