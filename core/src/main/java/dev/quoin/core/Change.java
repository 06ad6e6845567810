package dev.quoin.core;

/**
 * A change to the input that an edge delivers to its target: the source's record, or the edge's message. Valid only
 * during the call that receives it.
 */
public interface Change {
    /** Returns a field of the input as it was before the update of the source's block began. */
    double before(int field);

    /** Returns a field of the input as it is now. */
    double after(int field);

    /** Returns the L1 distance between the old and the new input. It is always above 0. */
    double residual();

    /** Returns the edge's weight. */
    double weight();

    /** Returns a field of the target's current record. */
    double target(int field);

    /** Returns the priority that {@link VertexProgram#priority} gives this change. */
    double priority();
}
