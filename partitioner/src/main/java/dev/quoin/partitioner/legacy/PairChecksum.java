package dev.quoin.partitioner.legacy;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.RowFeeds;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.sort.ArcKeys;
import dev.quoin.partitioner.sort.ArcSorter;
import dev.quoin.partitioner.sort.KeyFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Computes the checksum by which releases with a {@link PairGrid} named a graph's checkpoints. It covers the ids, the
 * out-degrees by index and the four sections of that grid, so it sorts all arcs into the grid's order.
 */
public final class PairChecksum {
    private final Chunks chunks;
    private final Region scratch;
    private final LongArray keys;
    private final @Nullable RealArray weights;
    private final CRC32C sum = new CRC32C();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    private PairChecksum(GraphProfile profile, Region scratch) {
        this.scratch = scratch;
        chunks = profile.chunks();
        keys = new LongArray(SpillableArray.zeros(profile.arcs() * LongArray.BYTES, scratch));
        int width = profile.weighting().bytes();
        weights = width == 0 ? null : new RealArray(SpillableArray.zeros(profile.arcs() * width, scratch), width);
    }

    /** Returns the checksum of a graph, within the budget of {@code region}. */
    public static int of(Ids ids, DirectedLayouts forward, WorkerPool workers, Region region) {
        IntArray degrees = forward.grid().outDegrees();
        VertexOrder order = forward.order();
        try (Region scratch = region.child()) {
            PairChecksum checksum = new PairChecksum(forward.profile(), scratch);
            ids.numbers().addTo(checksum.sum);
            ids.utf8().addTo(checksum.sum);
            Section.of(order.byIndex(degrees.segment(), Integer.BYTES, workers, scratch), scratch)
                    .addTo(checksum.sum);
            checksum.sort(RowFeeds.of(forward.rowsByIndex(scratch), workers, scratch), workers);
            checksum.addGrid();
            return (int) checksum.sum.getValue();
        }
    }

    private void sort(ArcFeed feed, WorkerPool workers) {
        KeyFormat format = new KeyFormat(rowBits() + chunks.shift(), chunks.shift());
        new ArcSorter(feed, format, false, _ -> {}, new PagePool(scratch), workers, scratch)
                .sortInto(new ArcSorter.Output() {
                    @Override
                    public int bytesPerArc() {
                        return 0;
                    }

                    @Override
                    public ArcSorter.Sink open(int capacity, Region memory) {
                        return new KeyWriter();
                    }
                });
    }

    private void addGrid() {
        long blocks = 0;
        int column = 0;
        for (long arc = 0; arc < keys.length(); arc = endOfBlock(arc), blocks++) {
            for (; column <= block(arc) >>> rowBits(); column++) {
                room().putLong(blocks);
            }
        }
        for (; column <= chunks.count(); column++) {
            room().putLong(blocks);
        }
        for (long arc = 0; arc < keys.length(); arc = endOfBlock(arc)) {
            room().putLong(((block(arc) & ((1L << rowBits()) - 1)) << PairGrid.ARC_BITS) | arc);
        }
        room().putLong(keys.length());
        int mask = (1 << chunks.shift()) - 1;
        for (long arc = 0; arc < keys.length(); arc++) {
            SpillableArray.step(arc, scratch);
            int pair = (int) (keys.get(arc) >>> 1);
            room().putInt((((pair >>> chunks.shift()) & mask) << Character.SIZE) | (pair & mask));
        }
        sum.update(buffer.flip());
        if (weights != null) {
            Section.of(weights.segment(), scratch).addTo(sum);
        }
    }

    /** Returns the column and the row of an arc's block. */
    private long block(long arc) {
        return keys.get(arc) >>> (2 * chunks.shift() + 1);
    }

    private long endOfBlock(long first) {
        long end = first + 1;
        while (end < keys.length() && block(end) == block(first)) {
            SpillableArray.step(end++, scratch);
        }
        SpillableArray.step(end, scratch);
        return end;
    }

    private int rowBits() {
        return KeyFormat.bitsFor(chunks.count());
    }

    /** Returns the buffer with room for a long. */
    private ByteBuffer room() {
        if (buffer.remaining() < Long.BYTES) {
            sum.update(buffer.flip());
            buffer.clear();
        }
        return buffer;
    }

    private final class KeyWriter implements ArcSorter.Sink {
        private long next;

        @Override
        public void start(ArcSorter.Part part) {
            next = part.firstArc();
        }

        @Override
        public void add(ArcKeys sorted) {
            keys.write(next, sorted.keys, 0, sorted.count);
            if (weights != null) {
                weights.write(next, sorted.weights, 0, sorted.count);
            }
            next += sorted.count;
            scratch.mappings().touch(sorted.count * 2L * Long.BYTES);
        }

        @Override
        public void finish() {}
    }
}
