package dev.quoin.core.query;

import dev.quoin.core.Similarity;
import dev.quoin.core.version.NeighbourCursor;

/**
 * Scores pairs of vertices in one graph version as {@link SimilaritySearch} does. It reads the shorter list of a pair,
 * looks its vertices up in the longer one, and remembers degrees, so that a hub in many pairs is read once. Not
 * thread-safe.
 */
final class PairSimilarity {
    private final NeighbourCursor forward;
    private final NeighbourCursor backward;
    private final VisitedVertices listed;
    private final VisitedVertices counted;

    /**
     * For each vertex one more than its number of distinct neighbours, forward and backward, or 0 until that is needed.
     */
    private final SparseVertexTable degrees;

    PairSimilarity(NeighbourCursor forward, NeighbourCursor backward, int vertexCount, ArrayGrower grower) {
        this.forward = forward;
        this.backward = backward;
        listed = new VisitedVertices(grower);
        counted = new VisitedVertices(grower);
        degrees = new SparseVertexTable(grower);
        degrees.vertexCount = vertexCount;
        degrees.start(0);
    }

    double of(int first, int second, Similarity measure) {
        int shorter = forward.degree(first) <= forward.degree(second) ? first : second;
        int longer = shorter == first ? second : first;
        listed.restart(degrees.vertexCount);
        listed.addNeighbours(forward, shorter);
        double shared = 0;
        for (int place = 0; place < listed.size; place++) {
            int neighbour = listed.list.get(place);
            if (neighbour != first && neighbour != second && forward.hasEdge(longer, neighbour)) {
                shared += measure == Similarity.ADAMIC_ADAR
                        ? SimilaritySearch.adamicAdar(distinctDegree(backward, neighbour, 1))
                        : 1;
            }
        }
        return shared == 0
                ? 0
                : SimilaritySearch.score(
                        measure,
                        shared,
                        (double) (listed.size - listed.bit(shorter)),
                        distinctDegree(forward, longer, 0));
    }

    private int distinctDegree(NeighbourCursor cursor, int vertex, int cell) {
        degrees.reserve(1);
        long offset = degrees.touch(vertex) + cell;
        if (degrees.ints.get(offset) == 0) {
            counted.restart(degrees.vertexCount);
            counted.addNeighbours(cursor, vertex);
            degrees.ints.set(offset, counted.size - (int) counted.bit(vertex) + 1);
        }
        return degrees.ints.get(offset) - 1;
    }
}
