package dev.quoin.core;

import java.util.List;
import java.util.Map;

/** Counts that describe a graph, and how it was read. Immutable, and usable after the graph is closed. */
public interface GraphInfo {
    /** The edges from a vertex to itself. */
    long selfLoops();

    /** The edges that repeat the source and the target of an earlier one. */
    long parallelEdges();

    /** The vertices without any edge. */
    long isolatedVertices();

    /** The most edges into one vertex. */
    long maxInDegree();

    /** The most edges out of one vertex. */
    long maxOutDegree();

    /** 1 if there are no weights. */
    double minWeight();

    /** 1 if there are no weights. */
    double maxWeight();

    /** Whether ids are text rather than integers. That decides their order. */
    boolean hasTextIds();

    /** About the memory in which the built-in algorithms run at full speed. */
    long memoryNeeded();

    /** The format, encoding, columns and so on, by name. For people: the wording may change. */
    Map<String, String> reading();

    /** The guesses that reading had to make, each with the option that overrules it. */
    List<String> notes();
}
