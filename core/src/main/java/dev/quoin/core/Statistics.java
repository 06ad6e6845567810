package dev.quoin.core;

import java.time.Duration;
import java.util.List;

/** What a run did. Immutable, and usable after its result is closed. */
public interface Statistics {
    /** The engine that ran. {@link Engine#AUTO} stands for a mix of methods, or one that only it has. */
    Engine engine();

    int roundCount();

    /** The rounds in order. Of a very long run, the first 100,000. */
    List<Round> rounds();

    long edgesVisited();

    /** False if the limit on rounds ended a run that was to go on until its values settled. */
    boolean converged();

    /** The time of the run, without {@link #layoutTime()}. */
    Duration time();

    /** The time spent on building layouts that the run was the first to need. Later runs reuse them. */
    Duration layoutTime();
}
