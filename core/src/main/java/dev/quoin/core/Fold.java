package dev.quoin.core;

/** How the messages to one vertex become one value. Without messages that is the fold's <em>identity</em>. */
public enum Fold {
    /** The identity is 0. */
    SUM,
    /** The identity is positive infinity, or the largest int. */
    MIN,
    /** The identity is negative infinity, or the smallest int. */
    MAX,
    /** Bitwise, and for ints only. The identity is 0. */
    OR
}
