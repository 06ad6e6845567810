package dev.quoin.memory;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.BitUtil;

/**
 * Allocates anonymous mappings that ask Linux for transparent huge pages. With huge pages, random access to a large
 * array misses the TLB far less often, and the kernel zeroes each page on the thread that first touches it.
 */
public final class HugePages {
    public static final int HUGE_PAGE = 2 << 20;

    /**
     * The end of an array of this size gets a whole huge page, unless it is short. Faulting hundreds of small pages in
     * and freeing them takes longer, and falls to one thread.
     */
    private static final long MIN_ROUNDED_BYTES = 4L * HUGE_PAGE;

    private static final AtomicBoolean STATUS_CHECKED = new AtomicBoolean();

    private HugePages() {}

    /** Returns "on", or else why huge pages are off and how to turn them on. */
    public static String status() {
        if (!Libc.LINUX) {
            return "off (they need Linux)";
        }
        if (!Libc.CALLABLE) {
            Module module = HugePages.class.getModule();
            return "off (add --enable-native-access=" + (module.isNamed() ? module.getName() : "ALL-UNNAMED") + ")";
        }
        return status(Path.of("/sys/kernel/mm/transparent_hugepage"), Path.of("/proc/self/status"));
    }

    static String status(Path settings, Path process) {
        try {
            // Since Linux 6.8 each size has its own setting, which by default inherits the general one.
            Path perSizeSetting = settings.resolve("hugepages-2048kB/enabled");
            Path setting = Files.exists(perSizeSetting)
                            && !Files.readString(perSizeSetting).contains("[inherit]")
                    ? perSizeSetting
                    : settings.resolve("enabled");
            if (Files.readString(setting).contains("[never]")) {
                return "off (write madvise to " + setting + ")";
            }
            return Files.readAllLines(process, StandardCharsets.ISO_8859_1).contains("THP_enabled:\t0")
                    ? "off (whatever started this process disabled them, with prctl)"
                    : "on";
        } catch (IOException absent) {
            return "off (this kernel has no transparent huge pages)";
        }
    }

    /**
     * Returns the length to which a growing array should grow if it needs {@code length} elements. From an eighth of a
     * huge page on, that fills whole ones, which are quicker to fault in and to free than the small pages that it would
     * otherwise go through.
     */
    public static long grownLength(long length, long elementBytes) {
        return length * elementBytes < HUGE_PAGE / 8
                ? length
                : BitUtil.align(length * elementBytes, HUGE_PAGE) / elementBytes;
    }

    /**
     * Returns whether an array of this size should use {@link #map}. Logs once if a large array cannot get huge pages.
     */
    static boolean worthMapping(long bytes) {
        if (bytes < HUGE_PAGE) {
            return false;
        }
        if (!STATUS_CHECKED.getAndSet(true) && !status().equals("on")) {
            System.getLogger("dev.quoin")
                    .log(System.Logger.Level.INFO, "Large graphs run slower because huge pages are " + status());
        }
        return Libc.CALLABLE;
    }

    /**
     * Maps zeroed memory until {@code arena} is closed.
     *
     * @throws OutOfMemoryError if the system refuses, as {@link Arena#allocate} does
     */
    @SuppressWarnings("restricted")
    static MemorySegment map(long bytes, Arena arena) {
        long advised = bytes < MIN_ROUNDED_BYTES ? bytes : BitUtil.align(bytes - HUGE_PAGE / 8, HUGE_PAGE);
        // The slack lets the memory start on a huge page. It is never touched, so it takes address space only.
        long mapped = Math.max(bytes, advised) + HUGE_PAGE;
        long base = Libc.mmap(mapped);
        if (base == Libc.MAP_FAILED) {
            throw new OutOfMemoryError("mmap refused " + bytes + " bytes");
        }
        long start = BitUtil.align(base, HUGE_PAGE);
        Libc.madvise(start, advised, Libc.MADV_HUGEPAGE);
        return MemorySegment.ofAddress(start).reinterpret(bytes, arena, _ -> Libc.munmap(base, mapped));
    }
}
