package dev.quoin.vectorized;

import dev.quoin.memory.FloatArray;

/**
 * The passes over the vertices in an iterative solver. Memory limits their speed, so each reads and writes all its
 * arrays in one loop, in which the cache misses of the arrays overlap. Every width rounds in the same way.
 */
public interface SolverKernels {
    /**
     * Writes the first {@code count} dividends over their divisors to {@code quotients}. In those two arrays they start
     * at {@code first}.
     */
    void divide(float[] dividends, int count, FloatArray divisors, FloatArray quotients, long first);

    /**
     * Computes two weighted sums of {@code terms} for the elements {@code from} to {@code to}. The sum with
     * {@code weights} replaces the first term, and the sum with {@code gains} is added to {@code total}.
     */
    void combine(FloatArray[] terms, float[] weights, float[] gains, FloatArray total, long from, long to);

    /**
     * Moves the rows of {@code arrived}, which it clears, to the rows {@code from} to {@code to} of a step, each times
     * its factor. It adds the rows as they arrived to a sketch.
     */
    void moveRows(FloatArray arrived, FloatArray factors, FloatArray step, int from, int to, RowSketch sketch);
}
