package dev.quoin.core.live;

import dev.quoin.core.version.EditBatch;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Reads the batches of a log that another process is writing. It gives a batch only once a later record confirms that
 * it was synced. Until then a failed sync or a power cut may take it back, and another batch may come in its place. Not
 * thread-safe.
 */
final class LogTail implements AutoCloseable {
    final LogFile file;

    /** Where the records that were given end. */
    private long end = LogFormat.FILE_HEADER;

    /** Where the last header that was seen lies. The search for confirmations goes on from there. */
    private long lastHeader = LogFormat.FILE_HEADER;

    private long confirmed;
    private long batchesEnd;

    /** When a batch was first seen that has not been given yet, and where that batch ends. */
    private long waitingSince;

    private long waitingEnd;

    LogTail(LogFile file) {
        this.file = file;
    }

    /**
     * Passes the batches that were confirmed since the last call to {@code action}. If that throws, the next call
     * repeats the batch.
     *
     * @param finished whether the writer had left this log before the call, which confirms all of it
     */
    void read(boolean finished, Consumer<EditBatch> action) throws IOException {
        long start = System.nanoTime();
        file.refresh();
        if (file.length() < end) {
            throw file.damaged("it has lost batches that were synced");
        }
        try {
            findConfirmations();
        } catch (EOFException takenBackMeanwhile) {
            lastHeader = end;
        }
        // What was buffered before the confirmation was read may have been replaced since.
        file.refresh();
        while (end < (finished ? file.length() : confirmed)) {
            LogFile.Header header = file.header(end);
            byte[] batch = header == null ? null : file.batch(header);
            if (header == null || batch == null) {
                throw file.damaged("the record at byte " + end + " has a wrong checksum");
            }
            if (batch.length > 0) {
                action.accept(new EditBatch(batch));
            }
            end = header.end();
        }
        if (end >= waitingEnd) {
            waitingSince = start;
            waitingEnd = batchesEnd;
        }
    }

    /** Returns whether the last read gave every batch that it saw. */
    boolean isDrained() {
        return end >= batchesEnd;
    }

    /** Returns the {@link System#nanoTime} before which every batch that was written has been given. */
    long currentAsOf() {
        return waitingSince;
    }

    @Override
    public void close() {
        file.close();
    }

    private void findConfirmations() throws IOException {
        lastHeader = lastHeader > end && file.header(lastHeader) != null ? lastHeader : end;
        batchesEnd = Math.min(batchesEnd, lastHeader);
        waitingEnd = Math.min(waitingEnd, file.length());
        for (long position = lastHeader; position < file.length(); ) {
            LogFile.Header header = file.header(position);
            if (header == null) {
                // These bytes are a torn tail, or else damage, which a later confirmation then shows.
                position++;
            } else {
                lastHeader = position;
                confirmed = Math.max(confirmed, header.synced());
                batchesEnd = header.length() > 0 ? header.end() : batchesEnd;
                position = header.end();
            }
        }
    }
}
