package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.Digits;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.partitioner.ids.IdLookups;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.RealParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Parses the commonest rows with text ids straight from the input: ASCII fields without quotes or spaces. It stops at
 * any other row, which {@link EdgeRows} then reads in full. The ids are looked up in batches, so {@link #flush} must
 * follow each piece of input. Not thread-safe.
 */
final class PlainTextRows {
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = ONES << 7;
    private static final int STOP = -1;

    private final EdgeSink sink;
    private final RealParser reals = new RealParser();
    private final IdLookups ends = new IdLookups();
    private final double[] weights = new double[IdLookups.CAPACITY / 2];
    private final byte delimiter;
    private final byte otherDelimiter;
    private final boolean weighted;
    private final int unreadColumns;
    private final byte[] firstName;

    PlainTextRows(Table table, EdgeSink sink) {
        this.sink = sink;
        delimiter = table.delimiter();
        otherDelimiter = delimiter == RowSplitter.BLANKS ? (byte) '\t' : delimiter;
        weighted = table.hasWeightColumn();
        unreadColumns = table.width() - table.columns().last() - 1;
        firstName = Line.of(table.names()).field(0).getBytes(StandardCharsets.UTF_8);
    }

    /** Returns whether rows of this table can be parsed here, given that {@link PlainRows#canParse} holds. */
    static boolean canParse(Table table, EndRules ends) {
        return !ends.areNumbered()
                && ends.prefix() == 0
                && ends.declared() == null
                && ends.skipped().isEmpty()
                && table.delimiter() > 0
                && !(table.hasWeightColumn() && table.mark() == DecimalMark.COMMA);
    }

    /** Reads rows for as long as they are plain, and returns how many. */
    int read(RowSplitter rows) {
        byte[] bytes = rows.source();
        int start = rows.position();
        int lines = 0;
        for (int next; start < rows.end() && (next = readRow(bytes, start)) != STOP; start = next, lines++) {
            ends.count += 2;
            if (ends.count == IdLookups.CAPACITY) {
                flush(bytes);
            }
        }
        rows.skipTo(start, lines);
        return lines;
    }

    /** Adds the edges that are still held back, whose ids lie in {@code bytes}. */
    void flush(byte[] bytes) {
        if (ends.count > 0) {
            sink.addEdges(bytes, ends, weights);
        }
    }

    /** Puts a row at the end of the batch, and returns where the next one starts, or {@link #STOP}. */
    private int readRow(byte[] bytes, int start) {
        int sourceEnd = endOfField(bytes, start);
        boolean mayBeHeader = sourceEnd - start == firstName.length
                && Arrays.equals(bytes, start, sourceEnd, firstName, 0, firstName.length);
        if (mayBeHeader || !isDelimiter(bytes[sourceEnd]) || !takeId(bytes, start, sourceEnd, ends.count)) {
            return STOP;
        }
        int at = endOfField(bytes, sourceEnd + 1);
        if (!takeId(bytes, sourceEnd + 1, at, ends.count + 1)) {
            return STOP;
        }
        double weight = 1;
        if (weighted) {
            if (!isDelimiter(bytes[at])) {
                return STOP;
            }
            int from = at + 1;
            at = endOfField(bytes, from);
            weight = at > from ? reals.parse(bytes, from, at) : Double.NaN;
        }
        weights[ends.count / 2] = weight;
        for (int left = unreadColumns; left > 0 && isDelimiter(bytes[at]); left--) {
            at = endOfField(bytes, at + 1);
        }
        at += bytes[at] == '\r' ? 1 : 0;
        return bytes[at] == '\n' && Double.isFinite(weight) ? at + 1 : STOP;
    }

    /** Lists an id that is a short plain number, or has a letter that no number has. Returns false for any other. */
    private boolean takeId(byte[] bytes, int from, int to, int position) {
        ends.starts[position] = from;
        ends.ends[position] = to;
        int length = to - from;
        if (length == 0 || length > Ids.MAX_ID_BYTES || bytes[from] < '0') {
            return false;
        }
        long word = Digits.word(bytes, from);
        if (Digits.count(word) == length) {
            ends.ends[position] = 0;
            ends.tokens[position] = (int) Digits.value(word, length);
            return bytes[from] != '0' || length == 1;
        }
        for (int at = from; at < to; at++) {
            int lower = bytes[at] | 0x20;
            if (lower >= 'a' && lower <= 'z' && lower != 'e') {
                return true;
            }
        }
        return false;
    }

    private boolean isDelimiter(byte next) {
        return next == delimiter || next == otherDelimiter;
    }

    /**
     * Finds the first delimiter, quote, blank, control or non-ASCII byte. The zero padding after the input ends the
     * search.
     */
    private int endOfField(byte[] bytes, int from) {
        long delimiters = delimiter * ONES;
        for (int at = from; ; at += Long.BYTES) {
            long word = Digits.word(bytes, at);
            // A borrow can mark only bytes after the first true match.
            long stops = (word | (word - ('"' + 1) * ONES) | ((word ^ delimiters) - ONES)) & HIGH_BITS;
            if (stops != 0) {
                return at + (Long.numberOfTrailingZeros(stops) >>> 3);
            }
        }
    }
}
