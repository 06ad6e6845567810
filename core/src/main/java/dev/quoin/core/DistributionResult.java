package dev.quoin.core;

/**
 * A count for each whole number from 1 on, such as the number of pairs at each distance. It is written as a column of
 * the numbers and one of the counts.
 */
public interface DistributionResult extends Result {
    /** Returns the counts, starting with that for 1. */
    double[] counts();
}
