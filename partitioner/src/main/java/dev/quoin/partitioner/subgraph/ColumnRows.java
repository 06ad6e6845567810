package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.EdgeTable;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.layout.GraphRows;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.layout.SortedInput;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.RowSorter;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.store.GraphData;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the rows of a graph whose edges have columns, within any budget. Unless their values can be
 * {@linkplain PackedValues packed}, the arcs are sorted with the number of their row in an {@link EdgeTable} in place
 * of a weight, and the weights and codes are then gathered by those numbers. In an undirected graph, two reciprocal
 * rows are one edge only if their columns are equal too.
 */
public final class ColumnRows {

    private final EdgeTable table;
    private final WorkerPool workers;
    private final Region scratch;

    private ColumnRows(EdgeTable table, WorkerPool workers, Region scratch) {
        this.table = table;
        this.workers = workers;
        this.scratch = scratch;
    }

    /**
     * The edges of a graph to be built.
     *
     * @param numbered the arcs, each with its row of {@code table} as its weight
     * @param mirrors whether the graph is undirected and the arcs lack their mirrors; {@code reciprocal} then applies
     */
    record Edges(
            ArcFeed numbered,
            EdgeTable table,
            boolean directed,
            boolean mirrors,
            ReciprocalRule reciprocal,
            boolean weighted) {}

    /**
     * Returns a graph with edge columns in a fresh vertex order, and as an undirected one if {@code undirectedBy} is
     * not null.
     */
    public static GraphData rebuild(GraphData graph, @Nullable ReciprocalRule undirectedBy, LayoutCache cache) {
        InOutRows rows = Objects.requireNonNull(graph.arcs().rows());
        VertexOrder order = rows.order(cache.workers());
        Adjacency out = rows.out().whole(cache.workers());
        GraphCounts counts = graph.profile().counts();
        Edges edges = new Edges(
                numbered(out, order, cache),
                new EdgeTable(out.arcs(), out.weights(), graph.columns().out()),
                counts.directed() && undirectedBy == null,
                undirectedBy != null,
                Objects.requireNonNullElse(undirectedBy, ReciprocalRule.KEEP),
                counts.weighted());
        try (Region sorting = cache.region().child()) {
            return build(graph, edges, graph.profile().chunks(), new PagePool(sorting), sorting::close, cache);
        }
    }

    /**
     * Returns a graph that shares the ids and vertex columns of {@code vertexData}. The sort takes its memory from
     * {@code pages}, and {@code sorted} runs once they are free again.
     */
    static GraphData build(
            GraphData vertexData, Edges edges, Chunks chunks, PagePool pages, Runnable sorted, LayoutCache cache) {
        WorkerPool workers = cache.workers();
        try (Region scratch = cache.region().child()) {
            LongAdder given = new LongAdder();
            ArcFeed feed = edges.numbered.peek(arcs -> given.add(arcs.count));
            boolean folds = edges.mirrors && edges.reciprocal != ReciprocalRule.KEEP;
            PackedValues values = new PackedValues(edges.table);
            boolean packs = values.suits(scratch.mappings());
            EdgeRules rules = packs && edges.mirrors ? EdgeRules.undirected(edges.reciprocal) : EdgeRules.AS_GIVEN;
            SortedInput.Built input = SortedInput.build(
                    packs ? values.pack(feed) : marked(feed, edges.mirrors, workers),
                    new SortedInput.Settings(chunks, rules, edges.directed, true, (_, _) -> {}),
                    pages,
                    sorted,
                    workers,
                    scratch);
            InOutRows numbered = new GraphRows(input.arcs(), new LayoutCache(workers, scratch)).forPasses();
            ColumnRows builder = new ColumnRows(edges.table, workers, scratch);
            List<ChosenArcs> sides = (edges.directed
                            ? Stream.of(numbered.out(), numbered.in())
                            : Stream.of(numbered.out()))
                    .map(side ->
                            packs ? builder.unpacked(side.unchecked(), values) : builder.side(side.unchecked(), folds))
                    .toList();
            VertexOrder order = new VertexOrder(
                    new IntArray(SpillableArray.copyOf(numbered.vertexOfIndex().whole(), cache.region())),
                    new IntArray(SpillableArray.copyOf(numbered.indexOfVertex().whole(), cache.region())));
            GraphData graph = SubgraphBuilder.assemble(
                    vertexData,
                    order,
                    sides,
                    new RankedBitmap(chunks.vertices(), workers, scratch),
                    edges.weighted,
                    chunks,
                    cache);
            long folded = folds ? given.sum() - graph.profile().counts().edges() : 0;
            boolean plainlySymmetric = graph.profile().arcs() == given.sum()
                    && graph.profile().counts().parallelEdges() == 0;
            return folded > 0 && !plainlySymmetric && edges.reciprocal == ReciprocalRule.MERGE
                    ? graph.withNotes(List.of(RowSorter.foldingNote(folded)))
                    : graph;
        }
    }

