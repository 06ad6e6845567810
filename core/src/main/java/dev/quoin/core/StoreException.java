package dev.quoin.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * A file that cannot be used as a store. Parts of a store are checked when they are first needed, so this may also come out
 * of a later call, as the cause of an {@link UncheckedIOException}.
 */
public final class StoreException extends IOException {
    private static final long serialVersionUID = 1;

    /** What is wrong. More may be added. */
    public enum Kind {
        /** It does not start as a store does. */
        NOT_A_STORE,
        /** A later release wrote it, in a format that this one does not know. */
        TOO_NEW,
        /** It was changed or cut short. */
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
}
