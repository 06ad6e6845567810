package dev.quoin.core;

import java.time.Duration;

/** The counters of a graph, or of a live graph and all its snapshots. They move as it works. Thread-safe. */
public interface Metrics {
    /** What is timed. More may be added. */
    enum Operation {
        DEGREE,
        NEIGHBOURS,
        NEIGHBOURHOOD,
        FEWEST_HOPS,
        SHORTEST_PATH,
        PERSONAL_RANKS,
        COMMON_NEIGHBOURS,
        JOB,
        BATCH,
        COMPACTION
    }

    /** How often the operation has ended, in any way, since the last reset. */
    long count(Operation operation);

    /** The time within which this percentage of them ended, to two digits, from an HdrHistogram. Zero if there were none. */
    Duration latency(Operation operation, double percentile);

    /** Starts the counts and latencies afresh. */
    void reset();

    /** The off-heap bytes that are held now. */
    long memoryUsed();

    /** The most off-heap bytes that were held at one time. */
    long memoryPeak();

    /** The {@linkplain Resources#memory budget}. */
    long memoryLimit();

    /** The bytes of the store and the temporary files that are mapped. The budget does not count them. */
    long memoryMapped();
}
