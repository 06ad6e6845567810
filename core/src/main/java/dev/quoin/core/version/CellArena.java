package dev.quoin.core.version;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.quoin.memory.HugePages;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Ints that are allocated in order and freed together. They lie in slabs, so growing moves nothing. A cell's number
 * serves as a pointer, and 0 as null. One thread writes while any number read what it has linked with {@link #publish}.
 *
 * <p>The slabs double in size up to a huge page, unless the budget is tight. Each starts at a multiple of its size, and
 * a table gives the slab of each <em>chunk</em> of cells.
 */
final class CellArena {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;
    private static final int CHUNK_BYTES = CHUNK * Integer.BYTES;
    private static final double MAX_SLAB_SHARE = 0.002;

    private final Region region;
    private volatile IntArray[] slabs = new IntArray[1];
    private volatile int chunkCount;
    private int next = 1;

    CellArena(Region region) {
        this.region = region;
    }

    /** Returns the bytes of the chunks that are in use. */
    long bytes() {
        return (long) chunkCount * CHUNK_BYTES;
    }

    /** Returns the first of {@code cells} consecutive zeros, which are at most 1,024. */
    int allocate(int cells) {
        int first = (next & (CHUNK - 1)) + cells > CHUNK ? (next | (CHUNK - 1)) + 1 : next;
        grow((first + (long) cells) * Integer.BYTES);
        next = first + cells;
        return first;
    }

    int get(int cell) {
        IntArray slab = slabOf(cell);
        return slab.get(offsetOf(cell, slab));
    }

    void set(int cell, int value) {
        IntArray slab = slabOf(cell);
        slab.set(offsetOf(cell, slab), value);
    }

    /**
     * Reads the cell at {@code offset} after each of {@code count} pointers. The loop does nothing else, so that the
     * processor overlaps the cache misses. Cell 0 may be read in the place of a null pointer.
     */
    @NotInlined
    void gather(int[] pointers, int offset, int count, int[] into) {
        IntArray[] all = slabs;
        for (int i = 0; i < count; i++) {
            int cell = pointers[i] + offset;
            IntArray slab = all[cell >>> SHIFT];
            into[i] = slab.get(offsetOf(cell, slab));
        }
    }

    /** Reads a long from two cells. */
    long getLong(int cell) {
        return ((long) get(cell) << Integer.SIZE) | Integer.toUnsignedLong(get(cell + 1));
    }

    void setLong(int cell, long value) {
        set(cell, (int) (value >>> Integer.SIZE));
        set(cell + 1, (int) value);
    }

    /** Reads a pointer that the writer may be changing. */
    int follow(int cell) {
        IntArray slab = slabOf(cell);
        return slab.getVolatile(offsetOf(cell, slab));
    }

    /**
     * Writes a pointer, so that whoever follows it sees all earlier writes. Unlike a volatile write, it does not wait
     * for those.
     */
    void publish(int cell, int pointer) {
        IntArray slab = slabOf(cell);
        slab.setRelease(offsetOf(cell, slab), pointer);
    }

    IntArray slabOf(int cell) {
        return slabs[cell >>> SHIFT];
    }

    static long offsetOf(int cell, IntArray slab) {
        return cell & ((slab.segment().byteSize() >>> 2) - 1);
    }

    /** Writes bytes at a position. An arena is used either for bytes or for cells. */
    void write(long position, byte[] bytes) {
        grow(position + bytes.length);
        for (int done = 0, count; done < bytes.length; done += count) {
            MemorySegment slab = slabs[(int) ((position + done) / CHUNK_BYTES)].segment();
            long at = (position + done) & (slab.byteSize() - 1);
            count = (int) Math.min(bytes.length - done, slab.byteSize() - at);
            MemorySegment.copy(bytes, done, slab, JAVA_BYTE, at, count);
        }
    }

    byte[] read(long position, int length) {
        return read(position, length, new byte[length]);
    }

    /** Reads into the start of {@code bytes}, and returns that. */
    byte[] read(long position, int length, byte[] bytes) {
        for (int done = 0, count; done < length; done += count) {
            MemorySegment slab = slabs[(int) ((position + done) / CHUNK_BYTES)].segment();
            long at = (position + done) & (slab.byteSize() - 1);
            count = (int) Math.min(length - done, slab.byteSize() - at);
            MemorySegment.copy(slab, JAVA_BYTE, at, bytes, done, count);
        }
        return bytes;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    private void grow(long wanted) {
        if (wanted > (Integer.MAX_VALUE - (long) CHUNK) * Integer.BYTES) {
            throw new IllegalArgumentException("the changes take more than 8 GB; apply smaller batches");
        }
        for (; bytes() < wanted; chunkCount++) {
            IntArray[] all = chunkCount < slabs.length ? slabs : Arrays.copyOf(slabs, 2 * chunkCount);
            if (all[chunkCount] == null) {
                long most = region.budget()
                        .capToRemaining(Math.min(HugePages.HUGE_PAGE, Long.lowestOneBit(bytes())), MAX_SLAB_SHARE);
                int chunks = Math.max(1, (int) Long.highestOneBit(most / CHUNK_BYTES));
                Arrays.fill(all, chunkCount, chunkCount + chunks, region.ints((long) chunks * CHUNK));
            }
            slabs = all;
        }
    }
}
