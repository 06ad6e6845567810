package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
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
        return Traversal.run(graph, options, footprint(false), traversal -> {
            Doubles counts = CoreMethods.countTriangles(traversal, false);
            long corners = 0;
            for (long vertex = 0; vertex < counts.length(); vertex++) {
                corners += (long) counts.get(vertex);
            }
            traversal.report(NAME, (double) corners / 3);
            return traversal.scores(NAME, counts);
        });
    }

    /**
     * Covers the counts and one thread's own. Counting {@code byDirection} takes three more lists, of the mutual edges.
     */
    static Footprint footprint(boolean byDirection) {
        return CoreMethods.withTriangleRows(Footprint.perVertex(byDirection ? 45 : 20));
    }
}
