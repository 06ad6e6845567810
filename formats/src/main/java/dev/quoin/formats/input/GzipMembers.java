package dev.quoin.formats.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Decompresses multi-member gzip and detects truncation. The JDK's stream silently takes a truncated or damaged header
 * of a later member for the end of the file, so this class checks that the file ends with the size of the last member
 * read.
 */
final class GzipMembers extends GZIPInputStream {
    private final Tail tail;

    GzipMembers(InputStream packed, int buffer) throws IOException {
        this(new Tail(packed), buffer);
    }

    private GzipMembers(Tail tail, int buffer) throws IOException {
        super(tail, buffer);
        this.tail = tail;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
        int count = super.read(bytes, from, most);
        if (count < 0) {
            tail.transferTo(OutputStream.nullOutputStream());
            if (!tail.endsWith((int) inf.getBytesWritten())) {
                throw new ZipException("unreadable bytes follow the last whole member");
            }
        }
        return count;
    }

    /** Remembers the last four bytes before any padding of zeros. */
    private static final class Tail extends FilterInputStream {
        private int last;
        private int zeros;

        Tail(InputStream in) {
            super(in);
        }

        boolean endsWith(int size) {
            // The high bytes of the size may be among the zeros.
            return size == 0 ? zeros >= Integer.BYTES : last >>> (Integer.numberOfLeadingZeros(size) & ~7) == size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int from, int most) throws IOException {
            int count = in.read(bytes, from, most);
            int end = from + count;
            while (end > from && bytes[end - 1] == 0) {
                end--;
            }
            for (int i = Math.max(from, end - Integer.BYTES); i < end; i++) {
                last = zeros >= Integer.BYTES - 1 ? 0 : last >>> (Byte.SIZE * (zeros + 1));
                last |= bytes[i] << 24;
                zeros = 0;
            }
            zeros = Math.min(Integer.BYTES, zeros + Math.max(0, from + count - end));
            return count;
        }
    }
}
