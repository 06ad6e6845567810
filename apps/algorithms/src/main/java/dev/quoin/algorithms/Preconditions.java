package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.Graph;
import dev.quoin.core.Policy;
import dev.quoin.core.RunOptions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks the settings and graphs that algorithms are given, and throws {@link IllegalArgumentException} for bad ones.
 */
final class Preconditions {
    private Preconditions() {}

    static void noNegativeWeight(Graph graph, String algorithm) {
        double least = graph.info().minWeight();
        if (least < 0) {
            throw new IllegalArgumentException(
                    algorithm + " cannot run with a negative weight, and the least weight here is " + least
                            + "; mend the weights, or ignore them with --no-weights");
        }
    }

    /**
     * Checks that the greatest weight is 0, or so far above the least normal number that its products keep their
     * digits.
     */
    static void notAllTiny(Graph graph, String algorithm, double leastNormal) {
        double greatest = graph.info().maxWeight();
        if (greatest > 0 && greatest < 1e8 * leastNormal) {
            throw new IllegalArgumentException(algorithm + " cannot run in this precision with weights of at most "
                    + greatest + "; scale the weights up");
        }
    }

    /** Returns options for an algorithm whose rounds must be synchronous, or throws if they ask for another policy. */
    static RunOptions synchronous(RunOptions options, String algorithm) {
        if (!options.policy().orElse(Policy.jacobi()).equals(Policy.jacobi())) {
            throw new IllegalArgumentException(algorithm + " runs only under the policy jacobi");
        }
        return options;
    }

    /** Checks that no weight is negative, and that no path's weights add up to more than a double holds. */
    static void summableWeights(Graph graph, String algorithm) {
        noNegativeWeight(graph, algorithm);
        if (Double.isInfinite(graph.info().maxWeight() * graph.vertexCount())) {
            throw new IllegalArgumentException(
                    "a distance may be too large for double precision; scale the weights down");
        }
    }

    static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the " + name + " must be positive, not " + value);
        }
        return value;
    }

    static int rounds(int rounds) {
        if (rounds < 0) {
            throw new IllegalArgumentException("the number of iterations cannot be negative: " + rounds);
        }
        return rounds;
    }

    /** Checks that an algorithm made for a model, such as a lattice, is run on that model's graph. */
    static void sameGraph(Graph given, Graph own) {
        if (!given.equals(own)) {
            throw new IllegalArgumentException("the algorithm was made for another graph");
        }
    }

    static int samples(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of samples must be positive, not " + count);
        }
        return count;
    }

    /** Returns the names of vertex columns, of which none may be given twice. */
    static List<String> features(String... names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new IllegalArgumentException("the feature " + ModelFiles.quote(name) + " is named twice");
            }
        }
        return List.of(names);
    }
}
