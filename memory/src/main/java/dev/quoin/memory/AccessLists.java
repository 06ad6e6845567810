package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/** Copies POSIX access control lists (ACLs) on Linux, which Java's file attribute API does not expose. */
public final class AccessLists {
    private static final String ATTRIBUTE = "system.posix_acl_access";

    /** Linux allows no larger extended attribute. */
    private static final int MAX_ATTRIBUTE_BYTES = 1 << 16;

    private AccessLists() {}

    /** Returns whether files on this system can have ACLs. */
    public static boolean exist() {
        return Libc.LINUX;
    }

    /** Returns whether {@link #copy} may be called, which needs native access. */
    public static boolean canBeCopied() {
        return Libc.CALLABLE;
    }

    /**
     * Copies the ACL of {@code from} to {@code to}, or removes it if {@code from} has none. Returns whether that
     * worked.
     */
    public static boolean copy(Path from, Path to) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocateFrom(ATTRIBUTE);
            MemorySegment list = arena.allocate(MAX_ATTRIBUTE_BYTES);
            MemorySegment target = arena.allocateFrom(to.toString());
            long size = Libc.getxattr(arena.allocateFrom(from.toString()), name, list);
            if (size < 0) {
                Libc.removexattr(target, name);
                return true;
            }
            return Libc.setxattr(target, name, list.asSlice(0, size));
        }
    }
}
