package dev.quoin.core;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What a run did. Immutable, and usable after its result is closed. */
public interface Statistics {
    /** The engine that ran. {@link Engine#AUTO} stands for a mix of methods, or one that only it has. */
    Engine engine();

    /** With those before a checkpoint, which the other figures leave out. */
    int roundCount();

    /** The rounds that a {@linkplain RunOptions#checkpoint(Path) checkpoint} spared this run. */
    int resumedRounds();

    /** The rounds in order. Of a very long run, the first 100,000. */
    List<Round> rounds();

    /** The sum of {@link Round#activeVertices()}: on the block engine, the vertex updates. */
    long activeVertices();

    /** The sum of {@link Round#edgesVisited()}. */
    long edgesVisited();

    /** The sum of {@link Round#edgeBytesRead()}. */
    long edgeBytesRead();

    /** The sum of {@link Round#vertexBytesRead()}. */
    long vertexBytesRead();

    /** The sum of {@link Round#vertexBytesWritten()}. */
    long vertexBytesWritten();

    /**
     * The share of the arcs whose source's value lies on another socket than their target's, and so of the reads in a round
     * over all edges. It is 0 on one socket, and for methods that do not partition the graph.
     */
    double remoteReadShare();

    /** What the algorithm found of the graph as a whole, such as {@code modularity}. Its description names them. */
    Map<String, Double> figures();

    /** False if the limit on rounds ended a run that was to go on until its values settled. */
    boolean converged();

    /** The time of the run, without {@link #layoutTime()}. */
    Duration time();

    /** The time spent on building layouts that the run was the first to need. Later runs reuse them. */
    Duration layoutTime();
}
