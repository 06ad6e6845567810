package dev.quoin.core.result;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** The only implementation of {@link DoubleResult}. */
public final class DoubleVertexResult extends NumericVertexResult<DoubleResult.Entry> implements DoubleResult {
    private final RealArray values;

    /** Creates a result. {@code fold} is the fold that produced the values, and decides which of them are best. */
    public DoubleVertexResult(Context context, RealArray values, Fold fold) {
        super(context, fold);
        this.values = values;
    }

    @Override
    public double get(String id) {
        return number(graph().indexOf(id));
    }

    @Override
    public double get(long id) {
        return number(graph().indexOf(id));
    }

    @Override
    public DoubleStream values() {
        return batches().mapToObj(this::batch).flatMapToDouble(Arrays::stream);
    }

    @Override
    public List<OutputTable.Field> fields() {
        return List.of(new OutputTable.Field(valueName(), ValueType.REAL));
    }

    @Override
    public void writeValues(int index, CellSink out) {
        out.real(number(index));
    }

    /** Scales the values in place so that they sum to 1. Only a run may call this, before it returns the result. */
    public void scaleToUnitSum() {
        double sum = values().sum();
        indices().forEach(index -> values.set(context().position(index), number(index) / sum));
    }

    /**
     * As {@link #scaleToUnitSum}, so that the squares sum to 1. Values that are all zero, or not all finite, stay as
     * they are.
     */
    public void scaleToUnitLength() {
        double largest = values().map(Math::abs).max().orElse(0);
        if (largest > 0 && Double.isFinite(largest)) {
            double length = Math.sqrt(
                    values().map(value -> (value / largest) * (value / largest)).sum());
            for (int position = 0, size = size(); position < size; position++) {
                SpillableArray.step(position, context().region());
                values.set(position, values.get(position) / largest / length);
            }
        }
    }

    @Override
    Entry entry(int index) {
        return new Entry(id(index), number(index));
    }

    @Override
    double number(int index) {
        return values.get(position(index, values.segment(), values.width()));
    }

    @Override
    void scores(int first, int count, double[] into) {
        double[] batch = batch(first);
        double sign = sign();
        for (int i = 0; i < count; i++) {
            into[i] = sign * batch[i];
        }
    }

    private double[] batch(int first) {
        int[] positions = positions(first, values.segment(), values.width());
        double[] batch = new double[positions.length];
        for (int i = 0; i < batch.length; i++) {
            batch[i] = values.get(positions[i]);
        }
        return batch;
    }

    @Override
    public double at(int index) {
        return number(Objects.checkIndex(index, size()));
    }

    @Override
    VertexResult copy(Context into) {
        return new DoubleVertexResult(
                into, new RealArray(inIndexOrder(values.segment(), values.width(), into), values.width()), fold);
    }
}
