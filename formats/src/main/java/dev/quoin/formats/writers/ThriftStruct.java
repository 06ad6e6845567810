package dev.quoin.formats.writers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/**
 * A structure in Thrift's compact protocol, in which Parquet keeps its metadata. Fields must be added in ascending
 * order, at most 15 apart.
 */
final class ThriftStruct {
    private static final int TRUE = 1;
    private static final int I32 = 5;
    private static final int I64 = 6;
    private static final int BINARY = 8;
    private static final int LIST = 9;
    private static final int STRUCT = 12;
    private static final int LONG_LIST = 15;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int lastField;

    ThriftStruct yes(int field) {
        return start(field, TRUE);
    }

    ThriftStruct i32(int field, int value) {
        return start(field, I32).append(value);
    }

    ThriftStruct i64(int field, long value) {
        return start(field, I64).append(value);
    }

    ThriftStruct text(int field, String value) {
        return start(field, BINARY).append(value);
    }

    ThriftStruct struct(int field, ThriftStruct value) {
        return start(field, STRUCT).append(value);
    }

    /** Adds a list of integers, of strings or of structures. An empty one is of structures. */
    ThriftStruct list(int field, List<?> values) {
        int type = values.isEmpty() || values.getFirst() instanceof ThriftStruct
                ? STRUCT
                : values.getFirst() instanceof String ? BINARY : I32;
        start(field, LIST).bytes.write((Math.min(values.size(), LONG_LIST) << 4) | type);
        if (values.size() >= LONG_LIST) {
            writeVarint(values.size(), bytes);
        }
        values.forEach(this::append);
        return this;
    }

    byte[] toBytes() {
        // A zero ends the structure.
        return Arrays.copyOf(bytes.toByteArray(), bytes.size() + 1);
    }

    static void writeVarint(long value, ByteArrayOutputStream out) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }

    private ThriftStruct start(int field, int type) {
        bytes.write(((field - lastField) << 4) | type);
        lastField = field;
        return this;
    }

    private ThriftStruct append(Object value) {
        switch (value) {
            case ThriftStruct struct -> bytes.writeBytes(struct.toBytes());
            case Number number -> writeVarint((number.longValue() << 1) ^ (number.longValue() >> 63), bytes);
            default -> {
                byte[] utf8 = value.toString().getBytes(UTF_8);
                writeVarint(utf8.length, bytes);
                bytes.writeBytes(utf8);
            }
        }
        return this;
    }
}
