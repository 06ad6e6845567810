package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.core.version.EditBatch.Kind;
import dev.quoin.partitioner.columns.GraphColumns;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Bounds the memory that a batch takes, so that a refusal can name a budget that is enough. */
public final class BatchFootprint {
    /** A bound on the log's bytes for one changed arc, even if it is the first in its part of the radix tree. */
    private static final int MAX_BYTES_PER_ARC = 200;
    /** The same for one of its values, unless that is a long text. */
    private static final int MAX_BYTES_PER_VALUE = 64;

    private BatchFootprint() {}

    /** Returns the bound for a version that has no patches. */
    public static long maxBytes(GraphVersion newest, EditBatch batch) {
        NeighbourCursor cursor = new NeighbourCursor(() -> {});
        cursor.select(newest, Direction.BOTH);
        BatchIds ids = new BatchIds(newest, batch);
        Map<ByteBuffer, Long> added = new HashMap<>();
        long arcs = 0;
        for (EditBatch.Edit edit : batch.edits()) {
            Kind kind = edit.kind();
            int vertex = ids.find(edit.source());
            ByteBuffer source = ByteBuffer.wrap(ids.spell(edit.source()));
            boolean touchesMany = kind.hasTarget()
                    ? kind != Kind.ADD_EDGE
                            && (kind != Kind.REMOVE_EDGES
                                    || !edit.values().isEmpty()
                                    || !edit.listed().isEmpty())
                    : kind == Kind.REMOVE_VERTEX;
            long degree = added.getOrDefault(source, 0L) + (vertex == VersionIds.ABSENT ? 0 : cursor.degree(vertex));
            arcs += 2 + (touchesMany ? 2 * degree : 0);
            if (kind == Kind.ADD_EDGE || kind == Kind.PUT_EDGE) {
                added.merge(source, 1L, Long::sum);
                added.merge(ByteBuffer.wrap(ids.spell(edit.target())), 1L, Long::sum);
            }
        }
        // A condition may remove every edge.
        arcs += batch.conditions().isEmpty() ? 0 : arcs + 2 * newest.totals().edges();
        GraphColumns columns = newest.base().data().columns();
        long bytesPerArc = MAX_BYTES_PER_ARC
                + MAX_BYTES_PER_VALUE
                        * (long) (columns.out().size() + columns.vertices().size());
        return arcs * bytesPerArc
                + PatchLog.maxHeadBytes(newest, arcs)
                + newest.ids().count()
                + 4L * batch.bytes().length
                + (1 << 16);
    }
}
