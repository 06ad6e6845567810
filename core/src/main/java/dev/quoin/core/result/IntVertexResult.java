package dev.quoin.core.result;

import dev.quoin.core.Fold;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.columns.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The only implementation of {@link IntResult}. */
public final class IntVertexResult extends NumericVertexResult<IntResult.Entry> implements IntResult {
    private final IntArray values;

    /** Creates a result. {@code fold} is the fold that produced the values, and decides which of them are best. */
    public IntVertexResult(Context context, IntArray values, Fold fold) {
        super(context, fold);
        this.values = values;
    }

    /** Returns a result on the same memory that reads each value as the index of a label. It replaces this result. */
    public LabelResult asLabels() {
        return new LabelVertexResult(context(), values);
    }

    @Override
    public int get(String id) {
        return value(graph().indexOf(id));
    }

    @Override
    public int get(long id) {
        return value(graph().indexOf(id));
    }

    @Override
    public IntStream values() {
        return batches().flatMap(first -> Arrays.stream(batch(first)));
    }

    @Override
    public List<OutputTable.Field> fields() {
        return List.of(new OutputTable.Field(valueName(), ValueType.INTEGER));
    }

    @Override
    public void writeValues(int index, CellSink out) {
        out.real(written(index));
    }

    /**
     * Returns a value, or infinity for the identity of a minimum or maximum fold, which a cast has made the end of the
     * range.
     */
    double written(int index) {
        int value = value(index);
        boolean unreached =
                (fold == Fold.MIN && value == Integer.MAX_VALUE) || (fold == Fold.MAX && value == Integer.MIN_VALUE);
        return unreached ? value * Double.POSITIVE_INFINITY : value;
    }

    @Override
    double number(int index) {
        return value(index);
    }

    @Override
    Entry entry(int index) {
        return new Entry(id(index), value(index));
    }

    @Override
    public int at(int index) {
        return value(Objects.checkIndex(index, size()));
    }

    private int value(int index) {
        return values.get(position(index, values.segment(), IntArray.BYTES));
    }

    @Override
    void scores(int first, int count, double[] into) {
        int[] batch = batch(first);
        double sign = sign();
        for (int i = 0; i < count; i++) {
            into[i] = sign * batch[i];
        }
    }

    private int[] batch(int first) {
        int[] positions = positions(first, values.segment(), IntArray.BYTES);
        int[] batch = new int[positions.length];
        for (int i = 0; i < batch.length; i++) {
            batch[i] = values.get(positions[i]);
        }
        return batch;
    }

    @Override
    VertexResult copy(Context into) {
        return new IntVertexResult(into, new IntArray(inIndexOrder(values.segment(), IntArray.BYTES, into)), fold);
    }
}
