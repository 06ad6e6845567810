package dev.quoin.core.engine.block;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.NumaPlacement;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.blocks.BlockLayout;
import java.util.Arrays;

/**
 * Holds two versions of every block's records and messages, and a bit for each block that says which is current. An
 * update writes the other version and then flips the bit. A block is updated at most once in a round, so once a version
 * has been current in a round, it is not overwritten before that round ends. Reading the bit once thus gives a
 * snapshot, without a lock.
 */
final class BlockVersions {
    final int width;
    final int messageWidth;

    /** Version 0 of all vertices, then version 1. */
    final DoubleArray records;

    /**
     * Version 0 of all messages, then version 1. They are in the order of the out-arcs, as the sender's block owns
     * them.
     */
    final DoubleArray messages;

    private final long recordsPerVersion;
    private final long messagesPerVersion;

    /** For each block, the round of its last update, shifted left by one, with the version bit in bit 0. */
    private final IntArray states;

    private final int flip;

    /** @param isolated false to update in place, which only tests do, to show what the second version prevents */
    BlockVersions(
            BlockLayout layout, int width, int messageWidth, boolean isolated, WorkerPool workers, Region region) {
        this.width = width;
        this.messageWidth = messageWidth;
        flip = isolated ? 1 : 0;
        recordsPerVersion = (long) layout.vertices() * width;
        messagesPerVersion = layout.in().edges().arcs() * messageWidth;

        records = region.doubles(2 * recordsPerVersion);
        messages = forArcs(2 * messagesPerVersion, region);
        states = region.ints(layout.blocks());
        long[] firstVertex = layout.partitions().firstVertex();
        for (int version = 0; version < 2; version++) {
            NumaPlacement.spread(
                    records.slice(record(version, 0), recordsPerVersion).segment(),
                    width * DoubleArray.BYTES,
                    firstVertex,
                    workers);
            if (messageWidth > 0) {
                long[] firstArc = Arrays.stream(firstVertex)
                        .map(layout.out().edges()::start)
                        .toArray();
                NumaPlacement.spread(
                        messages.slice(message(version, 0), messagesPerVersion).segment(),
                        messageWidth * DoubleArray.BYTES,
                        firstArc,
                        workers);
            }
        }
    }

    /** Allocates doubles that belong to the arcs, in a temporary file if they do not fit the budget. */
    static DoubleArray forArcs(long length, Region region) {
        return new DoubleArray(SpillableArray.replacement(Math.multiplyExact(length, DoubleArray.BYTES), region));
    }

    /** Returns the offset of a vertex's record in {@link #records}. */
    long record(int version, long vertex) {
        return version * recordsPerVersion + vertex * width;
    }

    /** Returns the offset of an out-arc's message in {@link #messages}. */
    long message(int version, long outArc) {
        return version * messagesPerVersion + outArc * messageWidth;
    }

    /** Returns the array that in-edges read: the messages if the program has any, and otherwise the records. */
    DoubleArray inputs() {
        return messageWidth > 0 ? messages : records;
    }

    int inputWidth() {
        return messageWidth > 0 ? messageWidth : width;
    }

    /** Returns the offset of a version in {@link #inputs()}. */
    long input(int version) {
        return version * (messageWidth > 0 ? messagesPerVersion : recordsPerVersion);
    }

    int current(int block) {
        return states.getVolatile(block) & 1;
    }

    /** Returns the version of {@code block} that was current when {@code round} began. */
    int before(int block, int round) {
        int state = states.getVolatile(block);
        return state >>> 1 == round ? other(state & 1) : state & 1;
    }

    int other(int version) {
        return version ^ flip;
    }

    void commit(int block, int version, int round) {
        states.setVolatile(block, (round << 1) | version);
    }
}
