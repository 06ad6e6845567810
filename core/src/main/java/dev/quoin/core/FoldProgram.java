package dev.quoin.core;

import java.util.List;

/**
 * A computation in rounds, in which each vertex has one value. In a round, each vertex sends a message computed from
 * its value along its edges, each edge may change the message by its weight, and each vertex folds the messages that
 * arrive. Implement one of the interfaces within {@link IntProgram} or {@link DoubleProgram}.
 *
 * <p>A program's methods must be pure functions. The engine calls them from many threads, in any order, perhaps more
 * than once for one input, and also for SIMD lanes that hold no edge.
 */
public sealed interface FoldProgram permits IntProgram, DoubleProgram {
    /** Returns the operation that combines a vertex's messages into one value. */
    Fold fold();

    /** Returns the direction in which messages travel. */
    default Direction direction() {
        return Direction.FORWARD;
    }

    /** The ids of the vertices for which {@link Vertex#isSource()} holds. An integer id is given by its digits. */
    default List<String> sources() {
        return List.of();
    }

    /** Returns the greatest number of rounds that a run may do. */
    default int maxRounds() {
        return Integer.MAX_VALUE;
    }

    /** The name of the value's column in written results. */
    default String valueName() {
        return "value";
    }

    /**
     * Returns the text by which a {@linkplain RunOptions#checkpoint(java.nio.file.Path) checkpoint} knows this program.
     * It is the name of the class, so a program that is renamed must return its old name to find the checkpoints that
     * exist.
     */
    default String checkpointKey() {
        return getClass().getName();
    }
}
