package dev.quoin.core.runtime;

/** The figures of a live graph that {@link dev.quoin.core.Metrics} reads when it is asked. */
public interface LiveGauges {
    long logBytes();

    long compactionBacklog();

    int openSnapshots();

    long followerLagNanos();
}
