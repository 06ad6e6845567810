package dev.quoin.core.live;

import dev.quoin.memory.files.WholeFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Appends batches to one file of the write-ahead log. Any thread may sync while another appends. Thread-safe.
 *
 * <p>Each record says how much of the log was synced by then. That <em>confirms</em> the earlier batches to a
 * {@link Follower}.
 *
 * <p>The file is opened for appending, and its size is checked before and after each record. So if a second process
 * gets past the {@link FolderLock}, neither overwrites the other's batches, and the one that comes later to write is
 * refused.
 */
final class LogWriter {
    final long generation;

    private final Path path;

    /** A stream, because an interrupt would close a {@code FileChannel}. */
    private final FileOutputStream out;

    /**
     * Syncs and truncates. It ignores interrupts and, unlike {@code FileDescriptor.sync}, flushes the drive's cache on
     * macOS.
     */
    private final AsynchronousFileChannel file;

    private final Lock syncing = new ReentrantLock();
    private volatile long length;
    private volatile long synced;

    /** After a failed sync the system may have dropped what was written, so nothing more can be promised. */
    private volatile @Nullable IOException failure;

    private boolean closed;

    /** Where the last batch ends, and the most that a record says was synced. */
    private long batchesEnd;

    private long confirmed;

    /**
     * Continues a file of {@code length} bytes, all of which are synced. With {@code unconfirmed}, no record says so of
     * its last batch.
     */
    LogWriter(Path path, long generation, long length, boolean unconfirmed) throws IOException {
        this.path = path;
        this.generation = generation;
        this.length = length;
        synced = length;
        batchesEnd = unconfirmed ? length : 0;
        requireSize(path, length);
        file = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
        try {
            out = new FileOutputStream(path.toFile(), true);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Starts a log, or continues the empty one that a failed checkpoint has left. */
    static LogWriter create(Path path, long generation) throws IOException {
        if (!Files.exists(path)) {
            WholeFile.write(path, out -> out.write(LogFormat.fileHeader(LogFormat.VERSION, generation)));
        }
        return new LogWriter(path, generation, LogFormat.FILE_HEADER, false);
    }

    /** Throws unless the log at {@code path} has the size that this process knows it to have. */
    static void requireSize(Path path, long expected) throws IOException {
        if (path.toFile().length() != expected) {
            throw new FileSystemException(
                    path.toString(),
                    null,
                    "another process has changed or removed this log; stop that one, and open the folder again");
        }
    }

    long length() {
        return length;
    }

    /** Appends a batch and, with {@code sync}, syncs it. After a failure of the disk the file is as it was before. */
    synchronized void append(byte[] batch, boolean sync) throws IOException {
        requireSound();
        requireSize(path, length);
        long before = length;
        long known = synced;
        byte[] record = LogFormat.record(batch, generation, before, known);
        try {
            out.write(record);
        } catch (IOException e) {
            throw undoAppend(before, e);
        }
        requireSize(path, before + record.length);
        length = before + record.length;
        if (sync) {
            try {
                sync();
            } catch (IOException e) {
                throw undoAppend(before, e);
            }
        }
        confirmed = known;
        batchesEnd = batch.length > 0 ? length : batchesEnd;
    }

    void sync() throws IOException {
        syncing.lock();
        try {
            requireSound();
            long written = length;
            if (synced < written && !closed) {
                try {
                    file.force(true);
                } catch (IOException e) {
                    failure = e;
                    throw WholeFile.failure(path, e);
                }
                synced = written;
            }
        } finally {
            syncing.unlock();
        }
    }

    /** Appends an empty record that says how much is synced, if that confirms a batch. */
    synchronized void recordSync() {
        try {
            if (!closed && Math.min(synced, batchesEnd) > confirmed) {
                append(new byte[0], false);
            }
        } catch (IOException diskIsFull) {
            // Without the record, a sector of zeros in the synced batches would pass for a torn tail,
            // and a follower waits for the next record.
        }
    }

    /** Ends the log with an empty record, which shows a reader that the last batch was written whole. */
    void seal() throws IOException {
        sync();
        append(new byte[0], true);
    }

    synchronized void close() throws IOException {
        syncing.lock();
        try (file) {
            closed = true;
            out.close();
        } finally {
            syncing.unlock();
        }
    }

    /** Cuts the file back to {@code before} bytes, and returns the exception to throw. */
    private IOException undoAppend(long before, IOException cause) {
        length = before;
        try {
            file.truncate(before);
        } catch (IOException alsoFailed) {
            failure = alsoFailed;
        }
        return WholeFile.failure(path, cause);
    }

    private void requireSound() throws IOException {
        IOException earlier = failure;
        if (earlier != null) {
            throw new IOException(
                    path + ": an earlier write failed; close the live graph and open its folder again", earlier);
        }
    }
}
