package dev.quoin.core.run;

import dev.quoin.core.Round;
import java.time.Duration;

/** The one implementation of {@link Round}. */
public record RoundRecord(
        int number,
        Mode mode,
        long activeVertices,
        long activeEdges,
        long edgesVisited,
        long edgeBytesRead,
        long vertexBytesRead,
        long vertexBytesWritten,
        long nanos)
        implements Round {
    @Override
    public Duration time() {
        return Duration.ofNanos(nanos);
    }
}
