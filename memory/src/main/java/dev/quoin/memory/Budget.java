package dev.quoin.memory;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts off-heap bytes against a limit. Thread-safe. */
public final class Budget {
    /** Looking up the machine's memory size slows start-up, so up to this many bytes are granted without the lookup. */
    private static final long SMALL_JOB_BYTES = 32L << 20;

    private static final long MACHINE_LIMIT = -1;

    private static final AtomicLong USED_BY_ALL = new AtomicLong();

    private final long limit;
    private volatile long used;
    private volatile long peak;
    private volatile long promised;

    private Budget(long limit) {
        this.limit = limit;
    }

    public static Budget of(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("a memory budget must be positive, not " + bytes);
        }
        return new Budget(bytes);
    }

    /** Returns a budget of 90% of the memory of the machine, or of the container that the JVM runs in. */
    public static Budget ofMachine() {
        return new Budget(MACHINE_LIMIT);
    }

    public long limit() {
        return limit == MACHINE_LIMIT ? Machine.LIMIT : limit;
    }

    public long used() {
        return used;
    }

    public long peak() {
        return peak;
    }

    /** Returns the bytes in use, summed over all budgets in this JVM. */
    public static long usedByAll() {
        return USED_BY_ALL.get();
    }

    /** Returns whether {@code bytes} more would keep the usage within the fraction {@code share} of the limit. */
    public boolean hasRoom(long bytes, double share) {
        long wanted = used + bytes;
        return capToLimit(wanted, share) == wanted;
    }

    /** Returns {@code wanted}, capped at the fraction {@code share} of the limit. */
    public long capToLimit(long wanted, double share) {
        return limit == MACHINE_LIMIT && wanted <= SMALL_JOB_BYTES / 2
                ? wanted
                : Math.min(wanted, (long) (share * (double) limit()));
    }

    /** Returns {@code wanted}, capped at the fraction {@code share} of the remaining bytes. */
    public long capToRemaining(long wanted, double share) {
        return limit == MACHINE_LIMIT && used + wanted <= SMALL_JOB_BYTES / 2
                ? wanted
                : Math.min(wanted, (long) (share * (double) remaining()));
    }

    /**
     * As {@link #hasRoom}, but leaves what is {@linkplain Region#promise promised} free. Data that lasts and could
     * spill asks this.
     */
    public boolean hasSpare(long bytes, double share) {
        return hasRoom(bytes + promised, share);
    }

    /**
     * Returns how many of {@code wanted} optional arrays of {@code bytes} each fit the budget beside what is promised.
     */
    public int spareCount(int wanted, long bytes) {
        return hasSpare(wanted * bytes, 1)
                ? wanted
                : Math.clamp((remaining() - promised) / Math.max(1, bytes), 0, wanted);
    }

    /** Returns the number of bytes that remain under the limit. */
    public long remaining() {
        return limit() - used;
    }

    /**
     * Checks that {@code bytes} more would fit, without taking them.
     *
     * @throws BudgetExceededException if they would not
     */
    public synchronized void require(long bytes) {
        long needed = bytes > Long.MAX_VALUE - used ? Long.MAX_VALUE : used + bytes;
        if ((limit != MACHINE_LIMIT || needed > SMALL_JOB_BYTES) && needed > limit()) {
            throw new BudgetExceededException(needed, limit());
        }
    }

    synchronized void acquire(long bytes) {
        require(bytes);
        used = used + bytes;
        peak = Math.max(peak, used);
        USED_BY_ALL.addAndGet(bytes);
    }

    synchronized void promise(long bytes) {
        promised = promised + bytes;
    }

    synchronized void release(long bytes) {
        used = used - bytes;
        USED_BY_ALL.addAndGet(-bytes);
    }

    private static final class Machine {
        static final long LIMIT =
                Math.min(physicalMemory(), Cgroups.lowestLimit(Path.of("/sys/fs/cgroup"), Path.of("/proc/self/cgroup")))
                        / 10
                        * 9;

        /** Linux's own figure is read directly where there is one, because the management API takes long to start. */
        private static long physicalMemory() {
            try (BufferedReader lines = Files.newBufferedReader(Path.of("/proc/meminfo"))) {
                Matcher total = Pattern.compile("MemTotal: *(\\d+) kB").matcher(String.valueOf(lines.readLine()));
                if (total.matches()) {
                    return Long.parseLong(total.group(1)) << 10;
                }
            } catch (IOException notLinux) {
                // The JDK knows.
            }
            return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getTotalMemorySize();
        }
    }
}
