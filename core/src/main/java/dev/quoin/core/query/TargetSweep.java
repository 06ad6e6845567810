package dev.quoin.core.query;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.routes.RouteIndex;

/**
 * The part of a route index that leads down to some targets, after the RPHAST of "Faster Batched Shortest Paths in Road
 * Networks" (Delling, Goldberg and Werneck, 2011). After a search upwards from a source, one sweep over these arcs
 * gives its distance to every target. Immutable and thread-safe.
 */
public final class TargetSweep {
    private static final long UNREACHED = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /** A new JVM compiles a method that it calls often sooner than one long loop. */
    private static final int ARCS_PER_CALL = 128;

    final RouteIndex index;
    final boolean reverse;

    /** The chosen nodes are numbered from 1 in the order of their importance. The others have the number 0. */
    private final IntArray numberOfNode;

    private final int count;
    private final IntArray numberOfTarget;

    /** The numbers of each arc's lower and upper node, in the order of the lower. */
    private final IntArray ends;

    private final DoubleArray weights;

    TargetSweep(RouteIndex index, IntArray targets, boolean reverse, Region region) {
        this.index = index;
        this.reverse = reverse;
        numberOfNode = region.ints(index.nodeCount());
        Bitmask chosen = new Bitmask(index.nodeCount(), region);
        long arcs = choose(targets, chosen, region);
        ends = region.ints(2 * arcs);
        weights = region.doubles(arcs);
        int nodes = 0;
        long place = 0;
        for (long next = chosen.next(0); next < chosen.size(); next = chosen.next(next + 1)) {
            CancellationCheck.checkAt(nodes);
            int node = (int) next;
            numberOfNode.set(node, ++nodes);
            for (long arc = index.firstArc(node, !reverse), end = index.endArc(node, !reverse); arc < end; arc++) {
                ends.set(2 * place, nodes);
                ends.set(2 * place + 1, numberOfNode.get(index.arcs().first(arc)));
                weights.set(place++, index.arcs().weight(arc));
            }
        }
        count = nodes;
        numberOfTarget = region.ints(targets.length());
        for (long target = 0; target < targets.length(); target++) {
            numberOfTarget.set(target, numberOfNode.get(index.node(targets.get(target))));
        }
    }

    /** Returns the length of the array that {@link #sweep} works in. */
    int scratchLength() {
        return count + 1;
    }

    /**
     * Writes the distances to the targets from {@code first} on. {@code upwards} holds the search upwards from the
     * source.
     */
    void sweep(SparseVertexTable upwards, LongArray scratch, DoubleArray into, long first) {
        scratch.fill(0, count + 1L, UNREACHED);
        for (long offset = upwards.firstOffset(); offset < upwards.endOffset(); offset += 2) {
            if (upwards.reals.get(offset) < Double.POSITIVE_INFINITY) {
                scratch.set(
                        numberOfNode.get(upwards.vertexAt(offset)),
                        Double.doubleToRawLongBits(upwards.reals.get(offset)));
            }
        }
        for (long arc = 0; arc < weights.length(); arc += ARCS_PER_CALL) {
            relax(scratch, arc, (int) Math.min(ARCS_PER_CALL, weights.length() - arc));
        }
        for (long target = 0; target < numberOfTarget.length(); target++) {
            into.set(first + target, Double.longBitsToDouble(scratch.get(numberOfTarget.get(target))));
        }
    }

    /** Distances are held as their bits, which sort as they do, so that a minimum needs no branch. */
    @NotInlined
    private void relax(LongArray distances, long first, int arcs) {
        for (long arc = first, end = first + arcs; arc != end; arc++) {
            long lower = Integer.toUnsignedLong(ends.get(2 * arc));
            long offered = Double.doubleToRawLongBits(
                    Double.longBitsToDouble(distances.get(Integer.toUnsignedLong(ends.get(2 * arc + 1))))
                            + weights.get(arc));
            long gain = distances.get(lower) - offered;
            distances.set(lower, offered + (gain & (gain >> 63)));
        }
    }

    /** Marks the targets' nodes and all from which arcs lead down to them, and returns the number of those arcs. */
    private long choose(IntArray targets, Bitmask chosen, Region region) {
        try (Region scratch = region.child()) {
            IntArray stack = scratch.ints(index.nodeCount());
            int size = 0;
            long arcs = 0;
            for (long target = 0, steps = 0; target < targets.length(); target++) {
                size = push(index.node(targets.get(target)), chosen, stack, size);
                while (size > 0) {
                    CancellationCheck.checkAt(steps++);
                    int node = stack.get(--size);
                    index.access(node);
                    for (long arc = index.firstArc(node, !reverse), end = index.endArc(node, !reverse);
                            arc < end;
                            arc++, arcs++) {
                        size = push(index.arcs().first(arc), chosen, stack, size);
                    }
                }
            }
            return arcs;
        }
    }

    private static int push(int node, Bitmask chosen, IntArray stack, int size) {
        if (chosen.get(node)) {
            return size;
        }
        chosen.set(node);
        stack.set(size, node);
        return size + 1;
    }
}
