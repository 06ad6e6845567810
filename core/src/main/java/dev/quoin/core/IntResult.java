package dev.quoin.core;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result of ints. Under a minimum fold, a vertex that nothing reached has {@link Integer#MAX_VALUE}, which is written as {@code inf}. */
public interface IntResult extends Result {
    /** A vertex's id and its value. */
    record Entry(String id, int value) {
        @Override
        public String toString() {
            return id + " " + value;
        }
    }

    /** The value of a vertex, or an {@link UnknownVertexException}. */
    int get(String id);

    /** The value of a vertex, or an {@link UnknownVertexException}. */
    int get(long id);

    /** The best vertices: the largest values first, or under a minimum fold the smallest. Ties go by id. */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();

    /** All values, in order of id. */
    IntStream values();
}
