package dev.quoin.core.traversal;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.text.BadInputException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column: of {@linkplain Neighbours#column edges}, read by their numbers in those lists, or of
 * {@linkplain Traversal#vertexColumn vertices}, read by their vertex numbers. Thread-safe.
 */
public final class ColumnValues {
    private final Column column;

    /** Null for the edges. The columns of the vertices lie in the order of the ids. */
    private final @Nullable Traversal vertices;

    ColumnValues(List<Column> all, String name, @Nullable Traversal vertices) {
        this.vertices = vertices;
        column = all.get(Column.require(Column.names(all), name, vertices == null ? "edges" : "vertices"));
    }

    /** Returns whether the value is missing. */
    public boolean isMissing(long number) {
        return column.raw(row(number)) == RawValues.MISSING;
    }

    /**
     * Returns the value in a column of integers or real numbers, or NaN if it is missing.
     *
     * @throws IllegalStateException if the column holds times or text
     */
    public double real(long number) {
        require(column.type().isNumber(), "numbers");
        return column.number(row(number));
    }

    /**
     * Returns the value in a column of integers, or the time in microseconds since 1970. It is {@link Long#MIN_VALUE}
     * if it is missing. For text it is a number from 0 that sorts as the column's texts do, and is equal where they
     * are.
     *
     * @throws IllegalStateException if the column holds real numbers
     */
    public long integer(long number) {
        require(column.type() != ValueType.REAL, "integers");
        return column.raw(row(number));
    }

    /** Returns the value as {@link dev.quoin.core.ColumnType} describes, or null if it is missing. It allocates. */
    public @Nullable Object value(long number) {
        return column.value(row(number));
    }

    private long row(long number) {
        return vertices == null ? number : vertices.index((int) Objects.checkIndex(number, vertices.vertexCount()));
    }

    private void require(boolean suits, String wanted) {
        if (!suits) {
            throw new IllegalStateException("the column " + BadInputException.quote(column.name()) + " holds "
                    + column.type().plural() + ", not " + wanted);
        }
    }
}
