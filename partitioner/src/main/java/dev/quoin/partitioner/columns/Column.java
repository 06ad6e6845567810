package dev.quoin.partitioner.columns;

import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.text.BadInputException;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A named column, with a code for each row. Its bytes may lie in a store, and are then checked as they are read.
 * Immutable and thread-safe.
 *
 * @param complete true only if no value is missing
 * @param dictionary the distinct texts in ascending order, or null unless the type is text
 */
public record Column(
        String name,
        ValueType type,
        ColumnEncoding encoding,
        boolean complete,
        Section codes,
        @Nullable TextIds dictionary) {
    /** The name under which conditions and answers find an edge's weight. */
    public static final String WEIGHT = "weight";

    /** What {@link #find} returns for a name that no column has. */
    public static final int NONE = -1;

    /** Wraps codes that lie in {@code region}. */
    public static Column of(
            String name,
            ValueType type,
            ColumnEncoding encoding,
            UnsignedArray codes,
            @Nullable TextIds dictionary,
            Region region) {
        boolean complete = true;
        for (long row = 0, rows = codes.length(); complete && row < rows; row++) {
            SpillableArray.step(row, region);
            complete = codes.get(row) != 0;
        }
        return new Column(name, type, encoding, complete, Section.of(codes.segment(), region), dictionary);
    }

    /**
     * Returns the place of a name among {@code names}, or {@link #NONE}. Letter case counts only where it makes a
     * difference.
     */
    public static int find(List<String> names, String name) {
        int place = names.indexOf(name);
        for (int other = 0; place == NONE && other < names.size(); other++) {
            place = names.get(other).equalsIgnoreCase(name) ? other : NONE;
        }
        return place;
    }

    /**
     * As {@link #find}, but throws {@link IllegalArgumentException} for an unknown name. {@code owners} is "edges" or
     * "vertices".
     */
    public static int require(List<String> names, String name, String owners) {
        int place = find(names, name);
        if (place == NONE) {
            throw new IllegalArgumentException(unknown(name, owners, names));
        }
        return place;
    }

    /** Returns the message for a column that does not exist. */
    public static String unknown(String name, String owners, Collection<String> existing) {
        return "the " + owners + " have no column " + BadInputException.quote(name) + "; they have "
                + (existing.isEmpty()
                        ? "none, since columns are read only if they are asked for"
                        : existing.stream()
                                .limit(50)
                                .map(BadInputException::quote)
                                .collect(Collectors.joining(", ")));
    }

    public static List<String> names(List<Column> columns) {
        return columns.isEmpty()
                ? List.of()
                : columns.stream().map(Column::name).toList();
    }

    /** Returns the raw value of a row. */
    public long raw(long row) {
        int width = encoding.width();
        codes.access(row * width, (row + 1) * width);
        return encoding.raw(new UnsignedArray(codes.unchecked(), width).get(row));
    }

    /** Returns the value of a row in a column of numbers, or NaN if it is missing. */
    public double number(long row) {
        long raw = raw(row);
        return raw == RawValues.MISSING ? Double.NaN : type == ValueType.REAL ? RawValues.real(raw) : (double) raw;
    }

    /** Writes the raw values of {@code count} rows to the start of {@code into}. */
    public void read(long first, long[] into, int count) {
        int width = encoding.width();
        codes.access(first * width, (first + count) * width);
        UnsignedArray all = new UnsignedArray(codes.unchecked(), width);
        for (int i = 0; i < count; i++) {
            into[i] = encoding.raw(all.get(first + i));
        }
    }

    /** Returns the value of a row, or null if it is missing. */
    public @Nullable Object value(long row) {
        long raw = raw(row);
        return raw == RawValues.MISSING
                ? null
                : dictionary != null ? dictionary.text((int) raw) : RawValues.value(type, raw);
    }

    /** Returns all codes, after checking them. */
    public UnsignedArray whole() {
        return new UnsignedArray(codes.whole(), encoding.width());
    }

    /** Returns a column of other rows, whose codes lie in {@code region}. */
    public Column withCodes(MemorySegment other, @Nullable TextIds texts, Region region) {
        return new Column(name, type, encoding, complete, Section.of(other, region), texts);
    }

    /** Returns a copy of the dictionary in {@code region}, or null if there is none. */
    public @Nullable TextIds copyOfDictionary(Region region) {
        return dictionary == null ? null : (TextIds) dictionary.copy(region);
    }
}
