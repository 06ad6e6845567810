package dev.quoin.formats.input;

import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into chunks of whole rows, parses the chunks on worker threads, and reports the first error with its line.
 * The workers read the blocks of a regular file at the same time. They only take turns to pass on the start of a row
 * that goes on in the next block.
 */
public final class ParallelParser {
    /** The limit on a row's length, which keeps a file without line ends from filling the heap. */
    public static final int MAX_ROW_BYTES = 1 << 22;

    /** The zero bytes after each chunk, which let parsers read a word at a time without testing for the end. */
    public static final int PADDING_BYTES = 16;

    /** The usual size of a chunk, which fits the L2 cache. */
    private static final int CHUNK_BYTES = 1 << 18;

    /** A longer partial row makes its chunk move the block. */
    private static final int HEADROOM = 1 << 10;

    /** A smaller file is read through its stream, which a new JVM starts sooner. */
    private static final long MIN_BYTES_READ_AT_ONCE = 1 << 22;

    /** Parses chunks of input on one thread. */
    public interface Parser {
        /** Reads all remaining rows. Throws {@link IllegalArgumentException} for an error in the current row. */
        void parse(RowSplitter rows);
    }

    private final Content content;
    private final boolean readsAtOnce;
    private final byte delimiter;
    private final RowSplitter boundaryFinder;

    private byte[] partialRow = new byte[0];
    private boolean ended;
    private long chunksTaken;
    private long chunksCut;

    /** Whether nothing more is cut, because the last block has been or because something failed. */
    private boolean stopped;

    /** The line counts of chunks that finished before an earlier chunk, by chunk number. */
    private final Map<Long, Integer> linesAhead = new HashMap<>();

    private long chunksCounted;
    private long linesCounted;
    private @Nullable Fault fault;

    private record Fault(long chunk, int line, String problem) {}

    private ParallelParser(Content content, boolean readsAtOnce, byte delimiter, long linesBefore) {
        this.readsAtOnce = readsAtOnce;
        this.content = content;
        this.delimiter = delimiter;
        this.boundaryFinder = new RowSplitter(delimiter);
        this.linesCounted = linesBefore;
    }

