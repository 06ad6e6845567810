package dev.quoin.algorithms;

import dev.quoin.core.Graph;

/** Checks on a graph's weights. */
final class Weights {
    private Weights() {}

    static void requireNoNegative(Graph graph, String algorithm) {
        double least = graph.info().minWeight();
        if (least < 0) {
            throw new IllegalArgumentException(
                    algorithm + " cannot run with a negative weight, and the least weight here is " + least
                            + "; mend the weights, or ignore them with --no-weights");
        }
    }
}
