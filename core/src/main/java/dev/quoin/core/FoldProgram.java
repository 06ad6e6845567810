package dev.quoin.core;

import java.util.List;

/**
 * A computation in rounds. Each vertex has a value. In a round it sends something made from that value along its edges,
 * each edge may change that by its weight, and each vertex folds the messages that arrive. Implement one of the
 * interfaces within {@link IntProgram} or {@link DoubleProgram}.
 *
 * <p>The engine calls a program's methods from many threads, in any order and perhaps more than once for one input, also
 * for lanes that hold no edge. So they must be pure functions.
 */
public sealed interface FoldProgram permits IntProgram, DoubleProgram {
    /** How a vertex's messages become one value. */
    Fold fold();

    /** Which way the messages travel. */
    default Direction direction() {
        return Direction.FORWARD;
    }

    /** The ids of the vertices for which {@link Vertex#isSource()} holds. An integer id is given by its digits. */
    default List<String> sources() {
        return List.of();
    }

    /** A run stops after so many rounds at the latest. */
    default int maxRounds() {
        return Integer.MAX_VALUE;
    }

    /** The name of the value's column in written results. */
    default String valueName() {
        return "value";
    }
}
