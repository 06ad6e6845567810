package dev.quoin.core.version;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Ints that are allocated in order and freed together. They lie in chunks, so growing moves nothing. A cell's number serves as a
 * pointer, and 0 as null. One thread writes while any number read what it has linked with {@link #publish}.
 */
final class CellArena {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;
    private static final int CHUNK_BYTES = CHUNK * Integer.BYTES;

    private final Region region;
    private volatile IntArray[] chunks = new IntArray[1];
    private volatile int chunkCount;
    private int next = 1;

    CellArena(Region region) {
        this.region = region;
    }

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
        return chunkOf(cell).get(offsetOf(cell));
    }

    void set(int cell, int value) {
        chunkOf(cell).set(offsetOf(cell), value);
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
        return chunkOf(cell).getVolatile(offsetOf(cell));
    }

    /** Writes a pointer, so that whoever follows it sees all earlier writes. */
    void publish(int cell, int pointer) {
        chunkOf(cell).setVolatile(offsetOf(cell), pointer);
    }

    IntArray chunkOf(int cell) {
        return chunks[cell >>> SHIFT];
    }

    static int offsetOf(int cell) {
        return cell & (CHUNK - 1);
    }

    /** Writes bytes at a position. An arena is used either for bytes or for cells. */
    void write(long position, byte[] bytes) {
        grow(position + bytes.length);
        for (int done = 0, count; done < bytes.length; done += count) {
            long at = position + done;
            count = (int) Math.min(bytes.length - done, CHUNK_BYTES - at % CHUNK_BYTES);
            MemorySegment.copy(
                    bytes, done, chunks[(int) (at / CHUNK_BYTES)].segment(), JAVA_BYTE, at % CHUNK_BYTES, count);
        }
    }

    byte[] read(long position, int length) {
        return read(position, length, new byte[length]);
    }

    /** Reads into the start of {@code bytes}, and returns that. */
    byte[] read(long position, int length, byte[] bytes) {
        for (int done = 0, count; done < length; done += count) {
            long at = position + done;
            count = (int) Math.min(length - done, CHUNK_BYTES - at % CHUNK_BYTES);
            MemorySegment.copy(
                    chunks[(int) (at / CHUNK_BYTES)].segment(), JAVA_BYTE, at % CHUNK_BYTES, bytes, done, count);
        }
        return bytes;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    private void grow(long wanted) {
        if (wanted > (Integer.MAX_VALUE - (long) CHUNK) * Integer.BYTES) {
            throw new IllegalArgumentException("the changes take more than 8 GB; apply smaller batches");
        }
        while (bytes() < wanted) {
            IntArray[] all = chunkCount < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunkCount);
            all[chunkCount] = region.ints(CHUNK);
            chunks = all;
            chunkCount++;
        }
    }
}
