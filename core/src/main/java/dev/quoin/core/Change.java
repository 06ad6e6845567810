package dev.quoin.core;

/** What an edge brings has changed: its source's record, or its message. Valid only during the call that is given it. */
public interface Change {
    /** A field as it stood before the source's block began its update. */
    double before(int field);

    /** A field as it stands now. */
    double after(int field);

    /** The L1 distance from before to after, and never quite 0. */
    double residual();

    /** Of the edge. */
    double weight();

    /** A field of the target's record, as it stands now. */
    double target(int field);

    /** What {@link VertexProgram#priority} makes of this change. */
    double priority();
}
