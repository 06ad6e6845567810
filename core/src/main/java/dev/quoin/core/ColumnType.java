package dev.quoin.core;

/** What a column of the edges or of the vertices holds. Any value may be missing, and is then given as null. */
public enum ColumnType {
    /** 64-bit integers, given as {@link Long}. */
    INTEGER,
    /** Real numbers, given as {@link Double}. */
    REAL,
    /** Times to the microsecond, given as {@link java.time.Instant}. A date is its midnight in UTC. */
    TIME,
    /** Text of up to 16,384 bytes, given as {@link String}. An empty text is a missing value. */
    TEXT
}
