package dev.quoin.memory.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.regex.Pattern;

/** Recognises and opens paths such as {@code /dev/stdout} and {@code /dev/fd/3}, which name an open file descriptor. */
final class Descriptors {
    private static final Pattern PATH = Pattern.compile("(?:/dev|/proc/\\d+(?:/task/\\d+)?)/fd/\\d+");

    private Descriptors() {}

    /**
     * Returns whether {@code path} is itself an entry of a descriptor folder such as {@code /dev/fd}, by any name for
     * it.
     */
    static boolean isEntry(Path path) {
        Path folder = path.getParent();
        try {
            return folder != null
                    && String.valueOf(path.getFileName()).matches("\\d+")
                    && PATH.matcher(folder.toRealPath() + "/" + path.getFileName())
                            .matches();
        } catch (IOException noSuchFolder) {
            return false;
        }
    }

    /**
     * Opens a descriptor's entry for writing. Linux would reopen the file with a separate position, so whatever the
     * process printed later would overwrite this output. Stdout and stderr are therefore written through their existing
     * descriptors.
     */
    static OutputStream open(Path entry) throws IOException {
        checkWritable(entry);
        if (isSameFile(entry, "/dev/stdout")) {
            return nonClosingStream(FileDescriptor.out);
        }
        return isSameFile(entry, "/dev/stderr")
                ? nonClosingStream(FileDescriptor.err)
                : Files.newOutputStream(entry, WRITE, APPEND);
    }

    /** Refuses a descriptor that is closed or is open for reading only, as are those of the JVM's own files. */
    static void checkWritable(Path entry) throws IOException {
        if (!Files.exists(entry)
                || !Files.getPosixFilePermissions(entry, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE)) {
            throw new FileSystemException(entry.toString(), null, "the descriptor is not open for writing");
        }
    }

    private static boolean isSameFile(Path entry, String stream) throws IOException {
        return Files.exists(Path.of(stream)) && Files.isSameFile(entry, Path.of(stream));
    }

    private static OutputStream nonClosingStream(FileDescriptor descriptor) {
        return new FileOutputStream(descriptor) {
            @Override
            public void close() {}
        };
    }
}
