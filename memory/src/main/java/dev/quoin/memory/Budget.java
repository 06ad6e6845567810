package dev.quoin.memory;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Counts off-heap bytes against a limit. Thread-safe. */
public final class Budget {
    /** Asking the machine for its size slows start-up, so a small job never asks. */
    private static final long GRANTED_UNASKED = 32L << 20;

    private static final long ASK_THE_MACHINE = -1;

    private static final AtomicLong USED_BY_ALL = new AtomicLong();

    private final long limit;
    private volatile long used;
    private volatile long peak;

    private Budget(long limit) {
        this.limit = limit;
    }

    public static Budget of(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("a memory budget must be positive, not " + bytes);
        }
        return new Budget(bytes);
    }

    /** Nine tenths of the memory of the machine, or of the container that the JVM runs in. */
    public static Budget ofMachine() {
        return new Budget(ASK_THE_MACHINE);
    }

    public long limit() {
        return limit == ASK_THE_MACHINE ? Machine.LIMIT : limit;
    }

    public long used() {
        return used;
    }

    public long peak() {
        return peak;
    }

    /** The sum over all budgets. */
    public static long usedByAll() {
        return USED_BY_ALL.get();
    }

    /** Whether {@code bytes} more would keep the use within {@code share} of the limit. */
    public boolean hasRoom(long bytes, double share) {
        long wanted = used + bytes;
        return allow(wanted, share) == wanted;
    }

    /** {@code wanted} bytes, or {@code share} of the limit if that is less. */
    public long allow(long wanted, double share) {
        return limit == ASK_THE_MACHINE && wanted <= GRANTED_UNASKED / 2
                ? wanted
                : Math.min(wanted, (long) (share * (double) limit()));
    }

    /** {@code wanted} bytes, or {@code share} of what is left if that is less. */
    public long offer(long wanted, double share) {
        return limit == ASK_THE_MACHINE && used + wanted <= GRANTED_UNASKED / 2
                ? wanted
                : Math.min(wanted, (long) (share * (double) room()));
    }

    /** The bytes that are left. */
    public long room() {
        return limit() - used;
    }

    /**
     * Checks that {@code bytes} more would fit, without taking them.
     *
     * @throws BudgetExceededException if they would not
     */
    public synchronized void require(long bytes) {
        long needed = bytes > Long.MAX_VALUE - used ? Long.MAX_VALUE : used + bytes;
        if ((limit != ASK_THE_MACHINE || needed > GRANTED_UNASKED) && needed > limit()) {
            throw new BudgetExceededException(needed, limit());
        }
    }

    synchronized void take(long bytes) {
        require(bytes);
        used = used + bytes;
        peak = Math.max(peak, used);
        USED_BY_ALL.addAndGet(bytes);
    }

    synchronized void giveBack(long bytes) {
        used = used - bytes;
        USED_BY_ALL.addAndGet(-bytes);
    }

    private static final class Machine {
        static final long LIMIT = Math.min(
                        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                                .getTotalMemorySize(),
                        Cgroups.leastLimit(Path.of("/sys/fs/cgroup"), Path.of("/proc/self/cgroup")))
                / 10
                * 9;
    }
}
