package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one worker's part of a top-down (push) step from a large frontier, by setting a bit for each target. Not
 * thread-safe.
 */
final class BitmapPush {
    private final RowBatch batch;
    private final IntArray columns;
    private final Region region;
    private @Nullable LongArray own;

    /** Whether {@link #own} holds targets of the current step. */
    private boolean used;

    BitmapPush(Adjacency rows, Region region) {
        this.region = region;
        batch = new RowBatch(rows);
        columns = rows.columns();
    }

    /**
     * Returns this worker's bitmap for the current step. It is cleared here, since that keeps its cache lines with this
     * worker's core.
     */
    LongArray ownBitmap(long words) {
        if (own == null) {
            own = region.longs(words);
        } else if (!used) {
            own.segment().fill((byte) 0);
        }
        used = true;
        return own;
    }

    /** Ends the step, and adds this worker's bitmap to {@code bitmaps} if the step has used it. */
    void handOver(List<LongArray> bitmaps) {
        if (used && own != null) {
            bitmaps.add(own);
        }
        used = false;
    }

    /** Sets the bits of the neighbours of at most {@link RowBatch#CAPACITY} vertices of {@code frontier}. */
    void push(IntArray frontier, long first, int count, LongArray bits) {
        frontier.read(first, batch.vertices, 0, count);
        long _ = batch.find(count, 0);
        mark(count, bits);
    }

    /** One flat loop serves all rows, since most are too short to repay the start of a loop. */
    @NotInlined
    private void mark(int count, LongArray bits) {
        IntArray targets = columns;
        long[] starts = batch.starts;
        long[] ends = batch.ends;
        long arc = 0;
        long end = 0;
        for (int row = 0; arc != end || row < count; ) {
            if (arc == end) {
                arc = starts[row];
                end = ends[row++];
            } else {
                int target = targets.get(arc++);
                long word = Integer.toUnsignedLong(target) >>> 6;
                bits.set(word, bits.get(word) | (1L << target));
            }
        }
    }
}
