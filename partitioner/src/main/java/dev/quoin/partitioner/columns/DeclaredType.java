package dev.quoin.partitioner.columns;

/** What an input says about the type of a value that it gives as text. */
public enum DeclaredType {
    /** Nothing, so that the spelling decides. */
    NONE,

    /**
     * A string. A column of nothing else is text, unless all are ISO 8601 times, for which many formats have no type.
     */
    STRING,

    /** A floating-point number, which may be infinite, NaN or hexadecimal. */
    REAL,

    /** Text, whatever it looks like. Only Quoin's own exports say this. */
    TEXT,

    /** A time as {@code Instant} prints it. Only Quoin's own exports say this. */
    TIME
}
