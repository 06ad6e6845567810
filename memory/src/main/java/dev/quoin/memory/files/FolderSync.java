package dev.quoin.memory.files;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;

/** Makes the entries of a folder survive a power cut. */
public final class FolderSync {
    /** The messages for EINVAL, ENOTSUP and EBADF, with which a file system says that it does not sync folders. */
    private static final Pattern UNSUPPORTED = Pattern.compile("Invalid argument|not supported|Bad file descriptor");

    private FolderSync() {}

    /**
     * Syncs a folder, unless its system has no such operation. A failure of the disk is an error. An interrupt is
     * ignored.
     */
    public static void sync(Path folder) throws IOException {
        try {
            force(folder);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder, and nor can a user who may only write to it.
        } catch (IOException e) {
            if (!isUnsupported(String.valueOf(e.getMessage()))) {
                IOException failure = new FileSystemException(
                        folder.toString(),
                        null,
                        "the folder could not be synced (" + e.getMessage()
                                + "), so a power cut may undo its latest changes");
                failure.initCause(e);
                throw failure;
            }
        }
    }

    /**
     * Java gives only the system's message, which may be translated. Syncing the null device shows the one for EINVAL.
     */
    private static boolean isUnsupported(String message) {
        try {
            force(Path.of("/dev/null"));
        } catch (IOException invalid) {
            if (message.equals(invalid.getMessage())) {
                return true;
            }
        }
        return UNSUPPORTED.matcher(message).find();
    }

    private static void force(Path path) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
