package dev.quoin.memory;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the mapped files of one tree of regions, and keeps their resident pages within the budget. A touched page
 * stays resident, so once the files and the allocated bytes together exceed the limit, readers must release the pages
 * that they have read. Releasing a page loses nothing: the next access fetches it from the page cache or the disk.
 * Thread-safe.
 */
public final class Mappings {
    /** One page fault may map this many bytes around the page that caused it. */
    private static final long FAULT_SPAN = 2 << 20;
    /** At least this many bytes may become resident before all pages are released again. */
    private static final long EVICTION_INTERVAL_BYTES = 24 << 20;
    /** The bytes per madvise call. Linux reads at most one device request for each call. */
    private static final long ADVICE_BYTES = 128 << 10;

    /** Where it is more, this share of the remaining budget may become resident. */
    private static final double RESIDENT_SHARE = 0.5;

    private final Budget budget;
    private volatile MappedFile[] files = {};
    private final AtomicLong mappedBytes = new AtomicLong();
    private final AtomicLong touched = new AtomicLong();

    private final List<Runnable> truncationChecks = new CopyOnWriteArrayList<>();
    /** A mapped file, and the fault spans that random accesses have touched since its pages were last released. */
    private static final class MappedFile {
        final MemorySegment bytes;
        final long start;
        final long end;
        /** A data race here only causes a span to be counted twice, or one access late. */
        final boolean[] resident;

        private final ReadWriteLock unloading = new ReentrantReadWriteLock();
        private boolean removed;

        MappedFile(MemorySegment bytes) {
            this.bytes = bytes;
            start = bytes.address();
            end = start + bytes.byteSize();
            resident = new boolean[span(end) + 1];
        }

        int span(long address) {
            return (int) ((address - (start & -FAULT_SPAN)) / FAULT_SPAN);
        }

        /** Releases the pages of a part of this file, unless it is being closed. */
        void unload(MemorySegment part) {
            unloading.readLock().lock();
            try {
                if (!removed) {
                    part.unload();
                }
            } finally {
                unloading.readLock().unlock();
            }
        }

        /**
         * Waits for other threads' unloading. Closing the mapping beneath one of them would make the JVM interrupt it.
         */
        void remove() {
            unloading.writeLock().lock();
            try {
                removed = true;
            } finally {
                unloading.writeLock().unlock();
            }
        }
    }

    public Mappings(Budget budget) {
        this.budget = budget;
    }

    /** Returns whether {@code segment} lies in one of the mapped files. */
    public boolean isFile(MemorySegment segment) {
        return fileOf(segment) != null;
    }

    /**
     * Registers a check for {@link #checkNotTruncated()} until {@code region} closes. The check throws if its file was
     * truncated.
     */
    public void addTruncationCheck(Runnable check, Region region) {
        region.onClose(() -> truncationChecks.remove(check));
        truncationChecks.add(check);
    }

    /**
     * Throws if a mapped file was truncated. Reading the lost bytes gives garbage, and an {@link InternalError} only
     * some time later, so call this before trusting a result.
     */
    public void checkNotTruncated() {
        truncationChecks.forEach(Runnable::run);
    }

    public long bytes() {
        return mappedBytes.get();
    }

    /** Returns whether the mapped files are too large to all stay resident within the budget. */
    public boolean exceedBudget() {
        long bytes = mappedBytes.get();
        return bytes > 0 && !budget.hasRoom(bytes, 1);
    }

    /** Asks the system to prefetch a range of {@code segment}, if the segment lies in a mapped file. */
    public void readAhead(MemorySegment segment, long from, long to) {
        MappedFile file = Libc.CALLABLE ? fileOf(segment) : null;
        long start = segment.address() + from;
        long end = segment.address() + Math.min(to, segment.byteSize());
        // Asking whether the pages are cached is much cheaper than advice on pages that are.
        if (file != null
                && start < end
                && !file.bytes.asSlice(start - file.start, end - start).isLoaded()) {
            for (long at = start & -ADVICE_BYTES; at < end; at += ADVICE_BYTES) {
                Libc.madvise(at, ADVICE_BYTES, Libc.MADV_WILLNEED);
            }
        }
    }

    /** Releases a range of a mapped {@code segment}, widened to whole fault spans, if the files exceed the budget. */
    public void release(MemorySegment segment, long from, long to) {
        MappedFile file = from < to && exceedBudget() ? fileOf(segment) : null;
        if (file != null) {
            file.unload(around(file.bytes, segment.address() + from, segment.address() + to));
        }
    }

    /** Releases all mapped pages, if the files exceed the budget. */
    public void releaseAll() {
        touched.set(0);
        if (exceedBudget()) {
            for (MappedFile file : files) {
                Arrays.fill(file.resident, false);
                file.unload(file.bytes);
            }
        }
    }

    /** Counts bytes that may have become resident, and calls {@link #releaseAll()} at intervals. */
    public void touch(long bytes) {
        long total = exceedBudget() ? touched.addAndGet(bytes) : 0;
        if (total > EVICTION_INTERVAL_BYTES && budget.capToRemaining(total, RESIDENT_SHARE) < total) {
            releaseAll();
        }
    }

    /** Copies bytes that may lie in files, a piece at a time, so that the copy stays within the budget. */
    public void copy(MemorySegment source, long from, MemorySegment target, long to, long bytes) {
        for (long done = 0, count; done < bytes; done += count) {
            count = Math.min(FAULT_SPAN, bytes - done);
            MemorySegment.copy(source, from + done, target, to + done, count);
            touch(2 * count);
        }
    }

    /**
     * Records a random access to one element of {@code segment}, as {@link #recordAccess(MemorySegment, long, long)}
     * does.
     */
    public void recordAccess(MemorySegment segment, long offset) {
        recordAccess(segment, offset, offset + 1);
    }

    /**
     * Records a random access to a range. If the files exceed the budget, it counts the spans that were not resident
     * yet.
     */
    public void recordAccess(MemorySegment segment, long from, long to) {
        MappedFile file = exceedBudget() ? fileOf(segment) : null;
        if (file == null) {
            return;
        }
        int last = file.span(Math.min(file.end, segment.address() + to - 1));
        for (int span = file.span(segment.address() + from); span <= last; span++) {
            if (!file.resident[span]) {
                touch(FAULT_SPAN);
                file.resident[span] = true;
            }
        }
    }

    synchronized void add(MemorySegment segment) {
        MappedFile[] more = Arrays.copyOf(files, files.length + 1);
        more[files.length] = new MappedFile(segment);
        files = more;
        mappedBytes.addAndGet(segment.byteSize());
    }

    synchronized void remove(MemorySegment segment) {
        Arrays.stream(files).filter(file -> file.bytes.equals(segment)).forEach(MappedFile::remove);
        files = Arrays.stream(files).filter(file -> !file.bytes.equals(segment)).toArray(MappedFile[]::new);
        mappedBytes.addAndGet(-segment.byteSize());
    }

    private @Nullable MappedFile fileOf(MemorySegment segment) {
        for (MappedFile file : files) {
            if (segment.address() >= file.start && segment.address() < file.end) {
                return file;
            }
        }
        return null;
    }

    /** Returns the part of a file between two addresses, widened to whole fault spans. */
    private static MemorySegment around(MemorySegment file, long from, long to) {
        long start = Math.max(0, (from & -FAULT_SPAN) - file.address());
        return file.asSlice(start, Math.min(BitUtil.align(to, FAULT_SPAN) - file.address(), file.byteSize()) - start);
    }
}
