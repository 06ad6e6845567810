package dev.quoin.core.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.DescriptionLock;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps every other live graph, in any process, out of a folder.
 *
 * <p>Java's file locks are not enough, because POSIX drops a process's lock as soon as that process closes any
 * descriptor of the file, which copying the folder does. So this takes a {@link DescriptionLock} where it can. The file
 * also names its owner, and whoever gets the lock is refused all the same while that process has the file open. If the
 * owner cannot be seen, as from another container, the checks of {@link LogWriter} remain.
 */
final class FolderLock implements AutoCloseable {
    private static final int MAX_OWNER_BYTES = 256;

    private final Path path;

    /** What to close, the last acquired first. */
    private final Deque<Closeable> held = new ArrayDeque<>();

    /** Locks an existing folder until this is closed or the process ends. */
    FolderLock(Path folder) throws IOException {
        path = folder.resolve("lock");
        try {
            if (!lockInThisJvm(folder) || !lockFile()) {
                throw new FileSystemException(folder.toString(), null, "another live graph has this folder open");
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        while (!held.isEmpty()) {
            try {
                held.pop().close();
            } catch (IOException e) {
                // The locks end either way, and a named owner counts only while it has the file open.
            }
        }
    }

    /**
     * Refuses a second owner in this JVM before that opens the lock file. The JVM has one table of its locks for all
     * class loaders, so a shared lock on the folder itself serves as a mark.
     */
    private boolean lockInThisJvm(Path folder) {
        try {
            FileChannel mark = FileChannel.open(folder, StandardOpenOption.READ);
            held.push(mark);
            FileLock _ = mark.tryLock(0, 1, true);
            return true;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Windows cannot open a folder, but its locks need no such care.
            return true;
        }
    }

    private boolean lockFile() throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        held.push(file);
        DescriptionLock lasting = DescriptionLock.tryLock(path);
        if (lasting != null) {
            held.push(lasting);
        } else if (!tryPosixLock(file)) {
            return false;
        }
        byte[] owner = new byte[(int) Math.min(file.length(), MAX_OWNER_BYTES)];
        file.readFully(owner);
        if (isHeldBy(new String(owner, UTF_8))) {
            return false;
        }
        held.push(() -> file.setLength(0));
        file.setLength(0);
        try {
            file.write(describe(ProcessHandle.current()).getBytes(UTF_8));
        } catch (IOException diskIsFull) {
            // The graph can still be read, and the lock itself is held.
        }
        return true;
    }

    private static boolean tryPosixLock(RandomAccessFile file) throws IOException {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /**
     * Returns whether {@code owner} describes another process that holds this very file, and not the one that it was
     * copied from.
     */
    private boolean isHeldBy(String owner) throws IOException {
        Matcher pid = Pattern.compile("(\\d{1,18}) ").matcher(owner);
        ProcessHandle process =
                pid.lookingAt() ? ProcessHandle.of(Long.parseLong(pid.group(1))).orElse(null) : null;
        if (process == null || process.equals(ProcessHandle.current())) {
            return false;
        }
        try (Stream<Path> descriptors = Files.list(Path.of("/proc", pid.group(1), "fd"))) {
            return descriptors.anyMatch(this::isLockFile);
        } catch (IOException | UncheckedIOException notLinuxOrAnotherUser) {
            return owner.equals(describe(process));
        }
    }

    private boolean isLockFile(Path descriptor) {
        try {
            return Files.isSameFile(descriptor, path);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    /** Returns the process's number, the time of its start, and the identity of the lock file. */
    private String describe(ProcessHandle process) throws IOException {
        return process.pid() + " " + process.info().startInstant().orElse(Instant.EPOCH) + " "
                + Files.readAttributes(path, BasicFileAttributes.class).fileKey() + "\n";
    }
}
