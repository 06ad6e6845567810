package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Streams the cells of a NumPy {@code .npy} array. The file holds a magic string, a version, the length of a header,
 * the header, and then the cells. Not thread-safe.
 */
public final class NumPyReader {
    /** The first bytes of every {@code .npy} file. */
    public static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(f[248]|[iu][1248]|b1|[SU][1-9]\\d?)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]{0,200})\\)");
    private static final Pattern EXTENT = Pattern.compile("\\d{1,18}");

    private final Content content;
    private final String type;
    private final List<Long> shape;
    private final boolean fortranOrder;
    private final ByteBuffer cell;

    /** Reads the header. */
    public NumPyReader(Content content) throws IOException {
        this.content = content;
        if (!content.startsWith(MAGIC)) {
            throw fault("it is not a NumPy array");
        }
        int version = take(MAGIC.length() + 2).get(MAGIC.length());
        int length = version == 1
                ? take(Character.BYTES).getChar()
                : take(Integer.BYTES).getInt();
        String header = new String(take(Math.clamp(length, 0, MAX_HEADER_BYTES)).array(), StandardCharsets.ISO_8859_1);
        Matcher described = TYPE.matcher(header);
        Matcher extents = SHAPE.matcher(header);
        if (!described.find() || !extents.find()) {
            throw fault("the array must have a plain type such as float32, int64 or uint8");
        }
        type = described.group(2);
        shape = EXTENT.matcher(extents.group(1))
                .results()
                .map(extent -> Long.valueOf(extent.group()))
                .toList();
        fortranOrder = header.matches("(?s).*'fortran_order':\\s*True.*");
        cell = ByteBuffer.allocate(Integer.parseInt(type.substring(1)) * (type.startsWith("U") ? Integer.BYTES : 1))
                .order(described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the length of each axis. */
    public List<Long> shape() {
        return shape;
    }

    /** Returns the number of cells, which is approximate above 2^53. */
    public double cells() {
        return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    public int cellBytes() {
        return cell.capacity();
    }

    /** Returns whether the first axis varies fastest. */
    public boolean isFortranOrder() {
        return fortranOrder;
    }

    public boolean isBoolean() {
        return type.equals("b1");
    }

    /** Returns the next cell of an array of any numeric type. */
    public double nextNumber() throws IOException {
        return switch (type) {
            case "f2" -> Float.float16ToFloat(next().getShort(0));
            case "f4" -> next().getFloat(0);
            case "f8" -> next().getDouble(0);
            case "u8" -> {
                long bits = next().getLong(0);
                yield bits >= 0 ? (double) bits : Double.parseDouble(Long.toUnsignedString(bits));
            }
            default -> (double) nextInteger();
        };
    }

    /** Returns the next cell of an integer array. An unsigned value of 2^63 or more comes out negative. */
    public long nextInteger() throws IOException {
        return switch (type) {
            case "i1" -> next().get(0);
            case "i2" -> next().getShort(0);
            case "i4" -> next().getInt(0);
            case "i8", "u8" -> next().getLong(0);
            case "u1", "b1" -> Byte.toUnsignedInt(next().get(0));
            case "u2" -> next().getChar(0);
            case "u4" -> Integer.toUnsignedLong(next().getInt(0));
            default -> throw fault("the array has the type " + type + ", which does not fit its use");
        };
    }

    /** Returns the next cell of an array of ASCII text, which may be stored as bytes or as code points. */
    public String nextText() throws IOException {
        return new String(next().array(), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    private ByteBuffer next() throws IOException {
        for (int i = 0; i < cell.capacity(); i++) {
            int next = content.read();
            if (next < 0) {
                throw cutShort();
            }
            cell.put(i, (byte) next);
        }
        return cell;
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = new byte[count];
        if (content.read(bytes, 0, count) < count) {
            throw cutShort();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public BadInputException cutShort() {
        return fault("the array is cut short");
    }

    public BadInputException fault(String problem) {
        return new BadInputException(content.name(), problem);
    }
}
