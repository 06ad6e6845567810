package dev.quoin.core.engine.block;

import dev.quoin.core.Fold;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.blocks.BlockLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the blocks that wait for an update, their priorities, and their woken vertices. A sender commits its own
 * block, wakes the target vertices, and then marks their block as waiting. A receiver clears the block's mark, then the
 * vertices' marks, and only then takes its snapshot. So a change either is in that snapshot or leaves the block
 * waiting.
 */
final class BlockWorklist {
    final PriorityAggregator ofVertices;
    final PriorityAggregator ofBlocks;

    private final BlockLayout layout;

    /** For each block, 1 if it waits, and otherwise 0. */
    private final IntArray waiting;

    /** The blocks that began to wait since the last barrier. */
    private final Bitmask newlyWaiting;

    private final DoubleArray priorities;

    /** For each vertex, a byte that is 1 if the vertex has been woken. */
    private final MemorySegment woken;

    /** Null if vertices and blocks fold their priorities alike. Changes then go straight into the block's priority. */
    private final @Nullable DoubleArray vertexPriorities;

    BlockWorklist(BlockLayout layout, Fold vertexFold, Fold blockFold, Region region) {
        this.layout = layout;
        ofVertices = new PriorityAggregator(vertexFold);
        ofBlocks = new PriorityAggregator(blockFold);
        waiting = region.ints(layout.blocks());
        newlyWaiting = new Bitmask(layout.blocks(), region);
        priorities = region.doubles(layout.blocks());
        priorities.fill(0, layout.blocks(), ofBlocks.identity());
        woken = region.bytes(layout.vertices());
        vertexPriorities = vertexFold == blockFold ? null : region.doubles(layout.vertices());
        if (vertexPriorities != null) {
            vertexPriorities.fill(0, layout.vertices(), ofVertices.identity());
        }
    }

    /** Marks a vertex as woken. The caller must then call {@link #markWaiting} on the vertex's block. */
    void wake(int vertex, double priority) {
        woken.set(ValueLayout.JAVA_BYTE, vertex, (byte) 1);
        if (vertexPriorities != null) {
            ofVertices.addAtomically(vertexPriorities, vertex, priority);
        }
    }

    /** Marks a block as waiting. The caller must put a full fence between its calls of {@link #wake} and this call. */
    void markWaiting(int block, double priority) {
        if (vertexPriorities == null) {
            ofBlocks.addAtomically(priorities, block, priority);
        }
        if (waiting.getVolatile(block) == 0) {
            waiting.setVolatile(block, 1);
            newlyWaiting.setAtomic(block);
        }
    }

    /**
     * Ends a block's wait, writes the local numbers of its woken vertices to {@code vertices}, and returns their count.
     */
    int take(int block, int[] vertices) {
        priorities.set(block, ofBlocks.identity());
        waiting.setVolatile(block, 0);
        VarHandle.fullFence();
        int count = 0;
        for (int first = layout.start(block), end = layout.start(block + 1), vertex = first; vertex < end; vertex++) {
            if (woken.get(ValueLayout.JAVA_BYTE, vertex) != 0) {
                woken.set(ValueLayout.JAVA_BYTE, vertex, (byte) 0);
                vertices[count++] = vertex - first;
                if (vertexPriorities != null) {
                    vertexPriorities.set(vertex, ofVertices.identity());
                }
            }
        }
        VarHandle.fullFence();
        return count;
    }

    /** Brings the list of {@code count} waiting {@code blocks} up to date at a barrier, and returns its new length. */
    int list(IntArray blocks, int count) {
        for (int i = 0; i < count; i++) {
            newlyWaiting.set(blocks.get(i));
        }
        int listed = 0;
        for (long block = newlyWaiting.next(0); block < newlyWaiting.size(); block = newlyWaiting.next(block + 1)) {
            if (waiting.get(block) != 0) {
                blocks.set(listed++, (int) block);
                if (vertexPriorities != null) {
                    priorities.set(block, aggregate(vertexPriorities, (int) block));
                }
            }
        }
        newlyWaiting.clear();
        return listed;
    }

    double priority(int block) {
        return priorities.get(block);
    }

    private double aggregate(DoubleArray ofEach, int block) {
        double priority = ofBlocks.identity();
        for (int vertex = layout.start(block); vertex < layout.start(block + 1); vertex++) {
            priority =
                    ofEach.get(vertex) == ofVertices.identity() ? priority : ofBlocks.add(priority, ofEach.get(vertex));
        }
        return priority;
    }
}
