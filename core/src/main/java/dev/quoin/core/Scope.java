package dev.quoin.core;

/**
 * What a {@link VertexProgram} may see and change while it works on one vertex. Valid only during that call.
 *
 * <p>A vertex's in-edges are numbered from 0 in order of their sources' ids, and its out-edges in order of their targets'.
 * In an undirected graph, in-edge {@code k} and out-edge {@code k} are the two directions of one edge. An edge or a field
 * that does not exist is an {@link IndexOutOfBoundsException}.
 */
public interface Scope extends Vertex {
    /** A field of this vertex's record. */
    double get(int field);

    /** Sets a field of this vertex's record. */
    void set(int field, double value);

    /** Copies the first fields of the record, as many as the array holds. */
    void get(double[] into);

    /** Sets the first fields of the record. */
    void set(double[] values);

    /** The number of in-edges. */
    int inDegree();

    /** The {@linkplain Vertex#index() index} of an in-edge's source. */
    int source(int inEdge);

    /** 1 if the graph has no weights. */
    double weight(int inEdge);

    /** A field of what an in-edge brings: its source's record, or if the program has messages, the edge's message. */
    double read(int inEdge, int field);

    /** Adds the first fields of what an in-edge brings, times {@code factor}, to {@code sums}, in SIMD. */
    void addTo(double[] sums, int inEdge, double factor);

    /** A field of an in-edge's read-only data. */
    double edgeData(int inEdge, int field);

    /** Only within {@link VertexProgram#initialise}. */
    void setEdgeData(int inEdge, int field, double value);

    /** Sets a field of an out-edge's message. A message stands until it is changed. */
    void send(int outEdge, int field, double value);

    /** A field of the message that stands on an out-edge. */
    double sent(int outEdge, int field);

    /** Says that this call changed nothing that matters. What it set is kept, but nobody is woken for it. */
    void voteToHalt();
}
