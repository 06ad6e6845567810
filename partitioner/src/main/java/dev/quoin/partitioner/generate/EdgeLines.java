package dev.quoin.partitioner.generate;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes edges as text, without allocating. A failed write is an {@link UncheckedIOException}. */
public final class EdgeLines implements Generator.Edges {
    private static final int LONGEST_LINE = 64;

    private final OutputStream out;
    private final boolean weighted;
    private final byte[] buffer = new byte[1 << 16];
    private int filled;

    public EdgeLines(OutputStream out, boolean weighted) {
        this.out = out;
        this.weighted = weighted;
    }

    @Override
    public void add(long source, long target, int weight) {
        append(source, ' ');
        append(target, weighted ? ' ' : '\n');
        if (weighted) {
            append(weight, '\n');
        }
        if (filled > buffer.length - LONGEST_LINE) {
            try {
                flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public void flush() throws IOException {
        out.write(buffer, 0, filled);
        out.flush();
        filled = 0;
    }

    private void append(long number, char after) {
        int digits = 1;
        for (long bound = 10; bound <= number; bound *= 10) {
            digits++;
        }
        long rest = number;
        for (int at = filled + digits - 1; at >= filled; at--, rest /= 10) {
            buffer[at] = (byte) ('0' + rest % 10);
        }
        filled += digits;
        buffer[filled++] = (byte) after;
    }
}
