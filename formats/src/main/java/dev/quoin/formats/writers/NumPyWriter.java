package dev.quoin.formats.writers;

import dev.quoin.formats.input.NumPyReader;
import dev.quoin.memory.files.WholeFile;
import dev.quoin.memory.workers.CancellationCheck;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Writes a table of ids and numbers as a NumPy matrix of 32-bit floats, in version 1.0 of the {@code .npy} format. The
 * ids go to a text file, one on each line. An id that has a line break or starts with a quote is quoted as in CSV.
 */
public final class NumPyWriter implements CellSink {
    private static final String EXTENSION = ".npy";
    private static final int ALIGNMENT = 64;
    private static final int PIECE_BYTES = 1 << 18;

    private final ByteBuffer numbers;
    private final StringBuilder ids = new StringBuilder();
    private boolean hasId;

    private NumPyWriter(int columns) {
        numbers = ByteBuffer.allocate(PIECE_BYTES + columns * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns whether a file's name asks for this format. */
    public static boolean isNamed(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
    }

    /** Returns the file for the ids of a matrix that {@link #isNamed} accepts. */
    public static Path idsBeside(Path matrix) {
        String name = String.valueOf(matrix.getFileName());
        return matrix.resolveSibling(name.substring(0, name.length() - EXTENSION.length()) + ".ids.txt");
    }

    /**
     * Returns the bytes before the numbers of an array in C order. {@code type} is NumPy's, such as {@code <f4}, and
     * there are two axes or more.
     */
    public static byte[] header(String type, long... shape) {
        String axes = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", "));
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + axes + "), }";
        String start = NumPyReader.MAGIC + "\1\0";
        String text =
                fields + " ".repeat(Math.floorMod(-(start.length() + Character.BYTES + fields.length() + 1), ALIGNMENT))
                        + "\n";
        return (start + (char) (text.length() & 0xFF) + (char) (text.length() >> Byte.SIZE) + text)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /**
     * Writes the numbers to {@code out}, which stays open, and replaces the file of ids once they are all written. The
     * table's first column has the ids.
     */
    public static void write(OutputTable table, OutputStream out, Path idFile) throws IOException {
        int columns = table.fields().size() - 1;
        NumPyWriter cells = new NumPyWriter(columns);
        out.write(header("<f4", table.size(), columns));
        WholeFile.write(idFile, lines -> {
            for (long row = 0; row < table.size(); ) {
                CancellationCheck.check();
                row = table.write(row, table.size(), cells);
                out.write(cells.numbers.array(), 0, cells.numbers.position());
                lines.write(cells.ids.toString().getBytes(StandardCharsets.UTF_8));
                cells.numbers.clear();
                cells.ids.setLength(0);
            }
            out.flush();
        });
    }

    @Override
    public void integer(long value) {
        if (hasId) {
            real((double) value);
        } else {
            text(Long.toString(value));
        }
    }

    @Override
    public void real(double value) {
        if (Float.isInfinite((float) value) && Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the value " + value + " is too large for the floats of .npy; write Parquet or CSV");
        }
        numbers.putFloat((float) value);
    }

    @Override
    public void text(String id) {
        boolean quoted = id.startsWith("\"") || id.indexOf('\n') >= 0 || id.indexOf('\r') >= 0;
        ids.append(quoted ? '"' + id.replace("\"", "\"\"") + '"' : id).append('\n');
        hasId = true;
    }

    @Override
    public void time(long micros) {
        integer(micros);
    }

    @Override
    public void missing() {
        real(Double.NaN);
    }

    @Override
    public void endRow() {
        hasId = false;
    }

    @Override
    public boolean isFull() {
        return numbers.position() + ids.length() >= PIECE_BYTES;
    }
}
