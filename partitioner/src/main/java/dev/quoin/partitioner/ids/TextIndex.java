package dev.quoin.partitioner.ids;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * A fixed-capacity hash table of byte strings, which are numbered in the order in which they are added. It is in memory
 * if it fits the budget, and in mapped temporary files otherwise. Not thread-safe.
 */
public final class TextIndex {
    /** The result of {@link #find} for a string that was not added. */
    public static final int ABSENT = -1;

    private final Mappings mappings;
    private final MemorySegment text;
    private final LongArray offsets;

    /** Open addressing. A slot holds a string's number plus one, or zero. */
    private final IntArray slots;

    private final byte[] candidate = new byte[Ids.MAX_ID_BYTES];
    private int count;

    /**
     * Creates a table for {@code strings} strings of {@code bytes} bytes in all, which lives as long as {@code region}.
     */
    public TextIndex(long strings, long bytes, Region region) {
        mappings = region.mappings();
        slots = new IntArray(
                SpillableArray.zeros(IntArray.BYTES * 4 * Long.highestOneBit(Math.max(1, strings)), region));
        offsets = new LongArray(SpillableArray.zeros(LongArray.BYTES * (strings + 1), region));
        text = SpillableArray.zeros(bytes, region);
    }

    /**
     * Adds a string of at most {@link Ids#MAX_ID_BYTES} bytes. Returns the number of an equal earlier one, or
     * {@link #ABSENT}.
     */
    public int add(byte[] bytes, int length) {
        long slot = slotOf(bytes, length);
        long start = offsets.get(count);
        mappings.recordAccess(text, start);
        mappings.recordAccess(offsets.segment(), count * LongArray.BYTES);
        MemorySegment.copy(bytes, 0, text, ValueLayout.JAVA_BYTE, start, length);
        offsets.set(++count, start + length);
        int earlier = slots.get(slot) - 1;
        if (earlier == ABSENT) {
            slots.set(slot, count);
        }
        return earlier;
    }

    /** Returns the number of the first string that equals the given one, or {@link #ABSENT}. */
    public int find(byte[] bytes, int length) {
        return slots.get(slotOf(bytes, length)) - 1;
    }

    /** Copies a string, and returns its length. */
    public int read(int number, byte[] into) {
        mappings.recordAccess(offsets.segment(), number * LongArray.BYTES);
        long start = offsets.get(number);
        int length = (int) (offsets.get(number + 1L) - start);
        mappings.recordAccess(text, start);
        MemorySegment.copy(text, ValueLayout.JAVA_BYTE, start, into, 0, length);
        return length;
    }

    private long slotOf(byte[] bytes, int length) {
        long mask = slots.length() - 1;
        for (long slot = Dictionary.hash(bytes, 0, length) & mask; ; slot = (slot + 1) & mask) {
            mappings.recordAccess(slots.segment(), slot * IntArray.BYTES);
            int number = slots.get(slot) - 1;
            if (number == ABSENT || Arrays.equals(candidate, 0, read(number, candidate), bytes, 0, length)) {
                return slot;
            }
        }
    }
}
