package dev.quoin.formats.read;

import dev.quoin.partitioner.ids.Ids;
import java.util.Map;

/** The vertices of a loaded graph, to which a file of ids or of pairs refers. */
public interface KnownVertices {
    /** Returns whether the graph has a vertex with this id. */
    boolean contains(String id);

    /**
     * Returns the number of a vertex, or throws {@link IllegalArgumentException} with the reason why it cannot be used.
     */
    int number(String id);

    /** Returns the ids, except any that batches have added. */
    Ids ids();

    /** Returns the details of how the graph was read. */
    Map<String, String> reading();
}
