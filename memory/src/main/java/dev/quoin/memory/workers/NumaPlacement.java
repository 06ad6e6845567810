package dev.quoin.memory.workers;

import dev.quoin.memory.CpuSocket;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * Places untouched memory on NUMA nodes. Linux puts a page on the node of the thread that first touches it, so a thread
 * is pinned to the socket and touches the pages. It also calls {@code mbind} where allowed. With one socket it does
 * nothing.
 */
public final class NumaPlacement {
    private static final long PAGE = 4096;
    private static final long BYTES_PER_TASK = 16 << 20;

    private NumaPlacement() {}

    /**
     * Places the elements from {@code cuts[s]} to {@code cuts[s + 1]} on socket {@code s}. They must all still be zero.
     */
    public static void spread(MemorySegment memory, long elementBytes, long[] cuts, WorkerPool workers) {
        WorkerAffinity affinity = workers.affinity();
        if (affinity.sockets() == 1) {
            return;
        }
        long[] firstTask = new long[cuts.length];
        for (int socket = 0; socket < affinity.sockets(); socket++) {
            MemorySegment share = share(memory, elementBytes, cuts, socket);
            affinity.bind(socket, share);
            firstTask[socket + 1] = firstTask[socket] + Math.ceilDiv(share.byteSize(), BYTES_PER_TASK);
        }
        workers.run(firstTask, true, (_, task) -> {
            int socket = WorkerAffinity.shareOf(firstTask, task);
            MemorySegment share = share(memory, elementBytes, cuts, socket);
            long from = (task - firstTask[socket]) * BYTES_PER_TASK;
            // The task may have been stolen by a worker of another socket.
            try (CpuSocket.Pinning _ = affinity.pin(socket)) {
                for (long at = from; at < Math.min(share.byteSize(), from + BYTES_PER_TASK); at += PAGE) {
                    share.set(ValueLayout.JAVA_BYTE, at, (byte) 0);
                }
            }
        });
    }

    /** Places all of {@code memory}, which must still be zero, on one socket. */
    public static void put(MemorySegment memory, int socket, WorkerPool workers) {
        long[] cuts = new long[workers.affinity().sockets() + 1];
        Arrays.fill(cuts, socket + 1, cuts.length, memory.byteSize());
        spread(memory, 1, cuts, workers);
    }

    private static MemorySegment share(MemorySegment memory, long elementBytes, long[] cuts, int socket) {
        return memory.asSlice(cuts[socket] * elementBytes, (cuts[socket + 1] - cuts[socket]) * elementBytes);
    }
}
