package dev.quoin.spark;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.vectorized.DoubleFolds;
import dev.quoin.vectorized.IntFolds;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.Operator;
import dev.quoin.vectorized.WideKernels;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A message with values for some of the vertices that an id range and a cell share. It has a bit for each shared
 * vertex, and a value for each set bit.
 */
final class SparseValueMessage implements Serializable {
    private static final long serialVersionUID = 1;

    /** The number of the id range or the cell that sent the message. */
    final int sender;

    private final long[] present;

    /** The values of an int program, or the bytes of rows. Either this array or {@code doubles} is empty. */
    private final int[] ints;

    private final double[] doubles;

    private SparseValueMessage(int sender, long[] present, int[] ints, double[] doubles) {
        this.sender = sender;
        this.present = present;
        this.ints = ints;
        this.doubles = doubles;
    }

    /**
     * Returns a message for the {@code wanted} positions below {@code size}, or empty if there are none. The value for
     * a position is element {@code slot(position)} of {@code array}.
     */
    static Optional<SparseValueMessage> pack(
            int sender,
            int size,
            IntPredicate wanted,
            MemorySegment array,
            IntUnaryOperator slot,
            ShippedProgram program) {
        long[] present = new long[Math.ceilDiv(size, Long.SIZE)];
        int[] slots = choose(size, wanted, slot, present);
        int[] ints = new int[program.isInt() ? slots.length : 0];
        double[] doubles = new double[slots.length - ints.length];
        Arrays.setAll(ints, i -> new IntArray(array).get(slots[i]));
        Arrays.setAll(doubles, i -> new DoubleArray(array).get(slots[i]));
        return slots.length == 0
                ? Optional.empty()
                : Optional.of(new SparseValueMessage(sender, present, ints, doubles));
    }

    /** As {@link #pack}, for an array of rows that lie {@code stride} bytes apart. */
    static Optional<SparseValueMessage> packRows(
            int sender, int size, IntPredicate wanted, MemorySegment rows, IntUnaryOperator slot, long stride) {
        long[] present = new long[Math.ceilDiv(size, Long.SIZE)];
        int[] slots = choose(size, wanted, slot, present);
        int[] words = new int[Math.toIntExact(slots.length * stride / Integer.BYTES)];
        for (int i = 0; i < slots.length; i++) {
            MemorySegment.copy(rows, slots[i] * stride, MemorySegment.ofArray(words), i * stride, stride);
        }
        return slots.length == 0
                ? Optional.empty()
                : Optional.of(new SparseValueMessage(sender, present, words, new double[0]));
    }

    /** Folds each row into the row {@code slot(position)} of an array. */
    void foldRowsInto(MemorySegment rows, IntUnaryOperator slot, WideKernels kernels, Region region) {
        long stride = kernels.stride();
        MemorySegment own = region.bytes((long) ints.length * Integer.BYTES).copyFrom(MemorySegment.ofArray(ints));
        int[] slots = positions().map(slot).toArray();
        for (int i = 0; i < slots.length; i++) {
            boolean _ = kernels.fold(rows, slots[i] * stride, own, i * stride, stride);
        }
    }

    /** Returns a message that has a double for every position. */
    static SparseValueMessage of(int sender, double[] values) {
        long[] present = new long[Math.ceilDiv(values.length, Long.SIZE)];
        int[] _ = choose(values.length, _ -> true, IntUnaryOperator.identity(), present);
        return new SparseValueMessage(sender, present, new int[0], values);
    }

    /** Adds each double of a message from {@link #of} to the element {@code slot(position)} of an array. */
    void addTo(double[] sums, IntUnaryOperator slot) {
        for (int position = 0; position < doubles.length; position++) {
            sums[slot.applyAsInt(position)] += doubles[position];
        }
    }

    /** Sets the bits of the wanted positions in {@code present}, and returns their slots. */
    private static int[] choose(int size, IntPredicate wanted, IntUnaryOperator slot, long[] present) {
        int[] slots = new int[size];
        int count = 0;
        for (int position = 0; position < size; position++) {
            if (wanted.test(position)) {
                present[position >>> 6] |= 1L << position;
                slots[count++] = slot.applyAsInt(position);
            }
        }
        return Arrays.copyOf(slots, count);
    }

    IntStream positions() {
        return BitSet.valueOf(present).stream();
    }

    /** Folds each value into element {@code slot(position)} of {@code array}. */
    void foldInto(MemorySegment array, IntUnaryOperator slot, ShippedProgram program) {
        int[] slots = positions().map(slot).toArray();
        Operator operator = program.traits().operator();
        if (program.isInt()) {
            IntFolds folds = Kernels.preferred().forInt(operator);
            IntArray values = new IntArray(array);
            for (int i = 0; i < slots.length; i++) {
                values.set(slots[i], folds.fold(values.get(slots[i]), ints[i]));
            }
        } else {
            DoubleFolds folds = Kernels.preferred().forDouble(operator);
            DoubleArray values = new DoubleArray(array);
            for (int i = 0; i < slots.length; i++) {
                values.set(slots[i], folds.fold(values.get(slots[i]), doubles[i]));
            }
        }
    }
}
