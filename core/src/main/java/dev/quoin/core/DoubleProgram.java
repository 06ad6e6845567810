package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.FoldPrograms;

/** A {@link FoldProgram} whose values are doubles. */
public sealed interface DoubleProgram extends FoldProgram, Algorithm<DoubleResult> {
    /** Returns a vertex's value before the first round. */
    double initial(Vertex vertex);

    /** Returns what a vertex with this value sends along each of its edges. */
    default double send(double value, Vertex vertex) {
        return value;
    }

    /** Returns the message that arrives over an edge. Weights are loaded only if a program overrides this method. */
    default double message(double sent, double weight) {
        return sent;
    }

    @Override
    default DoubleResult runOn(Graph graph, RunOptions options) {
        return FoldPrograms.run(OpenGraph.of(graph), this, options);
    }

    /**
     * A program whose values only improve: a vertex folds its messages into its own value, and the run ends when no
     * value changes. A vertex whose value is the fold's identity sends nothing. The fold cannot be a sum, and a better
     * value must never give a worse message.
     */
    non-sealed interface Propagating extends DoubleProgram {}

    /** A program in which every vertex sends in every round, and gets a new value from the fold of its messages. */
    non-sealed interface Accumulating extends DoubleProgram {
        /**
         * Returns a vertex's value after a round.
         *
         * @param total the sum of {@link #tally} over all values before the round
         */
        double apply(double value, double folded, double total, Vertex vertex);

        /** Returns this vertex's term of the sum over all vertices that {@link #apply} receives as {@code total}. */
        default double tally(double value, Vertex vertex) {
            return 0;
        }

        /**
         * Returns the tolerance: the run ends after a round in which the changes of all values add up to less. With 0,
         * the run does {@link #maxRounds()} rounds.
         */
        default double tolerance() {
            return 0;
        }

        /**
         * Returns whether the values are scaled after the last round so that their squares sum to 1, as those of an
         * eigenvector are.
         */
        default boolean endsWithUnitLength() {
            return false;
        }

        @Override
        int maxRounds();
    }

    /**
     * An accumulating program whose values converge to the solution of a linear system, as PageRank's do.
     * {@link Engine#AUTO} may then reach the tolerance in about half as many passes over the edges.
     *
     * <p>{@link #apply} must return {@link #factor()} times the folded messages plus a term that depends on neither
     * them nor the value. If that term depends on {@code total}, the total may only scale it for all vertices alike,
     * and the program must {@linkplain #sumsToOne() sum to one}. A message is what was sent, or that times the weight.
     * No value may be negative.
     */
    interface Linear extends Accumulating {
        /** Returns the factor by which the sum of a vertex's messages counts in its new value. */
        double factor();

        /** Returns the positive number by which a vertex divides its value before it sends it. */
        default double divisor(Vertex vertex) {
            return 1;
        }

        /** Returns whether the values sum to 1. A method that does not keep their sum then restores it. */
        default boolean sumsToOne() {
            return false;
        }

        @Override
        default Fold fold() {
            return Fold.SUM;
        }

        @Override
        default double send(double value, Vertex vertex) {
            return value / divisor(vertex);
        }
    }
}
