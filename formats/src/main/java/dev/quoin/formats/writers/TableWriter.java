package dev.quoin.formats.writers;

import dev.quoin.memory.workers.WorkerPool;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table to a stream. For text, workers format pieces in parallel, and the caller writes them in order. Not
 * thread-safe.
 */
public final class TableWriter implements RowStream {
    private static final int PIECE_ROWS = 4096;
    private static final int MAX_PIECES = 16;

    /**
     * Rows that come slowly are passed on this often, so that a reader of the stream need not wait for a full buffer.
     */
    private static final long FLUSH_NANOS = 100_000_000;

    private final WorkerPool workers;
    private final OutputStream out;
    private final @Nullable ParquetWriter parquet;
    private final TextCells[] pieces = new TextCells[MAX_PIECES];
    private final long[] reached = new long[MAX_PIECES];
    private long flushedNanos = System.nanoTime();

    /** Starts a table. Nothing reaches the stream before the first rows do. */
    public TableWriter(List<OutputTable.Field> fields, TableOptions options, WorkerPool workers, OutputStream out) {
        this.workers = workers;
        this.out = new BufferedOutputStream(out, 1 << 16);
        parquet = options.syntax() == TableOptions.Syntax.PARQUET ? new ParquetWriter(fields, this.out) : null;
        List<String> names = fields.stream().map(OutputTable.Field::name).toList();
        Arrays.setAll(pieces, _ -> new TextCells(names, options));
        pieces[0].header(fields.stream().anyMatch(OutputTable.Field::hasApostrophe));
    }

    /** Writes a whole table, and returns what {@link #finish} does. */
    public static long write(OutputTable rows, TableOptions options, WorkerPool workers, OutputStream out)
            throws IOException {
        TableWriter writer = new TableWriter(rows.fields(), options, workers, out);
        writer.append(rows);
        return writer.finish();
    }

    /** Rows that only the calling thread may read need a pool of one. */
    @Override
    public void append(OutputTable rows) throws IOException {
        if (parquet != null) {
            parquet.append(rows);
            return;
        }
        long count = rows.size();
        for (long start = 0; start < count; start += MAX_PIECES * PIECE_ROWS) {
            long first = start;
            IntToLongFunction pieceStart = piece -> Math.min(count, first + (long) piece * PIECE_ROWS);
            int used = Math.clamp(Math.ceilDiv(count - start, PIECE_ROWS), 1, MAX_PIECES);
            workers.run(
                    used,
                    (_, piece) -> reached[piece] = rows.write(
                            pieceStart.applyAsLong(piece), pieceStart.applyAsLong(piece + 1), pieces[piece]));
            for (int piece = 0; piece < used; piece++) {
                pieces[piece].drainTo(out);
                for (long end = pieceStart.applyAsLong(piece + 1); reached[piece] < end; pieces[piece].drainTo(out)) {
                    reached[piece] = rows.write(reached[piece], end, pieces[piece]);
                }
            }
        }
        if (System.nanoTime() - flushedNanos > FLUSH_NANOS) {
            out.flush();
            flushedNanos = System.nanoTime();
        }
    }

    /** The stream stays open. */
    @Override
    public long finish() throws IOException {
        if (parquet != null) {
            parquet.finish(Map.of());
            return 0;
        }
        pieces[0].drainTo(out);
        out.flush();
        return Arrays.stream(pieces).mapToLong(TextCells::guarded).sum();
    }
}
