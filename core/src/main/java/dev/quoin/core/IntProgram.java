package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.FoldPrograms;

/** A {@link FoldProgram} whose values are ints. */
public sealed interface IntProgram extends FoldProgram, Algorithm<IntResult> {
    /** Returns a vertex's value before the first round. */
    int initial(Vertex vertex);

    /** Returns what a vertex with this value sends along each of its edges. */
    default int send(int value, Vertex vertex) {
        return value;
    }

    /** Returns the message that arrives over an edge. Weights are loaded only if a program overrides this method. */
    default int message(int sent, double weight) {
        return sent;
    }

    @Override
    default IntResult runOn(Graph graph, RunOptions options) {
        return FoldPrograms.run(OpenGraph.of(graph), this, options);
    }

    /**
     * A program whose values only improve: a vertex folds its messages into its own value, and the run ends when no
     * value changes. A vertex whose value is the fold's identity sends nothing. The fold cannot be a sum, and a better
     * value must never give a worse message.
     */
    non-sealed interface Propagating extends IntProgram {}

    /** A program in which every vertex sends in every round, and gets a new value from the fold of its messages. */
    non-sealed interface Accumulating extends IntProgram {
        /**
         * Returns a vertex's value after a round.
         *
         * @param total the sum of {@link #tally} over all values before the round
         */
        int apply(int value, int folded, double total, Vertex vertex);

        /** Returns this vertex's term of the sum over all vertices that {@link #apply} receives as {@code total}. */
        default double tally(int value, Vertex vertex) {
            return 0;
        }

        /**
         * Returns the tolerance: the run ends after a round in which the changes of all values add up to less. With 0,
         * the run does {@link #maxRounds()} rounds.
         */
        default double tolerance() {
            return 0;
        }

        @Override
        int maxRounds();
    }
}
