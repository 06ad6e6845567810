package dev.quoin.core;

import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.result.VertexResult;
import java.util.List;
import java.util.stream.Stream;

/** A result with one or more doubles for each vertex. */
public interface RecordResult extends Result {
    /** A vertex's id and its values. */
    record Entry(String id, List<Double> values) {}

    /**
     * Returns one result with the values of several {@link IntResult}s and {@link DoubleResult}s of one graph, and
     * closes those.
     */
    static RecordResult join(Result first, Result... others) {
        return RecordVertexResult.join(
                Stream.concat(Stream.of(first), Stream.of(others)).toList());
    }

    /** The names of the values, in order. */
    List<String> columns();

    /** Returns the values of a vertex, or throws {@link UnknownVertexException}. */
    double[] get(String id);

    /** Returns the values of a vertex, or throws {@link UnknownVertexException}. */
    double[] get(long id);

    /** Returns one column's value for the vertex with this {@linkplain Vertex#index() index}. */
    double at(int index, int column);

    /**
     * Returns the {@code count} best vertices by the first column: largest value first, or smallest if the values are
     * distances. Ids break ties.
     */
    List<Entry> top(int count);

    /** As {@link #top(int)}, by the column of this name. */
    default List<DoubleResult.Entry> top(String column, int count) {
        return ((RecordVertexResult) VertexResult.of(this)).topOfColumn(column, count);
    }

    /** All vertices, in order of id. */
    Stream<Entry> entries();
}
