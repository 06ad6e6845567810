package dev.quoin.core.result;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.IntResult;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Result;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;

/** Implements {@link RecordResult} on an array of rows. */
public sealed class RecordVertexResult extends NumericVertexResult<RecordResult.Entry> implements RecordResult
        permits WideVertexResult {
    private final List<String> columns;
    final RealArray values;
    private boolean whole;

    /** Under {@link Fold#MIN} the best rows have the least first column, and otherwise the greatest. */
    public RecordVertexResult(Context context, List<String> columns, DoubleArray values, Fold fold) {
        this(context, columns, RealArray.of(values), fold);
    }

    RecordVertexResult(Context context, List<String> columns, RealArray values, Fold fold) {
        super(context, fold);
        this.columns = List.copyOf(columns);
        this.values = values;
    }

    /**
     * Returns this one-column result as doubles on the same memory, ordered by {@code fold}. It replaces this result.
     */
    public DoubleVertexResult asDoubles(Fold fold) {
        return new DoubleVertexResult(context(), values, fold);
    }

    /** Converts this one-column result to ints in place. The returned result replaces this one. */
    public IntVertexResult asInts(Fold fold) {
        // Each int overwrites only a double that has already been read.
        IntArray ints = new IntArray(values.segment().asSlice(0, size() * IntArray.BYTES));
        indices().forEach(position -> ints.set(position, (int) values.get(position)));
        return new IntVertexResult(context(), ints, fold);
    }

    /** Sets a value. Only the algorithm may call this, before it returns the result. */
    public void set(int index, int column, double value) {
        values.set(firstCell(index) + Objects.checkIndex(column, columns.size()), value);
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public double[] get(String id) {
        return row(graph().indexOf(id));
    }

    @Override
    public double[] get(long id) {
        return row(graph().indexOf(id));
    }

    @Override
    public double at(int index, int column) {
        return cell(firstCell(Objects.checkIndex(index, size())), Objects.checkIndex(column, columns.size()));
    }

    @Override
    public List<OutputTable.Field> fields() {
        return columns.stream()
                .map(name -> isSingle()
                        ? OutputTable.Field.ofFloats(name)
                        : new OutputTable.Field(name, whole ? ValueType.INTEGER : ValueType.REAL))
                .toList();
    }

    @Override
    public void writeValues(int index, CellSink out) {
        long first = firstCell(index);
        boolean single = isSingle();
        for (int column = 0, count = columns.size(); column < count; column++) {
            if (single) {
                out.single((float) cell(first, column));
            } else {
                out.real(cell(first, column));
            }
        }
    }

    /** See {@link RecordResult#top(String, int)}. */
    public List<DoubleResult.Entry> topOfColumn(String name, int count) {
        int column = columns.indexOf(name);
        if (column < 0) {
            throw new IllegalArgumentException(Column.unknown(name, "results", columns));
        }
        return topBy(count, sign(), index -> cell(firstCell(index), column));
    }

    /**
     * Writes the {@code count} best vertices of each column, as rows of the column's name, the vertex and its value.
     * {@code key} and {@code value} head the first and the last of those. Returns the number of texts that the formula
     * guard changed.
     */
    public long writeTopOfEachColumn(String key, String value, int count, OutputStream out, WriteOptions options)
            throws IOException {
        int each = Math.min(count, size());
        Ids ids = graph().ids();
        WorkerPool workers = graph().scope().workers();
        try (Region region = context().region().child()) {
            IntArray chosen = new IntArray(SpillableArray.zeros((long) each * columns.size() * IntArray.BYTES, region));
            workers.run(columns.size(), (_, column) -> {
                try (Region scratch = region.scratchChild()) {
                    chosen.copy(
                            (long) column * each,
                            best(each, inBatches(index -> cell(firstCell(index), column)), scratch),
                            0,
                            each);
                }
            });
            List<OutputTable.Field> fields = List.of(
                    new OutputTable.Field(key, ValueType.TEXT),
                    OutputTable.Field.ofIds("vertex", ids),
                    new OutputTable.Field(value, ValueType.REAL));
            return TableWriter.write(
                    OutputTable.of(fields, chosen.length(), (row, cells) -> {
                        int column = (int) (row / each);
                        cells.text(columns.get(column));
                        cells.id(ids, chosen.get(row));
                        cells.real(cell(firstCell(chosen.get(row)), column));
                    }),
                    WriteSettings.of(options),
                    workers,
                    out);
        }
    }

    /**
     * Returns a result with the columns of several numeric ones, which it closes. It takes the statistics of the last.
     */
    public static RecordVertexResult join(List<? extends Result> parts) {
        List<NumericVertexResult<?>> numeric = parts.stream()
                .<NumericVertexResult<?>>map(part -> {
                    if (VertexResult.of(part) instanceof NumericVertexResult<?> values
                            && !(values instanceof RecordVertexResult)
                            && values.describes(
                                    VertexResult.of(parts.getFirst()).graph())) {
                        return values;
                    }
                    throw new IllegalArgumentException("only int and double results of one graph can be joined");
                })
                .toList();
        OpenGraph graph = numeric.getFirst().graph();
        Region region = graph.guard(() -> graph.scope().region().child());
        try {
            DoubleArray values = graph.guard(() -> new DoubleArray(
                    SpillableArray.zeros((long) graph.vertexCount() * parts.size() * DoubleArray.BYTES, region)));
            for (long cell = 0; cell < values.length(); cell++) {
                SpillableArray.step(cell, region);
                NumericVertexResult<?> part = numeric.get((int) (cell % parts.size()));
                values.set(
                        cell,
                        part instanceof IntVertexResult ints
                                ? ints.written((int) (cell / parts.size()))
                                : part.number((int) (cell / parts.size())));
            }
            List<String> columns = parts.stream().map(Result::valueName).toList();
            RecordVertexResult joined = new RecordVertexResult(
                    new Context(
                            graph,
                            region,
                            null,
                            columns.getFirst(),
                            parts.getLast().statistics(),
                            new AtomicBoolean()),
                    columns,
                    values,
                    numeric.getFirst().fold);
            parts.forEach(Result::close);
            return joined.whole(parts.stream().allMatch(IntResult.class::isInstance));
        } catch (RuntimeException | Error e) {
            region.close();
            throw e;
        }
    }

    /** Declares whether all values are whole numbers, and returns this result. Only the algorithm may call this. */
    public RecordVertexResult whole(boolean integers) {
        whole = integers;
        return this;
    }

    /** Returns the {@code count} vertices whose value times {@code sign} is highest, each with its value. */
    final List<DoubleResult.Entry> topBy(int count, double sign, IntToDoubleFunction value) {
        return top(
                count,
                inBatches(index -> sign * value.applyAsDouble(index)),
                index -> new DoubleResult.Entry(id(index), value.applyAsDouble(index)));
    }

    private static TopSelection.Scores inBatches(IntToDoubleFunction score) {
        return (first, length, into) -> {
            for (int i = 0; i < length; i++) {
                into[i] = score.applyAsDouble(first + i);
            }
        };
    }

    /** Returns the place in the array of a vertex's first value. */
    final long firstCell(int index) {
        return (long) position(index, values.segment(), rowBytes()) * columns.size();
    }

    /** Returns a value of the row that starts at {@code firstCell}. */
    double cell(long firstCell, int column) {
        return values.get(firstCell + column);
    }

    /** Returns whether every value is a float. */
    boolean isSingle() {
        return values.width() == Float.BYTES;
    }

    final long rowBytes() {
        return (long) columns.size() * values.width();
    }

    @Override
    double number(int index) {
        return at(index, 0);
    }

    @Override
    Entry entry(int index) {
        return new Entry(id(index), Arrays.stream(row(index)).boxed().toList());
    }

    final double[] row(int index) {
        double[] row = new double[columns.size()];
        long first = firstCell(index);
        Arrays.setAll(row, column -> cell(first, column));
        return row;
    }

    @Override
    VertexResult copy(Context into) {
        return new RecordVertexResult(
                        into,
                        columns,
                        new RealArray(inIndexOrder(values.segment(), rowBytes(), into), values.width()),
                        fold)
                .whole(whole);
    }
}
