package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.sort.ArcKeys;
import dev.quoin.partitioner.sort.ArcSorter;
import dev.quoin.partitioner.sort.KeyFormat;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Joins the pieces that workers sort into CSR rows, in memory or in temporary files. Pieces are numbered, and each
 * waits for all earlier ones before it gets its position. Thread-safe.
 */
final class RowOutput {
    private final int rows;
    private final int rowBits;
    private final WeightStorage weighting;
    private final SpillableArray offsets;
    private final SpillableArray neighbours;
    private final SpillableArray weights;
    private long arcCount;
    /** The rows before this one have their offset, or a piece that is about to write it. */
    private long rowsStarted;

    private int turn;
    private boolean failed;

    private record Position(long firstArc, long firstRow) {}

    /**
     * The rows have at most {@code mostArcs} arcs, and are allocated in {@code region}. The sort frees {@code freed}
     * bytes at its end.
     */
    RowOutput(int rows, long mostArcs, WeightStorage weighting, long freed, Region region) {
        this.rows = rows;
        this.weighting = weighting;
        rowBits = KeyFormat.bitsFor(rows);
        offsets = array((rows + 1L) * LongArray.BYTES, freed, region);
        neighbours = array(mostArcs * IntArray.BYTES, freed, region);
        weights = array(mostArcs * weighting.bytes(), freed, region);
    }

    /** Returns the memory that a {@link Piece} needs for each arc. */
    int bytesPerArc() {
        return 3 * Integer.BYTES + weighting.bytes();
    }

    /** Wakes all waiting workers after a failure, since the piece that they wait for may never come. */
    synchronized void fail() {
        failed = true;
        notifyAll();
    }

    synchronized Adjacency finish() {
        OffsetWriter rest = new OffsetWriter();
        rest.next = rowsStarted;
        rest.startRowsUpTo(rows, arcCount);
        rest.flush();
        MemorySegment reals = weights.finish(arcCount * weighting.bytes());
        return new Adjacency(
                new LongArray(offsets.finish((rows + 1L) * LongArray.BYTES)),
                new IntArray(neighbours.finish(arcCount * IntArray.BYTES)),
                weighting == WeightStorage.NONE ? null : new RealArray(reals, weighting.bytes()));
    }

    private static SpillableArray array(long bytes, long freed, Region region) {
        return new SpillableArray(bytes, SpillableArray.fitsInPlaceOf(bytes, freed, region), region);
    }

    /** Waits for the piece's turn, and returns where it goes, or null after a failure. */
    private synchronized @Nullable Position place(Piece piece, boolean last) {
        boolean interrupted = false;
        while (turn != piece.number && !failed) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failed) {
            return null;
        }
        Position position = new Position(arcCount, rowsStarted);
        arcCount += piece.size;
        rowsStarted = Math.max(rowsStarted, piece.lastRow + 1L);
        turn += last ? 1 : 0;
        notifyAll();
        return position;
    }

    /** Writes the offsets of consecutive rows in batches. */
    private final class OffsetWriter {
        private final long[] batch = new long[1 << 12];
        private int count;
        long next;

        /** Lets all rows from the next one up to and including {@code row} start at an arc. */
        void startRowsUpTo(long row, long arc) {
            while (next <= row) {
                batch[count++] = arc;
                next++;
                if (count == batch.length) {
                    flush();
                }
            }
        }

        void flush() {
            CancellationCheck.check();
            offsets.write(
                    (next - count) * LongArray.BYTES,
                    MemorySegment.ofArray(batch).asSlice(0, count * LongArray.BYTES));
            count = 0;
        }
    }

    /** One worker's buffer of sorted arcs on their way into the rows. Not thread-safe. */
    final class Piece implements ArcSorter.Sink {
        private final int[] batch = new int[ArcKeys.CAPACITY];
        private final long[] batchStarts = new long[ArcKeys.CAPACITY];
        private final OffsetWriter offsetWriter = new OffsetWriter();
        private final IntArray columns;
        private final @Nullable RealArray reals;
        /**
         * For each row that has an arc here, its number in the high half and the position of its first arc in the low.
         */
        private final LongArray starts;

        private int number;
        private int size;
        private int startCount;
        private int lastRow = -1;

        Piece(int capacity, Region memory) {
            columns = memory.ints(capacity);
            reals = weighting.allocate(capacity, memory);
            starts = memory.longs(capacity);
        }

        /** Starts a piece. Pieces must be started in order from 0, with no number left out. */
        @Override
        public void start(ArcSorter.Part part) {
            number = part.number();
        }

        @Override
        public void add(ArcKeys sorted) {
            for (int from = 0, count; from < sorted.count; from += count) {
                if (size == columns.length()) {
                    flush(false);
                }
                count = (int) Math.min(sorted.count - from, columns.length() - size);
                int started = split(sorted.keys, from, count);
                columns.write(size, batch, 0, count);
                starts.write(startCount, batchStarts, 0, started);
                if (reals != null) {
                    reals.write(size, sorted.weights, from, count);
                }
                size += count;
                startCount += started;
            }
        }

        @Override
        public void finish() {
            flush(true);
        }

        /**
         * Puts the neighbours and the starts of rows into the batches, and returns the number of starts. The loop has
         * no branch.
         */
        private int split(long[] keys, int from, int count) {
            int mask = (int) ((1L << rowBits) - 1);
            int started = 0;
            int last = lastRow;
            for (int i = 0; i < count; i++) {
                long pair = keys[from + i] >>> 1;
                int row = (int) (pair >>> rowBits);
                batch[i] = (int) pair & mask;
                batchStarts[started] = ((long) row << Integer.SIZE) + size + i;
                started += (last - row) >>> 31;
                last = row;
            }
            lastRow = last;
            return started;
        }

        private void flush(boolean last) {
            Position position = place(this, last);
            if (position != null) {
                neighbours.write(
                        position.firstArc * IntArray.BYTES,
                        columns.slice(0, size).segment());
                if (reals != null) {
                    weights.write(
                            position.firstArc * weighting.bytes(),
                            reals.segment().asSlice(0, (long) size * weighting.bytes()));
                }
                offsetWriter.next = position.firstRow;
                for (int from = 0; from < startCount; from += batchStarts.length) {
                    writeOffsets(from, Math.min(batchStarts.length, startCount - from), position.firstArc);
                }
                offsetWriter.flush();
            }
            size = 0;
            startCount = 0;
            lastRow = -1;
        }

        private void writeOffsets(int from, int count, long firstArc) {
            starts.read(from, batchStarts, 0, count);
            for (int i = 0; i < count; i++) {
                offsetWriter.startRowsUpTo(batchStarts[i] >>> Integer.SIZE, firstArc + (int) batchStarts[i]);
            }
        }
    }
}
