package dev.quoin.core;

import java.util.List;
import java.util.stream.Stream;

/**
 * A list of edges between a graph's vertices, each with a value. It is written with the columns {@code source},
 * {@code target} and the value.
 */
public interface EdgeResult extends Result {
    /** The ids of an edge's ends, and its value. */
    record Entry(String source, String target, double value) {}

    /** Returns the {@code count} edges of largest value, largest first. */
    List<Entry> top(int count);

    /** All edges, in order of their sources' ids. */
    Stream<Entry> entries();
}
