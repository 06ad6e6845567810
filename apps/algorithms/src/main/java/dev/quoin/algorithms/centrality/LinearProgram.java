package dev.quoin.algorithms.centrality;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.Fold;
import dev.quoin.core.Vertex;
import java.io.Serializable;

/**
 * The fold programs that multiply the values by the graph's matrix and a factor in each round, and end with unit
 * length.
 */
public abstract class LinearProgram implements DoubleProgram.Accumulating, Serializable {
    private static final long serialVersionUID = 1;

    final double factor;
    final double tolerance;
    final int rounds;

    private LinearProgram(double factor, double tolerance, int rounds) {
        this.factor = factor;
        this.tolerance = tolerance;
        this.rounds = rounds;
    }

    @Override
    public Fold fold() {
        return Fold.SUM;
    }

    @Override
    public double initial(Vertex vertex) {
        return 1;
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public int maxRounds() {
        return rounds;
    }

    @Override
    public boolean endsWithUnitLength() {
        return true;
    }

    /** Power iteration. Each round divides by the length of the values before it. */
    public static class Eigenvector extends LinearProgram {
        private static final long serialVersionUID = 1;

        public Eigenvector(double factor, double tolerance, int rounds) {
            super(factor, tolerance, rounds);
        }

        @Override
        public double tally(double value, Vertex vertex) {
            return value * value;
        }

        @Override
        public double apply(double value, double arrived, double squares, Vertex vertex) {
            return (value + factor * arrived) / Math.sqrt(squares);
        }

        Eigenvector scaled(double other) {
            return new Eigenvector(other, tolerance, rounds);
        }

        @Override
        public String valueName() {
            return "eigenvector";
        }
    }

    /** Adds the walks of one more edge in each round. */
    public static class Katz extends LinearProgram implements DoubleProgram.Linear {
        private static final long serialVersionUID = 1;

        public Katz(double factor, double tolerance, int rounds) {
            super(factor, tolerance, rounds);
        }

        @Override
        public double apply(double value, double arrived, double total, Vertex vertex) {
            return 1 + factor * arrived;
        }

        @Override
        public double factor() {
            return factor;
        }

        @Override
        public String valueName() {
            return "katz";
        }
    }

    /**
     * Power iteration that adds a share of the values' length to the diagonal, and so suits a matrix of any scale. That
     * length tends to a fixed multiple of the spectral radius.
     */
    static class Radius extends Eigenvector {
        private static final long serialVersionUID = 1;
        private static final double SHIFT = 1.0 / 3;

        Radius(double factor, int rounds) {
            super(factor, 0, rounds);
        }

        static double fromLength(double length) {
            return (1 - SHIFT) * length;
        }

        @Override
        public double apply(double value, double arrived, double squares, Vertex vertex) {
            return SHIFT * value + factor * arrived / Math.sqrt(squares);
        }

        @Override
        public boolean endsWithUnitLength() {
            return false;
        }
    }

    /** {@link Radius} by weight. */
    static final class WeightedRadius extends Radius {
        private static final long serialVersionUID = 1;

        WeightedRadius(double factor, int rounds) {
            super(factor, rounds);
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }
    }

    /** {@link Eigenvector} by weight. */
    public static final class WeightedEigenvector extends Eigenvector {
        private static final long serialVersionUID = 1;

        public WeightedEigenvector(double factor, double tolerance, int rounds) {
            super(factor, tolerance, rounds);
        }

        @Override
        Eigenvector scaled(double other) {
            return new WeightedEigenvector(other, tolerance, rounds);
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }
    }

    /** {@link Katz} by weight. */
    public static final class WeightedKatz extends Katz {
        private static final long serialVersionUID = 1;

        public WeightedKatz(double factor, double tolerance, int rounds) {
            super(factor, tolerance, rounds);
        }

        @Override
        public double message(double sent, double weight) {
            return sent * weight;
        }
    }
}
