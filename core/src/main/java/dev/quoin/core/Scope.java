package dev.quoin.core;

/**
 * What a {@link VertexProgram} may see and change while it works on one vertex. Valid only during that call.
 *
 * <p>A vertex's in-edges are numbered from 0 in order of their sources' ids, and its out-edges in order of their
 * targets'. In an undirected graph, in-edge {@code k} and out-edge {@code k} are the two directions of one edge. An
 * edge or a field that does not exist is an {@link IndexOutOfBoundsException}.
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

    /** Returns an in-edge's weight, or 1 if the graph has no weights. */
    double weight(int inEdge);

    /**
     * Returns a field of an in-edge's input: its source's record or, if the program has messages, the edge's message.
     */
    double read(int inEdge, int field);

    /** Adds the first fields of an in-edge's input, times {@code factor}, to {@code sums}, using SIMD. */
    void addTo(double[] sums, int inEdge, double factor);

    /** A field of an in-edge's read-only data. */
    double edgeData(int inEdge, int field);

    /** Sets a field of an in-edge's read-only data. Allowed only within {@link VertexProgram#initialise}. */
    void setEdgeData(int inEdge, int field, double value);

    /** Sets a field of an out-edge's message. The message stays on the edge until it is changed. */
    void send(int outEdge, int field, double value);

    /** Returns a field of an out-edge's current message. */
    double sent(int outEdge, int field);

    /**
     * Declares that this call changed nothing that matters. The fields that it set are kept, but they wake no vertex.
     */
    void voteToHalt();
}
