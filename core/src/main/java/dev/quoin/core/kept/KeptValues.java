package dev.quoin.core.kept;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.RefCount;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * A long for each vertex, which one writer changes while any number of threads read the last published state. There are
 * two buffers. The writer works in the back one, publishes it, and then copies its changes to the other, which becomes
 * the back one. A reader therefore checks after each read that nothing has been published meanwhile, or else pins the
 * buffer.
 */
final class KeptValues {
    private final Region parent;
    private final IntArray changed;

    private Buffer back;
    private Buffer front;
    private LongArray cells;
    /** The number of writes since the last publication. Only as many as fit are listed. */
    private long changeCount;

    /** One copy of the values, which is freed after its last user. */
    static final class Buffer {
        final LongArray cells;
        final RefCount refCount;
        /** The number of readers that need the buffer to stay as it is. */
        final AtomicInteger pins = new AtomicInteger();

        private Buffer(long capacity, Region parent) {
            Region region = parent.child();
            refCount = new RefCount(region::close);
            try {
                cells = region.longs(capacity);
            } catch (RuntimeException | Error e) {
                region.close();
                throw e;
            }
        }
    }

    /** The buffers lie in {@code parent}, which must outlast their readers, and the rest in {@code scratch}. */
    KeptValues(int capacity, Region parent, Region scratch) {
        this.parent = parent;
        changed = scratch.ints(capacity / 4);
        back = new Buffer(capacity, parent);
        cells = back.cells;
        try {
            front = new Buffer(capacity, parent);
        } catch (RuntimeException | Error e) {
            back.refCount.release();
            throw e;
        }
    }

    int capacity() {
        return (int) cells.length();
    }

    long get(int vertex) {
        return cells.get(vertex);
    }

    double real(int vertex) {
        return Double.longBitsToDouble(cells.get(vertex));
    }

    void set(int vertex, long value) {
        cells.set(vertex, value);
        if (changeCount < changed.length()) {
            changed.set(changeCount, vertex);
        }
        changeCount++;
    }

    void setReal(int vertex, double value) {
        set(vertex, Double.doubleToRawLongBits(value));
    }

    /**
     * Passes the back buffer to {@code publisher}, which must make it the readers' by a volatile write, and then
     * prepares the other.
     */
    void publish(Consumer<Buffer> publisher) {
        publisher.accept(back);
        Buffer next = front;
        // A reader pins a buffer and then checks that it is still published, so it either is seen here or lets go.
        // This volatile read also keeps the plain writes below from moving before the publication.
        if (next.pins.get() > 0) {
            next = new Buffer(cells.length(), parent);
            front.refCount.release();
            changeCount = Long.MAX_VALUE;
        }
        if (changeCount > changed.length()) {
            next.cells.copy(0, cells, 0, cells.length());
        } else {
            for (long i = 0; i < changeCount; i++) {
                next.cells.set(changed.get(i), cells.get(changed.get(i)));
            }
        }
        changeCount = 0;
        front = back;
        back = next;
        cells = next.cells;
    }

    void release() {
        back.refCount.release();
        front.refCount.release();
    }
}
