package dev.quoin.algorithms.centrality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Runs eigenvector and Katz centrality, on one machine or on Spark. Both depend on the spectral radius of the graph's
 * matrix, which is estimated only after a run has shown that it matters.
 */
public final class SpectralRuns<R> {
    /** A run of fewer rounds has converged quickly, or was cut short on purpose. */
    private static final int MANY_ROUNDS = 100;

    private static final int ESTIMATE_ROUNDS = 200;

    /** Power iteration is slow if the identity that it adds is more than this many times the scaled matrix. */
    private static final double MAX_SHIFT = 10;

    /** The alpha that an error suggests is this share of the limit, so that it converges in a few hundred rounds. */
    private static final double SAFE_SHARE = 0.9;

    /** Runs programs on one graph. {@code R} is a result. */
    public interface Runner<R> {
        R run(LinearProgram program);

        int rounds(R result);

        boolean converged(R result);

        boolean isFinite(R result);

        void discard(R result);

        /** Runs a program in double precision, and returns the Euclidean length of its values. */
        double length(LinearProgram program);

        /**
         * Returns about how much the weighted matrix times {@code scale} stretches the values of a run of eigenvector
         * centrality.
         */
        double growth(R result, double scale);
    }

    private final Runner<R> runner;
    private final boolean weighted;

    /** The inverse of the greatest weight. */
    private final double scale;

    /** {@code maxWeight} counts only if the edges are {@code weighted}. */
    public SpectralRuns(Runner<R> runner, boolean weighted, double maxWeight) {
        this.runner = runner;
        this.weighted = weighted;
        scale = weighted && maxWeight > 0 ? 1 / maxWeight : 1;
    }

    /**
     * Scaling the matrix changes no eigenvector, and keeps the identity in proportion to the weights. In a directed
     * graph the heaviest edge may lie on no cycle, and be far above the spectral radius. The values then change so
     * slowly that they may seem to have converged, and the run is repeated with a scale that suits the radius.
     */
    public R eigenvector(LinearProgram.Eigenvector program, boolean directed) {
        R result = Double.isFinite(scale) ? runner.run(program.scaled(scale)) : null;
        if (result != null
                && weighted
                && directed
                && (runner.converged(result) || runner.rounds(result) >= MANY_ROUNDS)
                && runner.isFinite(result)
                && runner.growth(result, scale) < 1 / MAX_SHIFT) {
            double radius = scaledRadius();
            if (radius > 0 && radius < 1 / MAX_SHIFT) {
                runner.discard(result);
                result = runner.run(program.scaled(scale / radius));
            }
        }
        if (result == null || (weighted && !runner.isFinite(result))) {
            if (result != null) {
                runner.discard(result);
            }
            throw new IllegalArgumentException(
                    "the weights are too large or too small for eigenvector centrality in this precision; scale them");
        }
        return result;
    }

    /** Refuses an alpha for which the series diverges, and names one for which it does not. */
    public R katz(LinearProgram program) {
        R result = runner.run(program);
        boolean isFinite = runner.isFinite(result);
        if (isFinite && (runner.converged(result) || runner.rounds(result) < MANY_ROUNDS)) {
            return result;
        }
        double limit = scale / scaledRadius();
        if (isFinite && !(program.factor >= limit)) {
            return result;
        }
        runner.discard(result);
        // Without a cycle the series ends, and only its terms can be too large.
        double safe = SAFE_SHARE * (limit <= program.factor ? limit : Math.min(scale, program.factor / 2));
        throw new IllegalArgumentException("Katz centrality did not converge: an alpha of " + program.factor
                + " is too large for this graph"
                + (safe >= Double.MIN_NORMAL
                        ? ", and "
                                + new BigDecimal(safe)
                                        .round(new MathContext(2, RoundingMode.DOWN))
                                        .doubleValue() + " is small enough"
                        : "; scale the weights down"));
    }

    /** Returns an estimate of the spectral radius times {@link #scale}, or NaN if that is too small for a double. */
    private double scaledRadius() {
        return LinearProgram.Radius.fromLength(runner.length(
                weighted
                        ? new LinearProgram.WeightedRadius(scale, ESTIMATE_ROUNDS)
                        : new LinearProgram.Radius(scale, ESTIMATE_ROUNDS)));
    }
}
