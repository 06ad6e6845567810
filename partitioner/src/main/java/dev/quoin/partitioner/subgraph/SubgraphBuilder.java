package dev.quoin.partitioner.subgraph;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.ParentForest;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.partitioner.store.GraphData;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses vertices and edges of a graph step by step, and then copies them in one pass over its rows. The vertices keep
 * their order, so nothing is sorted. What does not fit the budget lies in temporary files.
 */
public final class SubgraphBuilder {
    /** Decides on an edge between two indices. All workers call it. */
    public interface EdgeTest {
        boolean keeps(int source, int target, double weight);
    }

    private final GraphData graph;
    private final VertexOrder order;
    private final WorkerPool workers;
    private final Region scratch;
    private final boolean directed;

    /** The out-edges, and in a directed graph the in-edges. */
    private final List<ChosenArcs> sides = new ArrayList<>();

    /** The chosen vertices, by their numbers in the rows. */
    private final RankedBitmap vertices;

    /** Starts with the whole graph, whose rows are {@code rows}. */
    public SubgraphBuilder(GraphData graph, InOutRows rows, WorkerPool workers, Region scratch) {
        this.graph = graph;
        this.workers = workers;
        this.scratch = scratch;
        order = rows.order(workers);
        directed = graph.profile().counts().directed();
        for (boolean incoming : directed ? List.of(false, true) : List.of(false)) {
            Adjacency side = rows.side(incoming).whole(workers);
            sides.add(new ChosenArcs(
                    side, graph.columns().side(incoming), new RankedBitmap(side.arcs(), workers, scratch)));
        }
        vertices = new RankedBitmap(graph.ids().count(), workers, scratch);
    }

    public void keepEdges(ColumnPredicate predicate) {
        for (ChosenArcs side : sides) {
            side.columns().forEach(column -> column.codes().whole(workers));
            side.chosen()
                    .retain((from, count) ->
                            predicate.mask(side.columns(), side.rows().weights(), from, count));
        }
    }

    /** Each edge is tested once for each direction of the rows, an undirected one with its smaller index first. */
    public void keepEdges(EdgeTest test) {
        LongAdder disagreement = new LongAdder();
        for (ChosenArcs side : sides) {
            boolean incoming = !side.equals(sides.getFirst());
            side.retain((row, arc) -> {
                int own = order.index(row);
                int other = order.index(side.rows().columns().get(arc));
                boolean reversed = directed ? incoming : other < own;
                int source = reversed ? other : own;
                int target = reversed ? own : other;
                boolean keeps = test.keeps(source, target, side.rows().weight(arc));
                if (keeps && (directed || own != other)) {
                    disagreement.add((reversed ? -1 : 1)
                            * Arcs.hash(source, target, side.rows().weight(arc)));
                }
                return keeps;
            });
        }
        if (disagreement.sum() != 0) {
            throw new IllegalArgumentException(
                    "the predicate gave two answers for one edge; it must depend only on its arguments");
        }
    }

    public void keepVertices(ColumnPredicate predicate) {
        RankedBitmap indices = new RankedBitmap(graph.ids().count(), workers, scratch);
        indices.retain((from, count) -> predicate.mask(graph.columns().vertices(), null, from, count));
        keepVertices(index -> indices.has(index));
    }

    /** Keeps the vertices whose indices pass a test, which all workers call. */
    public void keepVertices(IntPredicate test) {
        vertices.retainEach(vertex -> test.test(order.index((int) vertex)));
    }

    public void removeVertex(int index) {
        vertices.remove(order.vertex(index));
    }

    /** Keeps the vertices within some hops of one, along the chosen out-edges, in-edges or both. */
    public void keepAround(int index, int hops, boolean outgoing, boolean incoming) {
        List<ChosenArcs> followed = !directed || (outgoing && incoming) ? sides : List.of(sides.get(outgoing ? 0 : 1));
        RankedBitmap unseen = new RankedBitmap(graph.ids().count(), workers, scratch);
        IntArray queue = ints();
        int size = vertices.has(order.vertex(index)) ? 1 : 0;
        queue.set(0, order.vertex(index));
        unseen.remove(order.vertex(index));
        for (int hop = 0, head = 0; hop < hops && head < size; hop++) {
            for (int levelEnd = size; head < levelEnd; head++) {
                SpillableArray.step(64L * head, scratch);
                for (ChosenArcs side : followed) {
                    long end = side.rows().end(queue.get(head));
                    for (long arc = side.chosen().next(side.rows().start(queue.get(head)), end);
                            arc < end;
                            arc = side.chosen().next(arc + 1, end)) {
                        int neighbour = side.rows().columns().get(arc);
                        if (unseen.has(neighbour) && vertices.has(neighbour)) {
                            unseen.remove(neighbour);
                            queue.set(size++, neighbour);
                        }
                    }
                }
            }
        }
        vertices.retainEach(vertex -> !unseen.has(vertex));
    }

