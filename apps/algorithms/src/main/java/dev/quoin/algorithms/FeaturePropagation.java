package dev.quoin.algorithms;

import dev.quoin.algorithms.wide.PropagationProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import java.util.List;

/**
 * Smooths vertex columns over the graph: in each round, every vertex replaces its values by their means over its
 * in-neighbours. A vertex without any keeps its values, and parallel edges each count. The result has the columns under
 * their own names, in the run's {@link Precision}.
 */
public final class FeaturePropagation implements Algorithm<WideResult> {
    private final List<String> features;
    private final int rounds;
    private final boolean weighted;

    private FeaturePropagation(List<String> features, int rounds, boolean weighted) {
        this.features = features;
        this.rounds = rounds;
        this.weighted = weighted;
    }

    /** Returns one unweighted round over these vertex columns. Each must have a finite number for every vertex. */
    public static FeaturePropagation of(String... columns) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("there must be a feature to propagate");
        }
        return new FeaturePropagation(Preconditions.features(columns), 1, false);
    }

    /** Sets the number of rounds. */
    public FeaturePropagation rounds(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of rounds cannot be negative: " + count);
        }
        return new FeaturePropagation(features, count, weighted);
    }

    /**
     * Sets whether the means are weighted by the edges' weights, none of which may then be negative. A vertex whose
     * in-edges all weigh 0 keeps its values.
     */
    public FeaturePropagation weighted(boolean byWeight) {
        return new FeaturePropagation(features, rounds, byWeight);
    }

    @Override
    public WideResult runOn(Graph graph, RunOptions options) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "weighted propagation");
        }
        WideProgram.Cell cell =
                options.precision() == Precision.SINGLE ? WideProgram.Cell.FLOAT : WideProgram.Cell.DOUBLE;
        return graph.run(new PropagationProgram(features, rounds, weighted, cell), options);
    }
}
