package dev.quoin.partitioner.rows;

import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.WeightStorage;

/**
 * The sizes and counts of a graph, which are known without any layout. The planner and the memory estimates read them.
 */
public record GraphProfile(Chunks chunks, WeightStorage weighting, GraphCounts counts) {
    private static final int MAX_ROAD_DEGREE = 32;
    private static final int MAX_ROAD_MEAN_DEGREE = 8;
    /** The arrays of a smaller graph stay in the cache in any order. */
    private static final int MIN_ROAD_VERTICES = 1 << 15;

    /** Returns the profile of a graph that has no edges. */
    public static GraphProfile withoutEdges(int vertices) {
        return new GraphProfile(
                Chunks.of(vertices), WeightStorage.NONE, new GraphCounts(false, false, 0, 0, 0, vertices, 0, 0, 1, 1));
    }

    public int vertices() {
        return chunks.vertices();
    }

    /** Returns the number of arcs. An undirected edge has two, unless it is a loop. */
    public long arcs() {
        return directed() ? counts.edges() : 2 * counts.edges() - counts.selfLoops();
    }

    public boolean directed() {
        return counts.directed();
    }

    /** Returns whether the graph is large and all its degrees are low, as in a road network or a mesh. */
    public boolean isRoadLike() {
        return vertices() >= MIN_ROAD_VERTICES
                && counts.maxInDegree() <= MAX_ROAD_DEGREE
                && arcs() <= (long) MAX_ROAD_MEAN_DEGREE * vertices();
    }

    /** Returns the size of the CSR rows of one direction. */
    public long rowBytes() {
        return Adjacency.bytes(vertices(), arcs(), weighting);
    }

    /** Returns the profile of the same arcs without their weights. */
    public GraphProfile unweighted() {
        return new GraphProfile(
                chunks,
                WeightStorage.NONE,
                new GraphCounts(
                        directed(),
                        false,
                        counts.edges(),
                        counts.selfLoops(),
                        counts.parallelEdges(),
                        counts.isolated(),
                        counts.maxInDegree(),
                        counts.maxOutDegree(),
                        1,
                        1));
    }

    /** Returns the profile of the graph with every arc reversed. */
    public GraphProfile reversed() {
        return new GraphProfile(
                chunks,
                weighting,
                new GraphCounts(
                        directed(),
                        counts.weighted(),
                        counts.edges(),
                        counts.selfLoops(),
                        counts.parallelEdges(),
                        counts.isolated(),
                        counts.maxOutDegree(),
                        counts.maxInDegree(),
                        counts.minWeight(),
                        counts.maxWeight()));
    }
}
