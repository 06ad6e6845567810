package dev.quoin.partitioner.ids;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.LongPredicate;
import org.agrona.BitUtil;

/**
 * An off-heap hash table that numbers byte strings in the order in which they first appear. A slot leads straight to
 * the string's record, which holds its number, its length and its bytes, so a lookup takes two cache misses. Not
 * thread-safe, but any threads may read strings while none are added.
 */
final class TextTable {
    /** What {@link #intern} returns when the table has no room. */
    static final int FULL = -1;

    static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private static final int FIRST_CAPACITY = 16;
    /** The most that a string, and each of its bytes, costs while the table grows or its strings are sorted. */
    private static final long BYTES_PER_STRING = 96;

    private static final long BYTES_PER_BYTE = 3;
    private static final int FAST_GROWTH_LIMIT = 1 << 12;
    private static final int LENGTH_AT = Integer.BYTES;
    private static final int TEXT_AT = LENGTH_AT + Character.BYTES;
    /** Records start at multiples of this, and a position counts such units. */
    private static final int UNIT = 4;

    private static final long MAX_RECORD_BYTES = (long) UNIT * Integer.MAX_VALUE;
    /** A prefetch loads this many bytes of a record. */
    private static final int USUAL_RECORD_BYTES = 40;

    private final Region owner;
    private final LongPredicate mayTake;
    private Region indexMemory;
    private Region recordMemory;
    /**
     * Open addressing. A slot holds a string's hash in the high half and its record's position in the low half, or
     * zero.
     */
    private LongArray slots;
    /** The position of each string's record. */
    private IntArray positions;

    private MemorySegment records;
    /** The first unit stays unused, so that no slot in use is zero. */
    private long recordBytes = UNIT;

    private int count;

    /** {@code mayTake} tells whether the table may cost a given number of bytes. */
    TextTable(Region owner, LongPredicate mayTake) {
        this.mayTake = mayTake;
        this.owner = owner;
        indexMemory = owner.child();
        slots = indexMemory.longs(2L * FIRST_CAPACITY);
        positions = indexMemory.ints(FIRST_CAPACITY);
        recordMemory = owner.child();
        records = recordMemory.bytes(16L * FIRST_CAPACITY);
    }

    int count() {
        return count;
    }

    int length(int number) {
        return lengthAt(recordOf(positions.get(number)));
    }

    /** Copies up to {@code most} bytes of a string, from its byte {@code skip} on, and returns how many. */
    int read(int number, int skip, int most, byte[] into) {
        long record = recordOf(positions.get(number));
        int length = Math.min(most, lengthAt(record) - skip);
        MemorySegment.copy(records, ValueLayout.JAVA_BYTE, record + TEXT_AT + skip, into, 0, length);
        return length;
    }

    /** Returns the string's number, a new one if it is new, or {@link #FULL}. The first two strings always fit. */
    int intern(int hash, byte[] bytes, int from, int to) {
        long mask = slots.length() - 1;
        for (long slot = hash, held; (held = slots.get(slot & mask)) != 0; slot++) {
            if ((int) (held >>> 32) == hash && holds(recordOf(held), bytes, from, to)) {
                return records.get(ValueLayout.JAVA_INT_UNALIGNED, recordOf(held));
            }
        }
        return add(hash, bytes, from, to - from);
    }

    /**
     * Loads into the cache the slots and the records of the {@code listed} hashes. Each step is a loop of its own, so
     * that its cache misses overlap.
     */
    void prefetch(int[] hashes, int[] listed, int size, long[] scratch) {
        LongArray table = slots;
        long mask = table.length() - 1;
        for (int i = 0; i < size; i++) {
            scratch[i] = table.get(hashes[listed[i]] & mask);
        }
        for (int i = 0; i < size; i++) {
            int hash = hashes[listed[i]];
            for (long slot = hash; scratch[i] != 0 && (int) (scratch[i] >>> 32) != hash; ) {
                scratch[i] = table.get(++slot & mask);
            }
        }
        MemorySegment text = records;
        for (int i = 0; i < size; i++) {
            long record = recordOf(scratch[i]);
            scratch[i] = text.get(ValueLayout.JAVA_BYTE, record)
                    ^ text.get(ValueLayout.JAVA_BYTE, record + USUAL_RECORD_BYTES);
        }
    }

    private static long recordOf(long slotOrPosition) {
        return (long) UNIT * (int) slotOrPosition;
    }

    private int lengthAt(long record) {
        return records.get(ValueLayout.JAVA_CHAR_UNALIGNED, record + LENGTH_AT);
    }

    private boolean holds(long record, byte[] bytes, int from, int to) {
        int length = to - from;
        if (lengthAt(record) != length) {
            return false;
        }
        MemorySegment text = records;
        long start = record + TEXT_AT;
        // A counted loop would cost more to enter than these few steps take.
        int at = length;
        while (at >= Long.BYTES
                && text.get(ValueLayout.JAVA_LONG_UNALIGNED, start + at - Long.BYTES)
                        == (long) WORDS.get(bytes, from + at - Long.BYTES)) {
            at = at == Long.BYTES ? 0 : Math.max(Long.BYTES, at - Long.BYTES);
        }
        while (at > 0 && text.get(ValueLayout.JAVA_BYTE, start + at - 1) == bytes[from + at - 1]) {
            at--;
        }
        return at == 0;
    }

    private int add(int hash, byte[] bytes, int from, int length) {
        long record = recordBytes;
        long end = BitUtil.align(record + TEXT_AT + length, UNIT);
        long textBytes = end - (count + 1L) * TEXT_AT;
        if (count >= 2
                && (end > MAX_RECORD_BYTES
                        || !mayTake.test((count + 1) * BYTES_PER_STRING + textBytes * BYTES_PER_BYTE))) {
            return FULL;
        }
        if (count == positions.length()) {
            growIndex();
        }
        if (end + USUAL_RECORD_BYTES > records.byteSize()) {
            Region larger = owner.child();
            records = larger.bytes(2 * end + USUAL_RECORD_BYTES).copyFrom(records.asSlice(0, record));
            recordMemory.close();
            recordMemory = larger;
        }
        records.set(ValueLayout.JAVA_INT_UNALIGNED, record, count);
        records.set(ValueLayout.JAVA_CHAR_UNALIGNED, record + LENGTH_AT, (char) length);
        MemorySegment.copy(bytes, from, records, ValueLayout.JAVA_BYTE, record + TEXT_AT, length);
        recordBytes = end;
        positions.set(count, (int) (record / UNIT));
        insert(((long) hash << 32) | (record / UNIT), slots);
        return count++;
    }

    private static void insert(long held, LongArray table) {
        long mask = table.length() - 1;
        long slot = (held >>> 32) & mask;
        while (table.get(slot) != 0) {
            slot = (slot + 1) & mask;
        }
        table.set(slot, held);
    }

    private void growIndex() {
        // A small table grows 16-fold, which spares a small graph most of the pauses caused by freeing memory.
        long capacity =
                (long) count * (count <= FAST_GROWTH_LIMIT && mayTake.test(16L * count * BYTES_PER_STRING) ? 16 : 2);
        Region larger = owner.child();
        LongArray newSlots = larger.longs(2 * capacity);
        IntArray newPositions = larger.ints(capacity);
        newPositions.copy(0, positions, 0, count);
        for (long old = 0; old < slots.length(); old++) {
            if (slots.get(old) != 0) {
                insert(slots.get(old), newSlots);
            }
        }
        indexMemory.close();
        indexMemory = larger;
        slots = newSlots;
        positions = newPositions;
    }
}
