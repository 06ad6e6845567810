package dev.quoin.algorithms;

import dev.quoin.algorithms.wide.FastRpProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import java.util.Arrays;
import java.util.List;

/**
 * Computes an embedding of each vertex by "Fast and Accurate Network Embeddings via Very Sparse Random Projection"
 * (Chen, Sultan, Tian, Chen and Skiena, 2019). Vertices with similar neighbourhoods get vectors that point in similar
 * directions.
 *
 * <p>Each vertex starts with a sparse random vector, which depends only on its id and the seed. In each round it takes
 * the mean of its out-neighbours' vectors. Its embedding is the sum of those means, each scaled to unit length and then
 * by the weight of its round, as in Neo4j GDS. So a vertex without out-edges gets zeros. The columns are {@code d0},
 * {@code d1} and so on, and hold floats.
 */
public final class FastRp implements Algorithm<WideResult> {
    private static final int MAX_DIMENSIONS = 1 << 16;
    private static final double MAX_ROUND_WEIGHT = 1e30;

    private final int dimensions;
    private final double[] roundWeights;
    private final long seed;
    private final boolean weighted;
    private final List<String> features;

    private FastRp(int dimensions, double[] roundWeights, long seed, boolean weighted, List<String> features) {
        this.dimensions = dimensions;
        this.roundWeights = roundWeights;
        this.seed = seed;
        this.weighted = weighted;
        this.features = features;
    }

    /** Returns unweighted FastRP with 128 dimensions, the round weights 0, 1 and 1, and the seed 1. */
    public static FastRp defaults() {
        return new FastRp(128, new double[] {0, 1, 1}, 1, false, List.of());
    }

    /** Sets the length of the vectors, from 1 to 65,536. */
    public FastRp dimensions(int count) {
        if (count < 1 || count > MAX_DIMENSIONS) {
            throw new IllegalArgumentException(
                    "the dimensions must number from 1 to " + MAX_DIMENSIONS + ", not " + count);
        }
        return new FastRp(count, roundWeights, seed, weighted, features);
    }

    /**
     * Sets how much the vertices at 1, 2 and more steps count. There is a round for each weight, and one must not be 0.
     */
    public FastRp roundWeights(double... weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)
                || !Arrays.stream(weights).allMatch(weight -> Math.abs(weight) <= MAX_ROUND_WEIGHT)) {
            throw new IllegalArgumentException("the round weights must be numbers of a size up to " + MAX_ROUND_WEIGHT
                    + ", and one must not be 0");
        }
        return new FastRp(dimensions, weights.clone(), seed, weighted, features);
    }

    /** Sets the seed of the random vectors. */
    public FastRp seed(long value) {
        return new FastRp(dimensions, roundWeights, value, weighted, features);
    }

    /** Sets whether the means are weighted by the edges' weights, none of which may then be negative. */
    public FastRp weighted(boolean byWeight) {
        return new FastRp(dimensions, roundWeights, seed, byWeight, features);
    }

    /**
     * Makes the second half of the dimensions start from a random projection of these vertex columns. They are not
     * rescaled, so values far above 1 outweigh the structure of the graph. Each must have a finite number for every
     * vertex.
     */
    public FastRp features(String... columns) {
        return new FastRp(dimensions, roundWeights, seed, weighted, Preconditions.features(columns));
    }

    /** Returns the serializable wide program that the engines run. It does not check the weights. */
    public WideProgram program() {
        return new FastRpProgram(dimensions, roundWeights, seed, weighted, features);
    }

    @Override
    public WideResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "weighted FastRP");
        }
        return graph.run(program(), options);
    }
}