    /** Keeps the largest weak component of what is chosen so far: of equals, the one with the smallest index. */
    public void keepLargestComponent() {
        int count = graph.ids().count();
        ParentForest forest = new ParentForest(ints());
        IntStream.range(0, count).forEach(vertex -> forest.parents().set(vertex, vertex));
        ChosenArcs out = sides.getFirst();
        out.retain((row, arc) -> {
            int neighbour = out.rows().columns().get(arc);
            if ((directed || neighbour < row) && vertices.has(row) && vertices.has(neighbour)) {
                forest.join(row, neighbour);
            }
            return true;
        });
        vertices.forRanges((_, from, to) -> forest.flatten((int) from, (int) to));
        IntArray sizes = ints();
        int largestSize = 0;
        for (long vertex = vertices.next(0, count); vertex < count; vertex = vertices.next(vertex + 1, count)) {
            SpillableArray.step(vertex, scratch);
            int root = forest.parents().get(vertex);
            sizes.set(root, sizes.get(root) + 1);
            largestSize = Math.max(largestSize, sizes.get(root));
        }
        int wanted = largestSize;
        int largest = IntStream.range(0, count)
                .map(index -> forest.parents().get(order.vertex(index)))
                .filter(root -> sizes.get(root) == wanted)
                .findFirst()
                .orElse(0);
        vertices.retainEach(vertex -> forest.parents().get(vertex) == largest);
    }

    /**
     * Returns the chosen vertices and the chosen edges among them, with their columns. It lives as long as the cache.
     */
    public GraphData build(LayoutCache cache) {
        Region region = cache.region();
        RankedBitmap indices = new RankedBitmap(graph.ids().count(), workers, scratch);
        if (vertices.count() < graph.ids().count()) {
            indices.retainEach(index -> vertices.has(order.vertex((int) index)));
            sides.forEach(side -> side.retain((row, arc) ->
                    vertices.has(row) && vertices.has(side.rows().columns().get(arc))));
        }
        VertexOrder kept = new VertexOrder(
                new IntArray(indices.select(order.vertexOfIndex().segment(), Integer.BYTES, region)),
                new IntArray(vertices.select(order.indexOfVertex().segment(), Integer.BYTES, region)));
        vertices.renumber(kept.vertexOfIndex());
        indices.renumber(kept.indexOfVertex());
        Ids ids = select(graph.ids(), indices, region);
        GraphData described = GraphData.ofVertices(
                ids, indices.select(graph.columns().vertices(), List.of(), region), graph.reading(), graph.notes());
        return assemble(
                described,
                kept,
                sides,
                vertices,
                graph.profile().counts().weighted(),
                graph.profile().chunks().resized(ids.count()),
                cache);
    }

    /**
     * Returns the graph of the chosen arcs, with the ids, the vertex columns and the description of {@code vertexData}.
     */
    static GraphData assemble(
            GraphData vertexData,
            VertexOrder order,
            List<ChosenArcs> sides,
            RankedBitmap vertices,
            boolean weighted,
            Chunks chunks,
            LayoutCache cache) {
        Region region = cache.region();
        boolean directed = sides.size() == 2;
        CheckedRows out = CheckedRows.of(sides.getFirst().copy(vertices, region), region);
        InOutRows rows = InOutRows.of(
                order, directed ? CheckedRows.of(sides.getLast().copy(vertices, region), region) : out, out, region);
        List<Column> outColumns =
                sides.getFirst().chosen().select(sides.getFirst().columns(), List.of(), region);
        List<Column> inColumns =
                directed ? sides.getLast().chosen().select(sides.getLast().columns(), outColumns, region) : outColumns;

        return new GraphData(
                vertexData.ids(),
                GraphArcs.of(rows, chunks, directed, weighted, cache.workers(), region),
                new GraphColumns(vertexData.columns().vertices(), outColumns, inColumns),
                null,
                vertexData.reading(),
                vertexData.notes());
    }

    private Ids select(Ids ids, RankedBitmap indices, Region region) {
        if (!(ids instanceof TextIds texts)) {
            return new IntegerIds(
                    new LongArray(indices.select(ids.numbers().whole(workers), Long.BYTES, region)), region);
        }
        int count = ids.count();
        LongArray offsets = new LongArray(SpillableArray.zeros((indices.count() + 1) * LongArray.BYTES, region));
        for (long index = indices.next(0, count), place = 0;
                index < count;
                index = indices.next(index + 1, count), place++) {
            SpillableArray.step(place, region);
            offsets.set(place + 1, offsets.get(place) + texts.length((int) index));
        }
        MemorySegment utf8 = SpillableArray.zeros(offsets.get(indices.count()), region);
        for (long index = indices.next(0, count), place = 0;
                index < count;
                index = indices.next(index + 1, count), place++) {
            SpillableArray.step(place, region);
            MemorySegment.copy(
                    texts.utf8().unchecked(),
                    texts.start((int) index),
                    utf8,
                    offsets.get(place),
                    offsets.get(place + 1) - offsets.get(place));
        }
        return new TextIds(offsets, utf8, region);
    }

    private IntArray ints() {
        return new IntArray(SpillableArray.zeros(graph.ids().count() * IntArray.BYTES, scratch));
    }
}
