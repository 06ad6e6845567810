package dev.quoin.core;

import java.util.List;
import java.util.Map;

/** Counts that describe a graph, and how it was read. Immutable, and usable after the graph is closed. */
public interface GraphInfo {
    /** Returns the number of edges from a vertex to itself. */
    long selfLoops();

    /** Returns the number of edges that repeat the source and the target of an earlier edge. */
    long parallelEdges();

    /** Returns the number of vertices without any edge. */
    long isolatedVertices();

    /** Returns the greatest number of edges into one vertex. */
    long maxInDegree();

    /** Returns the greatest number of edges out of one vertex. */
    long maxOutDegree();

    /** Returns the least weight, or 1 if there are no weights. */
    double minWeight();

    /** Returns the greatest weight, or 1 if there are no weights. */
    double maxWeight();

    /** Returns whether ids are text rather than integers, which decides how they are ordered. */
    boolean hasTextIds();
    /** Returns whether the graph has a {@linkplain Graph#indexRoutes() route index}. */
    boolean hasRoutes();

    /** Returns an estimate of the bytes of memory that the built-in algorithms need to run at full speed. */
    long memoryNeeded();

    /**
     * Returns how the input was read: its format, encoding, columns and so on. The wording is for people and may
     * change.
     */
    Map<String, String> reading();

    /** Returns the guesses that the reader had to make, each with the option that overrides it. */
    List<String> notes();
}
