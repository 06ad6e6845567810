package dev.quoin.core.result;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import java.util.function.IntToDoubleFunction;

/** Finds the best rows with a heap of as many as are wanted, whose root is the worst of them. */
final class Selection {
    private final IntArray ranks;
    private final DoubleArray merits;

    private Selection(int count, Region region) {
        ranks = region.ints(count);
        merits = region.doubles(count);
    }

    /** The ranks of greatest merit, the best first. Ties go to the lower rank, and NaN is worst. */
    static IntArray best(int rows, int wanted, IntToDoubleFunction meritOf, Region region) {
        int count = Math.min(rows, wanted);
        Selection heap = new Selection(count, region);
        IntToDoubleFunction merit = rank -> {
            double value = meritOf.applyAsDouble(rank);
            return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
        };
        for (int rank = count - 1; rank >= 0; rank--) {
            heap.sink(rank, rank, merit.applyAsDouble(rank), count);
        }
        for (int rank = count; rank < rows && count > 0; rank++) {
            double value = merit.applyAsDouble(rank);
            if (value > heap.merits.get(0)) {
                heap.sink(0, rank, value, count);
            }
        }
        for (int last = count - 1; last > 0; last--) {
            int worst = heap.ranks.get(0);
            heap.sink(0, heap.ranks.get(last), heap.merits.get(last), last);
            heap.ranks.set(last, worst);
        }
        return heap.ranks;
    }

    /** Puts a row at {@code start} or below it, in a heap of {@code size}. */
    private void sink(long start, int rank, double merit, int size) {
        long at = start;
        for (long child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
            if (child + 1 < size && isWorse(child + 1, ranks.get(child), merits.get(child))) {
                child++;
            }
            if (!isWorse(child, rank, merit)) {
                break;
            }
            ranks.set(at, ranks.get(child));
            merits.set(at, merits.get(child));
        }
        ranks.set(at, rank);
        merits.set(at, merit);
    }

    private boolean isWorse(long at, int rank, double merit) {
        return merits.get(at) < merit || (merits.get(at) == merit && ranks.get(at) > rank);
    }
}
