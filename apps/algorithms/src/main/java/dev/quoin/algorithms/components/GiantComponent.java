package dev.quoin.algorithms.components;

import dev.quoin.core.traversal.EdgeMap;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;

/** Finds most of a large graph's giant component with parallel searches from one well-connected vertex. */
final class GiantComponent {
    /** A layout puts the vertex of highest in-degree first in each range of this many, if it does not sort them all. */
    private static final int CANDIDATE_STRIDE = 1024;

    private GiantComponent() {}

    /**
     * Returns the vertices that the pivot reaches along {@code edges}. The pivot is the candidate with the most
     * two-edge paths through it.
     */
    static VertexSubset reachedFromPivot(Traversal traversal, Neighbours edges) {
        Neighbours out = traversal.outNeighbours();
        Neighbours in = traversal.inNeighbours();
        int pivot = 0;
        for (int candidate = 1; candidate <= (traversal.vertexCount() - 1) / CANDIDATE_STRIDE; candidate++) {
            int vertex = candidate * CANDIDATE_STRIDE;
            pivot = (long) out.degree(vertex) * in.degree(vertex) > (long) out.degree(pivot) * in.degree(pivot)
                    ? vertex
                    : pivot;
        }
        EdgeMap map = edges.edgeMap();
        VertexSubset visited = traversal.subset();
        for (VertexSubset frontier = traversal.subset(pivot); !frontier.isEmpty(); traversal.endRound()) {
            frontier = map.expand(frontier, visited);
        }
        return visited;
    }
}
