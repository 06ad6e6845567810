package dev.quoin.core.result;

import dev.quoin.core.DistributionResult;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.util.Arrays;
import java.util.List;

/**
 * The only implementation of {@link DistributionResult}. Where the base class speaks of an index, it is a count's place
 * in the list.
 */
final class CountRowsResult extends VertexResult implements DistributionResult {
    private final List<String> names;
    private final double[] counts;

    /** {@code names} are those of the two columns. */
    CountRowsResult(Context context, List<String> names, double[] counts) {
        super(context);
        this.names = names;
        this.counts = counts;
    }

    @Override
    public double[] counts() {
        return Arrays.copyOf(counts, size());
    }

    @Override
    public int size() {
        int _ = super.size();
        return counts.length;
    }

    @Override
    public String valueName() {
        return names.getLast();
    }

    @Override
    public List<OutputTable.Field> fields() {
        return List.of(
                new OutputTable.Field(names.getFirst(), ValueType.INTEGER),
                new OutputTable.Field(valueName(), ValueType.REAL));
    }

    @Override
    public void writeValues(int place, CellSink out) {
        out.integer(place + 1L);
        out.real(counts[place]);
    }

    @Override
    boolean hasRowForEachVertex() {
        return false;
    }

    @Override
    double score(int place) {
        return counts[place];
    }

    @Override
    VertexResult copy(Context into) {
        return new CountRowsResult(into, names, counts);
    }
}
