package dev.quoin.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Does slow set-up ahead of time. A program can run it on a thread of its own while it starts. */
public final class Preloading {
    private Preloading() {}

    /** Prepares the first access to an array, and reads the machine's memory limit. */
    public static void ofArrays() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(Long.BYTES, Long.BYTES);
            new LongArray(memory).set(0, new LongArray(memory).get(0));
            new IntArray(memory).set(0, new IntArray(memory).get(0));
            new DoubleArray(memory).set(0, new DoubleArray(memory).get(0));
            new IntArray(memory).read(0, new int[1], 0, 1);
        }
        long _ = Budget.ofMachine().limit();
    }

    /** Prepares the first large allocation. This takes about a tenth of a second in a new JVM. */
    public static void ofLargeArrays() {
        if (Libc.CALLABLE) {
            Libc.linkMappingCalls();
        }
    }
}
