package dev.quoin.algorithms;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.InputException;
import dev.quoin.core.Resources;
import dev.quoin.memory.files.WholeFile;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lattices from and to NumPy's {@code .npy} files: a magic, a version, the length of a header, the header, and the cells. */
final class NumPyArrays {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final int ALIGNMENT = 64;
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|])(f[48]|i[1248]|u[12]|b1)'");
    private static final Pattern SHAPE =
            Pattern.compile("'shape':\\s*\\((?:(\\d{1,9}),\\s*)?(\\d{1,9}),\\s*(\\d{1,9}),?\\s*\\)");

    private NumPyArrays() {}

    static boolean isOne(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        }
    }

    static Lattice read(Path file, Resources resources) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(MAGIC.length);
            boolean shortLength = in.readUnsignedShort() >> Byte.SIZE == 1;
            int length = shortLength ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
            String header =
                    new String(in.readNBytes(Math.clamp(length, 0, LONGEST_HEADER)), StandardCharsets.ISO_8859_1);
            Matcher type = TYPE.matcher(header);
            Matcher shape = SHAPE.matcher(header);
            if (!type.find() || !shape.find()) {
                throw new InputException(
                        file.toString(),
                        0,
                        "the array must have 2 or 3 dimensions, and a plain type such as float32, float64 or uint8");
            }
            int depth = shape.group(1) == null ? 1 : Integer.parseInt(shape.group(1));
            int height = Integer.parseInt(shape.group(2));
            int width = Integer.parseInt(shape.group(3));
            ByteBuffer cell = ByteBuffer.allocate(type.group(2).charAt(1) - '0')
                    .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            if ((double) depth * height * width * cell.capacity() > (double) Files.size(file)) {
                throw new EOFException();
            }
            Lattice lattice = Lattice.of(width, height, depth, 1, 0, resources);
            boolean fortran = header.matches("(?s).*'fortran_order':\\s*True.*");
            String name = type.group(2);
            return Inputs.orClose(lattice.graph(), () -> {
                for (int at = 0; at < width * height * depth; at++) {
                    in.readFully(cell.array());
                    lattice.set(
                            fortran ? lattice.cell(at / depth / height, at / depth % height, at % depth) : at,
                            0,
                            number(cell, name));
                }
                return lattice;
            });
        } catch (EOFException e) {
            throw new InputException(file.toString(), 0, "the array is cut short");
        }
    }

    static void write(Lattice lattice, DoubleResult result, Path file) throws IOException {
        String shape = (lattice.depth() > 1 ? lattice.depth() + ", " : "") + lattice.height() + ", " + lattice.width();
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
        String header = fields + " ".repeat(Math.floorMod(-(MAGIC.length + 4 + fields.length() + 1), ALIGNMENT)) + "\n";
        WholeFile.write(file, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            out.write(MAGIC);
            out.write(new byte[] {1, 0});
            out.writeChar(Character.reverseBytes((char) header.length()));
            out.writeBytes(header);
            for (PrimitiveIterator.OfDouble values = result.values().iterator(); values.hasNext(); ) {
                out.writeLong(Long.reverseBytes(Double.doubleToLongBits(values.nextDouble())));
            }
        });
    }

    private static double number(ByteBuffer cell, String type) {
        return switch (type) {
            case "f4" -> cell.getFloat(0);
            case "f8" -> cell.getDouble(0);
            case "i1" -> cell.get(0);
            case "i2" -> cell.getShort(0);
            case "i4" -> cell.getInt(0);
            case "i8" -> (double) cell.getLong(0);
            case "u2" -> cell.getChar(0);
            default -> Byte.toUnsignedInt(cell.get(0));
        };
    }
}
