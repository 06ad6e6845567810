package dev.quoin.core;

import java.time.Duration;

/**
 * The latencies and memory counters of a graph, or of a live graph and all its snapshots. They are updated as the graph
 * works. Thread-safe.
 */
public interface Metrics {
    /** The kinds of operation that are timed. More may be added. */
    enum Operation {
        /** A call of {@link Query#degree}. */
        DEGREE,
        /** A call of {@link Query#neighbours}. */
        NEIGHBOURS,
        /** A call of {@link Query#neighbourhood}. */
        NEIGHBOURHOOD,
        /** A call of {@link Query#fewestHops}. */
        FEWEST_HOPS,
        /** A call of {@link Query#shortestPath}. */
        SHORTEST_PATH,
        /** A call of {@link Query#personalRanks}. */
        PERSONAL_RANKS,
        /** A call of {@link Query#commonNeighbours}. */
        COMMON_NEIGHBOURS,
        /** A call of {@link Graph#run} or {@link Graph#submit}. */
        JOB,
        /** A call of {@link LiveGraph#apply}. */
        BATCH,
        /** The merging of a snapshot's changes into a new graph. */
        COMPACTION,
        /** A call of {@link Query#contains}. */
        CONTAINS,
        /** A call of {@link Query#hasEdge}. */
        HAS_EDGE,
        /** A call of {@link Query#weight}. */
        WEIGHT,
        /** The writing of a durable graph's next store. */
        CHECKPOINT,
        /** A call of {@link Query#paths}. */
        PATHS,
        /** A call of {@link Query#cycle}. */
        CYCLE,
        /** A call of {@link Query#edgesAmong}. */
        EDGES_AMONG,
        /** A call of {@link Query#similar}. */
        SIMILAR
    }

    /** Returns how often the operation has ended, successfully or not, since the last reset. */
    long count(Operation operation);

    /**
     * Returns a percentile of the operation's latency, to two significant digits (HdrHistogram), or zero if it never
     * ran.
     *
     * @param percentile from 0 to 100, so that 99 is the p99, and 0.99 is near the fastest call
     */
    Duration latency(Operation operation, double percentile);

    /** Clears the counts and latencies. */
    void reset();

    /** The off-heap bytes that are held now. */
    long memoryUsed();

    /** The most off-heap bytes that were held at one time. */
    long memoryPeak();

    /** The {@linkplain Resources#memory budget}. */
    long memoryLimit();

    /**
     * Returns the mapped bytes of the store and of temporary files. {@link #memoryUsed} leaves them out, and a run
     * keeps only as many of them resident as the budget allows.
     */
    long memoryMapped();

    /** Returns how many queries, jobs and batches have ended with a {@link DeadlineException} since the last reset. */
    default long missedDeadlines() {
        return 0;
    }

    /**
     * Returns the bytes of a durable graph's logs that no store covers yet. A restart replays them. Any other graph has
     * 0.
     */
    default long logBytes() {
        return 0;
    }

    /** Returns the number of changes to a live graph that no compaction has merged yet. */
    default long compactionBacklog() {
        return 0;
    }

    /** Returns the total time that batches have waited for a compaction since the last reset. */
    default Duration writerDelay() {
        return Duration.ZERO;
    }

    /**
     * Returns the number of a live graph's snapshots that are open. Each may keep an old form of the graph in memory.
     */
    default int openSnapshots() {
        return 0;
    }

    /**
     * Returns for how long a {@linkplain LiveGraph#follow follower} has lacked a batch that it has seen in the log. It
     * is zero if the follower lacks none, and keeps growing if the follower cannot go on.
     */
    default Duration followerLag() {
        return Duration.ZERO;
    }
}
