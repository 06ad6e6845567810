package dev.quoin.memory;

import java.io.Closeable;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One of Linux's open file description locks, on a whole file. It conflicts with the POSIX locks that Java takes.
 * Unlike those, it stays when the process closes another descriptor of the file.
 */
public final class DescriptionLock implements Closeable {
    private static final short F_WRLCK = 1;
    private static final short F_UNLCK = 2;

    /** The size of {@code struct flock}. Its type comes first, and zeros in its other fields mean the whole file. */
    private static final int FLOCK_BYTES = 32;

    private final int descriptor;

    private DescriptionLock(int descriptor) {
        this.descriptor = descriptor;
    }

    /**
     * Locks an existing file. Returns null if it is locked already, or if this system or JVM cannot take such a lock.
     */
    public static @Nullable DescriptionLock tryLock(Path file) {
        if (!Libc.CALLABLE) {
            return null;
        }
        try (Arena arena = Arena.ofConfined()) {
            int descriptor = Libc.open(arena.allocateFrom(file.toString()));
            if (descriptor < 0) {
                return null;
            }
            if (set(descriptor, F_WRLCK)) {
                return new DescriptionLock(descriptor);
            }
            Libc.close(descriptor);
            return null;
        }
    }

    /** Releases the lock. It must be called only once. */
    @Override
    public void close() {
        // Closing alone would not do: a child process that is being started shares the description for a moment.
        boolean _ = set(descriptor, F_UNLCK);
        Libc.close(descriptor);
    }

    private static boolean set(int descriptor, short type) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment flock = arena.allocate(FLOCK_BYTES, Long.BYTES);
            flock.set(ValueLayout.JAVA_SHORT, 0, type);
            return Libc.setDescriptionLock(descriptor, flock);
        }
    }
}
