package dev.quoin.memory.spill;

import dev.quoin.memory.Region;
import dev.quoin.memory.files.FreeSpace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Finds the folder for temporary files, and tells before the work whether they can fit there. */
public final class TemporarySpace {

    private static final String ADVICE = "choose another folder with --temp-dir, or allow more --memory";

    private TemporarySpace() {}

    /**
     * Throws an {@link UncheckedIOException} if the region's folder for temporary files has fewer than {@code bytes}
     * free.
     */
    public static void require(long bytes, Region region) {
        if (bytes >= FreeSpace.MIN_CHECKED_BYTES) {
            Path folder = folder(region);
            FreeSpace.shortage(folder, bytes).ifPresent(shortage -> {
                throw new UncheckedIOException(new FileSystemException(
                        folder.toString(), null, "the temporary files need " + shortage + "; " + ADVICE));
            });
        }
    }

    static Path folder(Region region) {
        Path chosen = region.spillFolder();
        return chosen != null ? chosen : systemFolder();
    }
    /** Returns an exception for a temporary file that names its folder and the remedy. */
    static UncheckedIOException failure(Path folder, IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "no such folder";
            case AccessDeniedException _ -> "no permission";
            case FileSystemException other -> other.getReason();
            default -> Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        };
        IOException named = new FileSystemException(
                folder.toString(), null, "a temporary file failed here (" + reason + "); " + ADVICE);
        named.initCause(cause);
        return new UncheckedIOException(named);
    }

    /**
     * Returns the default spill folder. It avoids a /tmp that is a tmpfs, since spilling there would save no memory.
     */
    private static Path systemFolder() {
        String usual = System.getProperty("java.io.tmpdir");
        if (!usual.equals("/tmp")) {
            return Path.of(usual);
        }
        String chosen = System.getenv("TMPDIR");
        if (chosen != null && !chosen.isEmpty()) {
            return Path.of(chosen);
        }
        Path onDisk = Path.of("/var/tmp");
        try {
            boolean inMemory = Files.getFileStore(Path.of(usual)).type().equals("tmpfs");
            return inMemory && Files.isWritable(onDisk) ? onDisk : Path.of(usual);
        } catch (IOException e) {
            return Path.of(usual);
        }
    }
}
