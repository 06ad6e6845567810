package dev.quoin.core;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A result with a double for each vertex. Under a minimum fold, an unreached vertex has positive infinity. */
public interface DoubleResult extends Result {
    /** A vertex's id and its value. */
    record Entry(String id, double value) {
        @Override
        public String toString() {
            return id + " " + value;
        }
    }

    /** Returns the value of a vertex, or throws {@link UnknownVertexException}. */
    double get(String id);

    /** Returns the value of a vertex, or throws {@link UnknownVertexException}. */
    double get(long id);
    /** Returns the value of the vertex with this {@linkplain Vertex#index() index}. */
    double at(int index);

    /**
     * Returns the {@code count} best vertices: largest value first, or smallest under a minimum fold. Ids break ties.
     */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();

    /** All values, in order of id. */
    DoubleStream values();
}
