package dev.quoin.algorithms.paths;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.TreeResult;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;

/**
 * Finds each vertex's nearest source from the distances. The sources take turns in the order of their ids, and each
 * takes the vertices that it reaches along shortest paths and that no earlier one has taken. So the smallest id wins a
 * tie, on any number of threads.
 */
public final class SourceForest {
    /** Covers the sources and the queue. */
    public static final int BYTES_PER_VERTEX = 2 * Integer.BYTES;

    private static final int NONE = -1;

    private SourceForest() {}

    /** Ends a run with the tree of paths and the column {@code nearest}. With {@code hops}, every edge weighs 1. */
    public static TreeResult of(
            Traversal traversal,
            SearchScope scope,
            String name,
            Doubles distances,
            boolean hops,
            boolean writesParents) {
        Neighbours out = scope.forward(traversal);
        Ints parents = traversal.resultInts();
        Ints nearest = traversal.resultInts();
        Ints queue = traversal.ints(traversal.vertexCount());
        parents.fill(0, parents.length(), NONE);
        nearest.fill(0, nearest.length(), NONE);
        int[] sources = scope.vertices(traversal);
        for (int source : sources) {
            nearest.set(source, traversal.index(source));
        }
        int size = 0;
        for (int source : sources) {
            int head = size;
            for (queue.set(size++, source); head < size; head++) {
                traversal.checkCancelled(head);
                int vertex = queue.get(head);
                double distance = distances.get(vertex);
                for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
                    int next = out.neighbour(edge);
                    if (distance + (hops ? 1 : out.weight(edge)) == distances.get(next) && nearest.get(next) == NONE) {
                        nearest.set(next, nearest.get(vertex));
                        parents.set(next, traversal.index(vertex));
                        queue.set(size++, next);
                    }
                }
            }
        }
        return ResultAccess.withNearest(traversal.tree(name, distances, parents, hops), nearest, writesParents);
    }
}
