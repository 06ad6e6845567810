package dev.quoin.core;

import dev.quoin.core.table.VertexLists;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** The vertices or the pairs that a {@link ResultTable} asks about. Immutable. */
public final class IdList {
    final VertexLists.Origin origin;

    private IdList(VertexLists.Origin origin) {
        this.origin = origin;
    }

    /** Returns a list of these ids. As a list of pairs, it has the source and then the target of each. */
    public static IdList of(Collection<String> ids) {
        return new IdList(new VertexLists.Origin(List.copyOf(ids), null));
    }

    /**
     * Returns the list in a file, which is read each time that the table is. Pairs are read as a table of edges is, and
     * other lists as a table of vertices. An id that cannot be used is then an {@link InputException} with its line,
     * before any row is computed.
     */
    public static IdList in(Path file) {
        return new IdList(new VertexLists.Origin(null, Objects.requireNonNull(file)));
    }

    /** Returns the list of all vertices that pass the query's filter, in order of id. */
    public static IdList all() {
        return new IdList(new VertexLists.Origin(null, null));
    }
}
