package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;

/** The two directions of the map between ranks, which follow the ids, and the vertex numbers of one layout. */
public record VertexOrder(IntArray vertexOfRank, IntArray rankOfVertex) {
    private static final int VERTICES_PER_TASK = 1 << 15;

    /** Completes the map from the rank of each vertex. */
    public static VertexOrder of(IntArray ranks, WorkerPool workers, Region region) {
        IntArray vertices = region.ints(ranks.length());
        workers.runRanges(ranks.length(), VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                vertices.set(ranks.get(vertex), vertex);
            }
        });
        return new VertexOrder(vertices, ranks);
    }

    /** Each vertex's number is its rank. */
    public static VertexOrder identity(int vertices, Region region) {
        IntArray same = region.ints(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            same.set(vertex, vertex);
        }
        return new VertexOrder(same, same);
    }

    /** A copy of values by rank, in this order. */
    public IntArray byVertex(IntArray byRank, WorkerPool workers, Region region) {
        IntArray ordered = region.ints(byRank.length());
        workers.runRanges(byRank.length(), VERTICES_PER_TASK, (_, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                ordered.set(vertex, byRank.get(rank(vertex)));
            }
        });
        return ordered;
    }

    public int vertex(int rank) {
        return vertexOfRank.get(rank);
    }

    public int rank(int vertex) {
        return rankOfVertex.get(vertex);
    }
}
