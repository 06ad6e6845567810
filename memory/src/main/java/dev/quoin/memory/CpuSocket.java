package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.BitSet;
import org.agrona.BitUtil;

/**
 * The processors that share a NUMA node's memory. If the system refuses, or native access is off, pinning threads and
 * binding memory do nothing, which only costs speed.
 *
 * @param processors the processor numbers, which must not be modified
 */
public record CpuSocket(int node, BitSet processors) {
    /** The most processors that a Linux kernel can be built for. */
    static final int MAX_PROCESSORS = 8192;

    private static final int MAX_NODES = 1024;

    /** A thread's pinning to a socket, which lasts until it is closed. */
    public interface Pinning extends AutoCloseable {
        Pinning NONE = () -> {};

        /** Restores the thread's previous processor affinity. */
        @Override
        void close();
    }

    /**
     * Pins the calling thread to this socket. A virtual thread is not pinned: it could move and leave its carrier
     * pinned.
     */
    public Pinning pin() {
        if (!Libc.CALLABLE || Thread.currentThread().isVirtual()) {
            return Pinning.NONE;
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment mask = arena.allocate(ValueLayout.JAVA_LONG, MAX_PROCESSORS / Long.SIZE);
            if (!Libc.getAffinity(mask)) {
                return Pinning.NONE;
            }
            long[] before = mask.toArray(ValueLayout.JAVA_LONG);
            return setAffinity(processors.toLongArray()) ? () -> setAffinity(before) : Pinning.NONE;
        }
    }

    /** Asks Linux to put the whole pages of {@code memory} on this node, whichever thread touches them first. */
    public void bind(MemorySegment memory) {
        // Huge-page alignment suits every page size, and a boundary inside a huge page would split that page.
        long from = BitUtil.align(memory.address(), HugePages.HUGE_PAGE);
        long to = (memory.address() + memory.byteSize()) & -HugePages.HUGE_PAGE;
        if (Libc.CALLABLE && from < to && node < MAX_NODES) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment mask = arena.allocate(ValueLayout.JAVA_LONG, node / Long.SIZE + 1L);
                mask.setAtIndex(ValueLayout.JAVA_LONG, node / Long.SIZE, 1L << node);
                Libc.mbind(from, to - from, mask);
            }
        }
    }

    private static boolean setAffinity(long[] mask) {
        try (Arena arena = Arena.ofConfined()) {
            return Libc.setAffinity(arena.allocateFrom(ValueLayout.JAVA_LONG, mask));
        }
    }
}
