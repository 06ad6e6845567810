package dev.quoin.core;

/** How parallel edges become one: by the least of their weights, the greatest, or the sum. */
public enum Merge {
    /** Keeps the least weight. */
    MIN,
    /** Keeps the greatest weight. */
    MAX,
    /** Adds the weights up. */
    SUM
}
