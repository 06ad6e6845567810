package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Off-heap memory for a small graph, which the garbage collector frees. Freeing memory at a chosen moment briefly stops
 * every thread of the JVM, and that would take longer than all the work on such a graph. Thread-safe.
 */
final class CollectedMemory {

    private static final int SLAB_BYTES = 1 << 13;
    /**
     * The most that may wait for the collector in the whole JVM. It stays far below the default limit of direct memory.
     */
    private static final long MAX_WAITING = Runtime.getRuntime().maxMemory() / 8;

    private static final AtomicLong WAITING = new AtomicLong();

    private static volatile boolean refused;

    private MemorySegment slab = MemorySegment.NULL;

    /**
     * Returns zeroed bytes, or null if too much is waiting to be collected. {@code size} is a multiple of the
     * alignment.
     */
    synchronized @Nullable MemorySegment allocate(long size, int alignment) {
        if (size > SLAB_BYTES / 2) {
            return fresh(size, alignment);
        }
        MemorySegment source = slab.byteSize() > size ? slab : fresh(SLAB_BYTES, alignment);
        if (source == null) {
            return null;
        }
        slab = source.asSlice(size);
        return source.asSlice(0, size);
    }

    private static @Nullable MemorySegment fresh(long size, int alignment) {
        if (refused || WAITING.get() + size > MAX_WAITING) {
            return null;
        }
        try {
            MemorySegment memory = Arena.ofAuto().allocate(size, alignment);
            WAITING.addAndGet(size);
            Cleaner.Cleanable _ = Cleanup.register(memory.scope(), () -> WAITING.addAndGet(-size));
            return memory;
        } catch (OutOfMemoryError directMemoryIsLimited) {
            refused = true;
            return null;
        }
    }
}
