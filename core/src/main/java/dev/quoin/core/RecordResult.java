package dev.quoin.core;

import java.util.List;
import java.util.stream.Stream;

/** A result with one or more doubles for each vertex. */
public interface RecordResult extends Result {
    /** A vertex's id and its values. */
    record Entry(String id, List<Double> values) {}

    /** The names of the values, in order. */
    List<String> columns();

    /** The values of a vertex, or an {@link UnknownVertexException}. */
    double[] get(String id);

    /** The values of a vertex, or an {@link UnknownVertexException}. */
    double[] get(long id);

    /** One value of the vertex with this {@linkplain Vertex#index() index}. */
    double at(int index, int column);

    /** The best vertices by the first column: the largest values, or of distances the smallest. Ties go by id. */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();
}
