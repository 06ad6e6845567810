package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The mapped files of one tree of regions. A page that was touched stays resident, so once the files and the budget's
 * own bytes together pass the limit, whoever reads them has to let their pages go again. Releasing a page loses
 * nothing: the next access fetches it from the page cache or the disk. Thread-safe.
 */
public final class Mappings {
    /** One fault may map this much around the page that caused it. */
    private static final long FAULT_SPAN = 2 << 20;
    /** What may become resident between two sweeps. */
    private static final long SWEEP_BYTES = 24 << 20;
    /** Linux reads no more than one request of the device for each piece of advice. */
    private static final long ADVICE_BYTES = 128 << 10;

    private static final int VISITS = 12;

    private final Budget budget;
    private final List<MemorySegment> mapped = new CopyOnWriteArrayList<>();
    private final AtomicLong mappedBytes = new AtomicLong();
    private final AtomicLong touched = new AtomicLong();
    /** The spans that were visited last: their addresses, which are read without the lock, and their bytes. */
    private final long[] visitedAt = new long[VISITS];

    private final @Nullable MemorySegment[] visited = new MemorySegment[VISITS];
    private final List<Runnable> inspections = new CopyOnWriteArrayList<>();
    private int oldestVisit;

    public Mappings(Budget budget) {
        this.budget = budget;
    }

    /** Whether {@code segment} lies in one of the files. */
    public boolean isFile(MemorySegment segment) {
        return fileOf(segment) != null;
    }

    /** Has {@link #inspect()} run a check that throws if a file has lost bytes, for as long as {@code region} lives. */
    public void watch(Runnable check, Region region) {
        region.onClose(() -> inspections.remove(check));
        inspections.add(check);
    }

    /** Reading what a file has lost gives rubbish, and only some time later an {@link InternalError}. So this vouches for work. */
    public void inspect() {
        inspections.forEach(Runnable::run);
    }

    public long bytes() {
        return mappedBytes.get();
    }

    /** Whether the files cannot all stay resident. */
    public boolean areTight() {
        long bytes = mappedBytes.get();
        return bytes > 0 && !budget.hasRoom(bytes, 1);
    }

    /** Asks the system to start reading a range of {@code segment}, if that is a file. */
    public void readAhead(MemorySegment segment, long from, long to) {
        if (Libc.CALLABLE && isFile(segment)) {
            long end = segment.address() + Math.min(to, segment.byteSize());
            for (long at = (segment.address() + from) & -ADVICE_BYTES; at < end; at += ADVICE_BYTES) {
                Libc.madvise(at, ADVICE_BYTES, Libc.MADV_WILLNEED);
            }
        }
    }

    /** Lets go of a range of {@code segment} and what faults mapped around it, if that is a file and room is tight. */
    public void release(MemorySegment segment, long from, long to) {
        MemorySegment file = from < to && areTight() ? fileOf(segment) : null;
        if (file != null) {
            unload(around(file, segment.address() + from, segment.address() + to));
        }
    }

    /** Lets go of all pages, if room is tight. */
    public void sweep() {
        touched.set(0);
        if (areTight()) {
            mapped.forEach(Mappings::unload);
        }
    }

    /** Counts bytes that may have become resident, and sweeps now and then. */
    public void touch(long bytes) {
        if (mappedBytes.get() > 0 && touched.addAndGet(bytes) > SWEEP_BYTES) {
            sweep();
        }
    }

    /** Announces an access in no particular order. If room is tight, only the pages of the last few stay resident. */
    public void visit(MemorySegment segment, long offset) {
        if (areTight()) {
            long span = (segment.address() + offset) & -FAULT_SPAN;
            for (long known : visitedAt) {
                if (known == span) {
                    return;
                }
            }
            MemorySegment file = fileOf(segment);
            if (file != null) {
                replaceOldestVisit(span, around(file, span, span + 1));
            }
        }
    }

    void add(MemorySegment segment) {
        mapped.add(segment);
        mappedBytes.addAndGet(segment.byteSize());
    }

    void remove(MemorySegment segment) {
        mapped.remove(segment);
        mappedBytes.addAndGet(-segment.byteSize());
    }

    private synchronized void replaceOldestVisit(long span, MemorySegment bytes) {
        MemorySegment oldest = visited[oldestVisit];
        if (oldest != null) {
            unload(oldest);
        }
        visitedAt[oldestVisit] = span;
        visited[oldestVisit] = bytes;
        oldestVisit = (oldestVisit + 1) % VISITS;
    }

    private @Nullable MemorySegment fileOf(MemorySegment segment) {
        for (MemorySegment file : mapped) {
            if (segment.address() >= file.address() && segment.address() < file.address() + file.byteSize()) {
                return file;
            }
        }
        return null;
    }

    /** The part of a file between two addresses, widened to whole spans. */
    private static MemorySegment around(MemorySegment file, long from, long to) {
        long start = Math.max(0, (from & -FAULT_SPAN) - file.address());
        return file.asSlice(start, Math.min(BitUtil.align(to, FAULT_SPAN) - file.address(), file.byteSize()) - start);
    }

    private static void unload(MemorySegment segment) {
        try {
            segment.unload();
        } catch (IllegalStateException closedMeanwhile) {
            // Then its pages are gone too.
        }
    }
}
