package dev.quoin.formats.readers;

import dev.quoin.partitioner.columns.ValueWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The cursors of the Parquet fields that are wanted as columns, by the number of their column.
 *
 * @param exact whether Quoin wrote the file
 */
record ParquetValues(Map<Integer, ParquetCursor> cursors, boolean exact) implements AutoCloseable {
    boolean any() {
        return !cursors.isEmpty();
    }

    /** As {@link ParquetColumn#take}. */
    ParquetValues take(int rows) {
        Map<Integer, ParquetCursor> taken = new LinkedHashMap<>();
        cursors.forEach((column, cursor) -> taken.put(column, cursor.take(rows)));
        return new ParquetValues(taken, exact);
    }

    /** With {@code replaces}, a missing value clears that of an earlier row for the same vertex. */
    void copyNext(ValueWriter values, boolean replaces) {
        cursors.forEach((column, cursor) -> {
            cursor.advance();
            if (!cursor.isMissing()) {
                cursor.copyTo(values, column, exact);
            } else if (replaces) {
                values.clear(column);
            }
        });
    }

    @Override
    public void close() {
        cursors.values().forEach(ParquetCursor::close);
    }
}
