package dev.quoin.core;

import dev.quoin.core.kept.KeptResults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * A value for each vertex, held off the heap. Any number of threads may read a result at once. Whoever ran the
 * algorithm closes it; closing the graph closes it too.
 */
public interface Result extends AutoCloseable {
    /**
     * Returns a copy that holds its own ids, and so stays open when the original's graph or snapshot is closed. It
     * counts against the same memory budget. The copy of a {@linkplain LiveGraph#maintain kept result} stays at one
     * position. The caller closes it.
     */
    @SuppressWarnings("unchecked") // A copy has the interface of its original.
    static <R extends Result> R copyOf(R result) {
        return (R) KeptResults.copyOf(result);
    }

    /** The number of vertices, or in an {@link EdgeResult} of edges, or in a {@link DistributionResult} of counts. */
    int size();

    /** Returns the {@linkplain Graph#position() position} of the graph that the values describe. */
    default long position() {
        return 0;
    }

    /** Returns whether the result has a value for a vertex with this id. */
    default boolean contains(String id) {
        throw new UnsupportedOperationException("this result was not made by Quoin");
    }

    /** As {@link #contains(String)}. */
    default boolean contains(long id) {
        return contains(Long.toString(id));
    }

    /** The name of the value's column, or of the first of several. */
    String valueName();

    /** What the run did. */
    Statistics statistics();

    /**
     * Writes a row for every vertex in order of id, and replaces the file atomically. The file's name chooses the
     * format: {@code .tsv}, {@code .jsonl}, {@code .parquet} or else CSV, and gzip if {@code .gz} follows. A result
     * that has only numbers may also go to {@code NAME.npy}, as a NumPy matrix of floats. The ids of its rows then go
     * to {@code NAME.ids.txt}, one on each line.
     */
    default void write(Path file) throws IOException {
        long _ = write(file, WriteOptions.defaults());
    }

    /**
     * As {@link #write(Path)}. Returns the number of ids that the {@linkplain WriteOptions#exactIds formula guard}
     * changed.
     */
    long write(Path file, WriteOptions options) throws IOException;

    /**
     * Writes UTF-8 to a stream, as CSV by default, and leaves it open. Returns how many ids the formula guard changed.
     */
    long write(OutputStream out, WriteOptions options) throws IOException;

    @Override
    void close();
}
