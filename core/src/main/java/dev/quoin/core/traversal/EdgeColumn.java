package dev.quoin.core.traversal;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** One column of the edges of some {@link Neighbours}, read by the same edge numbers. Thread-safe. */
public final class EdgeColumn {
    private final Column column;

    EdgeColumn(Column column) {
        this.column = column;
    }

    /** Returns whether an edge lacks a value. */
    public boolean isMissing(long edge) {
        return column.raw(edge) == RawValues.MISSING;
    }

    /**
     * Returns an edge's value in a column of integers or real numbers, or NaN if it is missing.
     *
     * @throws IllegalStateException if the column holds times or text
     */
    public double real(long edge) {
        require(column.type().isNumber(), "numbers");
        return column.number(edge);
    }

    /**
     * Returns an edge's value in a column of integers, or its time in microseconds since 1970. It is {@link Long#MIN_VALUE} if it is
     * missing. For text it is a number from 0 that sorts as the column's texts do, and is equal where they are.
     *
     * @throws IllegalStateException if the column holds real numbers
     */
    public long integer(long edge) {
        require(column.type() != ValueType.REAL, "integers");
        return column.raw(edge);
    }

    /** Returns an edge's value as {@link dev.quoin.core.ColumnType} describes, or null if it is missing. It allocates. */
    public @Nullable Object value(long edge) {
        return column.value(edge);
    }

    private void require(boolean suits, String wanted) {
        if (!suits) {
            throw new IllegalStateException("the column " + BadInputException.quote(column.name()) + " holds "
                    + column.type().plural() + ", not " + wanted);
        }
    }
}
