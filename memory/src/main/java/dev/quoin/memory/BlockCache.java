package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the freed blocks of medium size of one tree of regions for its next run. The C library often returns such
 * blocks to the system, and faulting their small pages in again takes a quarter of a search on a graph of some million
 * edges. Larger blocks get {@link HugePages}, whose faults cost little. Thread-safe.
 */
final class BlockCache {
    private static final int MIN_BYTES = 1 << 15;
    private static final long MAX_KEPT_BYTES = 32 << 20;

    /** The kept blocks do not count against the budget, so they may be only this share of it. */
    private static final double BUDGET_SHARE = 1.0 / 128;

    /** A short job allocates less than this in such blocks, and would not repay linking the system calls. */
    private static final long BYTES_BEFORE_USE = 16 << 20;

    private final Budget budget;

    /** The addresses of the free blocks by their size, which is a power of two. */
    private final Map<Long, Deque<Long>> free = new HashMap<>();

    private long requested;
    private long kept;
    private boolean closed;

    BlockCache(Budget budget) {
        this.budget = budget;
    }

    /** Returns zeroed memory that comes back when {@code arena} is closed, or null if the caller should allocate it. */
    @SuppressWarnings("restricted")
    @Nullable
    MemorySegment allocate(long bytes, Arena arena) {
        if (!Libc.CALLABLE || bytes < MIN_BYTES || bytes >= HugePages.HUGE_PAGE || !isInUse(bytes)) {
            return null;
        }
        long size = 2 * Long.highestOneBit(bytes - 1);
        Long used = take(size);
        long address = used != null ? used : Libc.mmap(size);
        if (address == Libc.MAP_FAILED) {
            return null;
        }
        MemorySegment memory = MemorySegment.ofAddress(address).reinterpret(bytes, arena, _ -> release(address, size));
        return used != null ? memory.fill((byte) 0) : memory;
    }

    /** Frees the kept blocks, and from now on every block that comes back. */
    synchronized void close() {
        closed = true;
        free.forEach((size, addresses) -> addresses.forEach(address -> Libc.munmap(address, size)));
        free.clear();
        kept = 0;
    }

    synchronized long keptBytes() {
        return kept;
    }

    private synchronized boolean isInUse(long bytes) {
        requested += bytes;
        return requested > BYTES_BEFORE_USE && budget.capToLimit(bytes, BUDGET_SHARE) == bytes;
    }

    private synchronized @Nullable Long take(long size) {
        Deque<Long> addresses = free.get(size);
        Long address = addresses == null ? null : addresses.pollFirst();
        kept -= address == null ? 0 : size;
        return address;
    }

    private synchronized void release(long address, long size) {
        if (closed || kept + size > budget.capToLimit(MAX_KEPT_BYTES, BUDGET_SHARE)) {
            Libc.munmap(address, size);
        } else {
            free.computeIfAbsent(size, _ -> new ArrayDeque<>()).addFirst(address);
            kept += size;
        }
    }
}
