package dev.quoin.core.engine.fold;

import dev.quoin.memory.FloatArray;
import java.lang.foreign.MemorySegment;

/**
 * Runs a fold program's per-vertex functions for one worker, on ranges of at most {@link #VERTICES} vertices. The
 * arrays hold values of the program's type, by vertex number. Not thread-safe.
 */
public interface VertexPass {
    int VERTICES = 1024;

    /** Gives the vertices their initial values. */
    void initialise(int from, int to);

    /**
     * Starts a propagating program: fills the range of {@code sent} with the identity, writes the vertices whose value
     * is not the identity to {@code active}, and returns their count.
     */
    int seed(int from, int to, MemorySegment sent, int[] active);

    /** Writes what the listed vertices of a propagating program send to {@code sent}. */
    void send(int[] vertices, int count, MemorySegment sent);

    /** Writes what an accumulating program's vertices send to {@code sent}, and adds their tallies to the total. */
    void send(int from, int to, MemorySegment sent);

    /**
     * Stages an accumulating program's new values. The range's messages start at element {@code firstFolded} of
     * {@code folded}.
     */
    void apply(int from, int to, MemorySegment folded, long firstFolded, double total);

    /**
     * Acts like {@link #apply} and then {@link #commit}, for a program that ignores a vertex's old value. It neither
     * reads nor stores the values, which halves the memory traffic of a round on a sparse graph.
     */
    void relay(int from, int to, MemorySegment folded, long firstFolded, double total, MemorySegment sent);

    /**
     * Adds the L1 distance between the current values and the staged ones to the change. Equal infinities have distance
     * zero.
     */
    void measureChange();

    /** Returns the change since the last call. */
    double takeChange();

    /** Returns the total since the last call. */
    double takeTotal();

    /** Writes the staged values minus the current ones to {@code changes}. */
    void saveChanges(FloatArray changes);

    /** Adds an amount to the value of each vertex, but leaves none negative. Adds the new values to the total. */
    void add(int from, int to, float[] amounts);

    /** Stages the values times a factor. */
    void scale(int from, int to, double factor);

    /** Stores the staged values, and then acts like {@link #send(int, int, MemorySegment)}. */
    void commit(MemorySegment sent);

    /**
     * Returns sample results of the program's functions at a vertex. Checkpoints use them to tell parameter settings
     * apart.
     */
    double[] probe(int vertex);

    /** Returns the counts of the bytes that this pass has moved. The engine may add to them and reset them. */
    VertexTraffic traffic();
}
