package dev.quoin.core;

import java.util.List;
import java.util.stream.Stream;

/** A result that sorts the vertices into groups, each labelled by the id of a vertex. */
public interface LabelResult extends Result {
    /** A vertex's id and its group's label. */
    record Entry(String id, String label) {}

    /** A label and the number of vertices that have it. */
    record Group(String label, int size) {}

    /** Returns the label of a vertex, or throws {@link UnknownVertexException}. */
    String get(String id);

    /** Returns the label of a vertex, or throws {@link UnknownVertexException}. */
    String get(long id);
    /** Returns the label of the vertex with this {@linkplain Vertex#index() index}. */
    String at(int index);

    /** The number of distinct labels. */
    int groupCount();

    /** Returns the {@code count} largest groups, largest first. Labels break ties. */
    List<Group> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();
}
