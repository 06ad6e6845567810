package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import java.util.Arrays;

/** Signed 64-bit ids, in ascending order. */
public final class IntegerIds implements Ids {
    private final Section numbers;
    private final LongArray unchecked;

    public IntegerIds(Section numbers) {
        this.numbers = numbers;
        unchecked = new LongArray(numbers.unchecked());
    }

    /** Wraps ids that lie in {@code region}. */
    public IntegerIds(LongArray values, Region region) {
        this(Section.of(values.segment(), region));
    }

    @Override
    public int count() {
        return (int) unchecked.length();
    }

    public long get(int index) {
        numbers.access(index * LongArray.BYTES, (index + 1L) * LongArray.BYTES);
        return unchecked.get(index);
    }

    /** Replaces the indices in a range of {@code cells} by their ids. Ids without gaps need no look-up. */
    public void replaceIndices(LongArray cells, int from, int to) {
        long least = count() == 0 ? 0 : get(0);
        boolean dense = count() == 0 || get(count() - 1) - least == count() - 1;
        for (int i = from; i < to; i++) {
            cells.set(i, dense ? least + cells.get(i) : get((int) cells.get(i)));
        }
    }

    @Override
    public int indexOf(byte[] utf8, int length) {
        return WholeNumbers.matches(utf8, 0, length) ? indexOf(WholeNumbers.parse(utf8, 0, length)) : -1;
    }

    @Override
    public int countBelow(byte[] utf8, int length) {
        return (int) new LongArray(numbers.whole()).lowerBound(0, count(), WholeNumbers.parse(utf8, 0, length));
    }

    public int indexOf(long id) {
        int last = count() - 1;
        if (last < 0) {
            return -1;
        }
        long least = get(0);
        long greatest = get(last);
        if (id < least || id > greatest) {
            return -1;
        }
        // Ids are distinct, so an index is no farther from either end than its id is. Dense ids need no search.
        int low = last - atMost(greatest - id, last);
        for (int high = atMost(id - least, last); low < high; ) {
            int middle = (low + high) >>> 1;
            if (get(middle) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return get(low) == id ? low : -1;
    }

    /**
     * As {@link #indexOf(long)}, for the first {@code count} of many ids. Their binary searches take each step
     * together, so that the processor overlaps their loads.
     */
    public void indicesOf(long[] ids, int count, int[] into) {
        if (numbers.isMapped() || count() == 0 || get(count() - 1) - get(0) == count() - 1) {
            for (int i = 0; i < count; i++) {
                into[i] = indexOf(ids[i]);
            }
            return;
        }
        Arrays.fill(into, 0, count, 0);
        for (int left = count(), half; (half = left >>> 1) > 0; left -= half) {
            advance(ids, count, half, into);
        }
        for (int i = 0; i < count; i++) {
            into[i] = unchecked.get(into[i]) == ids[i] ? into[i] : -1;
        }
    }

    @Override
    public String text(int index) {
        return Long.toString(get(index));
    }

    @Override
    public Section numbers() {
        return numbers;
    }

    @Override
    public Section utf8() {
        return Section.EMPTY;
    }

    private static int atMost(long unsigned, int bound) {
        return Long.compareUnsigned(unsigned, bound) < 0 ? (int) unsigned : bound;
    }

    /**
     * Moves each search {@code half} places on, unless the id there is above its own. The JIT would turn a comparison
     * into a branch.
     */
    @NotInlined
    private void advance(long[] ids, int count, int half, int[] places) {
        for (int i = 0; i < count; i++) {
            long found = unchecked.get((long) places[i] + half);
            long difference = ids[i] - found;
            long isAbove = (difference ^ ((ids[i] ^ found) & (difference ^ ids[i]))) >> 63;
            places[i] += half & ~(int) isAbove;
        }
    }
}
