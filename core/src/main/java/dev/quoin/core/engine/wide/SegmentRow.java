package dev.quoin.core.engine.wide;

import dev.quoin.core.WideRow;
import dev.quoin.memory.RealArray;
import dev.quoin.vectorized.RegisterKernels;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** The only implementation of {@link WideRow}: a view that moves over the rows in off-heap arrays. Not thread-safe. */
public final class SegmentRow implements WideRow {
    private static final int MAX_BYTE = 0xFF;

    /** Below this length, the squares of floats lose digits. */
    private static final double MIN_FLOAT_LENGTH = 1e-15;

    private final WideKernels kernels;
    private final RegisterKernels registerKernels;
    private final RealArray cells;
    private final MemorySegment memory;
    private final int width;
    private final int cellShift;
    private final long bytes;
    private long at;

    SegmentRow(WideKernels kernels, RegisterKernels registerKernels, MemorySegment memory, int cellBytes, int width) {
        this.registerKernels = registerKernels;
        this.kernels = kernels;
        this.memory = memory;
        this.width = width;
        cells = new RealArray(memory, cellBytes);
        cellShift = Integer.numberOfTrailingZeros(cellBytes);
        bytes = (long) width * cellBytes;
    }

    /** Shows the row that starts at a byte of the array, and returns this view. */
    SegmentRow moveTo(long position) {
        at = position;
        return this;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public double get(int cell) {
        return cells.get((at >> cellShift) + Objects.checkIndex(cell, width));
    }

    @Override
    public void set(int cell, double value) {
        cells.set(
                (at >> cellShift) + Objects.checkIndex(cell, width),
                cellShift == 0 ? Math.clamp((int) value, 0, MAX_BYTE) : value);
    }

    @Override
    public void set(int first, float[] values, int from, int count) {
        long start = at + ((long) Objects.checkFromIndexSize(first, count, width) << cellShift);
        if (cells.width() == Float.BYTES) {
            MemorySegment.copy(values, from, memory, ValueLayout.JAVA_FLOAT_UNALIGNED, start, count);
        } else {
            for (int i = 0; i < count; i++) {
                set(first + i, values[from + i]);
            }
        }
    }

    @Override
    public void fill(double value) {
        kernels.fill(memory, at, bytes, value);
    }

    @Override
    public void setScaled(WideRow other, double factor) {
        SegmentRow source = ofSameWidth(other);
        if (suitsKernels(source, factor)) {
            kernels.setScaled(memory, at, source.memory, source.at, bytes, factor);
        } else {
            combineCells(source, (_, theirs) -> theirs * factor);
        }
    }

    @Override
    public void addScaled(WideRow other, double factor) {
        SegmentRow source = ofSameWidth(other);
        if (suitsKernels(source, factor)) {
            kernels.addScaled(memory, at, source.memory, source.at, bytes, factor);
        } else {
            combineCells(source, (own, theirs) -> own + theirs * factor);
        }
    }

    @Override
    public void divide(double divisor) {
        if (suitsKernels(this, divisor)) {
            kernels.divide(memory, at, bytes, divisor);
        } else {
            combineCells(this, (own, _) -> own / divisor);
        }
    }

    @Override
    public boolean fold(WideRow other) {
        SegmentRow source = ofSameWidth(other);
        if (source.cellShift == cellShift) {
            return kernels.fold(memory, at, source.memory, source.at, bytes);
        }
        return combineCells(
                source,
                switch (kernels.operator()) {
                    case MIN -> Math::min;
                    case MAX -> Math::max;
                    default -> Double::sum;
                });
    }

    @Override
    public double absoluteSum() {
        return kernels.sum(memory, at, bytes, false);
    }

    @Override
    public double length() {
        double length = Math.sqrt(kernels.sum(memory, at, bytes, true));
        return (length >= MIN_FLOAT_LENGTH && length < Double.POSITIVE_INFINITY) || absoluteSum() == 0
                ? length
                : lengthWithoutSquares();
    }

    /** Returns the sum of 2^-cell over a row of bytes, in single precision. */
    public double inversePowerSum() {
        requireBytes();
        return registerKernels.inversePowerSum(memory, at, width);
    }

    /** Returns the number of cells in a row of bytes that are 0. */
    public int zeroCount() {
        requireBytes();
        return registerKernels.zeroCount(memory, at, width);
    }

    private void requireBytes() {
        if (cellShift != 0) {
            throw new IllegalStateException("the row does not hold bytes");
        }
    }

    private double lengthWithoutSquares() {
        double length = 0;
        for (int cell = 0; cell < width; cell++) {
            length = StrictMath.hypot(length, get(cell));
        }
        return length;
    }

    /** The kernels round a factor to a float, which must not lose more than its last digits. */
    private boolean suitsKernels(SegmentRow source, double factor) {
        double size = Math.abs(factor);
        return source.cellShift == cellShift
                && (cells.width() != Float.BYTES || (size <= Float.MAX_VALUE && size >= Float.MIN_NORMAL));
    }

    private boolean combineCells(SegmentRow source, DoubleBinaryOperator operator) {
        boolean changed = false;
        for (int cell = 0; cell < width; cell++) {
            double before = get(cell);
            set(cell, operator.applyAsDouble(before, source.get(cell)));
            changed |= get(cell) != before && !Double.isNaN(before);
        }
        return changed;
    }

    private SegmentRow ofSameWidth(WideRow other) {
        if (other instanceof SegmentRow row && row.width == width) {
            return row;
        }
        throw new IllegalArgumentException(
                "a row of " + width + " cells can be combined only with another row of a vertex that has as many");
    }
}
