package dev.quoin.core;

/** What a program may know of the vertex that it is asked about. Valid only during that call. */
public interface Vertex {
    /** The vertex's place in the order of the ids, from 0. */
    int index();

    /** The edges along which it sends. */
    int outDegree();

    /** The total weight of the edges along which it sends. */
    double outWeight();

    /** Whether it is among the program's {@linkplain FoldProgram#sources() sources}. */
    boolean isSource();

    /** The number of distinct sources. */
    int sourceCount();

    /** The number of vertices in the graph. */
    int vertexCount();
}
