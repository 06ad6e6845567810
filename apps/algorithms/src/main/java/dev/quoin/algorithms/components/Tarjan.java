package dev.quoin.algorithms.components;

import dev.quoin.core.Round;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;

/**
 * Finds strongly connected components. The giant component is the intersection of a forward and a backward search from
 * a well-connected vertex. The others are found as in "Depth-First Search and Linear Graph Algorithms" (Tarjan, 1972),
 * with the stack off the heap.
 */
public final class Tarjan {
    /** Covers the arrays below, and the frontiers of the two searches. */
    public static final long BYTES_PER_VERTEX = 34;

    private static final int UNSEEN = 0;
    private static final int DONE = Integer.MAX_VALUE;

    private final Traversal traversal;
    private final Neighbours out;
    private final Ints labels;

    /** The vertices whose component is not complete. A vertex's position is its place here, counted from 1. */
    private final Ints stack;

    /** For each vertex, the lowest position on the stack that it is known to reach. */
    private final Ints lowLinks;

    /**
     * The stack position of each vertex on the depth-first path. {@link #nextEdges} holds the edge that each follows
     * next.
     */
    private final Ints path;

    private final Longs nextEdges;
    private int stackSize;
    private int depth;
    private long edges;

    private Tarjan(Traversal traversal) {
        this.traversal = traversal;
        out = traversal.outNeighbours();
        labels = traversal.resultInts();
        stack = traversal.ints(labels.length());
        lowLinks = traversal.ints(labels.length());
        path = traversal.ints(labels.length());
        nextEdges = traversal.longs(labels.length());
    }

    /** Returns, for each vertex, the smallest index in its component. */
    public static Ints labels(Traversal traversal) {
        Tarjan search = new Tarjan(traversal);
        if (traversal.vertexCount() > 0) {
            search.labelGiant();
        }
        long vertices = 0;
        long steps = 0;
        for (int root = 0; root < traversal.vertexCount(); root++) {
            traversal.checkCancelled(root);
            if (search.lowLinks.get(root) == UNSEEN) {
                for (search.enter(root); search.depth > 0; traversal.checkCancelled(++steps)) {
                    vertices += search.step();
                }
            }
        }
        traversal.countEdges(search.edges);
        traversal.endRound(Round.Mode.SEARCH, vertices);
        return search.labels;
    }

    private void labelGiant() {
        VertexSubset forward = GiantComponent.reachedFromPivot(traversal, out);
        VertexSubset backward = GiantComponent.reachedFromPivot(traversal, traversal.inNeighbours());
        for (int vertex = 0; vertex < traversal.vertexCount(); vertex++) {
            traversal.checkCancelled(vertex);
            if (forward.contains(vertex) && backward.contains(vertex)) {
                stack.set(stackSize++, vertex);
            }
        }
        popComponent(0);
    }

    private void enter(int vertex) {
        stack.set(stackSize++, vertex);
        lowLinks.set(vertex, stackSize);
        path.set(depth, stackSize);
        nextEdges.set(depth++, out.firstEdge(vertex));
        edges += out.degree(vertex);
    }

    /**
     * Follows edges up to the first unseen vertex and returns 0, or backtracks from the last vertex of the path and
     * returns 1.
     */
    private int step() {
        int position = path.get(depth - 1L);
        int vertex = stack.get(position - 1L);
        int low = lowLinks.get(vertex);
        for (long edge = nextEdges.get(depth - 1L), end = out.endEdge(vertex); edge != end; edge++) {
            int reached = lowLinks.get(out.neighbour(edge));
            if (reached == UNSEEN) {
                // The edge is read again after the search has returned, and then lowers the link.
                nextEdges.set(depth - 1L, edge);
                lowLinks.set(vertex, low);
                enter(out.neighbour(edge));
                return 0;
            }
            low = Math.min(low, reached);
        }
        depth--;
        lowLinks.set(vertex, low);
        if (low == position) {
            popComponent(position - 1);
        }
        return 1;
    }

    /** Pops the stack from {@code first} on, and labels those vertices as one component. */
    private void popComponent(int first) {
        int label = Integer.MAX_VALUE;
        for (int i = first; i < stackSize; i++) {
            checkCancelled(i);
            label = Math.min(label, traversal.index(stack.get(i)));
        }
        for (int i = first; i < stackSize; i++) {
            checkCancelled(i);
            labels.set(stack.get(i), label);
            lowLinks.set(stack.get(i), DONE);
        }
        stackSize = first;
    }

    /**
     * The traversal checks at small powers of two, and reads the clock then. Most components would pay that for their
     * one vertex.
     */
    private void checkCancelled(int place) {
        if ((place + 1) % 64 == 0) {
            traversal.checkCancelled(place / 64);
        }
    }
}
