package dev.quoin.partitioner.input;

import java.io.IOException;

/**
 * Streams the blank-separated words of each line, for formats whose lines are as long as a vertex has neighbours. Not
 * thread-safe.
 */
public final class Words {

    private final Content content;

    private final byte[] word;

    private int length;
    private long line;

    public Words(Content content, int longestWord) {
        this.content = content;
        this.word = new byte[longestWord];
    }

    /** Moves to the next line that is no comment, and returns whether there is one. */
    public boolean nextLine() throws IOException {
        do {
            if (line > 0) {
                passLine();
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
        for (int b = content.peek(); b >= 0 && !Row.isBlank(b) && !Row.isLineEnd(b); b = content.peek()) {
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

    private void passLine() throws IOException {
        int b = content.read();
        while (b >= 0 && !Row.isLineEnd(b)) {
            b = content.read();
        }
        if (b == '\r' && content.peek() == '\n') {
            int _ = content.read();
        }
    }

    private void skipBlanks() throws IOException {
        while (Row.isBlank(content.peek())) {
            int _ = content.read();
        }
    }
}
