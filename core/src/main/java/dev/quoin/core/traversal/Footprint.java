package dev.quoin.core.traversal;

import java.util.List;

/**
 * The memory that a {@link Traversal} needs however its lists are stored: its arrays, and the offsets of the lists that
 * it uses. A run with a footprint is refused before it starts if that does not fit the budget. Otherwise it never fails
 * for lack of memory, since the edges and any further arrays then lie in files. Immutable.
 */
public final class Footprint {
    /** What a traversal may use beside the lists of in- and out-neighbours. The graph keeps each for later runs. */
    public enum Lists {
        /** The first neighbours of each vertex, which {@link EdgeMap#expand} and {@link Neighbours#sum} read. */
        PREFIXES,
        /** The {@link Traversal#simpleNeighbours}. */
        SIMPLE,
        /** The {@link Traversal#undirectedNeighbours}. */
        UNDIRECTED
    }

    /** Covers the arrays that do not grow with the graph. */
    private static final long FIXED_BYTES = 1 << 14;

    private final long bytesPerVertex;
    private final long bytes;
    private final List<Lists> lists;

    /** Whether the run counts triangles with a {@link TriangleCounter}, which reads rows of its own. */
    final boolean usesTriangleRows;

    private Footprint(long bytesPerVertex, long bytes, List<Lists> lists, boolean usesTriangleRows) {
        if (bytesPerVertex < 0 || bytesPerVertex > Integer.MAX_VALUE || bytes < 0) {
            throw new IllegalArgumentException("a footprint cannot be negative, or above 2 GB for each vertex");
        }
        this.bytesPerVertex = bytesPerVertex;
        this.bytes = bytes;
        this.lists = lists;
        this.usesTriangleRows = usesTriangleRows;
    }

    /**
     * Returns the footprint of arrays that take {@code bytes} for each vertex together, and of these lists. A
     * {@link VertexSubset} takes up to 4.4, and an {@link EdgeMap} has two.
     */
    public static Footprint perVertex(long bytes, Lists... lists) {
        return new Footprint(bytes, 0, List.of(lists), false);
    }

    /** Returns this footprint with further bytes that do not depend on the number of vertices. */
    public Footprint plus(long more) {
        return new Footprint(bytesPerVertex, bytes + more, lists, usesTriangleRows);
    }

    Footprint withTriangleRows() {
        return new Footprint(bytesPerVertex, bytes, lists, true);
    }

    long arrayBytes(int vertices) {
        return bytesPerVertex * vertices + bytes + FIXED_BYTES;
    }

    boolean uses(Lists kind) {
        return lists.contains(kind);
    }
}
