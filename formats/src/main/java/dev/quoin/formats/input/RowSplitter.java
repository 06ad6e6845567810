package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.Utf8;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits text into rows and fields, with the quoting of RFC 4180. Spaces around a field are dropped, and so are empty
 * fields at the end of a row. Any of LF, CRLF and CR ends a line. A quoted field that is invalid under RFC 4180 is
 * parsed again with backslashes as escapes, which is how Spark writes quotes. Not thread-safe.
 */
public final class RowSplitter {
    /** The delimiter that stands for any run of spaces and tabs. With it, a quoted field cannot span lines. */
    public static final byte BLANKS = ' ';

    private final byte delimiter;
    private byte[] bytes = new byte[0];
    private int position;
    private int end;
    private int start;
    private int line;
    private int firstLine;

    private byte[] text = new byte[256];
    private int[] bounds = new int[16];
    private int length;
    private int count;
    private long quotedFields;
    private boolean unclosedQuote;
    private boolean isWholeText = true;

    public RowSplitter(byte delimiter) {
        this.delimiter = delimiter;
    }

    /** Resets the splitter to the given bytes, with line 1 starting at {@code from}. */
    public RowSplitter reset(byte[] source, int from, int to) {
        bytes = source;
        position = from;
        start = from;
        end = to;
        line = 0;
        firstLine = 0;
        return this;
    }

    public byte[] source() {
        return bytes;
    }

    public int end() {
        return end;
    }

    /** Returns the offset at which the next row starts. */
    public int position() {
        return position;
    }

    /** Returns the offset at which the current row starts. */
    public int start() {
        return start;
    }

    /** Skips to offset {@code to}, counting the {@code lines} that the caller has parsed by itself. */
    public void skipTo(int to, int lines) {
        position = to;
        line += lines;
    }

    /** Returns the line on which the current row starts. */
    public int line() {
        return firstLine;
    }

    public int linesPassed() {
        return line;
    }

    public boolean hasNext() {
        return position < end;
    }

    /** Returns the next row's first byte that is not a space, or -1 at the end of the text. */
    public int peek() {
        int at = skipSpaces(skipByteOrderMark(position));
        return at < end ? bytes[at] & 0xFF : -1;
    }

    /** Moves to the next row, which may have no fields. */
    public void next() {
        split(true);
        if (unclosedQuote) {
            throw new BadRowException("a quoted field is not closed; a quote inside one is written twice");
        }
    }

