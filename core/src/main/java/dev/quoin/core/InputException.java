package dev.quoin.core;

import dev.quoin.partitioner.input.BadInputException;
import java.io.IOException;

/** Input that is faulty or ambiguous. The message names the file, the line if there is one, the cause and the mend. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final long line;

    /** Lines count from 1; 0 stands for the file as a whole. */
    public InputException(String file, long line, String problem) {
        this(new BadInputException(file, line, problem));
    }

    InputException(BadInputException found) {
        super(found.getMessage());
        setStackTrace(found.getStackTrace());
        this.file = found.file();
        this.line = found.line();
    }

    /** Its path, or the name that a stream was given. */
    public String file() {
        return file;
    }

    /** From 1, or 0 if the fault is not on one line. */
    public long line() {
        return line;
    }
}
