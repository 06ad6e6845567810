package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import java.util.Objects;

/**
 * Finds, for every vertex, the other vertices that are most like it by their shared neighbours.
 * {@link dev.quoin.core.Query#similar} does so for one vertex.
 */
public final class SimilarVertices implements Algorithm<EdgeResult> {
    private final Similarity measure;
    private final int count;
    private final Direction direction;
    private final boolean excludesNeighbours;

    private SimilarVertices(Similarity measure, int count, Direction direction, boolean excludesNeighbours) {
        this.measure = Objects.requireNonNull(measure);
        this.count = count;
        this.direction = Objects.requireNonNull(direction);
        this.excludesNeighbours = excludesNeighbours;
    }

    /** Returns the algorithm that lists the 10 best for each vertex, best first, by the neighbours along out-edges. */
    public static SimilarVertices by(Similarity measure) {
        return new SimilarVertices(measure, 10, Direction.FORWARD, false);
    }

    /** Sets how many are listed for each vertex. */
    public SimilarVertices top(int best) {
        if (best < 1) {
            throw new IllegalArgumentException("the count must be positive, not " + best);
        }
        return new SimilarVertices(measure, best, direction, excludesNeighbours);
    }

    /** Sets the edges that lead to a vertex's neighbours. */
    public SimilarVertices direction(Direction way) {
        return new SimilarVertices(measure, count, way, excludesNeighbours);
    }

    /** With true, a vertex's own neighbours are not listed for it. */
    public SimilarVertices excludeNeighbours(boolean exclude) {
        return new SimilarVertices(measure, count, direction, exclude);
    }

    @Override
    public EdgeResult runOn(Graph graph, RunOptions options) {
        return CoreMethods.allSimilar(graph, options, measure, count, direction, excludesNeighbours);
    }
}
