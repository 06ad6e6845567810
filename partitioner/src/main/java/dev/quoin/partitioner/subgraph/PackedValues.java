package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.Mappings;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.EdgeTable;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.WeightStorage;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Packs the weight and the codes of an edge into one whole number that sorts as they do, if a double can hold that. The
 * arcs are then sorted with their values in place of a weight, so nothing has to be gathered afterwards, and narrow
 * values take less memory in the sort than the number of a row would. That builds a graph with one small column about
 * twice as fast.
 */
final class PackedValues {
    private static final int FLOAT_BITS = 24;
    private static final int DOUBLE_BITS = 53;

    private final EdgeTable table;
    private final List<UnsignedArray> codes;
    private final WeightStorage weighting;
    /** For each column, the number of bits below its own. The weight is above them all. */
    private final int[] shifts;

    private final int weightShift;

    PackedValues(EdgeTable table) {
        this.table = table;
        codes = table.columns().stream().map(Column::whole).toList();
        weighting = WeightStorage.of(table.weights());
        shifts = new int[codes.size()];
        int bits = 0;
        for (int column = shifts.length - 1; column >= 0; column--) {
            shifts[column] = bits;
            bits += bitsOf(table.columns().get(column));
        }
        weightShift = bits;
    }

    /** Returns whether the values fit a double, and can be read at random within the budget. */
    boolean suits(Mappings mappings) {
        return bits() <= DOUBLE_BITS && !mappings.exceedBudget();
    }

    /**
     * Returns a feed with the packed values as its weights, from one whose weights are the numbers of the table's rows.
     */
    ArcFeed pack(ArcFeed numbered) {
        WeightStorage storage = bits() <= Byte.SIZE
                ? WeightStorage.BYTE
                : bits() <= FLOAT_BITS ? WeightStorage.FLOAT : WeightStorage.DOUBLE;
        return numbered.filter(storage, arcs -> {
            for (int i = 0; i < arcs.count; i++) {
                arcs.weights[i] = (double) pack((long) arcs.weights[i]);
            }
        });
    }

    /** Returns the weights of rows that have packed values in their place, in {@code region}. */
    @Nullable
    RealArray weights(RealArray packed, long arcs, WorkerPool workers, Region region) {
        if (weighting == WeightStorage.NONE) {
            return null;
        }
        LongUnaryOperator bits = weighting == WeightStorage.BYTE
                ? value -> value >>> weightShift
                : value -> {
                    int key = (int) (value >>> weightShift);
                    return key ^ ((~key >> 31) | Integer.MIN_VALUE);
                };
        return new RealArray(unpack(packed, arcs, weighting.bytes(), bits, workers, region), weighting.bytes());
    }

    /** As {@link #weights}, for the columns. They share the table's dictionaries. */
    List<Column> columns(RealArray packed, long arcs, WorkerPool workers, Region region) {
        return IntStream.range(0, shifts.length)
                .mapToObj(place -> {
                    Column column = table.columns().get(place);
                    long mask = (1L << bitsOf(column)) - 1;
                    int shift = shifts[place];
                    MemorySegment unpacked = unpack(
                            packed,
                            arcs,
                            column.encoding().width(),
                            value -> (value >>> shift) & mask,
                            workers,
                            region);
                    return column.withCodes(unpacked, column.dictionary(), region);
                })
                .toList();
    }

    private int bits() {
        return weightShift + Byte.SIZE * weighting.bytes();
    }

    private long pack(long row) {
        long packed = 0;
        if (weighting == WeightStorage.BYTE) {
            packed = (long) table.weight(row) << weightShift;
        } else if (weighting == WeightStorage.FLOAT) {
            // Flipping these bits makes the unsigned order that of the numbers.
            int bits = Float.floatToRawIntBits((float) table.weight(row));
            packed = Integer.toUnsignedLong(bits ^ ((bits >> 31) | Integer.MIN_VALUE)) << weightShift;
        }
        for (int column = 0; column < shifts.length; column++) {
            packed |= codes.get(column).get(row) << shifts[column];
        }
        return packed;
    }

    private static MemorySegment unpack(
            RealArray packed, long arcs, int width, LongUnaryOperator field, WorkerPool workers, Region region) {
        UnsignedArray fields = new UnsignedArray(SpillableArray.zeros(arcs * width, region), width);
        workers.runRanges(arcs, RankedBitmap.ITEMS_PER_TASK, (_, from, to) -> {
            for (long arc = from; arc < to; arc++) {
                fields.set(arc, field.applyAsLong((long) packed.get(arc)));
            }
            region.mappings().touch((to - from) * (packed.width() + width));
        });
        return fields.segment();
    }

    private static int bitsOf(Column column) {
        return Long.SIZE - Long.numberOfLeadingZeros(column.encoding().lastCode());
    }
}
