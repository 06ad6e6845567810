package dev.quoin.memory.spill;

import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Allocates the pages of {@linkplain PagedBuffer paged buffers}: in memory up to a third of the budget, and beyond that
 * in one temporary file. Freed pages are reused, so a pass that turns one buffer into others needs no extra space.
 * Thread-safe.
 */
public final class PagePool {
    /** The size of a page's header, which holds the handle of the next page in its buffer or in the free list. */
    static final int HEADER = Long.BYTES;

    static final long NONE = Long.MIN_VALUE;

    private static final double MEMORY_SHARE = 1.0 / 3;
    /** No extent is added that would take the budget's usage above this fraction, so the rest is left for sorting. */
    private static final double MAX_USAGE_SHARE = 0.625;

    private static final int MIN_PAGE_BYTES = 256;
    private static final int MAX_PAGE_BYTES = 1 << 16;
    private static final int MIN_PAGES_IN_BUDGET = 4096;
    private static final long MAX_EXTENT_BYTES = 32 << 20;

    private final Region region;
    private final int pageBytes;
    /**
     * The memory for pages. A page's handle packs its extent and offset, or on disk is the complement of its position.
     */
    private final List<MemorySegment> extents = new CopyOnWriteArrayList<>();

    private final Deque<MemorySegment> buffers = new ArrayDeque<>();
    private final MemorySegment link = MemorySegment.ofArray(new byte[HEADER]);
    private @Nullable ScratchFile file;
    private long memoryBytes;
    private long leftInExtent;
    private long fileBytes;
    private long freeInMemory = NONE;
    private long freeOnDisk = NONE;

    /** Creates a pool that lives as long as {@code region}. */
    public PagePool(Region region) {
        this.region = region;
        pageBytes = (int) Math.max(
                MIN_PAGE_BYTES,
                Long.highestOneBit(region.budget().capToLimit(MAX_PAGE_BYTES, 1.0 / MIN_PAGES_IN_BUDGET)));
    }

    /** Returns the page size, which is what a paged buffer takes from the budget while it is written or read. */
    public int pageBytes() {
        return pageBytes;
    }

    /** Returns the memory that the pages take. */
    public synchronized long memoryBytes() {
        return memoryBytes;
    }

    /** Returns the size of the temporary file. */
    public synchronized long fileBytes() {
        return fileBytes;
    }

    synchronized long allocate() {
        long page = freeInMemory;
        if (page != NONE) {
            freeInMemory = next(inMemory(page));
            return page;
        }
        if (leftInExtent > 0 || addExtent()) {
            long offset = extents.getLast().byteSize() - leftInExtent;
            leftInExtent -= pageBytes;
            return ((extents.size() - 1L) << Integer.SIZE) | offset;
        }
        page = freeOnDisk;
        if (page != NONE) {
            file().read(~page, link);
            freeOnDisk = next(link);
            return page;
        }
        fileBytes += pageBytes;
        return ~(fileBytes - pageBytes);
    }

    synchronized void free(long page) {
        if (page >= 0) {
            setNext(inMemory(page), freeInMemory);
            freeInMemory = page;
        } else {
            setNext(link, freeOnDisk);
            file().write(~page, link);
            freeOnDisk = page;
        }
    }

    /**
     * Returns the page's memory, or for a page on disk a buffer with its first {@code bytes} bytes. Pass the result to
     * {@link #unpin} afterwards.
     */
    MemorySegment pin(long page, long bytes) {
        if (page >= 0) {
            return inMemory(page);
        }
        MemorySegment buffer = buffer();
        file().read(~page, buffer.asSlice(0, bytes));
        return buffer;
    }

    /** Ends a {@link #pin}. For a page on disk, writes back the first {@code bytes} bytes and recycles the buffer. */
    void unpin(long page, MemorySegment content, long bytes) {
        if (page < 0) {
            file().write(~page, content.asSlice(0, bytes));
            synchronized (this) {
                buffers.push(content);
            }
        }
    }

    static long next(MemorySegment page) {
        return page.get(ValueLayout.JAVA_LONG_UNALIGNED, 0);
    }

    static void setNext(MemorySegment page, long next) {
        page.set(ValueLayout.JAVA_LONG_UNALIGNED, 0, next);
    }

    private MemorySegment inMemory(long page) {
        return extents.get((int) (page >>> Integer.SIZE)).asSlice(page & 0xFFFFFFFFL, pageBytes);
    }

    private boolean addExtent() {
        long bytes = Math.clamp(Long.highestOneBit(memoryBytes / 4), pageBytes, MAX_EXTENT_BYTES);
        if (region.budget().capToLimit(memoryBytes + bytes, MEMORY_SHARE) < memoryBytes + bytes
                || !region.budget().hasRoom(bytes, MAX_USAGE_SHARE)) {
            return false;
        }
        extents.add(region.bytes(bytes));
        memoryBytes += bytes;
        leftInExtent = bytes;
        return true;
    }

    private synchronized MemorySegment buffer() {
        return buffers.isEmpty() ? region.bytes(pageBytes) : buffers.pop();
    }

    private synchronized ScratchFile file() {
        if (file == null) {
            file = new ScratchFile(region);
        }
        return file;
    }
}
