package dev.quoin.partitioner.layout;

/** What becomes of parallel edges. */
public enum MergeRule {
    KEEP,
    MIN,
    MAX,
    SUM
}
