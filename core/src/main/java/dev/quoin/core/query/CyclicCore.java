package dev.quoin.core.query;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.collections.Heap;

/**
 * The vertices that may still lie on a cycle of two or more edges, and the order in which they become the roots of
 * searches. Removing a vertex also removes those that it leaves without a way in and a way out, so a part without
 * cycles costs linear time.
 *
 * <p>Roots of higher degree come first, so that the searches from a hub's neighbours do not each read its edges. A hash
 * breaks ties, which cuts a long chain at random places rather than from one end.
 *
 * <p>The vertices are also split into <em>parts</em>, between which no cycle runs. A search that has found all vertices
 * which reach its root makes them a part. So the stretches without cycles between strong components are halved again
 * and again, as in a quicksort.
 */
final class CyclicCore {
    private static final int REMOVED = -1;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    /** Runs of 64 vertex numbers share a hash, so that consecutive searches share the cache. */
    private static final int RUN_SHIFT = 6;

    private final QueryWorkspace workspace;
    private final Heap roots;

    /**
     * The edges that each vertex has to and from others that are left. Where edges lead both ways, only the first is
     * used.
     */
    private IntArray outDegrees = ArrayGrower.NO_INTS;

    private IntArray inDegrees = ArrayGrower.NO_INTS;

    /** The removed vertices whose edges are still counted. */
    private IntArray pending = ArrayGrower.NO_INTS;

    private IntArray parts = ArrayGrower.NO_INTS;
    private int pendingCount;
    private boolean undirected;

    CyclicCore(QueryWorkspace workspace, Heap heap) {
        this.workspace = workspace;
        roots = heap;
    }

    void start(GraphVersion version, boolean bothWays) {
        int vertices = version.ids().count();
        undirected = bothWays;
        outDegrees = workspace.grower.fit(outDegrees, vertices);
        inDegrees = workspace.grower.fit(inDegrees, undirected ? 0 : vertices);
        pending = workspace.grower.fit(pending, vertices);
        pendingCount = 0;
        parts = workspace.grower.fit(parts, vertices);
        parts.fill(0, vertices, VersionIds.ABSENT);
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (!workspace.sees(version, vertex)) {
                outDegrees.set(vertex, REMOVED);
                continue;
            }
            outDegrees.set(vertex, edgesToOthers(workspace.forward, vertex));
            if (!undirected) {
                inDegrees.set(vertex, edgesToOthers(workspace.backward, vertex));
            }
            markIfDeadEnd(vertex);
        }
        uncountPending();
        roots.size = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            workspace.forward.countWork(1);
            if (contains(vertex)) {
                long degree = Math.min(
                        Integer.MAX_VALUE - 1L,
                        (long) outDegrees.get(vertex) + (undirected ? 0 : inDegrees.get(vertex)));
                roots.reserve(1);
                roots.pushWhole(
                        ((Integer.MAX_VALUE - 1L - degree) << Integer.SIZE)
                                + Integer.toUnsignedLong((vertex >>> RUN_SHIFT) * GOLDEN_RATIO),
                        vertex);
            }
        }
    }

    /** Returns whether a vertex may still lie on a cycle through a root. */
    boolean mayJoin(int vertex, int root) {
        return contains(vertex) && parts.get(vertex) == parts.get(root);
    }

    /** Makes a part of all those vertices of a root's part that reach it. */
    void split(int root, VisitedVertices ancestors) {
        for (int place = 0; place < ancestors.size; place++) {
            parts.set(ancestors.list.get(place), root);
        }
    }

    /** Returns the next root, or {@link VersionIds#ABSENT}. */
    int nextRoot() {
        while (roots.size > 0) {
            workspace.forward.countWork(1);
            int vertex = roots.pop();
            if (contains(vertex)) {
                return vertex;
            }
        }
        return VersionIds.ABSENT;
    }

    void remove(int vertex) {
        mark(vertex);
        uncountPending();
    }

    private boolean contains(int vertex) {
        return outDegrees.get(vertex) != REMOVED;
    }

    private static int edgesToOthers(NeighbourCursor cursor, int vertex) {
        long count = 0;
        for (cursor.open(vertex); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                count += cursor.columns.get(at) == vertex ? 0 : 1;
            }
        }
        return Math.toIntExact(count);
    }

    private void markIfDeadEnd(int vertex) {
        if (undirected ? outDegrees.get(vertex) < 2 : (outDegrees.get(vertex) == 0 || inDegrees.get(vertex) == 0)) {
            mark(vertex);
        }
    }

    private void mark(int vertex) {
        outDegrees.set(vertex, REMOVED);
        pending.set(pendingCount++, vertex);
    }

    private void uncountPending() {
        while (pendingCount > 0) {
            int vertex = pending.get(--pendingCount);
            uncount(workspace.backward, vertex, outDegrees);
            if (!undirected) {
                uncount(workspace.forward, vertex, inDegrees);
            }
        }
    }

    private void uncount(NeighbourCursor cursor, int vertex, IntArray degrees) {
        for (cursor.open(vertex); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                int neighbour = cursor.columns.get(at);
                if (contains(neighbour)) {
                    degrees.set(neighbour, degrees.get(neighbour) - 1);
                    markIfDeadEnd(neighbour);
                }
            }
        }
    }
}
