package dev.quoin.algorithms.components;

import dev.quoin.core.Round;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * Finds the bridges and the articulation points of a graph without its directions, by the depth-first search of
 * "Algorithm 447: Efficient Algorithms for Graph Manipulation" (Hopcroft and Tarjan, 1973), with the stack off the
 * heap. It runs on one thread.
 */
public final class CutSearch {
    /** Covers the arrays below. */
    public static final long BYTES_PER_VERTEX = 16;

    /** Hears of each edge of the search's tree whose lower end has no other way to above its upper end. */
    public interface Listener {
        /**
         * Takes one such edge.
         *
         * @param edge the edge's number in the list of {@code parent}
         * @param isBridge whether the part below the edge has no other way to {@code parent} itself either
         */
        void separates(int parent, long edge, boolean isBridge);

        /** Hears of the root of a component that has an edge to another vertex, after all its edges. */
        default void endComponent(int root) {}
    }

    private static final int UNSEEN = 0;
    private static final int BATCH = 512;

    // The fields of a vertex on the path: the vertex, the place in its list of the edge that it follows, and the least
    // depth that it reaches.
    private static final int VERTEX = 0;
    private static final int PLACE = 1;
    private static final int LOW = 2;
    private static final int FIELDS = 3;

    private final Neighbours lists;
    private final Listener listener;

    /**
     * The depth of each vertex, from 1. Depths serve as times of discovery do, since an edge only leads up or down the
     * path.
     */
    private final Ints depths;

    private final Ints path;

    // What a batch has found for the listener.
    private final int[] parents = new int[BATCH];
    private final int[] places = new int[BATCH];
    private final boolean[] areBridges = new boolean[BATCH];
    private int found;

    private CutSearch(Traversal traversal, Neighbours lists, Listener listener) {
        this.lists = lists;
        this.listener = listener;
        depths = traversal.ints(traversal.vertexCount());
        path = traversal.ints(FIELDS * (traversal.vertexCount() + 1L));
    }

    /** {@code lists} must have each edge at both its ends. */
    public static void run(Traversal traversal, Neighbours lists, Listener listener) {
        CutSearch search = new CutSearch(traversal, lists, listener);

        long steps = 0;
        for (int root = 0; root < traversal.vertexCount(); root++) {
            if (root % BATCH == 0) {
                traversal.checkCancelled(++steps);
            }
            if (search.depths.get(root) == UNSEEN && lists.distinctDegree(root) > 0) {
                search.enter(root, 1);
                for (int depth = 1; depth > 0; traversal.checkCancelled(++steps)) {
                    depth = search.search(depth);
                    search.report();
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

    /**
     * Takes a batch of steps, or as many as end the component, and returns the new depth. A step follows edges up to
     * the first unseen vertex, or backtracks. The listener is left to the caller, since a call in this loop would
     * repeat every check of the arrays in each step.
     */
    private int search(int start) {
        int depth = start;
        for (int step = 0; step < BATCH && depth > 0; step++) {
            long frame = (long) FIELDS * depth;
            int vertex = path.get(frame + VERTEX);
            int low = path.get(frame + LOW);
            long first = lists.firstEdge(vertex);
            long end = lists.endEdge(vertex);
            long edge = first + path.get(frame + PLACE);
            for (int reached; edge != end && (reached = depths.get(lists.neighbour(edge))) != UNSEEN; edge++) {
                // Parallel edges are adjacent in a list, and all but the first to the parent are ways back.
                if (reached != depth - 1 || (edge > first && lists.neighbour(edge - 1) == lists.neighbour(edge))) {
                    low = Math.min(low, reached);
                }
            }
            if (edge != end) {
                path.set(frame + PLACE, (int) (edge - first) + 1);
                path.set(frame + LOW, low);
                enter(lists.neighbour(edge), ++depth);
            } else {
                long above = frame - FIELDS;
                path.set(above + LOW, Math.min(low, path.get(above + LOW)));
                parents[found] = path.get(above + VERTEX);
                places[found] = path.get(above + PLACE) - 1;
                areBridges[found] = low == depth;
                found += --depth > 0 && low >= depth ? 1 : 0;
            }
        }
        return depth;
    }

    private void report() {
        for (int cut = 0; cut < found; cut++) {
            listener.separates(parents[cut], lists.firstEdge(parents[cut]) + places[cut], areBridges[cut]);
        }
        found = 0;
    }
}
