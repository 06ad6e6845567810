package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;

/**
 * Computes the centrality of "A New Status Index Derived from Sociometric Analysis" (Katz, 1953): the walks that end at
 * a vertex, where one of k edges counts alpha^k. As in NetworkX, the squares of the values sum to 1. The sum converges
 * only if alpha is below the inverse of the matrix's largest eigenvalue. If it has not after 100 rounds or more and
 * alpha is too large, an {@link IllegalArgumentException} names one that is not.
 */
public final class KatzCentrality implements Algorithm<DoubleResult> {
    private final double alpha;
    private final boolean weighted;
    private final double tolerance;
    private final int iterations;

    private KatzCentrality(double alpha, boolean weighted, double tolerance, int iterations) {
        this.alpha = alpha;
        this.weighted = weighted;
        this.tolerance = tolerance;
        this.iterations = iterations;
    }

    /** Returns the unweighted algorithm, with an alpha of 0.1. */
    public static KatzCentrality defaults() {
        return new KatzCentrality(0.1, false, 1e-6, 1000);
    }

    /** Sets the factor by which each further edge discounts a walk. */
    public KatzCentrality alpha(double factor) {
        return new KatzCentrality(Preconditions.positive("alpha", factor), weighted, tolerance, iterations);
    }

    /** Sets whether edges count by their weights, none of which may then be negative. */
    public KatzCentrality weighted(boolean byWeight) {
        return new KatzCentrality(alpha, byWeight, tolerance, iterations);
    }

    /**
     * Runs until a round changes the values by less than {@code change} in total (the L1 norm). The default is 1e-6.
     */
    public KatzCentrality tolerance(double change) {
        return new KatzCentrality(alpha, weighted, Preconditions.positive("tolerance", change), iterations);
    }

    /**
     * Limits the rounds, to 1,000 by default. {@link dev.quoin.core.Statistics#converged()} tells whether they were
     * enough.
     */
    public KatzCentrality iterations(int most) {
        return new KatzCentrality(alpha, weighted, tolerance, Preconditions.rounds(most));
    }

    /** Returns the serializable fold program that the engines run. It does not check the weights. */
    public DoubleProgram program() {
        return weighted
                ? new LinearProgram.WeightedKatz(alpha, tolerance, iterations)
                : new LinearProgram.Katz(alpha, tolerance, iterations);
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "Katz centrality");
        }
        return LocalRunner.on(graph, options, weighted).katz((LinearProgram) program());
    }
}
