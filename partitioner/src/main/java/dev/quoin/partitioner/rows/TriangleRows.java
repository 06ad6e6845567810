package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;

/**
 * The rows from which triangles are counted. Of two neighbours, the <em>higher</em> is the one of higher degree.
 *
 * @param higher each vertex's higher neighbours
 * @param lower those of each vertex's lower neighbours that have another higher one, and so may be the lowest corner of
 *     a triangle
 */
public record TriangleRows(BitRows higher, Adjacency lower) {
    /** The rows {@code both} list each edge in both directions. Their loops and parallel arcs are ignored. */
    public static TriangleRows of(Adjacency both, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            IntArray degrees = RowCounts.lengths(both, workers, scratch);
            Adjacency higher = SimpleRows.towardsHigherDegree(both, degrees, workers, scratch);
            return new TriangleRows(
                    BitRows.of(higher, workers, region),
                    RowFilter.distinct(
                            both,
                            (vertex, neighbour) ->
                                    SimpleRows.isHigher(degrees, vertex, neighbour) && higher.degree(neighbour) > 1,
                            workers,
                            region));
        }
    }
}
