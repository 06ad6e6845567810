package dev.quoin.core.result;

import dev.quoin.core.EdgeResult;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.ValueType;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;

/**
 * The only implementation of {@link EdgeResult}. Where the base class speaks of an index, it is an edge's place in the
 * list.
 */
public final class EdgeRowsResult extends VertexResult implements EdgeResult {
    private final IntArray ends;
    private final DoubleArray values;

    /** {@code ends} has the index of each edge's source, and then that of its target. */
    public EdgeRowsResult(Context context, IntArray ends, DoubleArray values) {
        super(context);
        this.ends = ends;
        this.values = values;
    }

    /**
     * Copies edges in the order of their ends' indices. {@code indexAt} gives edge e's source at 2e, and its target at
     * 2e + 1.
     */
    public static void sort(
            LongToIntFunction indexAt,
            int vertices,
            DoubleArray values,
            IntArray sortedEnds,
            DoubleArray sortedValues,
            Region scratch) {
        int count = Math.toIntExact(values.length());
        PairSort sort = new PairSort(count, scratch);
        // Counting puts the sources in order at once, and leaves only each source's few edges to be sorted.
        IntArray sources = sortedEnds.slice(0, count);
        IntArray places = countBySource(indexAt, vertices, sources, scratch);
        distribute(indexAt, sources, places, sort);
        for (int first = 0, end; first < count; first = end) {
            end = places.get(sort.key(first) >>> Integer.SIZE);
            sort.sort(first, end);
        }
        copyOut(sort, values, sortedEnds, sortedValues);
    }

    /** Fills in the source of each edge, and returns the place of each source's first edge. */
    @NotInlined
    private static IntArray countBySource(LongToIntFunction indexAt, int vertices, IntArray sources, Region scratch) {
        IntArray places = scratch.ints(vertices + 1L);
        for (long edge = 0; edge < sources.length(); edge++) {
            int source = indexAt.applyAsInt(2 * edge);
            sources.set(edge, source);
            places.set(source + 1L, places.get(source + 1L) + 1);
        }
        places.accumulate();
        return places;
    }

    /** Puts each edge at its source's place, which it advances. */
    @NotInlined
    private static void distribute(LongToIntFunction indexAt, IntArray sources, IntArray places, PairSort sort) {
        for (int edge = 0; edge < sources.length(); edge++) {
            int source = sources.get(edge);
            int place = places.get(source);
            places.set(source, place + 1);
            sort.set(place, ((long) source << Integer.SIZE) + indexAt.applyAsInt(2L * edge + 1), edge);
        }
    }

    @NotInlined
    private static void copyOut(PairSort sort, DoubleArray values, IntArray sortedEnds, DoubleArray sortedValues) {
        for (long edge = 0; edge < values.length(); edge++) {
            sortedEnds.set(2 * edge, (int) (sort.key(edge) >>> Integer.SIZE));
            sortedEnds.set(2 * edge + 1, (int) sort.key(edge));
            sortedValues.set(edge, values.get(sort.item(edge)));
        }
    }

    @Override
    public int size() {
        int _ = super.size();
        return (int) values.length();
    }

    @Override
    public List<Entry> top(int count) {
        return top(count, this::scores, this::entry);
    }

    @Override
    public Stream<Entry> entries() {
        return indices().mapToObj(this::entry);
    }

    @Override
    public List<OutputTable.Field> fields() {
        return List.of(
                OutputTable.Field.ofIds("source", graph().ids()),
                OutputTable.Field.ofIds("target", graph().ids()),
                new OutputTable.Field(valueName(), ValueType.REAL));
    }

    @Override
    public void writeValues(int edge, CellSink out) {
        SpillableArray.step(edge, context().region());
        out.id(graph().ids(), ends.get(2L * edge));
        out.id(graph().ids(), ends.get(2L * edge + 1));
        out.real(values.get(edge));
    }

    @Override
    boolean hasRowForEachVertex() {
        return false;
    }

    @Override
    double score(int edge) {
        return values.get(edge);
    }

    @Override
    VertexResult copy(Context into) {
        return new EdgeRowsResult(
                into,
                new IntArray(SpillableArray.copyOf(ends.segment(), into.region())),
                new DoubleArray(SpillableArray.copyOf(values.segment(), into.region())));
    }

    private Entry entry(int edge) {
        return new Entry(id(ends.get(2L * edge)), id(ends.get(2L * edge + 1)), values.get(edge));
    }
}
