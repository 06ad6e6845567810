package dev.quoin.core;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A result with an int for each vertex. Under a minimum fold, an unreached vertex has {@link Integer#MAX_VALUE}, which
 * is written as {@code inf}.
 */
public interface IntResult extends Result {
    /** A vertex's id and its value. */
    record Entry(String id, int value) {
        @Override
        public String toString() {
            return id + " " + value;
        }
    }

    /** Returns the value of a vertex, or throws {@link UnknownVertexException}. */
    int get(String id);

    /** Returns the value of a vertex, or throws {@link UnknownVertexException}. */
    int get(long id);
    /** Returns the value of the vertex with this {@linkplain Vertex#index() index}. */
    int at(int index);

    /**
     * Returns the {@code count} best vertices: largest value first, or smallest under a minimum fold. Ids break ties.
     */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();

    /** All values, in order of id. */
    IntStream values();
}
