package dev.quoin.memory;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Set;

/** Calls into Linux's C library. Each group of functions is linked on first use, so a small job links none. */
final class Libc {
    // The values of Linux's generic ABI. MIPS, Alpha and PA-RISC differ, hence the list of architectures.
    static final int MADV_WILLNEED = 3;
    static final int MADV_HUGEPAGE = 14;
    static final long MAP_FAILED = -1;
    private static final long MPOL_PREFERRED = 1;
    private static final int PROT_READ_WRITE = 0x3;
    private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
    private static final int O_RDWR_CLOEXEC = 0x80002;
    private static final int F_OFD_SETLK = 37;

    static final boolean LINUX = System.getProperty("os.name", "").equals("Linux")
            && Set.of("amd64", "aarch64", "ppc64le", "riscv64", "s390x").contains(System.getProperty("os.arch", ""));
    static final boolean CALLABLE = LINUX && Libc.class.getModule().isNativeAccessEnabled();

    private Libc() {}

    /** Links the calls that map memory, which otherwise happens on their first use. */
    static void linkMappingCalls() {
        MethodHandle _ = MappingCalls.MMAP;
    }

    /** Maps anonymous memory. */
    static long mmap(long bytes) {
        return call(MappingCalls.MMAP, 0, bytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1);
    }

    /** Gives the kernel advice about a range of memory. A refusal is ignored, since it only costs speed. */
    static void madvise(long address, long bytes, int advice) {
        long _ = call(MappingCalls.MADVISE, address, bytes, advice, 0, 0);
    }

    static void munmap(long address, long bytes) {
        long _ = call(MappingCalls.MUNMAP, address, bytes, 0, 0, 0);
    }

    /** Reads the processors that the calling thread may run on, and returns whether that worked. */
    static boolean getAffinity(MemorySegment mask) {
        return callAffinity(SocketCalls.GET_AFFINITY, mask);
    }

    /** Restricts the calling thread to the processors in {@code mask}, and returns whether that worked. */
    static boolean setAffinity(MemorySegment mask) {
        return callAffinity(SocketCalls.SET_AFFINITY, mask);
    }

    /** Asks that untouched pages come from the node in {@code mask}. Containers commonly refuse. */
    static void mbind(long address, long bytes, MemorySegment mask) {
        try {
            // The kernel reads one bit fewer than it is told.
            long _ = (long) SocketCalls.SYSCALL.invokeExact(
                    SocketCalls.MBIND, address, bytes, MPOL_PREFERRED, mask, mask.byteSize() * Byte.SIZE + 1, 0L);
        } catch (Throwable e) {
            throw new IllegalStateException("could not call mbind", e);
        }
    }

    /**
     * Reads an extended attribute of a file, and returns its size, or -1 if there is none. The segments must be
     * confined.
     */
    static long getxattr(MemorySegment path, MemorySegment name, MemorySegment value) {
        return call(AttributeCalls.GET, path.address(), name.address(), value.address(), value.byteSize(), 0);
    }

    /** Sets an extended attribute of a file, and returns whether that worked. The segments must be confined. */
    static boolean setxattr(MemorySegment path, MemorySegment name, MemorySegment value) {
        return (int) call(AttributeCalls.SET, path.address(), name.address(), value.address(), value.byteSize(), 0)
                == 0;
    }

    /** Removes an extended attribute of a file, if present. The segments must be confined. */
    static void removexattr(MemorySegment path, MemorySegment name) {
        long _ = call(AttributeCalls.REMOVE, path.address(), name.address(), 0, 0, 0);
    }

    /** Opens a file for reading and writing, and returns its descriptor or -1. The segment must be confined. */
    static int open(MemorySegment path) {
        return (int) call(LockCalls.OPEN, path.address(), O_RDWR_CLOEXEC, 0, 0, 0);
    }

    static void close(int descriptor) {
        long _ = call(LockCalls.CLOSE, descriptor, 0, 0, 0, 0);
    }

    /**
     * Sets the open file description lock that {@code flock} describes, without waiting. Returns whether that worked.
     */
    static boolean setDescriptionLock(int descriptor, MemorySegment flock) {
        try {
            return (int) LockCalls.FCNTL.invokeExact(descriptor, F_OFD_SETLK, flock) == 0;
        } catch (Throwable e) {
            throw new IllegalStateException("could not call fcntl", e);
        }
    }

    /** Calls a function of {@link #linkPlain}, with a sixth argument of 0. */
    private static long call(MethodHandle function, long first, long second, long third, long fourth, long fifth) {
        try {
            return (long) function.invokeExact(first, second, third, fourth, fifth, 0L);
        } catch (Throwable e) {
            throw new IllegalStateException("could not call the C library", e);
        }
    }

    /**
     * Links a function of up to six integers or pointers. Linking a new signature takes tens of milliseconds, so all
     * get the same one. On each supported architecture such an argument has a 64-bit place of its own, and extra ones
     * are ignored.
     */
    private static MethodHandle linkPlain(String name, Linker.Option... options) {
        return link(
                name,
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                options);
    }

    private static boolean callAffinity(MethodHandle call, MemorySegment mask) {
        try {
            return (int) call.invokeExact(0, mask.byteSize(), mask) == 0;
        } catch (Throwable e) {
            throw new IllegalStateException("could not call for the thread's affinity", e);
        }
    }

    @SuppressWarnings("restricted")
    private static MethodHandle link(String name, FunctionDescriptor descriptor, Linker.Option... options) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor, options);
    }

    private static final class SocketCalls {
        private static final FunctionDescriptor AFFINITY =
                FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, ADDRESS);
        static final MethodHandle GET_AFFINITY = link("sched_getaffinity", AFFINITY);
        static final MethodHandle SET_AFFINITY = link("sched_setaffinity", AFFINITY);

        /** The system call number of mbind, for which the C library has no wrapper. */
        static final long MBIND = switch (System.getProperty("os.arch", "")) {
            case "amd64" -> 237;
            case "ppc64le" -> 259;
            case "s390x" -> 268;
            default -> 235;
        };

        static final MethodHandle SYSCALL = link(
                "syscall",
                FunctionDescriptor.of(
                        JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG),
                Linker.Option.firstVariadicArg(1));
    }

    private static final class AttributeCalls {
        static final MethodHandle GET = linkPlain("getxattr");
        static final MethodHandle SET = linkPlain("setxattr");
        static final MethodHandle REMOVE = linkPlain("removexattr");
    }

    private static final class LockCalls {
        static final MethodHandle OPEN = linkPlain("open", Linker.Option.firstVariadicArg(2));
        static final MethodHandle CLOSE = linkPlain("close");
        static final MethodHandle FCNTL = link(
                "fcntl",
                FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS),
                Linker.Option.firstVariadicArg(2));
    }

    private static final class MappingCalls {
        static final MethodHandle MMAP = linkPlain("mmap");
        static final MethodHandle MADVISE = linkPlain("madvise");
        static final MethodHandle MUNMAP = linkPlain("munmap");
    }
}
