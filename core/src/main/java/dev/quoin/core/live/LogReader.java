package dev.quoin.core.live;

import dev.quoin.core.StoreException;
import dev.quoin.core.version.EditBatch;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of the write-ahead log, and tells a torn tail from damage. A faulty record is a torn tail if no sound record
 * follows it. After a power cut, sound records may follow sectors that never reached the disk. Those read as zeros, and no later
 * record then says that they were synced.
 */
final class LogReader {
    private static final int SECTOR = 512;
    private static final int WINDOW = 1 << 16;

    final long generation;

    /** Where the sound records end, and whether the last of them is a seal. */
    long end = LogFormat.FILE_HEADER;

    boolean sealed;

    private int version;

    /** How much of the file a record says was synced. */
    private long synced = LogFormat.FILE_HEADER;

    private final Path path;

    private final GraphFolder.Faults faults;

    private final long length;
    private byte[] window = new byte[0];
    private long windowStart;

    private record Header(int length, int checksum, long synced) {}

    LogReader(Path path, long generation, GraphFolder.Faults faults) throws IOException {
        this.path = path;
        this.generation = generation;
        this.faults = faults;
        length = Files.size(path);
    }

    /** Passes each batch to {@code action}, up to the end or a torn tail. */
    void replay(Consumer<EditBatch> action) throws IOException {
        checkFileHeader();
        while (end < length) {
            Header header = header(end);
            byte[] batch = header == null ? null : batch(end, header);
            if (header == null || batch == null) {
                requireTorn(end + LogFormat.RECORD_HEADER + (header == null ? 0 : header.length));
                return;
            }
            sealed = batch.length == 0;
            synced = Math.max(synced, header.synced);
            if (!sealed) {
                action.accept(new EditBatch(batch));
            }
            end += LogFormat.RECORD_HEADER + (long) batch.length;
        }
    }

    /**
     * Drops a torn tail, and makes sure that the sound records are on the disk. Those that are not known to be synced are written again:
     * after a failed sync Linux still shows their pages, but counts them as clean and would never write them.
     */
    void syncSoundRecords() throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw");
                AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE)) {
            if (version < LogFormat.VERSION) {
                out.write(LogFormat.fileHeader(LogFormat.VERSION, generation));
            }
            out.seek(synced);
            for (long position = synced; position < end; ) {
                // The checksums are tested again, since the system may have dropped those pages by now.
                Header header = header(position);
                byte[] batch = header == null ? null : batch(position, header);
                if (header == null || batch == null) {
                    throw new IOException("it changed while it was read; open the folder again");
                }
                out.write(LogFormat.record(batch, generation, position, header.synced));
                position += LogFormat.RECORD_HEADER + (long) batch.length;
            }
            if (end < length) {
                LogWriter.requireSize(path, length);
                out.setLength(end);
            }
            channel.force(true);
        } catch (IOException e) {
            throw WholeFile.failure(path, e);
        }
    }

    /** Returns the number of bytes after the sound records. */
    long tornBytes() {
        return length - end;
    }

    IOException damaged(String why) {
        return faults.of(
                StoreException.Kind.CORRUPT,
                path,
                "the log is damaged: " + why + "; restore the folder from a copy, or cut this file to " + end
                        + " bytes and remove the later logs, which gives up the batches from there on");
    }

    private void checkFileHeader() throws IOException {
        byte[] header = read(0, (int) Math.min(length, LogFormat.FILE_HEADER));
        version = header.length > Long.BYTES ? header[Long.BYTES] : 0;
        if (version > LogFormat.VERSION && Arrays.equals(header, LogFormat.fileHeader(version, generation))) {
            throw faults.of(
                    StoreException.Kind.TOO_NEW,
                    path,
                    "the log is too new: it has format version " + version + "; upgrade Quoin");
        }
        if (version < 1 || !Arrays.equals(header, LogFormat.fileHeader(version, generation))) {
            throw faults.of(
                    StoreException.Kind.CORRUPT,
                    path,
                    "the log is damaged: its header is wrong; restore the folder from a copy");
        }
    }

    /** Throws unless the faulty record from {@link #end} up to {@code faultEnd} is a torn tail. */
    private void requireTorn(long faultEnd) throws IOException {
        boolean unwritten = hasZeroSector(Math.min(length, faultEnd));
        for (long position = end + 1; position < length; position++) {
            Header later = header(position);
            if (later != null && (!unwritten || later.synced > end)) {
                throw damaged("the record at byte " + end + " has a wrong checksum");
            }
        }
    }

    private boolean hasZeroSector(long faultEnd) throws IOException {
        for (long from = end, to; from < faultEnd; from = to) {
            to = Math.min(length, (from / SECTOR + 1) * SECTOR);
            byte[] bytes = read(from, (int) (to - from));
            if (Arrays.equals(bytes, new byte[bytes.length])) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Header header(long position) throws IOException {
        if (position + LogFormat.RECORD_HEADER > length) {
            return null;
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(read(position, LogFormat.RECORD_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
        Header header = new Header(bytes.getInt(), bytes.getInt(), bytes.getLong());
        return header.length >= 0
                        && header.synced >= 0
                        && header.synced <= position
                        && bytes.getInt() == LogFormat.headerChecksum(bytes.array(), generation, position)
                ? header
                : null;
    }

    private byte @Nullable [] batch(long position, Header header) throws IOException {
        if (position + LogFormat.RECORD_HEADER + header.length > length) {
            return null;
        }
        byte[] batch = read(position + LogFormat.RECORD_HEADER, header.length);
        return LogFormat.checksum(batch) == header.checksum ? batch : null;
    }

    private byte[] read(long position, int count) throws IOException {
        if (position < windowStart || position + count > windowStart + window.length) {
            windowStart = position;
            window = new byte[(int) Math.min(length - position, Math.max(WINDOW, count))];
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                file.seek(position);
                file.readFully(window);
            }
        }
        return Arrays.copyOfRange(window, (int) (position - windowStart), (int) (position - windowStart) + count);
    }
}
