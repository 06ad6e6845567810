package dev.quoin.core.live;

import dev.quoin.core.StoreException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of one log through a buffer. The file stays readable after a checkpoint has removed it. Not
 * thread-safe.
 */
final class LogFile implements Closeable {
    private static final int WINDOW = 1 << 16;

    final Path path;
    final long generation;
    final int version;

    private final GraphFolder.Faults faults;
    private final RandomAccessFile file;
    private long length;
    private byte[] window = new byte[0];
    private long windowStart;

    /**
     * The start of a record, which lies at {@code position}.
     *
     * @param synced how much of the log was synced when the record was written
     */
    record Header(long position, int length, int checksum, long synced) {
        long end() {
            return position + LogFormat.RECORD_HEADER + length;
        }
    }

    /** Opens a log, and checks its header. */
    LogFile(Path path, long generation, GraphFolder.Faults faults) throws IOException {
        this.path = path;
        this.generation = generation;
        this.faults = faults;
        file = new RandomAccessFile(path.toFile(), "r");
        try {
            refresh();
            version = readVersion();
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Returns the length that the file had at the last {@link #refresh}. */
    long length() {
        return length;
    }

    /** Makes later reads see what has been written so far. */
    void refresh() throws IOException {
        length = file.length();
        windowStart = Long.MAX_VALUE;
    }

    /** Returns the header at a position, or null if no sound one lies there. */
    @Nullable
    Header header(long position) throws IOException {
        if (position + LogFormat.RECORD_HEADER > length) {
            return null;
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(read(position, LogFormat.RECORD_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
        Header header = new Header(position, bytes.getInt(), bytes.getInt(), bytes.getLong());
        return header.length >= 0
                        && header.synced >= 0
                        && header.synced <= position
                        && bytes.getInt() == LogFormat.headerChecksum(bytes.array(), generation, position)
                ? header
                : null;
    }

    /** Returns the batch after a header, or null if that is cut short or has a wrong checksum. */
    byte @Nullable [] batch(Header header) throws IOException {
        if (header.end() > length) {
            return null;
        }
        byte[] batch = read(header.position + LogFormat.RECORD_HEADER, header.length);
        return LogFormat.checksum(batch) == header.checksum ? batch : null;
    }

    byte[] read(long position, int count) throws IOException {
        if (position < windowStart || position + count > windowStart + window.length) {
            byte[] bytes = new byte[(int) Math.min(length - position, Math.max(WINDOW, count))];
            file.seek(position);
            file.readFully(bytes);
            if (count > WINDOW) {
                return bytes;
            }
            window = bytes;
            windowStart = position;
        }
        return Arrays.copyOfRange(window, (int) (position - windowStart), (int) (position - windowStart) + count);
    }

    IOException damaged(String why) {
        return faults.of(StoreException.Kind.CORRUPT, path, "the log is damaged: " + why);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            // Nothing was written, so nothing is lost.
        }
    }

    private int readVersion() throws IOException {
        byte[] header = read(0, (int) Math.min(length, LogFormat.FILE_HEADER));
        int found = header.length > Long.BYTES ? header[Long.BYTES] : 0;
        if (found < 1 || !Arrays.equals(header, LogFormat.fileHeader(found, generation))) {
            throw damaged("its header is wrong; restore the folder from a copy");
        }
        if (found > LogFormat.VERSION) {
            throw faults.of(
                    StoreException.Kind.TOO_NEW,
                    path,
                    "the log is too new: it has format version " + found + "; upgrade Quoin");
        }
        return found;
    }
}
