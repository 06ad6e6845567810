package dev.quoin.core.traversal;

import dev.quoin.core.version.GraphVersion;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The few vertices of a snapshot whose rows differ from its base graph's, by direction. Added vertices count among
 * them.
 *
 * @param outgoing ascending, as is {@code incoming}
 */
@SuppressWarnings("ArrayRecordComponent")
record PatchedRows(GraphVersion version, int[] outgoing, int[] incoming) {
    /** With more changes than this, reading their rows one by one would take longer than a compaction. */
    private static final int MAX_CHANGES = 1 << 12;

    /** Returns null if the version is compacted, or should be. */
    static @Nullable PatchedRows of(GraphVersion version) {
        // A removed vertex would leave a gap in the numbers.
        if (version.isCompacted()
                || version.totals().changes() > MAX_CHANGES
                || version.totals().removedVertices() > 0) {
            return null;
        }
        int[] outgoing = list(version, false);
        return new PatchedRows(version, outgoing, version.base().counts().directed() ? list(version, true) : outgoing);
    }

    private static int[] list(GraphVersion version, boolean incoming) {
        int baseVertices = version.base().vertices();
        return IntStream.concat(
                        version.patchedVertices(incoming).filter(vertex -> vertex < baseVertices),
                        IntStream.range(baseVertices, version.vertexCount()))
                .toArray();
    }
}
