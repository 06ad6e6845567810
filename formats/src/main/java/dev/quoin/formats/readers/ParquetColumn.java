package dev.quoin.formats.readers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.quoin.formats.input.Split;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.read.StringIds;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.columns.ValueWriter;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import dev.quoin.partitioner.text.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one Parquet column, a row at a time, as ids, as weights or as text. Not thread-safe. */
final class ParquetColumn implements AutoCloseable {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final ColumnSchema schema;

    /** Null if this column has only the batches in {@link #taken}. */
    private final @Nullable ParquetBatches source;

    private final Deque<ParquetBatches.Batch> taken = new ArrayDeque<>();

    private final boolean unsigned;
    private final boolean integers;
    private final boolean hexadecimal;
    private final boolean text;
    private ParquetBatches.Batch batch = ParquetBatches.Batch.EMPTY;
    private int at;
    private boolean hasNulls;

    /**
     * Opens a column. {@code hexadecimal} says that it holds raw bytes, which are shown in hexadecimal instead of as
     * text.
     */
    ParquetColumn(ParquetFileReader file, ColumnSchema schema, int batch, boolean hexadecimal, Split split) {
        this(schema, hexadecimal, new ParquetBatches(file, schema, batch, split));
    }

    private ParquetColumn(ColumnSchema schema, boolean hexadecimal, @Nullable ParquetBatches source) {
        this.schema = schema;
        this.hexadecimal = hexadecimal;
        this.source = source;
        text = isText(schema);
        unsigned = schema.logicalType() instanceof LogicalType.IntType type && !type.isSigned();
        integers = (schema.type() == PhysicalType.INT32 || schema.type() == PhysicalType.INT64)
                && (schema.logicalType() == null || schema.logicalType() instanceof LogicalType.IntType);
    }

    /** Returns the type that Quoin's own writer gives such a column. */
    ValueType type() {
        return integers
                ? ValueType.INTEGER
                : text
                        ? ValueType.TEXT
                        : schema.logicalType() instanceof LogicalType.TimestampType ? ValueType.TIME : ValueType.REAL;
    }

    /** Moves to the next row, and returns whether there is one. */
    boolean next() {
        return ++at < batch.to() || nextBatch();
    }

    /**
     * Moves the next rows to a column of their own, which another thread may read. Do not mix this with {@link #next}.
     */
    ParquetColumn take(int rows) {
        ParquetColumn part = new ParquetColumn(schema, hexadecimal, null);
        ParquetBatches.Batch next;
        for (int left = rows;
                left > 0 && source != null && (next = source.next(left)) != null;
                left -= next.to() - next.from()) {
            part.taken.add(next);
        }
        return part;
    }

    /**
     * Returns whether this column was {@linkplain #take taken} with so many rows, and all are integers that can serve
     * as their own tokens.
     */
    boolean holdsPlainIds(int rows) {
        int count = 0;
        for (ParquetBatches.Batch own : taken) {
            if (!integers || !own.validities().isEmpty()) {
                return false;
            }
            long bits = 0;
            if (own.values() instanceof long[] longs) {
                for (int i = own.from(); i < own.to(); i++) {
                    bits |= longs[i];
                }
            } else if (own.values() instanceof int[] ints) {
                for (int i = own.from(); i < own.to(); i++) {
                    bits |= ints[i];
                }
            }
            if (bits != (bits & Integer.MAX_VALUE)) {
                return false;
            }
            count += own.to() - own.from();
        }
        return count == rows;
    }

    /** Copies the next {@code count} rows, which must be {@linkplain #holdsPlainIds plain ids}. */
    void readPlainIds(int[] into, int first, int count) {
        for (int done = 0, size; done < count && next(); done += size, at += size - 1) {
            size = Math.min(count - done, batch.to() - at);
            if (batch.values() instanceof long[] longs) {
                for (int i = 0; i < size; i++) {
                    into[first + done + i] = (int) longs[at + i];
                }
            } else {
                System.arraycopy((int[]) batch.values(), at, into, first + done, size);
            }
        }
    }

