package dev.quoin.partitioner.conditions;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.Condition.Relation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the values of a text column as numbers, times or booleans. Doubles decide, unless they are equal and may be
 * rounded.
 */
final class ReadingMatcher implements RowMatcher {
    private final Relation relation;
    private final TextReading reading;
    private final int place;
    private final @Nullable RowMatcher unreadable;

    /** The literals in ascending order, and their keys. */
    private final BigDecimal[] values;

    private final long[] keys;
    private final boolean keysAreExact;

    /** @param unreadable decides on the texts that cannot be read; if it is null, they count as missing */
    ReadingMatcher(
            Relation relation,
            List<BigDecimal> literals,
            TextReading reading,
            int place,
            @Nullable RowMatcher unreadable) {
        this.relation = relation;
        this.reading = reading;
        this.place = place;
        this.unreadable = unreadable;
        values = literals.stream().sorted().toArray(BigDecimal[]::new);
        keys = Stream.of(values).mapToLong(TextReading::key).toArray();
        keysAreExact = !reading.hasRoundedKeys && literals.stream().noneMatch(TextReading::isRounded);
    }

    @Override
    public long mask(List<Column> columns, @Nullable RealArray weights, long from, int count) {
        Column column = columns.get(place);
        int width = column.encoding().width();
        column.codes().access(from * width, (from + count) * width);
        UnsignedArray codes = new UnsignedArray(column.codes().unchecked(), width);
        long bits = 0;
        long others = 0;
        for (int i = 0; i < count; i++) {
            int text = (int) codes.get(from + i) - 1;
            long key = text < 0 ? RawValues.MISSING : reading.key(text);
            if (key == RawValues.MISSING) {
                others |= 1L << i;
                continue;
            }
            int found = Arrays.binarySearch(keys, key);
            bits |= (holds(found < 0 || keysAreExact ? found : Arrays.binarySearch(values, reading.value(text)))
                            ? 1L
                            : 0L)
                    << i;
        }
        return unreadable == null || others == 0
                ? bits
                : bits | (others & unreadable.mask(columns, weights, from, count));
    }

    @Override
    public boolean test(ValueRow row, double weight) {
        BigDecimal value = row.value(place, ValueType.TEXT) instanceof String text ? reading.value(text) : null;
        return value != null
                ? holds(Arrays.binarySearch(values, value))
                : unreadable != null && unreadable.test(row, weight);
    }

    /** Takes the outcome of a binary search among the literals. */
    private boolean holds(int found) {
        return relation.holds(found >= 0 ? 0 : found == -1 ? -1 : 1);
    }
}
