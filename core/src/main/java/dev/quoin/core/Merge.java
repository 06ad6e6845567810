package dev.quoin.core;

/** How parallel edges become one: by the least of their weights, the greatest, or the sum. */
public enum Merge {
    MIN,
    MAX,
    SUM
}
