package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Owns zeroed off-heap memory that is freed together. Regions form a tree, and closing one closes its children, so a
 * failed step leaks nothing once its parent is closed. After that, any access to the memory, from any thread, throws
 * {@link IllegalStateException}.
 *
 * <p>Thread-safe. Closing a region that holds memory briefly stops every thread of the JVM: do it per job, not per
 * query.
 */
public final class Region implements AutoCloseable {
    private static final int ALIGNMENT = BitUtil.CACHE_LINE_LENGTH;

    private final Budget budget;
    private final @Nullable Region parent;
    private final Set<Region> children = new LinkedHashSet<>();
    private @Nullable Arena arena;
    private long taken;
    private volatile boolean closed;

    public Region(Budget budget) {
        this(budget, null);
    }

    private Region(Budget budget, @Nullable Region parent) {
        this.budget = budget;
        this.parent = parent;
    }

    public Budget budget() {
        return budget;
    }

    public boolean isClosed() {
        return closed;
    }

    /** A region that may be closed before this one, and is closed with it otherwise. */
    public synchronized Region child() {
        requireOpen();
        Region child = new Region(budget, this);
        children.add(child);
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
        budget.take(size);
        try {
            MemorySegment memory =
                    HugePages.worthMapping(size) ? HugePages.map(size, arena()) : arena().allocate(size, ALIGNMENT);
            taken += size;
            return memory.asSlice(0, count);
        } catch (OutOfMemoryError refusedBySystem) {
            budget.giveBack(size);
            throw new BudgetExceededException(budget.used() + size, budget.used());
        }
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

    public RealArray reals(long length, boolean wide) {
        return wide ? RealArray.of(doubles(length)) : RealArray.of(floats(length));
    }

    public Bitmask bits(long size) {
        return new Bitmask(size, this);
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
            if (arena != null) {
                arena.close();
            }
            budget.giveBack(taken);
        }
        // No two locks of the tree are ever held at once.
        open.forEach(Region::close);
        if (parent != null) {
            parent.forget(this);
        }
    }

    private synchronized void forget(Region child) {
        children.remove(child);
    }

    @SuppressWarnings("MustBeClosedChecker") // by close()
    private Arena arena() {
        if (arena == null) {
            arena = Arena.ofShared();
        }
        return arena;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the memory region is closed");
        }
    }
}
