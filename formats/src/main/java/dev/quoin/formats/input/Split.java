package dev.quoin.formats.input;

import java.io.Serializable;

/**
 * The bytes of a table that one of several readers takes. Of Parquet it takes the row groups whose middles lie there.
 * Of a text it takes the rows that start there, and the source gives only those. A split that does not start at 0 is
 * read right after its file's {@link #SAMPLE}.
 */
public record Split(long from, long to) implements Serializable {
    public static final Split WHOLE = new Split(0, Long.MAX_VALUE);

    /**
     * No row is read, but the table's columns are chosen as if all were. A file that is no table of edges is skipped.
     */
    public static final Split SAMPLE = new Split(0, 0);

    public boolean isSample() {
        return to == 0;
    }
}
