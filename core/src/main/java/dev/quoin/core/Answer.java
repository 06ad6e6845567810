package dev.quoin.core;

import org.jspecify.annotations.Nullable;

/**
 * The rows that a {@link Query} found, each with a vertex and a value. It is valid on the thread that uses the query,
 * until the query is closed or a later call returns another answer. After that its methods throw
 * {@link IllegalStateException}. Calls that return a number or a boolean leave it valid.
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

    /** Appends the id of a row's vertex to {@code text}. Once that has room, this allocates nothing. */
    default void appendId(int row, StringBuilder text) {
        text.append(id(row));
    }

    /** Returns a row's value. The {@link Query} method that gave the answer says what the value means. */
    double value(int row);

    /**
     * Returns the id of the vertex from which a row's edge was followed, or null if the row has no edge. See
     * {@link #edgeValue}.
     */
    @Nullable
    String sourceId(int row);

    /**
     * Returns a value of a row's edge, as {@link ColumnType} describes, or null if it is missing or the row has no
     * edge. The rows of {@link Query#neighbours} and {@link Query#edgesAmong} are edges. In a path or a cycle, each row
     * but the first has the edge that led to it: of parallel edges, the lightest that passes the filter. Under
     * {@link Query#increasing} the edges are such that they rise.
     *
     * @throws IllegalArgumentException unless the column was named in {@link Query#edgeColumns}
     */
    @Nullable
    Object edgeValue(int row, String column);

    /** Returns whether the limit on the number of rows left some rows out. */
    boolean isTruncated();

    /**
     * Returns, for {@link Query#personalRanks}, a bound on the sum of all ranks' errors, and so on each one. Otherwise
     * 0.
     */
    double errorBound();
}
