package dev.quoin.partitioner.conditions;

/**
 * A bound on one column of numbers or times, which every row that passes a condition keeps. No such row lacks a value
 * there.
 *
 * @param column the column's place, or {@link #WEIGHT}
 * @param upper whether the rows' values are at most {@code raw}; otherwise they are at least that
 */
public record ColumnLimit(int column, boolean upper, long raw) {
    public static final int WEIGHT = -1;

    /** Returns whether another limit bounds the same column from the same side. */
    public boolean isLike(ColumnLimit other) {
        return column == other.column && upper == other.upper;
    }

    /** Returns the looser of two limits that are {@linkplain #isLike alike}. */
    ColumnLimit looser(ColumnLimit other) {
        return upper == (raw > other.raw) ? this : other;
    }
}
