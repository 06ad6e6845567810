package dev.quoin.partitioner.edges;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * An unordered list of edges between tokens, in paged buffers. Threads fill it concurrently, each through its own
 * {@link Writer}. It may be read once they have all stopped.
 */
final class EdgeList {
    /** The size at which a writer starts a new buffer. Each buffer is one task of {@link #read}. */
    private static final long BUFFER_BYTES = 4 << 20;

    private final PagePool pages;
    private final List<Writer> writers = new CopyOnWriteArrayList<>();

    EdgeList(PagePool pages) {
        this.pages = pages;
    }

    Writer writer() {
        Writer writer = new Writer();
        writers.add(writer);
        return writer;
    }

    long size() {
        return flushed().mapToLong(writer -> writer.size).sum();
    }

    WeightStorage weighting() {
        return flushed().map(writer -> writer.weighting).reduce(WeightStorage.NONE, WeightStorage::widest);
    }

    /** Returns the largest token at either end of an edge, or -1. */
    int largestToken() {
        return flushed().mapToInt(writer -> writer.largestToken).max().orElse(-1);
    }

    /** Returns whether each edge has a reverse of equal weight. */
    boolean isSymmetric() {
        return flushed().mapToLong(writer -> writer.asymmetry).sum() == 0;
    }

    /** Passes all edges to {@code sink}. If {@code last} is true, this consumes the list. */
    void read(boolean last, WorkerPool workers, Arcs.Sink sink) {
        List<PagedBuffer> buffers =
                flushed().flatMap(writer -> writer.buffers.stream()).toList();
        buffers.forEach(PagedBuffer::finish);
        workers.run(buffers.size(), (worker, index) -> {
            Batch batch = new Batch();
            for (PagedBuffer.Reader buffer = buffers.get(index).read(last); buffer.left() > 0; ) {
                batch.read(buffer);
                sink.accept(worker, batch.arcs);
            }
        });
    }

    /** Ends all writing and releases the writers' scratch memory. */
    void seal() {
        flushed().forEach(writer -> {
            writer.buffers.forEach(PagedBuffer::finish);
            writer.pending = Batch.CLOSED;
        });
    }

    private Stream<Writer> flushed() {
        writers.forEach(Writer::flush);
        return writers.stream();
    }

    /** Adds edges. Not thread-safe. */
    final class Writer {
        private final List<PagedBuffer> buffers = new ArrayList<>();
        private Batch pending = new Batch();
        private WeightStorage weighting = WeightStorage.NONE;
        private int largestToken = -1;
        private long size;
        private long asymmetry;

        /** Returns the batch of edges that are not yet in a buffer. It has room for at least one more. */
        Arcs pending() {
            if (pending.arcs.count == Arcs.CAPACITY) {
                flush();
            }
            return pending.arcs;
        }

        void add(int source, int target, double weight) {
            Arcs arcs = pending();
            int at = arcs.count++;
            arcs.rows[at] = source;
            arcs.columns[at] = target;
            // Adding zero turns -0.0 into 0.0, so that equal weights have equal bits.
            arcs.weights[at] = weight + 0.0;
        }

        private void flush() {
            Arcs arcs = pending.arcs;
            if (arcs.count == 0) {
                return;
            }
            if (buffers.isEmpty() || buffers.getLast().size() >= BUFFER_BYTES) {
                if (!buffers.isEmpty()) {
                    buffers.getLast().finish();
                }
                buffers.add(new PagedBuffer(pages));
            }
            largestToken = Math.max(largestToken, arcs.largestEnd());
            asymmetry += arcs.asymmetry();
            weighting = weighting.widest(pending.write(buffers.getLast()));
            size += arcs.count;
            arcs.count = 0;
        }
    }

    /**
     * Encodes a batch of arcs as its count, the width of a weight, then all sources, all targets and all weights. Of
     * weights that count up by one, as the labels of rows with columns do, only the first is written.
     */
    private static final class Batch {
        static final Batch CLOSED = new Batch();

        /** Takes the place of the width if the weights count up. */
        private static final int COUNTING = -1;

        final Arcs arcs = new Arcs();
        final byte[] bytes = new byte[Arcs.CAPACITY];
        final float[] floats = new float[Arcs.CAPACITY];

        WeightStorage write(PagedBuffer buffer) {
            WeightStorage weighting = WeightStorage.needed(arcs.weights, arcs.count);
            buffer.writeInt(arcs.count);
            boolean counting = countsUp();
            buffer.writeInt(counting ? COUNTING : weighting.bytes());
            buffer.write(MemorySegment.ofArray(arcs.rows), 0, arcs.count * IntArray.BYTES);
            buffer.write(MemorySegment.ofArray(arcs.columns), 0, arcs.count * IntArray.BYTES);
            if (counting) {
                buffer.writeLong(Double.doubleToRawLongBits(arcs.weights[0]));
            } else {
                narrow(weighting);
                buffer.write(weights(weighting.bytes()), 0, (long) arcs.count * weighting.bytes());
            }
            return weighting;
        }

        void read(PagedBuffer.Reader buffer) {
            arcs.count = buffer.readInt();
            int width = buffer.readInt();
            buffer.read(MemorySegment.ofArray(arcs.rows), arcs.count * IntArray.BYTES);
            buffer.read(MemorySegment.ofArray(arcs.columns), arcs.count * IntArray.BYTES);
            if (width == COUNTING) {
                countUpFrom(Double.longBitsToDouble(buffer.readLong()));
            } else {
                buffer.read(weights(width), (long) arcs.count * width);
                widen(width);
            }
        }

        private boolean countsUp() {
            int next = 1;
            while (next < arcs.count && arcs.weights[next] == arcs.weights[0] + next) {
                next++;
            }
            return next == arcs.count;
        }

        private void countUpFrom(double first) {
            for (int i = 0; i < arcs.count; i++) {
                arcs.weights[i] = first + i;
            }
        }

        private void narrow(WeightStorage weighting) {
            for (int i = 0; weighting == WeightStorage.BYTE && i < arcs.count; i++) {
                bytes[i] = (byte) (int) arcs.weights[i];
            }
            for (int i = 0; weighting == WeightStorage.FLOAT && i < arcs.count; i++) {
                floats[i] = (float) arcs.weights[i];
            }
        }

        private void widen(int width) {
            if (width == 0) {
                Arrays.fill(arcs.weights, 0, arcs.count, 1);
            }
            for (int i = 0; width == Byte.BYTES && i < arcs.count; i++) {
                arcs.weights[i] = Byte.toUnsignedInt(bytes[i]);
            }
            for (int i = 0; width == Float.BYTES && i < arcs.count; i++) {
                arcs.weights[i] = floats[i];
            }
        }

        private MemorySegment weights(int width) {
            return switch (width) {
                case Byte.BYTES -> MemorySegment.ofArray(bytes);
                case Float.BYTES -> MemorySegment.ofArray(floats);
                default -> MemorySegment.ofArray(arcs.weights);
            };
        }
    }
}
