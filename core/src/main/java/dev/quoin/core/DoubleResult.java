package dev.quoin.core;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A result of doubles. Under a minimum fold, a vertex that nothing reached has positive infinity. */
public interface DoubleResult extends Result {
    /** A vertex's id and its value. */
    record Entry(String id, double value) {
        @Override
        public String toString() {
            return id + " " + value;
        }
    }

    /** The value of a vertex, or an {@link UnknownVertexException}. */
    double get(String id);

    /** The value of a vertex, or an {@link UnknownVertexException}. */
    double get(long id);

    /** The best vertices: the largest values first, or under a minimum fold the smallest. Ties go by id. */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();

    /** All values, in order of id. */
    DoubleStream values();
}
