package dev.quoin.core.result;

import dev.quoin.core.TreeResult;
import dev.quoin.formats.writers.CellSink;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.columns.ValueType;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The only implementation of {@link TreeResult}. */
public final class ParentVertexResult extends VertexResult implements TreeResult {
    private final DoubleArray distances;
    private final IntArray parents;
    private final boolean whole;

    /** The index of each vertex's source, or a negative number. It is null unless that column is written. */
    private @Nullable IntArray sources;

    private boolean writesParents = true;

    /** Each parent is an index, or negative for none. {@code whole} tells whether the distances are hops. */
    public ParentVertexResult(Context context, DoubleArray distances, IntArray parents, boolean whole) {
        super(context);
        this.distances = distances;
        this.parents = parents;
        this.whole = whole;
    }

    /** Adds the column of the sources, and returns this result. Only the algorithm may call this. */
    public ParentVertexResult withSources(MemorySegment indices, boolean keepsParents) {
        sources = new IntArray(indices);
        writesParents = keepsParents;
        return this;
    }

    @Override
    public @Nullable String nearest(String id) {
        if (sources == null) {
            return TreeResult.super.nearest(id);
        }
        int source = sources.get(context().position(indexOf(id)));
        return source < 0 ? null : id(source);
    }

    @Override
    public double distance(String id) {
        return entry(indexOf(id)).distance();
    }

    @Override
    public @Nullable String parent(String id) {
        return entry(indexOf(id)).parent();
    }

    @Override
    public List<String> path(String id) {
        List<String> backwards = new ArrayList<>();
        for (int index = Double.isFinite(distance(id)) ? indexOf(id) : -1;
                index >= 0;
                index = parents.get(context().position(index))) {
            backwards.add(id(index));
        }
        return List.copyOf(backwards.reversed());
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
        List<OutputTable.Field> fields = new ArrayList<>(
                List.of(new OutputTable.Field(valueName(), whole ? ValueType.INTEGER : ValueType.REAL)));
        if (sources != null) {
            fields.add(OutputTable.Field.ofIds("nearest", graph().ids()));
        }
        if (writesParents) {
            fields.add(OutputTable.Field.ofIds("parent", graph().ids()));
        }
        return fields;
    }

    @Override
    public void writeValues(int index, CellSink out) {
        int position = context().position(index);
        out.real(distances.get(position));
        if (sources != null) {
            writeId(sources.get(position), out);
        }
        if (writesParents) {
            writeId(parents.get(position), out);
        }
    }

    @Override
    double score(int index) {
        return -distances.get(context().position(index));
    }

    @Override
    VertexResult copy(Context into) {
        ParentVertexResult copy = new ParentVertexResult(
                into,
                new DoubleArray(inIndexOrder(distances.segment(), DoubleArray.BYTES, into)),
                new IntArray(inIndexOrder(parents.segment(), IntArray.BYTES, into)),
                whole);
        return sources == null
                ? copy
                : copy.withSources(inIndexOrder(sources.segment(), IntArray.BYTES, into), writesParents);
    }

    private void writeId(int index, CellSink out) {
        if (index < 0) {
            out.missing();
        } else {
            out.id(graph().ids(), index);
        }
    }

    private Entry entry(int index) {
        int parent = parents.get(context().position(index));
        return new Entry(id(index), distances.get(context().position(index)), parent < 0 ? null : id(parent));
    }
}