    /**
     * Parses what is left of {@code content}.
     *
     * @param parsers gives the parser of each worker
     */
    public static void parse(
            Content content, byte delimiter, long linesBefore, WorkerPool workers, IntFunction<Parser> parsers)
            throws IOException {
        boolean readsAtOnce = content.isRegularFile() && content.source().size() >= MIN_BYTES_READ_AT_ONCE;
        ParallelParser job = new ParallelParser(content, readsAtOnce, delimiter, linesBefore);
        PerWorker<Chunk> chunks =
                new PerWorker<>(workers, lane -> new Chunk(parsers.apply(lane), new RowSplitter(delimiter)));
        try {
            workers.repeat(content.fitsInHead() ? 1 : workers.threads(), lane -> job.parseNext(chunks.get(lane)));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        Fault fault = job.fault;
        if (fault != null) {
            throw new BadInputException(content.name(), job.linesCounted + fault.line(), fault.problem());
        }
    }

    /** Parses what is left of {@code content} on the calling thread, so that the rows come in order. */
    public static void parseInOrder(Content content, byte delimiter, long linesBefore, Parser parser)
            throws IOException {
        try (WorkerPool caller = new WorkerPool(1)) {
            parse(content, delimiter, linesBefore, caller, _ -> parser);
        }
    }

    /** Parses one more chunk, and returns false if there is none. */
    private boolean parseNext(Chunk chunk) {
        try {
            if (!take(chunk)) {
                return false;
            }
            if (readsAtOnce) {
                chunk.length = content.readAt(chunk.index * CHUNK_BYTES, chunk.bytes, HEADROOM, CHUNK_BYTES);
            }
            if (!cut(
                    chunk,
                    delimiter != RowSplitter.BLANKS && hasQuote(chunk.bytes, HEADROOM, HEADROOM + chunk.length))) {
                return false;
            }
            parse(chunk);
            return true;
        } catch (IOException e) {
            stop();
            throw new UncheckedIOException(e);
        } catch (RuntimeException | Error e) {
            stop();
            throw e;
        }
    }

    private void parse(Chunk chunk) {
        try {
            chunk.parser.parse(chunk.rows.reset(chunk.bytes, chunk.start, chunk.end));
            countLines(chunk.index, chunk.rows.linesPassed());
        } catch (IllegalArgumentException e) {
            fail(new Fault(chunk.index, chunk.rows.line(), String.valueOf(e.getMessage())));
        }
    }

    /** Gives the chunk the next number, and the next block unless its worker reads that itself. */
    private synchronized boolean take(Chunk chunk) throws IOException {
        if (ended) {
            return false;
        }
        chunk.index = chunksTaken++;
        if (!readsAtOnce) {
            // If the read fails, no other worker may try the broken stream again.
            ended = true;
            chunk.length = content.read(chunk.bytes, HEADROOM, CHUNK_BYTES);
            ended = chunk.length < CHUNK_BYTES;
        }
        return true;
    }

    /**
     * Waits for the chunk's turn, puts the partial row before its block, and keeps its own. Returns false if the chunk
     * is not needed.
     */
    private synchronized boolean cut(Chunk chunk, boolean blockHasQuote) {
        awaitTurn(chunk.index);
        if (stopped) {
            return false;
        }
        int filled = chunk.prepend(partialRow);
        boolean last = chunk.length < CHUNK_BYTES;
        boolean quoted = blockHasQuote
                || (delimiter != RowSplitter.BLANKS
                        && hasQuote(chunk.bytes, chunk.start, chunk.start + partialRow.length));
        chunk.end = last ? filled : endOfWholeRows(chunk.bytes, chunk.start, filled, quoted);
        // Only the first row can be longer than a block. It must end within the limit, with room for a CRLF.
        int limit = chunk.start + MAX_ROW_BYTES + 2;
        if (filled >= limit && endOfWholeRows(chunk.bytes, chunk.start, limit, quoted) == chunk.start) {
            fail(new Fault(
                    chunk.index, 1, "a row is longer than " + MAX_ROW_BYTES + " bytes, or a quote is not closed"));
            return false;
        }
        partialRow = Arrays.copyOfRange(chunk.bytes, chunk.end, filled);
        Arrays.fill(chunk.bytes, chunk.end, chunk.end + PADDING_BYTES, (byte) 0);
        chunksCut++;
        ended |= last;
        stopped = last;
        notifyAll();
        return true;
    }

    private void awaitTurn(long chunk) {
        boolean interrupted = false;
        while (chunksCut != chunk && !stopped) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private int endOfWholeRows(byte[] bytes, int from, int to, boolean quoted) {
        if (quoted) {
            return Math.max(from, boundaryFinder.reset(bytes, from, to).endOfWholeRows());
        }
        // A CR in the last place may be half of a CRLF.
        int end = bytes[to - 1] == '\r' ? to - 1 : to;
        while (end > from && !RowSplitter.isLineEnd(bytes[end - 1])) {
            end--;
        }
        return end;
    }

    private static boolean hasQuote(byte[] bytes, int from, int to) {
        long found = 0;
        for (int i = from; i < to; i += Long.BYTES) {
            // A quote past the end is harmless: it only selects the slower, quote-aware way of cutting.
            long others = Digits.word(bytes, i) ^ 0x2222222222222222L;
            found |= (others - 0x0101010101010101L) & ~others;
        }
        return (found & 0x8080808080808080L) != 0;
    }

    private synchronized void countLines(long chunk, int lines) {
        linesAhead.put(chunk, lines);
        for (Integer next; (next = linesAhead.remove(chunksCounted)) != null; chunksCounted++) {
            linesCounted += next;
        }
    }

    /**
     * Records the earliest error. Earlier chunks are still parsed to their end, so line counting stops at that error's
     * chunk.
     */
    private synchronized void fail(Fault found) {
        stop();
        if (fault == null || found.chunk() < fault.chunk()) {
            fault = found;
        }
    }

    private synchronized void stop() {
        ended = true;
        stopped = true;
        notifyAll();
    }

    /** One worker's buffer and parser. A block is read behind some room for the partial row. */
    private static final class Chunk {
        final Parser parser;
        final RowSplitter rows;
        byte[] bytes = new byte[HEADROOM + CHUNK_BYTES + PADDING_BYTES];
        long index;

        /** The length of the block. */
        int length;

        // The whole rows lie between these two positions.
        int start;
        int end;

        Chunk(Parser parser, RowSplitter rows) {
            this.parser = parser;
            this.rows = rows;
        }

        /** Puts bytes before the block, and returns where the block then ends. */
        int prepend(byte[] head) {
            if (head.length > HEADROOM) {
                int size = head.length + CHUNK_BYTES + PADDING_BYTES;
                byte[] larger = bytes.length < size ? new byte[size + size / 4] : bytes;
                System.arraycopy(bytes, HEADROOM, larger, head.length, length);
                bytes = larger;
            }
            start = Math.max(0, HEADROOM - head.length);
            System.arraycopy(head, 0, bytes, start, head.length);
            return start + head.length + length;
        }
    }
}
