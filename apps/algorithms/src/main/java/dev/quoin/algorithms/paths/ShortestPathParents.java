package dev.quoin.algorithms.paths;

import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.concurrent.atomic.LongAdder;

/**
 * Finds a tree of shortest paths from their lengths. A vertex's parent is a nearer in-neighbour whose edge makes up the
 * difference.
 */
public final class ShortestPathParents {
    private static final int NONE = -1;

    private ShortestPathParents() {}

    /**
     * Returns each vertex's parent as an index, or -1, for a search from one source. With {@code hops}, every edge
     * weighs 1.
     */
    public static Ints of(Traversal traversal, SearchScope scope, Doubles distances, boolean hops) {
        int source = scope.vertices(traversal)[0];
        Neighbours in = scope.backward(traversal);
        Ints parents = traversal.resultInts();
        LongAdder orphans = new LongAdder();
        traversal.forEach(traversal.vertexCount(), 1 << 12, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double own = distances.get(vertex);
                int parent = NONE;
                for (long edge = in.firstEdge(vertex), end = Double.isFinite(own) ? in.endEdge(vertex) : 0;
                        parent == NONE && edge < end;
                        edge++) {
                    double before = distances.get(in.neighbour(edge));
                    parent = before < own && before + (hops ? 1 : in.weight(edge)) == own
                            ? traversal.index(in.neighbour(edge))
                            : NONE;
                }
                parents.set(vertex, parent);
                if (parent == NONE && vertex != source && Double.isFinite(own)) {
                    orphans.increment();
                }
            }
        });
        if (orphans.sum() > 0) {
            adoptAtEqualDistance(traversal, scope.forward(traversal), distances, source, parents);
        }
        return parents;
    }

    /**
     * Edges that weigh nothing may form cycles, so they are followed outwards from the vertices that are in the tree
     * already.
     */
    private static void adoptAtEqualDistance(
            Traversal traversal, Neighbours out, Doubles distances, int source, Ints parents) {
        Ints queue = traversal.ints(traversal.vertexCount());
        int size = 0;
        for (int vertex = 0; vertex < traversal.vertexCount(); vertex++) {
            if (vertex == source || parents.get(vertex) != NONE) {
                queue.set(size++, vertex);
            }
        }
        for (int head = 0; head < size; head++) {
            traversal.checkCancelled(head);
            int vertex = queue.get(head);
            for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
                int next = out.neighbour(edge);
                if (next != source
                        && parents.get(next) == NONE
                        && distances.get(vertex) + out.weight(edge) == distances.get(next)) {
                    parents.set(next, traversal.index(vertex));
                    queue.set(size++, next);
                }
            }
        }
    }
}
