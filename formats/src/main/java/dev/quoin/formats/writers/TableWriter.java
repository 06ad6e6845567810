package dev.quoin.formats.writers;

import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** Writes {@link OutputTable} to a stream. For text, workers format pieces in parallel, and the caller writes them in order. */
public final class TableWriter {
    private static final int PIECE_ROWS = 4096;
    private static final int MAX_PIECES = 16;

    private TableWriter() {}

    /** Returns the number of texts that the formula guard changed. The stream stays open. */
    public static long write(OutputTable rows, TableOptions options, WorkerPool workers, OutputStream out)
            throws IOException {
        if (options.syntax() == TableOptions.Syntax.PARQUET) {
            ParquetWriter.write(rows, Map.of(), out);
            return 0;
        }
        List<String> names = rows.fields().stream().map(OutputTable.Field::name).toList();
        long count = rows.size();
        TextCells[] pieces = new TextCells[MAX_PIECES];
        Arrays.setAll(pieces, _ -> new TextCells(names, options));
        pieces[0].header(rows.fields().stream().anyMatch(OutputTable.Field::hasApostrophe));
        long[] reached = new long[MAX_PIECES];
        for (long start = 0; start == 0 || start < count; start += MAX_PIECES * PIECE_ROWS) {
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
        out.flush();
        return Arrays.stream(pieces).mapToLong(TextCells::guarded).sum();
    }
}
