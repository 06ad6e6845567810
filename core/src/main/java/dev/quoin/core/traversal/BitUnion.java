package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;

/** The function of {@link EdgeFunction#orBits}, with a pull that keeps a target's bits in a register. */
record BitUnion(LongArray sent, LongArray received, long all) implements EdgeFunction {
    @Override
    public boolean update(int source, int target, double weight) {
        long fresh = sent.get(source) & ~received.get(target);
        if (fresh != 0) {
            received.set(target, received.get(target) | fresh);
        }
        return fresh != 0;
    }

    @Override
    public boolean wants(int target) {
        return received.get(target) != all;
    }

    /**
     * Works like {@link EdgeLoops#pull}, but reads all in-neighbours without testing whether they are in the frontier.
     */
    long pull(Adjacency in, long fromWord, long toWord, LongArray found) {
        IntArray columns = in.columns();
        long visited = 0;
        for (int target = (int) (fromWord << 6), last = (int) Math.min(in.rows(), toWord << 6);
                target < last;
                target++) {
            long before = received.get(target);
            long after = before;
            CancellationCheck.checkBefore(in.degree(target));
            for (long edge = in.start(target), end = in.end(target); edge < end && after != all; edge++, visited++) {
                after |= sent.get(columns.get(edge));
            }
            if (after != before) {
                received.set(target, after);
                found.set(target >>> 6, found.get(target >>> 6) | (1L << target));
            }
        }
        return visited;
    }
}