    private boolean nextBatch() {
        do {
            ParquetBatches.Batch next = source != null ? source.next(Integer.MAX_VALUE) : taken.poll();
            if (next == null) {
                return false;
            }
            batch = next;
        } while (batch.from() == batch.to());
        at = batch.from();
        hasNulls = !batch.validities().isEmpty();
        return true;
    }

    /** Returns whether the value is null, an empty text, or NaN, which pandas writes for a missing number. */
    boolean isMissing() {
        if (isNull() || integers) {
            return isNull();
        }
        return text ? batch.offsets()[at] == batch.offsets()[at + 1] : isFloating() && Double.isNaN(real());
    }

    private boolean isFloating() {
        return schema.type() == PhysicalType.DOUBLE || schema.type() == PhysicalType.FLOAT;
    }

    private boolean isNull() {
        return hasNulls && batch.validities().stream().anyMatch(validity -> validity.isNull(at));
    }

    /** Returns whether the value is bytes of no declared type that do not look like text. */
    boolean isRawBytes() {
        if (isNull() || !isBinary(schema) || schema.logicalType() != null) {
            return false;
        }
        byte[] bytes = bytes();
        return !Utf8.isUtf8(bytes, 0, bytes.length)
                || IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] >= 0 && bytes[i] < '\t');
    }

    int token(EdgeSink sink, Side side, StringIds strings) {
        requirePresent();
        if (integers && (integer() >= 0 || !unsigned)) {
            return sink.token(side, integer());
        }
        if (text && !hexadecimal) {
            int[] offsets = batch.offsets();
            strings.add((byte[]) batch.values(), offsets[at], offsets[at + 1]);
            return sink.token(side, (byte[]) batch.values(), offsets[at], offsets[at + 1]);
        }
        if (integers || text || schema.logicalType() instanceof LogicalType.UuidType) {
            return sink.token(side, text());
        }
        BigDecimal number = decimal();
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw new BadRowException("column " + name() + " holds neither whole numbers nor text;"
                    + " choose others with --source-column and --target-column");
        }
        int exactBits = schema.type() == PhysicalType.DOUBLE
                ? 53
                : schema.type() == PhysicalType.FLOAT ? 24 : Integer.MAX_VALUE;
        if (number.abs().toBigInteger().bitLength() > exactBits) {
            throw new BadRowException("column " + name() + " holds floating-point ids past 2^" + exactBits
                    + ", where different ids become one; write them as integers or as text");
        }
        return sink.token(side, number.toBigInteger().toString());
    }

    /** Returns the value as a number, or NaN if it is not one. */
    double weight() {
        if (isFloating()) {
            return real();
        }
        return integers && !unsigned ? (double) integer() : RealParser.parse(text().strip());
    }

    /**
     * Sets the value, with its type, in the last row of {@code values}. With {@code exact}, a string is text even if it
     * spells a time.
     */
    void copyTo(ValueWriter values, int column, boolean exact) {
        if (integers && integer() != RawValues.MISSING && (integer() >= 0 || !unsigned)) {
            values.setRaw(column, ValueType.INTEGER, integer());
        } else if (isFloating()) {
            values.setRaw(column, ValueType.REAL, RawValues.ofReal(real()));
        } else if (micros() != RawValues.MISSING) {
            values.setRaw(column, ValueType.TIME, micros());
        } else if (text) {
            values.setText(column, hexadecimal ? text().getBytes(UTF_8) : bytes(), !exact);
        } else if (schema.logicalType() instanceof LogicalType.TimeType) {
            values.setRaw(column, ValueType.INTEGER, integer());
        } else {
            values.setField(column, text(), DeclaredType.NONE);
        }
    }

    /** Returns the raw form of a date or a timestamp, or {@link RawValues#MISSING} for any other value. */
    private long micros() {
        if (schema.type() == PhysicalType.INT96) {
            ByteBuffer parts = ByteBuffer.wrap(bytes()).order(ByteOrder.LITTLE_ENDIAN);
            return parts.getLong() / 1000 + TimeUnit.DAYS.toMicros((long) parts.getInt() - JULIAN_DAY_OF_1970);
        }
        return switch (schema.logicalType()) {
            case LogicalType.DateType _ -> TimeUnit.DAYS.toMicros(integer());
            case LogicalType.TimestampType type ->
                switch (type.unit()) {
                    case MILLIS -> TimeUnit.MILLISECONDS.toMicros(integer());
                    case MICROS -> integer();
                    case NANOS -> Math.floorDiv(integer(), 1000);
                };
            case null, default -> RawValues.MISSING;
        };
    }

    /** Returns the value as a CSV file would have it, except that every date or time is given as 1970-01-01. */
    String text() {
        if (isNull()) {
            return "";
        } else if (integers) {
            return unsigned ? Long.toUnsignedString(integer()) : Long.toString(integer());
        } else if (text) {
            return hexadecimal ? HexFormat.of().formatHex(bytes()) : Utf8.text(bytes(), 0, bytes().length);
        } else if (schema.logicalType() instanceof LogicalType.UuidType) {
            ByteBuffer halves = ByteBuffer.wrap(bytes());
            return new UUID(halves.getLong(), halves.getLong()).toString();
        } else if (schema.type() == PhysicalType.BOOLEAN) {
            return Boolean.toString(((boolean[]) batch.values())[at]);
        }
        BigDecimal number = decimal();
        boolean isTime = schema.type() == PhysicalType.INT96 || (!isBinary(schema) && schema.logicalType() != null);
        return number != null ? number.toPlainString() : isTime ? LocalDate.EPOCH.toString() : "";
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }

    private long integer() {
        if (batch.values() instanceof long[] longs) {
            return longs[at];
        }
        int value = ((int[]) batch.values())[at];
        return unsigned ? Integer.toUnsignedLong(value) : value;
    }

    private double real() {
        return batch.values() instanceof double[] doubles ? doubles[at] : ((float[]) batch.values())[at];
    }

    /** Returns the value if it is a decimal or a finite floating-point number, and otherwise null. */
    private @Nullable BigDecimal decimal() {
        if (schema.logicalType() instanceof LogicalType.DecimalType type) {
            return new BigDecimal(
                    isBinary(schema) ? new BigInteger(bytes()) : BigInteger.valueOf(integer()), type.scale());
        }
        double value = Double.NaN;
        if (schema.logicalType() instanceof LogicalType.Float16Type) {
            value = Float.float16ToFloat(
                    ByteBuffer.wrap(bytes()).order(ByteOrder.LITTLE_ENDIAN).getShort());
        } else if (isFloating()) {
            value = real();
        }
        return Double.isFinite(value) ? new BigDecimal(value) : null;
    }

    private byte[] bytes() {
        int[] offsets = batch.offsets();
        return Arrays.copyOfRange((byte[]) batch.values(), offsets[at], offsets[at + 1]);
    }

    private static boolean isBinary(ColumnSchema schema) {
        return schema.type() == PhysicalType.BYTE_ARRAY || schema.type() == PhysicalType.FIXED_LEN_BYTE_ARRAY;
    }

    private static boolean isText(ColumnSchema schema) {
        return isBinary(schema)
                && (schema.logicalType() == null
                        || (schema.type() == PhysicalType.BYTE_ARRAY
                                && !(schema.logicalType() instanceof LogicalType.DecimalType)));
    }

    private void requirePresent() {
        if (isNull()) {
            throw new BadRowException("column " + name() + " is null");
        }
    }

    private String name() {
        return BadInputException.quote(schema.fieldPath().toString());
    }
}
