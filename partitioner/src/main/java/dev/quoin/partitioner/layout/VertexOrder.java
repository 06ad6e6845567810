package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;

/** The two directions of the map between ranks, which follow the ids, and the vertex numbers of one layout. */
public record VertexOrder(IntArray vertexOfRank, IntArray rankOfVertex) {
    public int vertex(int rank) {
        return vertexOfRank.get(rank);
    }

    public int rank(int vertex) {
        return rankOfVertex.get(vertex);
    }
}
