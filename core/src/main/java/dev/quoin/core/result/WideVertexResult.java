package dev.quoin.core.result;

import dev.quoin.core.DistributionResult;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Statistics;
import dev.quoin.core.WideResult;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.spill.SpillableArray;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The only implementation of {@link WideResult}. */
public final class WideVertexResult extends RecordVertexResult implements WideResult {
    private static final int CELLS_PER_TASK = 1 << 18;

    /** The most partial sums of columns that are on the heap at once. */
    private static final int MAX_PARTIAL_SUMS = 1 << 20;

    private final double[] totals;

    /** The factor by which each column is read, or null. */
    private double @Nullable [] factors;

    public WideVertexResult(Context context, List<String> columns, Fold fold, RealArray values, double[] totals) {
        super(context, columns, values, fold);
        this.totals = totals;
    }

    @Override
    public void readRow(int index, float[] into) {
        int width = columns().size();
        int _ = Objects.checkFromIndexSize(0, width, into.length);
        long first = firstCell(Objects.checkIndex(index, size()));
        for (int column = 0; column < width; column++) {
            into[column] = (float) cell(first, column);
        }
    }

    @Override
    public List<DoubleResult.Entry> nearest(String id, int count) {
        int own = indexOf(id);
        double[] row = row(own);
        double length = Arrays.stream(row).reduce(0, Math::hypot);
        Arrays.setAll(row, column -> length == 0 ? 0 : row[column] / length);
        List<DoubleResult.Entry> withOwn = topBy(
                count < 0 ? count : Math.min(count, size() - 1) + 1,
                1,
                index -> index == own ? Double.POSITIVE_INFINITY : cosine(row, firstCell(index)));
        return withOwn.subList(1, withOwn.size());
    }

    @Override
    public double[] totals() {
        return totals.clone();
    }

    /**
     * Makes a negative value read as 0, and each column sum to 1 in double precision. Only the algorithm may call this,
     * before it returns the result.
     */
    public void scaleColumnsToUnitSum() {
        int width = columns().size();
        long rowsPerTask =
                Math.max(Math.ceilDiv(CELLS_PER_TASK, width), Math.ceilDiv((long) size() * width, MAX_PARTIAL_SUMS));
        double[][] sums = new double[(int) Math.ceilDiv(size(), rowsPerTask)][width];
        graph().scope().workers().runRanges(size(), rowsPerTask, (_, from, to) -> {
            double[] partial = sums[(int) (from / rowsPerTask)];
            for (long position = from; position < to; position++) {
                addPositiveCells(position * width, partial);
            }
            context().region().mappings().touch((to - from) * rowBytes());
        });
        factors = IntStream.range(0, width)
                .mapToDouble(column -> 1
                        / Arrays.stream(sums)
                                .mapToDouble(partial -> partial[column])
                                .sum())
                .toArray();
    }

    /** Returns a result that has only the first column and these figures, and closes this one. */
    public DoubleVertexResult firstColumn(Map<String, Double> figures) {
        Context into = contextOfReplacement(figures);
        try {
            DoubleArray column = new DoubleArray(SpillableArray.zeros(size() * DoubleArray.BYTES, into.region()));
            for (int index = 0, size = size(); index < size; index++) {
                SpillableArray.step(index, into.region());
                column.set(index, cell(firstCell(index), 0));
            }
            return new DoubleVertexResult(into, RealArray.of(column), Fold.SUM);
        } catch (RuntimeException | Error e) {
            into.region().close();
            throw e;
        } finally {
            close();
        }
    }

    /** Returns a result that has the counts of a distribution and these figures, and closes this one. */
    public DistributionResult asDistribution(List<String> names, double[] counts, Map<String, Double> figures) {
        Context into = contextOfReplacement(figures);
        close();
        return new CountRowsResult(into, names, counts);
    }

    @Override
    double cell(long firstCell, int column) {
        double[] scale = factors;
        return scale == null
                ? values.get(firstCell + column)
                : Math.max(0, values.get(firstCell + column)) * scale[column];
    }

    @Override
    boolean isSingle() {
        return factors == null && super.isSingle();
    }

    @Override
    VertexResult copy(Context into) {
        WideVertexResult copy = new WideVertexResult(
                into,
                columns(),
                fold,
                new RealArray(inIndexOrder(values.segment(), rowBytes(), into), values.width()),
                totals);
        copy.factors = factors;
        return copy;
    }

    private Context contextOfReplacement(Map<String, Double> figures) {
        Statistics statistics = ((RunRecord) statistics()).withFigures(figures);
        return new Context(
                graph(), graph().scope().region().child(), null, valueName(), statistics, new AtomicBoolean());
    }

    @NotInlined
    private void addPositiveCells(long firstCell, double[] sums) {
        for (int column = 0; column < sums.length; column++) {
            double value = values.get(firstCell + column);
            sums[column] += 0.5 * (value + Math.abs(value));
        }
    }

    private double cosine(double[] unit, long firstCell) {
        double product = 0;
        double squares = 0;
        for (int column = 0; column < unit.length; column++) {
            double value = cell(firstCell, column);
            product += unit[column] * value;
            squares += value * value;
        }
        return squares == 0 ? 0 : product / Math.sqrt(squares);
    }
}
