package dev.quoin.core.result;

import dev.quoin.core.Fold;
import dev.quoin.core.Result;
import dev.quoin.core.Statistics;
import dev.quoin.core.WriteOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.NumPyWriter;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.TableWriter;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.FloatArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.WholeFile;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.SharedIds;
import dev.quoin.partitioner.rows.VertexOrder;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The base class of all results, which finds ids, selects the best vertices and writes rows. Vertices are given by
 * <em>index</em>, their place in the order of the ids.
 */
public abstract sealed class VertexResult implements Result
        permits NumericVertexResult,
                LabelVertexResult,
                ParentVertexResult,
                LevelVertexResult,
                EdgeRowsResult,
                CountRowsResult {
    /**
     * The parts that every result has besides its values.
     *
     * @param region holds the values, and is closed with the result
     * @param order the order of the values, or null if they are in the order of the indices
     * @param writeFailed whether the last attempt to write the result failed
     */
    public record Context(
            OpenGraph graph,
            Region region,
            @Nullable VertexOrder order,
            String valueName,
            Statistics statistics,
            AtomicBoolean writeFailed) {
        /** Returns the position of a vertex's value. */
        int position(int index) {
            return order == null ? index : order.vertex(index);
        }
    }

    /** Passes over all vertices read this many at a time, which keeps their loops small and quick to compile. */
    static final int BATCH = TopSelection.BATCH;

    private final Context context;
    /** Whether this is a copy, whose graph serves nothing else. */
    private boolean ownsGraph;

    VertexResult(Context context) {
        this.context = context;
    }

    /** Returns the result of a program with this fold. */
    public static Result of(Context context, IntArray values, Fold fold) {
        return new IntVertexResult(context, values, fold);
    }

    public static Result of(Context context, FloatArray values, Fold fold) {
        return new DoubleVertexResult(context, RealArray.of(values), fold);
    }

    public static Result of(Context context, DoubleArray values, Fold fold) {
        return new DoubleVertexResult(context, RealArray.of(values), fold);
    }

    /** Returns the columns after the id. */
    public abstract List<OutputTable.Field> fields();

    /** Returns the score by which vertices are ordered for {@code top}. A larger score is better. */
    abstract double score(int index);

    /** Puts the scores of the {@code count} vertices from index {@code first} on in {@code into}. */
    void scores(int first, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = score(first + i);
        }
    }

    /** Writes the cells of {@link #fields()} for the vertex with this index. */
    public abstract void writeValues(int index, CellSink out);

    /** Returns false if the rows are other things than vertices, and so have no id before their fields. */
    boolean hasRowForEachVertex() {
        return true;
    }

    /** Returns the table of some rows of the result. */
    private OutputTable rows(int count, IntUnaryOperator indexOfRow) {
        if (!hasRowForEachVertex()) {
            return OutputTable.of(fields(), count, (row, out) -> writeValues(indexOfRow.applyAsInt((int) row), out));
        }
        Ids ids = graph().ids();
        return OutputTable.of(
                Stream.concat(Stream.of(OutputTable.Field.ofIds("vertex", ids)), fields().stream())
                        .toList(),
                count,
                (row, out) -> {
                    int index = indexOfRow.applyAsInt((int) row);
                    out.id(ids, index);
                    writeValues(index, out);
                });
    }

    @Override
    public int size() {
        requireOpen();
        return context.graph().vertexCount();
    }

    @Override
    public long position() {
        return graph().position();
    }

    @Override
    public boolean contains(String id) {
        return hasRowForEachVertex() && graph().contains(id);
    }

    @Override
    public String valueName() {
        return context.valueName();
    }

    @Override
    public Statistics statistics() {
        return context.statistics();
    }

    @Override
    public long write(Path file, WriteOptions options) throws IOException {
        long guarded = 0;
        context.writeFailed().set(true);
        if (this instanceof NumericVertexResult<?> && options.syntax().isEmpty() && NumPyWriter.isNamed(file)) {
            WholeFile.write(
                    file, out -> writeRows(options, rows -> NumPyWriter.write(rows, out, NumPyWriter.idsBeside(file))));
        } else {
            guarded = TableFiles.write(file, options, this::writeTable);
        }
        context.writeFailed().set(false);
        return guarded;
    }

    @Override
    public long write(OutputStream out, WriteOptions options) throws IOException {
        context.writeFailed().set(true);
        long guarded = writeTable(out, options);
        context.writeFailed().set(false);
        return guarded;
    }

    private long writeTable(OutputStream out, WriteOptions options) throws IOException {
        long[] guarded = new long[1];
        writeRows(
                options,
                rows -> guarded[0] = TableWriter.write(
                        rows, WriteSettings.of(options), graph().scope().workers(), out));
        return guarded[0];
    }

    /** Passes the table of the rows that the options choose to {@code writer}. */
    private void writeRows(WriteOptions options, RowsWriter writer) throws IOException {
        requireOpen();
        try (Region scratch = context.region().child()) {
            if (options.top().isEmpty()) {
                writer.write(rows(size(), row -> row));
            } else {
                IntArray best = best(options.top().getAsInt(), scratch);
                writer.write(rows((int) best.length(), best::get));
            }
        } finally {
            context.region().mappings().checkNotTruncated();
        }
    }

    private interface RowsWriter {
        void write(OutputTable rows) throws IOException;
    }

    @Override
    public void close() {
        context.region().close();
        if (ownsGraph) {
            context.graph().close();
        }
    }

    /** Returns {@code result} as one of Quoin's own, or throws {@link IllegalArgumentException}. */
    public static VertexResult of(Result result) {
        if (result instanceof VertexResult own) {
            return own;
        }
        throw new IllegalArgumentException(
                "this takes only the result of a run; for a kept result, pass its Result.copyOf");
    }

    /** Makes closing this result close its graph too. */
    public final void ownGraph() {
        ownsGraph = true;
    }

    /** See {@link Result#copyOf}. */
    public final VertexResult copy() {
        OpenGraph ids = graph().copyOfIds();
        try {
            VertexResult copy = graph().guard(() -> copy(new Context(
                    ids, ids.scope().region().child(), null, valueName(), statistics(), new AtomicBoolean())));
            copy.ownGraph();
            return copy;
        } catch (RuntimeException | Error e) {
            ids.close();
            throw e;
        }
    }

    /** Calls {@code action} with the index in {@code other} and the index here of each vertex that both have. */
    public final void forEachSharedVertex(OpenGraph other, SharedIds.Action action) {
        SharedIds.forEach(other.ids(), graph().ids(), action);
    }

    /** Returns whether this result has a row for each vertex of a graph, in its order. */
    public final boolean describes(OpenGraph other) {
        Ids own = graph().ids();
        return hasRowForEachVertex()
                && (own.equals(other.ids())
                        || (own.numbers().whole().mismatch(other.ids().numbers().whole()) < 0
                                && own.utf8()
                                                .whole()
                                                .mismatch(other.ids().utf8().whole())
                                        < 0));
    }

    /**
     * Turns a test of this result's indices into one of the indices of {@code others}, which fails for a vertex that is
     * not here.
     */
    public final IntPredicate byId(Ids others, IntPredicate test) {
        Ids own = graph().ids();
        return own.equals(others)
                ? test
                : other -> {
                    int index = own.indexOf(others.text(other));
                    return index >= 0 && test.test(index);
                };
    }

    /** Returns the index of a vertex, or throws {@link dev.quoin.core.UnknownVertexException}. */
    public final int indexOf(String id) {
        return graph().indexOf(id);
    }

    /** Returns a result of the same class, with the values in order of index. */
    abstract VertexResult copy(Context into);

    /** Copies values of {@code width} bytes into the order of the indices. */
    final MemorySegment inIndexOrder(MemorySegment values, long width, Context into) {
        if (context.order() == null) {
            return SpillableArray.copyOf(values, into.region());
        }
        MemorySegment copy = SpillableArray.replacement(size() * width, into.region());
        for (int index = 0, size = size(); index < size; index++) {
            CancellationCheck.checkAt(index);
            MemorySegment.copy(values, context.position(index) * width, copy, index * width, width);
        }
        return copy;
    }

    final OpenGraph graph() {
        requireOpen();
        return context.graph();
    }

    final Context context() {
        return context;
    }

    /** Returns the position of a vertex's value, and announces the read in case {@code values} is a mapped file. */
    final int position(int index, MemorySegment values, long width) {
        int position = context.position(index);
        context.region().mappings().recordAccess(values, position * width);
        return position;
    }

    /** As {@link #position}, for up to {@link #BATCH} vertices from index {@code first} on. */
    final int[] positions(int first, MemorySegment values, long width) {
        int[] positions = new int[Math.min(BATCH, size() - first)];
        VertexOrder order = context.order();
        if (order == null) {
            Arrays.setAll(positions, i -> first + i);
            context.region().mappings().recordAccess(values, first * width, ((long) first + positions.length) * width);
        } else {
            // Values in a layout's order are never in a file.
            order.vertexOfIndex().read(first, positions, 0, positions.length);
        }
        return positions;
    }

    /** Returns the first index of each batch. */
    final IntStream batches() {
        return IntStream.range(0, Math.ceilDiv(size(), BATCH)).map(batch -> batch * BATCH);
    }

    final String id(int index) {
        return graph().ids().text(index);
    }

    final IntStream indices() {
        return IntStream.range(0, size());
    }

    /** Returns {@code entry} applied to each of the {@code count} indices of highest score, best first. */
    final <T> List<T> top(int count, TopSelection.Scores score, IntFunction<T> entry) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of rows cannot be negative: " + count);
        }
        requireOpen();
        try (Region scratch = context.region().child()) {
            IntArray best = best(count, score, scratch);
            return IntStream.range(0, (int) best.length())
                    .map(best::get)
                    .mapToObj(entry)
                    .toList();
        }
    }

    /** Returns the indices of the {@code count} best rows, the best first. */
    public final IntArray best(int count, Region scratch) {
        return best(count, this::scores, scratch);
    }

    final IntArray best(int count, TopSelection.Scores score, Region scratch) {
        return graph().guard(() -> TopSelection.best(size(), count, score, scratch));
    }

    private void requireOpen() {
        if (context.region().isClosed()) {
            throw new IllegalStateException("the result, or its graph, is closed");
        }
    }
}
