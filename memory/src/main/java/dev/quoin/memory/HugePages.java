package dev.quoin.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.BitUtil;

/**
 * Anonymous mappings that ask Linux for transparent huge pages. Random access to a large array misses the TLB far less
 * often on them, and the kernel zeroes each page on the thread that first touches it.
 */
public final class HugePages {
    private static final int HUGE_PAGE = 2 << 20;

    // The values of Linux's generic ABI. MIPS, Alpha and PA-RISC differ, hence the list of architectures.
    private static final Set<String> GENERIC_ABI = Set.of("amd64", "aarch64", "ppc64le", "riscv64", "s390x");
    private static final int PROT_READ_WRITE = 0x3;
    private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
    private static final int MADV_HUGEPAGE = 14;
    private static final long MAP_FAILED = -1;

    private static final boolean LINUX = System.getProperty("os.name", "").equals("Linux")
            && GENERIC_ABI.contains(System.getProperty("os.arch", ""));
    private static final boolean CAN_MAP = LINUX && HugePages.class.getModule().isNativeAccessEnabled();
    private static final AtomicBoolean STATUS_CHECKED = new AtomicBoolean();

    private HugePages() {}

    /** "on", or why huge pages are off and what turns them on. */
    public static String status() {
        if (!LINUX) {
            return "off (they need Linux)";
        }
        if (!CAN_MAP) {
            Module module = HugePages.class.getModule();
            return "off (add --enable-native-access=" + (module.isNamed() ? module.getName() : "ALL-UNNAMED") + ")";
        }
        Path setting = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
        try {
            return Files.readString(setting).contains("[never]") ? "off (write madvise to " + setting + ")" : "on";
        } catch (IOException absent) {
            return "off (this kernel has no transparent huge pages)";
        }
    }

    /** Whether to map an array of this size. Logs once if a large one has to do without huge pages. */
    static boolean worthMapping(long bytes) {
        if (bytes < HUGE_PAGE) {
            return false;
        }
        if (!STATUS_CHECKED.getAndSet(true) && !status().equals("on")) {
            System.getLogger("dev.quoin")
                    .log(System.Logger.Level.INFO, "Large graphs run slower because huge pages are " + status());
        }
        return CAN_MAP;
    }

    /**
     * Maps zeroed memory until {@code arena} is closed.
     *
     * @throws OutOfMemoryError if the system refuses, as {@link Arena#allocate} does
     */
    @SuppressWarnings("restricted")
    static MemorySegment map(long bytes, Arena arena) {
        // The slack lets the memory start on a huge page. It is never touched, so it takes address space only.
        long mapped = bytes + HUGE_PAGE;
        long base = Libc.mmap(mapped);
        if (base == MAP_FAILED) {
            throw new OutOfMemoryError("mmap refused " + bytes + " bytes");
        }
        long start = BitUtil.align(base, HUGE_PAGE);
        Libc.adviseHuge(start, bytes);
        return MemorySegment.ofAddress(start).reinterpret(bytes, arena, _ -> Libc.munmap(base, mapped));
    }

    /** Linked on first use, which a small job never reaches. */
    private static final class Libc {
        private static final MethodHandle MMAP = link(
                "mmap",
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
        private static final MethodHandle MADVISE =
                link("madvise", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_INT));
        private static final MethodHandle MUNMAP = link("munmap", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG));

        static long mmap(long bytes) {
            try {
                return (long) MMAP.invokeExact(0L, bytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0L);
            } catch (Throwable e) {
                throw new IllegalStateException("could not call mmap", e);
            }
        }

        /** The advice may be turned down, which costs speed only. */
        static void adviseHuge(long address, long bytes) {
            try {
                MADVISE.invokeExact(address, bytes, MADV_HUGEPAGE);
            } catch (Throwable e) {
                throw new IllegalStateException("could not call madvise", e);
            }
        }

        static void munmap(long address, long bytes) {
            try {
                MUNMAP.invokeExact(address, bytes);
            } catch (Throwable e) {
                throw new IllegalStateException("could not call munmap", e);
            }
        }

        @SuppressWarnings("restricted")
        private static MethodHandle link(String name, FunctionDescriptor descriptor) {
            Linker linker = Linker.nativeLinker();
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor);
        }
    }
}
