package dev.quoin.algorithms;

import dev.quoin.algorithms.centrality.LinearProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;

/**
 * Computes eigenvector centrality, after "Power and Centrality: A Family of Measures" (Bonacich, 1987): a vertex's
 * value is in proportion to the sum of the values of the sources of its in-edges. As in NetworkX, the squares of the
 * values sum to 1, and the power iteration starts from equal values and adds the identity to the matrix, so that it
 * does not oscillate. In a directed graph without a cycle every eigenvalue is 0, and the values only drift towards the
 * ends of the longest paths.
 */
public final class EigenvectorCentrality implements Algorithm<DoubleResult> {

    private final boolean weighted;
    private final double tolerance;
    private final int iterations;

    private EigenvectorCentrality(boolean weighted, double tolerance, int iterations) {

        this.weighted = weighted;
        this.tolerance = tolerance;
        this.iterations = iterations;
    }

    /** Returns the unweighted algorithm. */
    public static EigenvectorCentrality defaults() {
        return new EigenvectorCentrality(false, 1e-6, 1000);
    }

    /** Sets whether edges count by their weights, none of which may then be negative. */
    public EigenvectorCentrality weighted(boolean byWeight) {
        return new EigenvectorCentrality(byWeight, tolerance, iterations);
    }

    /**
     * Runs until a round changes the values by less than {@code change} in total (the L1 norm). The default is 1e-6.
     */
    public EigenvectorCentrality tolerance(double change) {
        return new EigenvectorCentrality(weighted, Preconditions.positive("tolerance", change), iterations);
    }

    /**
     * Limits the rounds, to 1,000 by default. {@link dev.quoin.core.Statistics#converged()} tells whether they were
     * enough.
     */
    public EigenvectorCentrality iterations(int most) {
        return new EigenvectorCentrality(weighted, tolerance, Preconditions.rounds(most));
    }

    /** Returns the serializable fold program that the engines run. It neither checks nor scales the weights. */
    public DoubleProgram program() {
        return weighted
                ? new LinearProgram.WeightedEigenvector(1, tolerance, iterations)
                : new LinearProgram.Eigenvector(1, tolerance, iterations);
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "eigenvector centrality");
            Preconditions.notAllTiny(
                    graph,
                    "eigenvector centrality",
                    options.precision() == Precision.SINGLE ? Float.MIN_NORMAL : Double.MIN_NORMAL);
        }
        return LocalRunner.on(graph, Preconditions.synchronous(options, "eigenvector centrality"), weighted)
                .eigenvector((LinearProgram.Eigenvector) program(), graph.isDirected());
    }
}
