package dev.quoin.memory.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file atomically: the content goes to a hidden draft file beside the target, which is then synced and
 * renamed. Closing without a commit, or a shutdown of the JVM, removes the draft. A draft that a killed process left
 * behind is removed by the next writer of the same target. Not thread-safe.
 */
public final class WholeFile implements Closeable {
    /** Linux follows no more symbolic links than this. */
    private static final int MAX_LINKS = 40;

    private static final String SUFFIX = ".quoin-draft";
    private static final int MAX_PREFIX_LENGTH = 48;
    private static final long LOCK_GRACE_MILLIS = 10_000;

    /**
     * Marks this process's drafts. The search for abandoned drafts skips them, since probing one would release its
     * lock.
     */
    private static final String PROCESS_TAG = randomName();

    private final Path target;
    private final Path draft;
    private final FileChannel channel;
    private final Thread cleanUp;

    /** Writes the content. */
    public interface Body {
        void write(OutputStream out) throws IOException;
    }

    private WholeFile(Path target, Path draft, FileChannel channel) {
        this.target = target;
        this.draft = draft;
        this.channel = channel;
        this.cleanUp = new Thread(() -> draft.toFile().delete());
    }

    /**
     * Starts a draft for {@code path}. If that is a symbolic link, the link stays and the file behind it is replaced.
     */
    public static WholeFile create(Path path) throws IOException {
        Path target = followLinks(path.toAbsolutePath());
        Path folder = target.getParent();
        if (folder == null || Descriptors.isEntry(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
            throw new FileSystemException(path.toString(), null, "cannot be written: it is not a regular file");
        }
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(path.toString(), null, "cannot be written: its folder does not exist");
        }
        if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
            throw new AccessDeniedException(path.toString(), null, "cannot be written: no permission");
        }
        String prefix = draftPrefix(target);
        removeAbandoned(folder, prefix);
        Path draft = folder.resolve(prefix + PROCESS_TAG + randomName() + SUFFIX);
        WholeFile file;
        try {
            file = new WholeFile(target, draft, ReplacementFiles.create(draft, target));
        } catch (IOException e) {
            throw failure(path, e);
        }
        file.lockDraft();
        return file;
    }

    /** Fails now if {@link #write} would be unable to start. */
    public static void checkWritable(Path path) throws IOException {
        Path target = followLinks(path.toAbsolutePath());
        if (Descriptors.isEntry(target)) {
            Descriptors.checkWritable(target);
        } else if (!isDevice(target)) {
            create(path).close();
        }
    }

    /**
     * Writes a file, gzipped if its name ends in {@code .gz}. A pipe, a device or an open descriptor is written
     * directly.
     */
    public static void write(Path path, Body body) throws IOException {
        try {
            Path target = followLinks(path.toAbsolutePath());
            boolean isOpen = Descriptors.isEntry(target);
            if (isOpen || isDevice(target)) {
                try (OutputStream out =
                        isOpen ? Descriptors.open(target) : Files.newOutputStream(path, WRITE, APPEND)) {
                    writeBody(path, out, body);
                }
                return;
            }
            try (WholeFile file = create(path)) {
                writeBody(path, Channels.newOutputStream(file.channel), body);
                file.commit();
            }
        } catch (UncheckedIOException e) {
            throw failure(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Returns an exception that names {@code path}, which the system's own exception for a full disk does not. */
    public static IOException failure(Path path, IOException cause) {
        if (cause instanceof FileSystemException named && path.toString().equals(named.getFile())) {
            return cause;
        }
        String reason = cause instanceof FileSystemException other ? other.getReason() : cause.getMessage();
        IOException failure = new FileSystemException(
                path.toString(),
                null,
                "could not be written: "
                        + Objects.requireNonNullElse(reason, cause.getClass().getSimpleName()));
        failure.initCause(cause);
        return failure;
    }

    public FileChannel channel() {
        return channel;
    }

    /**
     * Replaces the target in one step. Whoever has the old file open or mapped keeps it.
     *
     * @throws FileSystemException if the target cannot be replaced; it names where the content was kept
     */
    public void commit() throws IOException {
        channel.force(true);
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException refused) {
            // This happens to a bind-mounted file, or another user's file in a sticky folder. The draft may hold hours
            // of work, so it is kept.
            Path kept =
                    Files.move(draft, draft.resolveSibling(draftPrefix(target).substring(1) + randomName()));
            throw new FileSystemException(
                    target.toString(),
                    null,
                    "could not be replaced (" + refused.getReason() + "); the new content is in " + kept);
        }
        FolderSync.sync(Objects.requireNonNull(target.getParent()));
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(draft);
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException e) {
            // The JVM is shutting down, and the hook has nothing left to do.
        }
    }

    /** Locks the draft, and arranges for its removal. */
    private void lockDraft() {
        try {
            Runtime.getRuntime().addShutdownHook(cleanUp);
        } catch (IllegalStateException e) {
            // The JVM is shutting down.
        }
        try {
            FileLock _ = channel.tryLock();
        } catch (IOException e) {
            // Without file locks, no other process can lock the draft and mistake it for abandoned.
        }
    }

    /** Returns the prefix that the names of all drafts of {@code target} share. */
    private static String draftPrefix(Path target) {
        return String.valueOf(target.getFileName())
                        .codePoints()
                        .limit(MAX_PREFIX_LENGTH)
                        .collect(() -> new StringBuilder("."), StringBuilder::appendCodePoint, StringBuilder::append)
                + ".";
    }

    private static void removeAbandoned(Path folder, String draftPrefix) {
        DirectoryStream.Filter<Path> drafts = entry -> {
            String name = String.valueOf(entry.getFileName());
            return name.startsWith(draftPrefix)
                    && name.endsWith(SUFFIX)
                    && !name.contains(PROCESS_TAG)
                    && Files.isRegularFile(entry);
        };
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, drafts)) {
            for (Path entry : entries) {
                try (FileChannel other = FileChannel.open(entry, WRITE)) {
                    // A fresh, empty draft may be one that its writer has yet to lock.
                    boolean pastGrace = other.size() > 0
                            || System.currentTimeMillis()
                                            - Files.getLastModifiedTime(entry).toMillis()
                                    > LOCK_GRACE_MILLIS;
                    if (pastGrace && other.tryLock() != null) {
                        Files.delete(entry);
                    }
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Failing to remove another process's drafts is no reason to fail this write.
        }
    }

    private static void writeBody(Path path, OutputStream out, Body body) throws IOException {
        OutputStream nonClosing = new BufferedOutputStream(out, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        try (OutputStream encoded = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
                ? new GZIPOutputStream(nonClosing, 1 << 16)
                : nonClosing) {
            body.write(encoded);
        }
    }

    private static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path);
    }

    /**
     * Follows symbolic links, but stops at a descriptor's entry: the file behind it is open, and must not be replaced.
     */
    private static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int hops = 0; Files.isSymbolicLink(target) && !Descriptors.isEntry(target); hops++) {
            if (hops == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static String randomName() {
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }
}
