package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a filter leaves an edge of negative weight. It reads only the rows that have such an edge or a
 * change, and keeps the answer while the filter and the graph version stay. Not thread-safe.
 */
final class NegativeWeights {
    private final NeighbourCursor cursor;
    private @Nullable GraphVersion knownVersion;
    private @Nullable FilterParts knownFilter;
    private boolean answer;

    NegativeWeights(Runnable check) {
        cursor = new NeighbourCursor(check);
    }

    /** {@code bound} must have begun a call with {@code filter} on {@code version}. */
    @SuppressWarnings("ReferenceEquality")
    boolean anyPasses(GraphVersion version, FilterParts filter, QueryFilter bound) {
        if (version != knownVersion || filter != knownFilter) {
            cursor.select(version, Direction.FORWARD);
            cursor.filter(bound);
            answer = IntStream.concat(version.base().verticesWithNegativeArcs(), version.patchedVertices(false))
                    .anyMatch(vertex ->
                            !version.isRemoved(vertex) && bound.vertices.passes(vertex) && hasNegativeEdge(vertex));
            knownVersion = version;
            knownFilter = filter;
        }
        return answer;
    }

    private boolean hasNegativeEdge(int vertex) {
        for (cursor.open(vertex); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                if (cursor.weight(at) < 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
