package dev.quoin.core;

/**
 * The rows that a {@link Query} found, each a vertex and a value. They are valid until that query is asked again or closed,
 * and only for the thread that may use it.
 */
public interface Answer {
    /** The number of rows. */
    int size();

    /** The id of a row's vertex, as a new string. */
    String id(int row);

    /**
     * The id of a row's vertex, without allocating.
     *
     * @throws IllegalStateException if the graph's ids are text
     */
    long integerId(int row);

    /** What the method that was asked says it is. */
    double value(int row);

    /** Whether a limit on the rows left some out. */
    boolean isTruncated();

    /** For {@link Query#personalRanks}, a bound on the error of any rank, and of all together. Otherwise 0. */
    double errorBound();
}
