package dev.quoin.partitioner.ids;

import dev.quoin.memory.Mappings;

/** The ids of a graph's vertices in ascending order, so that an index is a rank. Immutable and thread-safe. */
public sealed interface Ids permits IntegerIds, TextIds {
    /** Vertex numbers are ints, and layouts need a few spare ones. */
    int MAX_VERTICES = 2_000_000_000;

    /** The longest text id, in bytes of UTF-8. */
    int MAX_ID_BYTES = 16_384;

    int count();

    /** The rank of {@code id}, or -1 if no vertex has it. */
    int rankOf(String id);

    String text(int rank);

    /** Announces that an id will be read. */
    void visit(int rank, Mappings mappings);

    /** Refuses a graph past {@link #MAX_VERTICES}. */
    static int checkCount(long vertices) {
        if (vertices > MAX_VERTICES) {
            throw new IllegalArgumentException("a graph may have at most " + MAX_VERTICES + " vertices");
        }
        return (int) vertices;
    }
}
