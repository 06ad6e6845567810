package dev.quoin.algorithms.components;

import dev.quoin.core.Round;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * Finds the bridges and the articulation points of a graph without its directions, by the depth-first search of "Algorithm 447: Efficient
 * Algorithms for Graph Manipulation" (Hopcroft and Tarjan, 1973), with the stack off the heap. It runs on one thread.
 */
public final class CutSearch {
    /** Covers the arrays below. */
    public static final long BYTES_PER_VERTEX = 16;

    /** Hears of each edge of the search's tree whose lower end has no other way to above its upper end. */
    public interface Listener {
        /**
         * @param edge the edge's number in the list of {@code parent}
         * @param isBridge whether the part below the edge has no other way to {@code parent} itself either
         */
        void separates(int parent, long edge, boolean isBridge);

        /** Hears of the root of a component that has an edge to another vertex, after all its edges. */
        default void endComponent(int root) {}
    }

    private static final int UNSEEN = 0;

    // The fields of a vertex on the path: the vertex, the place in its list of the edge that it follows, and the least
    // depth that it reaches.
    private static final int VERTEX = 0;
    private static final int PLACE = 1;
    private static final int LOW = 2;
    private static final int FIELDS = 3;

    private final Neighbours lists;
    private final Listener listener;

    /** The depth of each vertex, from 1. Depths serve as times of discovery do, since an edge only leads up or down the path. */
    private final Ints depths;

    private final Ints path;

    private CutSearch(Traversal traversal, Neighbours lists, Listener listener) {
        this.lists = lists;
        this.listener = listener;
        depths = traversal.ints(traversal.vertexCount());
        path = traversal.ints(FIELDS * (traversal.vertexCount() + 1L));
    }

    /** {@code lists} must have each edge at both its ends. */
    public static void run(Traversal traversal, Neighbours lists, Listener listener) {
        CutSearch search = new CutSearch(traversal, lists, listener);
        search.path.set(VERTEX, -1);
        long steps = 0;
        for (int root = 0; root < traversal.vertexCount(); root++) {
            traversal.checkCancelled(root);
            if (search.depths.get(root) == UNSEEN && lists.distinctDegree(root) > 0) {
                search.enter(root, 1);
                for (int depth = 1; depth > 0; traversal.checkCancelled(++steps)) {
                    depth = search.step(depth);
                }
                listener.endComponent(root);
            }
        }
        traversal.countEdges(lists.edgeCount());
        traversal.endRound(Round.Mode.SEARCH, traversal.vertexCount());
    }

    private void enter(int vertex, int depth) {
        depths.set(vertex, depth);
        path.set((long) FIELDS * depth + VERTEX, vertex);
        path.set((long) FIELDS * depth + PLACE, 0);
        path.set((long) FIELDS * depth + LOW, depth);
    }

    /** Follows edges up to the first unseen vertex, or backtracks from the last vertex of the path. Returns the new depth. */
    private int step(int depth) {
        long frame = (long) FIELDS * depth;
        int vertex = path.get(frame + VERTEX);
        int parent = path.get(frame - FIELDS + VERTEX);
        int low = path.get(frame + LOW);
        long first = lists.firstEdge(vertex);
        for (long edge = first + path.get(frame + PLACE), end = lists.endEdge(vertex); edge != end; edge++) {
            int next = lists.neighbour(edge);
            int reached = depths.get(next);
            if (reached == UNSEEN) {
                path.set(frame + PLACE, (int) (edge - first) + 1);
                path.set(frame + LOW, low);
                enter(next, depth + 1);
                return depth + 1;
            }
            // Parallel edges are adjacent in a list, and all but the first to the parent are ways back.
            if (next != parent || (edge > first && lists.neighbour(edge - 1) == parent)) {
                low = Math.min(low, reached);
            }
        }
        if (depth > 1 && low >= depth - 1) {
            listener.separates(parent, lists.firstEdge(parent) + path.get(frame - FIELDS + PLACE) - 1, low == depth);
        }
        path.set(frame - FIELDS + LOW, Math.min(low, path.get(frame - FIELDS + LOW)));
        return depth - 1;
    }
}
