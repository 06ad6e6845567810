package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.planner.FoldPrograms;
import java.util.List;

/**
 * A computation in rounds, in which each vertex has a <em>wide value</em>: a row of numbers. In a round, the rows that
 * vertices send travel along their edges, the rows that arrive at a vertex are folded cell by cell with SIMD
 * instructions, and the vertex is updated. The run ends when no vertex sends, when the program
 * {@linkplain #hasConverged says so}, or after {@link #maxRounds()} rounds.
 *
 * <p>The engine calls a program from many threads, for the vertices in any order, and on Spark perhaps more than once.
 * So a program must keep what it knows in the rows of the vertex. The result then has the same bits on any threads and
 * vector width, and unless the program is {@link Linear} on any engine and in any memory budget. Spark's sums differ in
 * their rounding.
 *
 * <p>The engines {@code pull}, {@code wedge} and {@code grid} run a wide program, always synchronously and without
 * checkpoints.
 */
public interface WideProgram extends Algorithm<WideResult> {
    /** The greatest number of cells in a row. */
    int MAX_WIDTH = 1 << 20;

    /** The type of the cells of the rows that travel. */
    enum Cell {
        /**
         * A whole number from 0 to 255. A sum stops at 255, and the identities of the minimum and the maximum are 255
         * and 0.
         */
        BYTE,
        /** A 32-bit floating-point number. */
        FLOAT,
        /** A 64-bit floating-point number, which takes twice the memory and the time. */
        DOUBLE
    }

    /**
     * Returns the names of the result's columns. They hold doubles if the {@link #cell()} is a double, and otherwise
     * floats.
     */
    List<String> columns();

    /** Returns the operation that combines the rows that arrive at a vertex: the sum, the minimum or the maximum. */
    Fold fold();

    /**
     * Prepares a vertex, whose {@link WideVertex#row() row} holds the fold's identity. Returns whether the vertex sends
     * that row in the first round.
     */
    boolean start(WideVertex vertex);

    /**
     * Updates a vertex, whose {@link WideVertex#row() row} holds the fold of what has arrived. Returns whether the
     * vertex sends that row, as this method leaves it, in the next round.
     *
     * <p>The engine may leave out a vertex that sent nothing in this round and at which nothing arrived. For such a
     * vertex the method must therefore change nothing and return false. To update every vertex in every round, have all
     * of them send.
     */
    boolean update(WideVertex vertex);

    /** Returns the number of cells in the rows that travel. By default it is the number of columns. */
    default int width() {
        return columns().size();
    }

    /** Returns the type of the cells in the rows that travel. The default is floats. */
    default Cell cell() {
        return Cell.FLOAT;
    }

    /** Returns whether each vertex has a {@link WideVertex#state() state}. */
    default boolean hasState() {
        return false;
    }

    /**
     * Returns whether an edge changes a row by its weight. Under a sum it multiplies each cell, and otherwise it adds
     * to it. Bytes cannot be weighted.
     */
    default boolean weighted() {
        return false;
    }

    /** Returns the direction in which rows travel. */
    default Direction direction() {
        return Direction.FORWARD;
    }

    /** Returns the ids of the vertices for which {@link Vertex#isSource()} holds. */
    default List<String> sources() {
        return List.of();
    }

    /**
     * Returns the vertex columns that {@link WideVertex#feature} reads. The run is refused unless each has a finite
     * number for every vertex.
     */
    default List<String> features() {
        return List.of();
    }

    /** Returns the greatest number of rounds that a run may do. By default there is no limit. */
    default int maxRounds() {
        return Integer.MAX_VALUE;
    }

    /**
     * Returns whether the program is meant to end before its limit on rounds. If it reaches that, it has then not
     * {@linkplain Statistics#converged() converged}.
     */
    default boolean mustConverge() {
        return false;
    }

    /**
     * Returns whether the run ends now, although vertices still send. It is asked after each round, with the
     * {@linkplain WideResult#totals() totals} so far.
     */
    default boolean hasConverged(List<Double> totals) {
        return false;
    }

    @Override
    default WideResult runOn(Graph graph, RunOptions options) {
        return FoldPrograms.run(OpenGraph.of(graph), this, options);
    }

    /**
     * A program whose result is the sum of all rows that reach a vertex, where each vertex passes on a fixed share of
     * what arrives, as in personalised PageRank. No value may be negative, and the sum must converge.
     *
     * <p>Once most vertices send rows of floats, {@link Engine#AUTO} reaches the tolerance in about half as many rounds
     * if up to 1.2 KB more for each vertex fit the budget. It then no longer calls {@link #update}. The values differ
     * within the tolerance, and a tiny one may come out below 0.
     */
    interface Linear extends WideProgram {
        /**
         * Sets the {@linkplain WideVertex#row() row} with which a vertex starts, which holds zeros. It counts towards
         * the vertex's own result.
         */
        void seed(WideVertex vertex);

        /** Returns the number by which a vertex multiplies a row before it sends it. With 0 it sends nothing. */
        double factor(Vertex vertex);

        /**
         * Returns the tolerance: the run ends after a round that adds less than this share to the sum of all results.
         */
        double tolerance();

        @Override
        default boolean start(WideVertex vertex) {
            seed(vertex);
            return passOn(vertex);
        }

        /**
         * Adds the vertex's row to its result, tallies it, and passes it on. An override may only hold back small rows.
         */
        @Override
        default boolean update(WideVertex vertex) {
            return passOn(vertex);
        }

        private boolean passOn(WideVertex vertex) {
            double size = vertex.row().absoluteSum();
            if (size == 0) {
                return false;
            }
            vertex.tally(size);
            vertex.result().addScaled(vertex.row(), 1);
            double factor = factor(vertex);
            vertex.row().setScaled(vertex.row(), factor);
            return factor != 0;
        }

        @Override
        default Fold fold() {
            return Fold.SUM;
        }

        @Override
        default boolean mustConverge() {
            return true;
        }

        @Override
        default boolean hasConverged(List<Double> totals) {
            // The first totals bound the sum from below, and adding them all in each round would take quadratic time.
            return totals.getLast()
                    < tolerance()
                            * totals.stream()
                                    .limit(256)
                                    .mapToDouble(Double::doubleValue)
                                    .sum();
        }
    }
}
