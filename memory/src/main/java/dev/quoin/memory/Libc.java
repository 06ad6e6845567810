package dev.quoin.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.util.Set;

/** The few calls into Linux's C library. They are linked on first use, which a small job never reaches. */
final class Libc {
    // The values of Linux's generic ABI. MIPS, Alpha and PA-RISC differ, hence the list of architectures.
    static final int MADV_WILLNEED = 3;
    static final int MADV_HUGEPAGE = 14;
    static final long MAP_FAILED = -1;
    private static final int PROT_READ_WRITE = 0x3;
    private static final int MAP_PRIVATE_ANONYMOUS = 0x22;

    static final boolean LINUX = System.getProperty("os.name", "").equals("Linux")
            && Set.of("amd64", "aarch64", "ppc64le", "riscv64", "s390x").contains(System.getProperty("os.arch", ""));
    static final boolean CALLABLE = LINUX && Libc.class.getModule().isNativeAccessEnabled();

    private Libc() {}

    /** Maps anonymous memory. */
    static long mmap(long bytes) {
        try {
            return (long) Calls.MMAP.invokeExact(0L, bytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0L);
        } catch (Throwable e) {
            throw new IllegalStateException("could not call mmap", e);
        }
    }

    /** The advice may be turned down, which costs speed only. */
    static void madvise(long address, long bytes, int advice) {
        try {
            Calls.MADVISE.invokeExact(address, bytes, advice);
        } catch (Throwable e) {
            throw new IllegalStateException("could not call madvise", e);
        }
    }

    static void munmap(long address, long bytes) {
        try {
            Calls.MUNMAP.invokeExact(address, bytes);
        } catch (Throwable e) {
            throw new IllegalStateException("could not call munmap", e);
        }
    }

    private static final class Calls {
        static final MethodHandle MMAP = link(
                "mmap",
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
        static final MethodHandle MADVISE = link("madvise", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_INT));
        static final MethodHandle MUNMAP = link("munmap", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG));

        @SuppressWarnings("restricted")
        private static MethodHandle link(String name, FunctionDescriptor descriptor) {
            Linker linker = Linker.nativeLinker();
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor);
        }
    }
}
