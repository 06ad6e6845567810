package dev.quoin.core;

import dev.quoin.partitioner.store.StoreReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Thrown when a file cannot be used as a store. Parts of a store are checked when they are first needed, so a later
 * call may also throw this exception, as the cause of an {@link UncheckedIOException}.
 */
public final class StoreException extends IOException {
    private static final long serialVersionUID = 1;

    /** The kinds of fault. More may be added. */
    public enum Kind {
        /** The file does not begin with a store's header. */
        NOT_A_STORE,
        /** A later release wrote the file, in a format that this release does not know. */
        TOO_NEW,
        /** The file was changed or truncated. */
        CORRUPT
    }

    private final Kind kind;

    StoreException(Kind kind, Path file, String problem) {
        super(file + ": " + problem);
        this.kind = kind;
    }

    /** What is wrong with the file. */
    public Kind kind() {
        return kind;
    }

    /** Returns the factory of the exceptions for one store. */
    static StoreReader.ExceptionFactory factory(Path store) {
        return (fault, message) ->
                new UncheckedIOException(new StoreException(Kind.valueOf(fault.name()), store, message));
    }
}