    /** Moves to the next row that has fields and is not a comment, and returns whether there is one. */
    public boolean nextUncommented() {
        while (hasNext()) {
            if (peek() == '#' || peek() == '%') {
                nextLine();
            } else {
                next();
                if (count > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Moves to the next line and treats its quotes as ordinary characters, as a comment or a title needs. */
    public void nextLine() {
        split(false);
    }

    /** Goes back to the start of the current row. */
    public void rewind() {
        position = start;
        line = firstLine - 1;
    }

    public int count() {
        return count;
    }

    /** Returns the buffer that holds the current row's fields, without their quotes. */
    public byte[] text() {
        return text;
    }

    public int from(int field) {
        return bounds[field];
    }

    public int to(int field) {
        return bounds[field + 1];
    }

    public String field(int field) {
        return Utf8.text(text, from(field), to(field));
    }

    public List<String> fields() {
        return IntStream.range(0, count).mapToObj(this::field).toList();
    }

    /**
     * Replaces the fields from {@code first} on by {@code values}. Fields that are missing before them become empty.
     */
    public void setFields(int first, List<byte[]> values) {
        bounds = Arrays.copyOf(bounds, Math.max(bounds.length, first + values.size() + 1));
        for (; count < first; count++) {
            bounds[count + 1] = bounds[count];
        }
        count = first;
        length = bounds[first];
        for (byte[] value : values) {
            ensureCapacity(value.length);
            System.arraycopy(value, 0, text, length, value.length);
            length += value.length;
            bounds[++count] = length;
        }
    }

    /**
     * Returns whether a field of the current row stood in quotes. It is not known for more than the first 64 fields.
     */
    public boolean isQuoted(int field) {
        return field < Long.SIZE && (quotedFields & (1L << field)) != 0;
    }

    /**
     * Removes any {@linkplain FormulaGuard guards} from the current row's fields, and returns whether there were some.
     */
    public boolean removeGuards() {
        boolean any = false;
        for (int field = 0; field < count; field++) {
            if (to(field) > from(field) && text[from(field)] == '\'' && FormulaGuard.isGuarded(field(field))) {
                System.arraycopy(text, from(field) + 1, text, from(field), --length - from(field));
                for (int later = field + 1; later <= count; later++) {
                    bounds[later]--;
                }
                any = true;
            }
        }
        return any;
    }

    /** Returns the current row as it was written, without surrounding white space. */
    public String rawText() {
        return Utf8.text(bytes, start, position).strip();
    }

    /** Returns the end of the last row that is certainly complete, assuming that more text follows these bytes. */
    int endOfWholeRows() {
        isWholeText = false;
        int whole = position;
        while (hasNext()) {
            split(peek() != '#' && peek() != '%');
            if (!unclosedQuote && position < end) {
                whole = position;
            } else if (position == end) {
                break;
            }
        }
        return whole;
    }

    private void split(boolean quotes) {
        start = position;
        firstLine = line + 1;
        length = 0;
        count = 0;
        unclosedQuote = false;
        quotedFields = 0;
        int fields = 0;
        int at = skipSpaces(skipByteOrderMark(position));
        while (at < end && !isLineEnd(bytes[at])) {
            int before = length;
            if (quotes && bytes[at] == '"') {
                quotedFields |= fields < Long.SIZE ? 1L << fields : 0;
                at = readQuoted(at);
            } else {
                at = readUnquoted(at);
            }
            if (fields + 2 > bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * bounds.length);
            }
            bounds[++fields] = length;
            count = length > before ? fields : count;
            at = skipSpaces(at < end && bytes[at] == delimiter ? at + 1 : at);
        }
        position = skipLineEnd(at);
    }

    private int readUnquoted(int from) {
        int at = delimiter == BLANKS && bytes[from] == '(' ? endOfTuple(bytes, from, end) : from;
        while (at < end && !endsField(bytes[at])) {
            at++;
        }
        int to = at;
        while (to > from && (isBlank(bytes[to - 1]) || (to - 2 >= from && isNoBreakSpace(to - 2)))) {
            to -= isBlank(bytes[to - 1]) ? 1 : 2;
        }
        ensureCapacity(to - from);
        System.arraycopy(bytes, from, text, length, to - from);
        length += to - from;
        return at;
    }

    private int readQuoted(int opening) {
        int before = length;
        int lines = 0;
        int at = opening + 1;
        for (; at < end && !(delimiter == BLANKS && isLineEnd(bytes[at])); at++) {
            if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
                int after = delimiter == BLANKS ? at : skipSpaces(at);
                if (after == end || endsField(bytes[after])) {
                    line += lines;
                    return after;
                }
                break;
            }
            lines += bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r') ? 1 : 0;
            ensureCapacity(1);
            text[length++] = bytes[at];
        }
        // Tab-separated files seldom quote their fields, so in them a leading quote may be ordinary text.
        if (delimiter == '\t' && lines == 0 && at < end) {
            length = before;
            return readUnquoted(opening);
        }
        // A field that reaches the end of a partial text may still be closed by RFC 4180's rules in the text that
        // follows.
        int escapedEnd = at < end || isWholeText ? readEscaped(opening, before) : -1;
        unclosedQuote |= escapedEnd < 0;
        return escapedEnd < 0 ? at : escapedEnd;
    }

    /** Reads a quoted field on one line, in which a backslash escapes a quote or itself. Returns its end, or -1. */
    private int readEscaped(int opening, int before) {
        length = before;
        for (int at = opening + 1; at < end && !isLineEnd(bytes[at]); at++) {
            if (bytes[at] == '"') {
                int after = delimiter == BLANKS ? at + 1 : skipSpaces(at + 1);
                return after == end || endsField(bytes[after]) ? after : -1;
            }
            at += bytes[at] == '\\' && at + 1 < end && (bytes[at + 1] == '"' || bytes[at + 1] == '\\') ? 1 : 0;
            ensureCapacity(1);
            text[length++] = bytes[at];
        }
        return -1;
    }

    /**
     * Returns the end of a Python tuple such as {@code (0, 1)}, which NetworkX writes as one id, or else {@code from}.
     */
    private static int endOfTuple(byte[] bytes, int from, int limit) {
        int depth = 0;
        for (int at = from; at < limit && !isLineEnd(bytes[at]); at++) {
            if (isBlank(bytes[at]) && bytes[at - 1] != ',') {
                break;
            }
            depth += bytes[at] == '(' ? 1 : bytes[at] == ')' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return from;
    }

    private int skipLineEnd(int at) {
        line++;
        return at == end ? at : bytes[at] == '\r' && at + 1 < end && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    private int skipSpaces(int from) {
        int at = from;
        while (at < end && (bytes[at] == ' ' || (bytes[at] == '\t' && delimiter != '\t') || isNoBreakSpace(at))) {
            at += isBlank(bytes[at]) ? 1 : 2;
        }
        return at;
    }

    /** Skips a byte-order mark, which concatenated files have at the start of each part. */
    private int skipByteOrderMark(int at) {
        boolean mark = at + 2 < end
                && bytes[at] == (byte) 0xEF
                && bytes[at + 1] == (byte) 0xBB
                && bytes[at + 2] == (byte) 0xBF;
        return mark ? at + 3 : at;
    }

    private boolean isNoBreakSpace(int at) {
        return bytes[at] == (byte) 0xC2 && at + 1 < end && bytes[at + 1] == (byte) 0xA0;
    }

    private boolean endsField(byte b) {
        return b == delimiter || isLineEnd(b) || (b == '\t' && delimiter == BLANKS);
    }

    private void ensureCapacity(int more) {
        if (length + more > text.length) {
            text = Arrays.copyOf(text, 2 * (length + more));
        }
    }

    static boolean isLineEnd(int b) {
        return b == '\n' || b == '\r';
    }

    static boolean isBlank(int b) {
        return b == ' ' || b == '\t';
    }
}
