package dev.quoin.core.live;

import dev.quoin.core.version.EditBatch;
import dev.quoin.memory.files.WholeFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Reads one file of the write-ahead log, and tells a torn tail from damage. A faulty record is a torn tail if no sound
 * record follows it. After a power cut, sound records may follow sectors that never reached the disk. Those read as
 * zeros, and no later record then says that they were synced.
 */
final class LogReader {
    private static final int SECTOR = 512;

    final LogFile file;

    /** Where the sound records end, and whether the last of them is a seal. */
    long end = LogFormat.FILE_HEADER;

    boolean sealed;

    /** How much of the file a record says was synced, and where the last batch ends. */
    private long synced = LogFormat.FILE_HEADER;

    private long batchesEnd;

    LogReader(LogFile file) {
        this.file = file;
    }

    /** Passes each batch to {@code action}, up to the end or a torn tail. */
    void replay(Consumer<EditBatch> action) throws IOException {
        while (end < file.length()) {
            LogFile.Header header = file.header(end);
            byte[] batch = header == null ? null : file.batch(header);
            if (header == null || batch == null) {
                requireTorn(header == null ? end + LogFormat.RECORD_HEADER : header.end());
                return;
            }
            sealed = batch.length == 0;
            synced = Math.max(synced, header.synced());
            if (!sealed) {
                action.accept(new EditBatch(batch));
                batchesEnd = header.end();
            }
            end = header.end();
        }
    }

    /**
     * Drops a torn tail, and makes sure that the sound records are on the disk. Those that are not known to be synced
     * are written again: after a failed sync Linux still shows their pages, but counts them as clean and would never
     * write them.
     */
    void syncSoundRecords() throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.path.toFile(), "rw");
                AsynchronousFileChannel channel = AsynchronousFileChannel.open(file.path, StandardOpenOption.WRITE)) {
            if (file.version < LogFormat.VERSION) {
                out.write(LogFormat.fileHeader(LogFormat.VERSION, file.generation));
            }
            out.seek(synced);
            for (long position = synced; position < end; ) {
                // The checksums are tested again, since the system may have dropped those pages by now.
                LogFile.Header header = file.header(position);
                byte[] batch = header == null ? null : file.batch(header);
                if (header == null || batch == null) {
                    throw new IOException("it changed while it was read; open the folder again");
                }
                out.write(LogFormat.record(batch, file.generation, position, header.synced()));
                position = header.end();
            }
            if (tornBytes() > 0) {
                LogWriter.requireSize(file.path, file.length());
                out.setLength(end);
            }
            channel.force(true);
        } catch (IOException e) {
            throw WholeFile.failure(file.path, e);
        }
    }

    /** Returns a writer that goes on after the sound records, which must be synced. */
    LogWriter writer() throws IOException {
        return new LogWriter(file.path, file.generation, end, batchesEnd > synced);
    }

    /** Returns the number of bytes after the sound records. */
    long tornBytes() {
        return file.length() - end;
    }

    IOException damaged(String why) {
        return file.damaged(why + "; restore the folder from a copy, or cut this file to " + end
                + " bytes and remove the later logs, which gives up the batches from there on");
    }

    /** Throws unless the faulty record from {@link #end} up to {@code faultEnd} is a torn tail. */
    private void requireTorn(long faultEnd) throws IOException {
        boolean unwritten = hasZeroSector(Math.min(file.length(), faultEnd));
        for (long position = end + 1; position < file.length(); position++) {
            LogFile.Header later = file.header(position);
            if (later != null && (!unwritten || later.synced() > end)) {
                throw damaged("the record at byte " + end + " has a wrong checksum");
            }
        }
    }

    private boolean hasZeroSector(long faultEnd) throws IOException {
        for (long from = end, to; from < faultEnd; from = to) {
            to = Math.min(file.length(), (from / SECTOR + 1) * SECTOR);
            byte[] bytes = file.read(from, (int) (to - from));
            if (Arrays.equals(bytes, new byte[bytes.length])) {
                return true;
            }
        }
        return false;
    }
}
