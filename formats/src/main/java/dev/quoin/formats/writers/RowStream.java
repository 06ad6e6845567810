package dev.quoin.formats.writers;

import java.io.IOException;

/** Takes the rows of a table a block at a time, so that the table need not exist as a whole. */
public interface RowStream {
    /** Takes the next rows. They are read before this returns. */
    void append(OutputTable rows) throws IOException;

    /** Ends the table, and returns the number of texts that the formula guard changed. */
    long finish() throws IOException;
}
