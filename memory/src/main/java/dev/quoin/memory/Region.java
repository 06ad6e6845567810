package dev.quoin.memory;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Owns zeroed off-heap memory and mapped files that are freed together. Regions form a tree, and closing one closes its
 * children, so a failed step leaks nothing once its parent is closed. After that, any access to the memory, from any
 * thread, throws {@link IllegalStateException}. The exceptions are {@link CollectedMemory} and a small
 * {@link #scratchChild()}, which may stay valid for whoever still refers to them.
 *
 * <p>Thread-safe. Closing a region that holds other memory briefly stops every thread of the JVM: do it per job, not
 * per query.
 */
public final class Region implements AutoCloseable {
    /** A tree of regions gets {@link CollectedMemory} as long as it has never used more than this many bytes. */
    public static final long MAX_COLLECTED_BYTES = 1 << 19;

    private static final int ALIGNMENT = BitUtil.CACHE_LINE_LENGTH;

    private final Budget budget;
    private final Mappings mappings;
    private final @Nullable Path spillFolder;
    private final @Nullable Region parent;
    private final CollectedMemory collected;
    private final BlockCache blocks;
    private final SpareArena spare;
    private final Set<Region> children = new LinkedHashSet<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private @Nullable Arena arena;
    private long chargedBytes;
    private long promisedBytes;
    private volatile @Nullable Overflow overflow;

    /** Whether the arena may come from the {@link SpareArena}, and go back to it. */
    private boolean sharesArena;

    /** The bytes that earlier regions have left in the arena. */
    private long inheritedBytes;

    private volatile boolean closed;

    /** Allocates the zeroed bytes for which the budget has no room. They live as long as {@code owner}. */
    public interface Overflow {
        MemorySegment allocate(long count, Region owner);
    }

    public Region(Budget budget) {
        this(budget, null);
    }

    /**
     * Creates a root region that spills to files in {@code spillFolder}, or in the system's temporary folder if null.
     */
    public Region(Budget budget, @Nullable Path spillFolder) {
        this(budget, new Mappings(budget), spillFolder, null);
    }

    private Region(Budget budget, Mappings mappings, @Nullable Path spillFolder, @Nullable Region parent) {
        this.mappings = mappings;
        this.spillFolder = spillFolder;
        this.budget = budget;
        this.parent = parent;
        collected = parent == null ? new CollectedMemory() : parent.collected;
        blocks = parent == null ? new BlockCache(budget) : parent.blocks;
        spare = parent == null ? new SpareArena(budget) : parent.spare;
    }

    public Budget budget() {
        return budget;
    }

    public Mappings mappings() {
        return mappings;
    }

    public @Nullable Path spillFolder() {
        return spillFolder;
    }

    /** Returns what this region, without its children, has taken from the budget. */
    public synchronized long chargedBytes() {
        return chargedBytes;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Returns a child region, which may be closed early and is otherwise closed with this region. */
    public synchronized Region child() {
        requireOpen();
        Region child = new Region(budget, mappings, spillFolder, this);
        children.add(child);
        return child;
    }

    /**
     * Returns a child region for the temporary memory of one run. A few megabytes of it may stay valid until a later
     * run ends.
     */
    public Region scratchChild() {
        Region child = child();
        synchronized (child) {
            child.sharesArena = true;
        }
        return child;
    }

    /**
     * Allocates zeroed memory that starts on a cache line.
     *
     * @throws BudgetExceededException if it does not fit
     */
    public synchronized MemorySegment bytes(long count) {
        requireOpen();
        long size = BitUtil.align(count, ALIGNMENT);
        try {
            budget.acquire(size);
        } catch (BudgetExceededException exceeded) {
            return overflow(count, exceeded);
        }
        mappings.touch(size);
        try {
            MemorySegment memory = budget.peak() + mappings.bytes() <= MAX_COLLECTED_BYTES
                    ? collected.allocate(size, ALIGNMENT)
                    : null;
            memory = memory != null ? memory : blocks.allocate(size, arena());
            if (memory == null) {
                memory =
                        HugePages.worthMapping(size) ? HugePages.map(size, arena()) : arena().allocate(size, ALIGNMENT);
            }
            chargedBytes += size;
            return memory.asSlice(0, count);
        } catch (OutOfMemoryError refusedBySystem) {
            budget.release(size);
            throw new BudgetExceededException(budget.used() + size, budget.used());
        }
    }

    /**
     * Returns the first {@code count} bytes of {@code memory}, which came from {@link #bytes}, and refunds its unused
     * huge pages to the budget. The rest of the memory must be untouched, and stay so.
     */
    public synchronized MemorySegment trim(MemorySegment memory, long count) {
        if (HugePages.worthMapping(memory.byteSize()) && !mappings.isFile(memory)) {
            long untouched = Math.max(0, memory.byteSize() - BitUtil.align(count, HugePages.HUGE_PAGE));
            budget.release(untouched);
            chargedBytes -= untouched;
            // The mapping stays whole, so the charge no longer tells how much the arena holds.
            sharesArena = false;
        }
        return memory.asSlice(0, count);
    }

    /** Sets bytes of the budget aside for pages of mapped files. */
    public synchronized void reserve(long count) {
        requireOpen();
        budget.acquire(count);
        chargedBytes += count;
    }

    /**
     * Keeps bytes of the budget free for arrays or mapped pages until this region is closed. A promise makes no
     * allocation fail: it only keeps those away that ask {@link Budget#hasSpare}.
     */
    public synchronized void promise(long count) {
        requireOpen();
        budget.promise(count);
        promisedBytes += count;
    }

    /** Makes this region and all below it turn to {@code allocator} when the budget is used up, and no longer throw. */
    public void overflowTo(Overflow allocator) {
        overflow = allocator;
    }

    /** Maps the start of a file. The mapping outlives the channel. Ask {@link Mappings} whether bytes lie in a file. */
    @SuppressWarnings("restricted")
    public synchronized MemorySegment map(FileChannel file, FileChannel.MapMode mode, long count) throws IOException {
        requireOpen();
        MemorySegment segment = file.map(mode, 0, count, arena());
        // A file must be unmapped as soon as the region is closed.
        sharesArena = false;
        mappings.add(segment);
        cleanUps.add(() -> mappings.remove(segment));
        // Reinterpreting keeps the bytes and bounds, but gives the segment the same class as all other memory. A kernel
        // that sees two segment classes is much slower.
        return Libc.CALLABLE ? segment.reinterpret(count) : segment;
    }

    /** Registers {@code cleanUp}, which must not fail, to run when the region is closed. */
    public synchronized void onClose(Runnable cleanUp) {
        requireOpen();
        cleanUps.add(cleanUp);
    }

    public IntArray ints(long length) {
        return new IntArray(bytes(Math.multiplyExact(length, IntArray.BYTES)));
    }

    public LongArray longs(long length) {
        return new LongArray(bytes(Math.multiplyExact(length, LongArray.BYTES)));
    }

    public FloatArray floats(long length) {
        return new FloatArray(bytes(Math.multiplyExact(length, FloatArray.BYTES)));
    }

    public DoubleArray doubles(long length) {
        return new DoubleArray(bytes(Math.multiplyExact(length, DoubleArray.BYTES)));
    }

    public RealArray reals(long length, int width) {
        return new RealArray(bytes(Math.multiplyExact(length, width)), width);
    }

    @Override
    public void close() {
        List<Region> open;
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            open = List.copyOf(children);
            cleanUps.forEach(Runnable::run);
            if (arena != null
                    && !(sharesArena && spare.offer(new SpareArena.Used(arena, inheritedBytes + chargedBytes)))) {
                free(arena);
            }
            budget.release(chargedBytes);
            budget.promise(-promisedBytes);
        }
        // No two locks of the tree are ever held at once.
        open.forEach(Region::close);
        if (parent != null) {
            parent.removeChild(this);
        } else {
            SpareArena.Used last = spare.close();
            if (last != null) {
                free(last.arena());
            }
            blocks.close();
        }
    }

    private MemorySegment overflow(long count, BudgetExceededException exceeded) {
        for (Region region = this; region != null; region = region.parent) {
            Overflow allocator = region.overflow;
            if (allocator != null) {
                return count == 0 ? MemorySegment.NULL : allocator.allocate(count, this);
            }
        }
        throw exceeded;
    }

    private static void free(Arena arena) {
        while (arena.scope().isAlive()) {
            try {
                arena.close();
            } catch (IllegalStateException inSystemCall) {
                // Another thread is reading a file into this memory, or writing it to one.
                LockSupport.parkNanos(100_000);
            }
        }
    }

    private synchronized void removeChild(Region child) {
        children.remove(child);
    }

    @SuppressWarnings("MustBeClosedChecker") // by close()
    private Arena arena() {
        if (arena == null) {
            SpareArena.Used used = sharesArena ? spare.take() : null;
            arena = used != null ? used.arena() : Arena.ofShared();
            inheritedBytes = used != null ? used.bytes() : 0;
        }
        return arena;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the memory region is closed");
        }
    }
}
