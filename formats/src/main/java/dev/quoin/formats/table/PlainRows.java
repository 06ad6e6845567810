package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.Digits;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.TokenSet;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.text.RealParser;
import org.jspecify.annotations.Nullable;

/**
 * Parses rows of plain numbers on a fast path: two ids and perhaps a weight, with one delimiter between them. It
 * allocates nothing, and stops at the first row of any other form, which it leaves to {@link EdgeRows}.
 */
final class PlainRows {
    /** The length of the largest int. */
    private static final int MAX_DIGITS = 10;

    private final EdgeSink sink;
    private final RealParser reals = new RealParser();
    private final int lowest;
    private final long highest;
    private final byte prefix;
    private final byte delimiter;
    private final byte otherDelimiter;
    private final boolean weighted;
    private final boolean hasPoints;
    private final int unreadColumns;

    private final boolean allowsShortRows;
    private int position;

    PlainRows(Table table, EndRules ends, EdgeSink sink) {
        this.sink = sink;
        this.lowest = ends.areNumbered() ? 1 : 0;
        this.highest = lowest == 0 ? Integer.MAX_VALUE : ends.sources();
        this.prefix = ends.prefix();
        this.delimiter = table.delimiter();
        this.otherDelimiter = delimiter == RowSplitter.BLANKS ? (byte) '\t' : delimiter;
        this.weighted = table.hasWeightColumn();
        this.hasPoints = table.mark() != DecimalMark.COMMA;
        this.unreadColumns = table.width() - table.columns().last() - 1;
        this.allowsShortRows = prefix == 0 && unreadColumns == 0;
    }

    /** Returns whether the table's columns and rules allow the fast path. */
    static boolean canParse(Table table, EndRules ends) {
        int first = ends.prefix() == 0 ? 0 : 1;
        Columns columns = table.columns();
        return columns.source() == first
                && columns.target() == first + 1
                && (columns.weight() == Columns.NONE || columns.weight() == first + 2)
                && table.type() == Columns.NONE
                && table.attribute() == null
                && table.constants().isEmpty()
                && !ends.bipartite()
                && ends.mirror() == 0
                && table.names().stream().noneMatch(DecimalMark::isNumber);
    }

    /** Reads rows up to the first that is not plain, and returns how many it read. */
    int read(RowSplitter rows, @Nullable TokenSet declared) {
        byte[] bytes = rows.source();
        int lines = 0;
        int start = rows.position();
        // The zero padding after the chunk of input ends the loop.
        for (; ; lines++) {
            if (allowsShortRows && declared == null) {
                Arcs arcs = sink.plainEdges();
                int before = arcs.count;
                start = readShortRows(bytes, start, arcs);
                lines += arcs.count - before;
            }
            position = start;
            if (prefix != 0 && (bytes[position++] != prefix || !skipDelimiter(bytes))) {
                break;
            }
            long source = id(bytes);
            long target = source >= 0 && skipDelimiter(bytes) ? id(bytes) : -1;
            double weight = target < 0 || !weighted ? 1 : skipDelimiter(bytes) ? weight(bytes) : Double.NaN;
            if (target < 0 || !Double.isFinite(weight) || !skipLineEnd(bytes)) {
                break;
            }
            if (declared != null && !(declared.contains((int) source) && declared.contains((int) target))) {
                break;
            }
            sink.addEdge((int) source, (int) target, weight);
            start = position;
        }
        rows.skipTo(start, lines);
        return lines;
    }

    /**
     * Reads rows of the most common form, integers of up to ten digits ending in LF or CRLF. Returns where it stopped.
     */
    private int readShortRows(byte[] bytes, int start, Arcs arcs) {
        int next = start;
        int count = arcs.count;
        for (; count < Arcs.CAPACITY; count++) {
            long first = Digits.word(bytes, next);
            int firstDigits = Digits.count(first);
            int at = next + firstDigits;
            long source = Digits.value(first, firstDigits);
            // Only a number of over eight digits goes on. Testing its length first would mispredict among ids of seven
            // and eight.
            for (; isDigit(bytes[at]) && at < next + MAX_DIGITS; at++) {
                source = 10 * source + (bytes[at] - '0');
            }
            if (!isPlain(first, firstDigits) || (bytes[at] != delimiter && bytes[at] != otherDelimiter)) {
                break;
            }
            long second = Digits.word(bytes, ++at);
            int secondDigits = Digits.count(second);
            long target = Digits.value(second, secondDigits);
            int limit = at + MAX_DIGITS;
            for (at += secondDigits; isDigit(bytes[at]) && at < limit; at++) {
                target = 10 * target + (bytes[at] - '0');
            }
            long weight = 1;
            if (weighted) {
                long third = Digits.word(bytes, at + 1);
                int thirdDigits = Digits.count(third);
                if (thirdDigits == 0 || (bytes[at] != delimiter && bytes[at] != otherDelimiter)) {
                    break;
                }
                weight = Digits.value(third, thirdDigits);
                at += thirdDigits + 1;
            }
            if (!isPlain(second, secondDigits) || (bytes[at] != '\n' && (bytes[at] != '\r' || bytes[++at] != '\n'))) {
                break;
            }
            if (((source - lowest) | (target - lowest) | (highest - source) | (highest - target)) < 0) {
                break;
            }
            arcs.rows[count] = (int) source;
            arcs.columns[count] = (int) target;
            arcs.weights[count] = (double) weight;
            next = at + 1;
        }
        arcs.count = count;
        return next;
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }

    /** Returns whether a word starts with a number that has no leading zero. */
    private static boolean isPlain(long word, int digits) {
        return digits > 0 && ((byte) word != '0' || digits == 1);
    }

    /** Parses an id that can serve as its own token, or returns -1. */
    private long id(byte[] bytes) {
        int at = position;
        long word = Digits.word(bytes, at);
        int digits = Digits.count(word);
        if (!isPlain(word, digits)) {
            return -1;
        }
        long value = Digits.value(word, digits);
        at += digits;
        for (; digits >= Long.BYTES && digits <= MAX_DIGITS && isDigit(bytes[at]); digits++) {
            value = value * 10 + (bytes[at++] - '0');
        }
        position = at;
        return value >= lowest && value <= highest ? value : -1;
    }

    private double weight(byte[] bytes) {
        long word = Digits.word(bytes, position);
        int digits = Digits.count(word);
        if (digits > 0 && digits < Long.BYTES && bytes[position + digits] < '.') {
            position += digits;
            return (double) Digits.value(word, digits);
        }
        if (!hasPoints) {
            return Double.NaN;
        }
        double value = reals.scan(bytes, position, bytes.length);
        position = reals.end();
        return value;
    }

    private boolean skipDelimiter(byte[] bytes) {
        byte next = bytes[position];
        boolean found = next == delimiter || next == otherDelimiter;
        position += found ? 1 : 0;
        return found;
    }

    private boolean skipLineEnd(byte[] bytes) {
        for (int left = unreadColumns; left > 0 && bytes[position] != '\n' && skipDelimiter(bytes); left--) {
            while (bytes[position] >= '-' && bytes[position] <= '9') {
                position++;
            }
        }
        if (bytes[position] == '\r') {
            position += bytes[position + 1] == '\n' ? 2 : 1;
            return true;
        }
        return bytes[position++] == '\n';
    }
}
