package dev.quoin.memory.files;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Compares the size of files that are yet to be written with the free space of their disk. */
public final class FreeSpace {
    /** Asking the system is slow in a new JVM, and a smaller file fails soon enough by itself. */
    public static final long MIN_CHECKED_BYTES = 32 << 20;

    private FreeSpace() {}

    /** Describes what is needed and what is free, if the folder is known to have no room for {@code bytes}. */
    public static Optional<String> shortage(Path folder, long bytes) {
        try {
            FileStore disk = bytes < MIN_CHECKED_BYTES ? null : Files.getFileStore(folder);
            // Some network and user-space file systems report no size at all.
            long free = disk == null || disk.getTotalSpace() == 0 ? Long.MAX_VALUE : disk.getUsableSpace();
            return free >= bytes
                    ? Optional.empty()
                    : Optional.of(
                            "at least " + Math.ceilDiv(bytes, 1L << 20) + " MB, and " + (free >> 20) + " MB are free");
        } catch (IOException unknown) {
            return Optional.empty();
        }
    }

    /** Throws if the folder of {@code file} is known to have no room for {@code bytes}. */
    public static void require(Path file, long bytes) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        Optional<String> shortage = folder == null ? Optional.empty() : shortage(folder, bytes);
        if (shortage.isPresent()) {
            throw new FileSystemException(file.toString(), null, "cannot be written: it needs " + shortage.get());
        }
    }
}
