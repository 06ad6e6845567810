package dev.quoin.algorithms.internal;

import dev.quoin.core.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads the words of a file in the format of the UAI inference competitions, which allows any white space between them.
 */
public final class UaiFile implements Closeable {
    private static final int MAX_WORD_LENGTH = 1000;

    private final Path file;
    private final ModelFiles.Bytes in;
    private final StringBuilder word = new StringBuilder();
    private long line = 1;
    private int next;

    public UaiFile(Path file) throws IOException {
        ModelFiles.requireFile(file);
        this.file = file;
        in = new ModelFiles.Bytes(file);
        next = ' ';
    }

    public boolean hasMore() throws IOException {
        // Bytes above ASCII are skipped too, which drops a byte-order mark.
        for (boolean comment = false;
                next >= 0 && (comment || next <= ' ' || next > '~' || next == '#');
                next = in.read()) {
            comment = next == '#' || (comment && next != '\n' && next != '\r');
            line += next == '\n' ? 1 : 0;
        }
        return next >= 0;
    }

    public String readWord(String what) throws IOException {
        if (!hasMore()) {
            throw fault("the file ends where " + what + " should be");
        }
        word.setLength(0);
        for (; next > ' '; next = in.read()) {
            if (word.length() == MAX_WORD_LENGTH) {
                throw fault(what + " is longer than " + MAX_WORD_LENGTH + " characters");
            }
            word.append((char) next);
        }
        return word.toString();
    }

    public int readInt(String what, long least, long most) throws IOException {
        String digits = readWord(what);
        long value = digits.length() < 11 && digits.chars().allMatch(c -> c >= '0' && c <= '9')
                ? Long.parseLong(digits)
                : -1;
        if (value < least || value > most) {
            throw fault(what + " must be " + (least == most ? "" + least : "from " + least + " to " + most) + ", not "
                    + ModelFiles.quote(digits));
        }
        return (int) value;
    }

    public double readPotential() throws IOException {
        String text = readWord("a potential");
        double value = ModelFiles.parseNumber(text);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw fault("a potential must be a finite number and not negative, not " + ModelFiles.quote(text));
        }
        return value;
    }

    public InputException fault(String problem) {
        return new InputException(file.toString(), line, problem);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