    /**
     * Doubles each arc's number. With {@code mirrors}, adds the reverse of each arc but a loop, with that number plus
     * one.
     */
    private static ArcFeed marked(ArcFeed numbered, boolean mirrors, WorkerPool workers) {
        PerWorker<Arcs> batches = new PerWorker<>(workers, Arcs::new);
        return new ArcFeed(
                (mirrors ? 2 : 1) * numbered.size(),
                WeightStorage.DOUBLE,
                false,
                sink -> numbered.drain((worker, arcs) -> {
                    Arcs reversed = batches.get(worker);
                    reversed.count = 0;
                    for (int i = 0; i < arcs.count; i++) {
                        arcs.weights[i] *= 2;
                        if (mirrors && arcs.rows[i] != arcs.columns[i]) {
                            reversed.rows[reversed.count] = arcs.columns[i];
                            reversed.columns[reversed.count] = arcs.rows[i];
                            reversed.weights[reversed.count++] = arcs.weights[i] + 1;
                        }
                    }
                    sink.accept(worker, arcs);
                    sink.accept(worker, reversed);
                }));
    }

    /** Returns some out-edges between indices, each with its position in place of its weight. */
    private static ArcFeed numbered(Adjacency out, VertexOrder order, LayoutCache cache) {
        return new ArcFeed(
                out.arcs(),
                WeightStorage.DOUBLE,
                false,
                sink -> cache.workers().runRanges(out.arcs(), RankedBitmap.ITEMS_PER_TASK, (worker, from, to) -> {
                    Arcs batch = new Arcs();
                    for (long first = from; first < to; first += Arcs.CAPACITY) {
                        long position = first;
                        out.scan(first, Math.min(to, first + Arcs.CAPACITY), batch, arcs -> {
                            for (int i = 0; i < arcs.count; i++) {
                                arcs.rows[i] = order.index(arcs.rows[i]);
                                arcs.columns[i] = order.index(arcs.columns[i]);
                                arcs.weights[i] = (double) (position + i);
                            }
                            sink.accept(worker, arcs.reverse());
                        });
                    }
                    cache.region().mappings().touch((to - from) * 2 * Long.BYTES);
                }));
    }

    private ChosenArcs unpacked(Adjacency rows, PackedValues values) {
        RealArray packed = Objects.requireNonNull(rows.weights());
        return new ChosenArcs(
                new Adjacency(rows.offsets(), rows.columns(), values.weights(packed, rows.arcs(), workers, scratch)),
                values.columns(packed, rows.arcs(), workers, scratch),
                new RankedBitmap(rows.arcs(), workers, scratch));
    }

    private ChosenArcs side(Adjacency numbered, boolean folds) {
        RealArray marks = Objects.requireNonNull(numbered.weights());
        RealArray weights = table.weights();
        Adjacency rows = new Adjacency(
                numbered.offsets(),
                numbered.columns(),
                weights == null
                        ? null
                        : new RealArray(
                                gather(new UnsignedArray(weights.segment(), weights.width()), marks, numbered.arcs()),
                                weights.width()));
        List<Column> columns = table.columns().stream()
                .map(column ->
                        column.withCodes(gather(column.whole(), marks, numbered.arcs()), column.dictionary(), scratch))
                .toList();
        RankedBitmap chosen = new RankedBitmap(rows.arcs(), workers, scratch);
        ParallelEdges parallel = new ParallelEdges(rows, columns, folds ? marks : null);
        parallel.sort(
                (from, to) -> {
                    // Of equal arcs, as many stay as there are given ones or mirrors, whichever is more.
                    for (long arc = from, balance = 0; folds && arc < to; arc++) {
                        long kind = (long) marks.get(arc) % 2 == 0 ? 1 : -1;
                        balance = arc > from && parallel.compare(arc - 1, arc) == 0 ? balance : 0;
                        if (balance * kind < 0) {
                            chosen.remove(arc);
                        }
                        balance += kind;
                    }
                },
                scratch);
        return new ChosenArcs(rows, columns, chosen);
    }

    /**
     * Returns each arc's element of {@code values}. Values in a file are read a window at a time, in a pass over the
     * arcs for each.
     */
    private MemorySegment gather(UnsignedArray values, RealArray marks, long arcs) {
        UnsignedArray gathered =
                new UnsignedArray(SpillableArray.zeros(arcs * values.width(), scratch), values.width());
        Windows.forEach(
                values.segment(),
                values.width(),
                scratch,
                (first, end) -> workers.runRanges(arcs, RankedBitmap.ITEMS_PER_TASK, (_, from, to) -> {
                    for (long arc = from; arc < to; arc++) {
                        long row = (long) marks.get(arc) / 2;
                        if (row >= first && row < end) {
                            gathered.set(arc, values.get(row));
                        }
                    }
                    scratch.mappings().release(marks.segment(), from * marks.width(), to * marks.width());
                    scratch.mappings().release(gathered.segment(), from * values.width(), to * values.width());
                }));
        return gathered.segment();
    }
}
