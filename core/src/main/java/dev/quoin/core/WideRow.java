package dev.quoin.core;

/**
 * A row of numbers that belongs to a {@link WideVertex}. The methods that work on the whole row use SIMD instructions,
 * unless two rows have different types of cell. Two rows must have the same width. A value is rounded to the type of
 * the cells, and a byte stays between 0 and 255.
 */
public interface WideRow {
    /** Returns the number of cells. */
    int width();

    /** Returns the value of a cell. */
    double get(int cell);

    /** Sets the value of a cell. */
    void set(int cell, double value);

    /** Sets {@code count} cells, from the cell {@code first} on, to as many values from {@code values[from]} on. */
    void set(int first, float[] values, int from, int count);

    /** Sets every cell to a value. */
    void fill(double value);

    /** Sets this row to {@code other} times a factor. The other row may be this one. */
    void setScaled(WideRow other, double factor);

    /** Adds {@code other} times a factor to this row. */
    void addScaled(WideRow other, double factor);

    /** Divides every cell by a number. */
    void divide(double divisor);

    /** Folds {@code other} into this row with the program's fold, and returns whether a cell changed. */
    boolean fold(WideRow other);

    /** Returns the sum of the cells' absolute values, which is the L1 norm. */
    double absoluteSum();

    /** Returns the Euclidean length, which is the L2 norm. */
    double length();
}
