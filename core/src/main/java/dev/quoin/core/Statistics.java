package dev.quoin.core;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a run did. Immutable, and usable after its result is closed. */
public interface Statistics {
    /**
     * Returns the engine that ran. {@link Engine#AUTO} stands for a mix of methods, or a method that no other engine
     * has.
     */
    Engine engine();

    /**
     * Returns the name of the method that ran: {@code pull}, {@code linear-solver}, {@code wedge}, {@code push-pull},
     * {@code stream}, {@code blocks}, {@code union-find}, {@code external-union-find}, {@code traversal}, or a name
     * that a traversal gave itself. More may be added.
     */
    default String method() {
        return engine().name().toLowerCase(Locale.ROOT);
    }

    /** Returns the number of rounds, including those restored from a checkpoint, which the other figures leave out. */
    int roundCount();

    /** Returns the number of rounds that were restored from a {@linkplain RunOptions#checkpoint(Path) checkpoint}. */
    int resumedRounds();

    /** Returns the rounds in order, up to the first 100,000. */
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
     * Returns the fraction of arcs whose source and target have their values on different sockets, which is the
     * fraction of remote reads in a round over all edges. It is 0 on one socket, and for methods that do not partition
     * the graph.
     */
    double remoteReadShare();

    /**
     * Returns figures about the whole graph, such as {@code modularity}. Each algorithm's documentation names its own.
     * A {@linkplain DoubleProgram.Linear linear} program that had to start again with plain rounds also has
     * {@code discarded_rounds}.
     */
    Map<String, Double> figures();

    /** Returns false if the limit on rounds ended a run that was meant to continue until its values converged. */
    boolean converged();

    /** The time of the run, without {@link #layoutTime()}. */
    Duration time();

    /** The time spent on building layouts that the run was the first to need. Later runs reuse them. */
    Duration layoutTime();
}
