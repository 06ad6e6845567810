package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of one edge or vertex as bytes, the form in which a live graph keeps those of its changes. There is a long
 * for each column, and then the texts. The long is the raw value, or a text's offset and length. Reusable, and not
 * thread-safe.
 */
public final class ValueRow {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[0];

    /** Encodes values that have their columns' types. */
    public static byte[] encode(@Nullable Object[] values) {
        byte[] row = new byte[values.length * Long.BYTES];
        for (int column = 0; column < values.length; column++) {
            Object value = values[column];
            if (value instanceof String text) {
                byte[] utf8 = text.getBytes(UTF_8);
                LONGS.set(row, column * Long.BYTES, ((long) row.length << Integer.SIZE) | utf8.length);
                row = Arrays.copyOf(row, row.length + utf8.length);
                System.arraycopy(utf8, 0, row, row.length - utf8.length, utf8.length);
            } else {
                LONGS.set(row, column * Long.BYTES, value == null ? RawValues.MISSING : RawValues.of(value));
            }
        }
        return row;
    }

    /** Returns the array into which the caller copies an encoded row of {@code length} bytes. */
    public byte[] reserve(int length) {
        bytes = bytes.length < length ? new byte[2 * length] : bytes;
        return bytes;
    }

    /** Makes this a row of missing values. */
    public void clear(int columns) {
        byte[] row = reserve(columns * Long.BYTES);
        for (int column = 0; column < columns; column++) {
            LONGS.set(row, column * Long.BYTES, RawValues.MISSING);
        }
    }

    /** Returns the raw value. For a text it only tells whether that is missing. */
    public long raw(int column) {
        return (long) LONGS.get(bytes, column * Long.BYTES);
    }

    /** Returns the array in which a text lies from {@link #textStart} up to {@link #textEnd}. */
    public byte[] bytes() {
        return bytes;
    }

    public int textStart(int column) {
        return (int) (raw(column) >>> Integer.SIZE);
    }

    public int textEnd(int column) {
        return textStart(column) + (int) raw(column);
    }

    public @Nullable Object value(int column, ValueType type) {
        if (raw(column) == RawValues.MISSING) {
            return null;
        }
        return type == ValueType.TEXT
                ? new String(bytes, textStart(column), (int) raw(column), UTF_8)
                : RawValues.value(type, raw(column));
    }
}
