package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * Reads the header lines of a format that declares its size. They may extend past the buffered {@link Content#head()}.
 */
final class Preamble {
    private static final int MAX_LINE_CHARS = 4 * Ids.MAX_ID_BYTES;

    private final Content content;

    private long line;

    Preamble(Content content) {
        this.content = content;
    }

    /** Returns the words of the next non-blank line in lower case, or an empty list at the end of the content. */
    List<String> next() throws IOException {
        String text = "";
        while (text.isEmpty() && content.peek() >= 0) {
            line++;
            text = readLine().strip().toLowerCase(Locale.ROOT);
        }
        return text.isEmpty() ? List.of() : List.of(text.split("\\s+", -1));
    }

    /** Returns the next line as it is written. */
    String nextVerbatim() throws IOException {
        line++;
        return readLine();
    }

    long linesBefore() {
        return line;
    }

    /** Parses {@code word}, from the line read last, as a count. */
    long count(String word) throws BadInputException {
        if (!word.matches("\\d{1,18}")) {
            throw fault(BadInputException.quote(word) + " is not a count");
        }
        return Long.parseLong(word);
    }

    /** Parses {@code word} as a vertex count, declares that number of vertices on {@code side}, and returns it. */
    long vertices(String word, Side side, ReadState state) throws BadInputException {
        long count = count(word);
        try {
            state.declareVertices(side, count);
        } catch (IllegalArgumentException e) {
            throw fault("it declares " + count + " vertices, but " + e.getMessage());
        }
        return count;
    }

    BadInputException fault(String problem) {
        return new BadInputException(content.name(), line, problem);
    }

    static void checkCount(Content content, String things, long declared, long found) throws BadInputException {
        if (found != declared) {
            throw new BadInputException(
                    content.name(),
                    "it declares " + declared + " " + things + " and has " + found
                            + (found < declared ? "; the file is cut off" : "; mend the count"));
        }
    }

    private String readLine() throws IOException {
        StringBuilder text = new StringBuilder();
        int next = content.read();
        for (; next >= 0 && next != '\n' && next != '\r'; next = content.read()) {
            if (text.length() < MAX_LINE_CHARS) {
                text.append((char) next);
            }
        }
        if (next == '\r' && content.peek() == '\n') {
            int _ = content.read();
        }
        return text.toString();
    }
}
