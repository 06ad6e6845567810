package dev.quoin.core.engine.fold;

/** Counts the bytes of vertex arrays that one worker reads and writes. Not thread-safe. */
public final class VertexTraffic {
    public long read;
    public long written;
}
