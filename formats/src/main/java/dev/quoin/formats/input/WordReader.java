package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;

/**
 * Streams the blank-separated words of each line, for formats such as adjacency lists whose lines can be of any length.
 * Not thread-safe.
 */
public final class WordReader {

    private final Content content;

    private final byte[] word;

    private final boolean commasSeparate;
    private int length;
    private long line;

    public WordReader(Content content, int longestWord) {
        this(content, longestWord, false);
    }

    /** With {@code commasSeparate}, commas and semicolons count as blanks. */
    public WordReader(Content content, int longestWord, boolean commasSeparate) {
        this.commasSeparate = commasSeparate;
        this.content = content;
        this.word = new byte[longestWord];
    }

    /** Moves to the next line that is not a comment, and returns whether there is one. */
    public boolean nextLine() throws IOException {
        do {
            if (line > 0) {
                skipLine();
            }
            if (content.peek() < 0) {
                return false;
            }
            line++;
            skipBlanks();
        } while (content.peek() == '#' || content.peek() == '%');
        return true;
    }

    /** Moves to the next word of the line, and returns whether there is one. */
    public boolean nextWord() throws IOException {
        skipBlanks();
        length = 0;
        for (int b = content.peek();
                b >= 0 && (!isSeparator(b) || isInTuple()) && !RowSplitter.isLineEnd(b);
                b = content.peek()) {
            if (length == word.length) {
                throw fault("a word is longer than " + word.length + " bytes");
            }
            word[length++] = (byte) content.read();
        }
        return length > 0;
    }

    public byte[] word() {
        return word;
    }

    public int length() {
        return length;
    }

    public BadInputException fault(String problem) {
        return new BadInputException(content.name(), line, problem);
    }

    private boolean isSeparator(int b) {
        return RowSplitter.isBlank(b) || (commasSeparate && (b == ',' || b == ';'));
    }

    /** NetworkX writes a Python tuple such as {@code (0, 1)} as one id. */
    private boolean isInTuple() {
        return length > 1 && word[0] == '(' && word[length - 1] == ',';
    }

    private void skipLine() throws IOException {
        int b = content.read();
        while (b >= 0 && !RowSplitter.isLineEnd(b)) {
            b = content.read();
        }
        if (b == '\r' && content.peek() == '\n') {
            int _ = content.read();
        }
    }

    private void skipBlanks() throws IOException {
        while (isSeparator(content.peek())) {
            int _ = content.read();
        }
    }
}
