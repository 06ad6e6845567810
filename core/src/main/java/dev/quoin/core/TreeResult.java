package dev.quoin.core;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shortest paths from one source, or from the nearest of several: each vertex's distance, and its parent on such a
 * path.
 */
public interface TreeResult extends Result {
    /** A vertex's id, its distance and its parent, as the other methods give them. */
    record Entry(String id, double distance, @Nullable String parent) {}

    /**
     * Returns a vertex's distance, which is infinite if it is not reached, or throws {@link UnknownVertexException}.
     */
    double distance(String id);

    /** Returns the vertex before one on its path, or null for the source and for a vertex that is not reached. */
    @Nullable
    String parent(String id);

    /** Returns the vertices from the source to one, or an empty list if it is not reached. */
    List<String> path(String id);

    /** Returns the source at which a vertex's path starts, or null if it is not reached. */
    default @Nullable String nearest(String id) {
        List<String> path = path(id);
        return path.isEmpty() ? null : path.getFirst();
    }

    /** Returns the {@code count} nearest vertices, nearest first. Ids break ties. */
    List<Entry> top(int count);

    /** All vertices, in order of id. */
    Stream<Entry> entries();
}
