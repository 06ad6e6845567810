package dev.quoin.partitioner.columns;

import dev.quoin.memory.Budget;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeWriter;
import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.TextIds;

/**
 * Sorts any number of texts into a dictionary, within the budget. Each text is handled as the id of a vertex with a
 * loop, whose weight is the text's item number. Not thread-safe.
 */
public final class TextCoder {
    private final EdgeBuffer buffer;
    private final EdgeWriter writer;
    private final Region scratch;

    /** The dictionary, and the place in it of each item. */
    public record Coded(TextIds dictionary, IntArray places) {}

    public TextCoder(Region scratch) {
        this.scratch = scratch;
        Budget budget = scratch.budget();
        buffer = new EdgeBuffer(
                scratch, Dictionary.BUDGET_SHARE * (double) budget.remaining() / (double) budget.limit());
        writer = buffer.writer();
    }

    public void add(long item, byte[] bytes, int from, int to) {
        int token = writer.token(bytes, from, to);
        writer.addEdge(token, token, (double) item);
    }

    /**
     * Returns the dictionary, in {@code keep}, and the places of the items below {@code items}, in the scratch region.
     */
    public Coded finish(long items, WorkerPool workers, Region keep) {
        EdgeBuffer.Indexed indexed = buffer.index(true, workers, keep);
        IntArray places = new IntArray(SpillableArray.zeros(items * IntArray.BYTES, scratch));
        indexed.edges().drain((_, arcs) -> {
            for (int i = 0; i < arcs.count; i++) {
                places.set((long) arcs.weights[i], arcs.rows[i]);
            }
            scratch.mappings().touch(arcs.count * IntArray.BYTES);
        });
        buffer.close();
        return new Coded((TextIds) indexed.ids(), places);
    }
}
