package dev.quoin.formats.writers;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A table that is written a range of rows at a time. Several threads may write different ranges at once. */
public interface OutputTable {
    /**
     * The name and the type of a column.
     *
     * @param texts all texts that the column can hold, or null if it holds none or they are not known
     * @param single whether its real numbers are floats
     */
    record Field(String name, ValueType type, @Nullable TextIds texts, boolean single) {
        public Field(String name, ValueType type, @Nullable TextIds texts) {
            this(name, type, texts, false);
        }

        public Field(String name, ValueType type) {
            this(name, type, null);
        }

        /** Returns whether the name or any text starts with an apostrophe. */
        boolean hasApostrophe() {
            return name.startsWith("'")
                    || (texts != null
                            && texts.countBelow(new byte[] {'\''}, 1) < texts.countBelow(new byte[] {'\'' + 1}, 1));
        }

        /** Returns a column whose cells come to {@link CellSink#single}. */
        public static Field ofFloats(String name) {
            return new Field(name, ValueType.REAL, null, true);
        }

        /** Returns a column of vertex ids. */
        public static Field ofIds(String name, Ids ids) {
            return ids instanceof TextIds texts
                    ? new Field(name, ValueType.TEXT, texts)
                    : new Field(name, ValueType.INTEGER);
        }

        public static Field of(Column column) {
            return new Field(column.name(), column.type(), column.dictionary());
        }
    }

    /** Writes the cells of one row. */
    interface RowWriter {
        void write(long row, CellSink out);
    }

    List<Field> fields();

    /** Returns the number of row numbers, of which a table may leave some out. */
    long size();

    /**
     * Writes the rows from {@code from} up to {@code to}, or until {@code out} is full. Returns the first row that was
     * not written.
     */
    long write(long from, long to, CellSink out);

    /** Returns a table whose rows can be written in any order. */
    static OutputTable of(List<Field> fields, long size, RowWriter writer) {
        return of(fields, size, _ -> true, writer);
    }

    /** As the other {@code of}, but leaves out the rows that fail a test. */
    static OutputTable of(List<Field> fields, long size, LongPredicate kept, RowWriter writer) {
        return new OutputTable() {
            @Override
            public List<Field> fields() {
                return fields;
            }

            @Override
            public long size() {
                return size;
            }

            @Override
            public long write(long from, long to, CellSink out) {
                long row = from;
                for (; row < to && !out.isFull(); row++) {
                    if (kept.test(row)) {
                        writer.write(row, out);
                        out.endRow();
                    }
                }
                return row;
            }
        };
    }

    /** Returns the fields with {@code _2}, {@code _3} and so on after each name that an earlier field has. */
    static List<Field> withDistinctNames(List<Field> fields) {
        Set<String> taken = new HashSet<>();
        List<Field> distinct = new ArrayList<>();
        for (Field field : fields) {
            String name = field.name;
            for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
                name = field.name + "_" + number;
            }
            distinct.add(new Field(name, field.type, field.texts, field.single));
        }
        return distinct;
    }
}
