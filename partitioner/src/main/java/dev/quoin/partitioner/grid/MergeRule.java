package dev.quoin.partitioner.grid;

/** What becomes of parallel edges. */
public enum MergeRule {
    KEEP,
    MIN,
    MAX,
    SUM
}
