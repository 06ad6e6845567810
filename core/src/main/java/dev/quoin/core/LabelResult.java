package dev.quoin.core;

import java.util.List;
import java.util.stream.Stream;

/** A result that sorts the vertices into groups, each labelled by the id of a vertex. */
public interface LabelResult extends Result {
    /** A vertex's id and its group's label. */
    record Entry(String id, String label) {}

    /** A label and the number of vertices that have it. */
    record Group(String label, int size) {}

    /** The label of a vertex, or an {@link UnknownVertexException}. */
    String get(String id);

    /** The label of a vertex, or an {@link UnknownVertexException}. */
    String get(long id);

    /** The number of distinct labels. */
    int groupCount();

    /** The largest groups first. Ties go by label. */
    List<Group> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();
}
