package dev.quoin.partitioner.blocks;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.NumaPlacement;
import dev.quoin.memory.workers.WorkerAffinity;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.coarsen.GroupMembers;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.layout.SocketPartitions;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowRenumbering;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The block engine's layout: a graph's arcs in one direction, with consecutive vertex numbers for each block. A block's
 * vertices are in index order, and so are each vertex's neighbours, whatever their blocks. Each socket holds a range of
 * blocks. Thread-safe.
 */
public final class BlockLayout {
    private final VertexOrder order;
    private final IntArray starts;
    private final int largestBlock;
    private final long[] firstBlock;
    private final IntArray outDegrees;
    private final BlockEdges in;
    private final SocketPartitions partitions;
    private final double remoteShare;
    private final Part<BlockEdges> out;
    private final Part<LongArray> outArcs;
    private final Part<DoubleArray> outWeights;
    private final WorkerPool workers;

    /** Builds the layout in {@code region}. {@code undirected} is the graph without its edge directions. */
    public BlockLayout(
            DirectedLayouts arcs,
            BlockPartitioning partitioning,
            DirectedLayouts undirected,
            LayoutCache cache,
            Region region) {
        GraphProfile profile = arcs.profile();
        workers = cache.workers();
        region.overflowTo(SpillableArray::zerosOnDisk);
        try (Region scratch = region.child()) {
            GroupMembers members = GroupMembers.of(
                    partitioning.labels(profile.vertices(), undirected, workers, scratch), profile.vertices(), scratch);
            IntArray indices = region.ints(profile.vertices());
            indices.copy(0, members.nodes(), 0, indices.length());
            order = VertexOrder.of(indices, workers, region);
            starts = blockStarts(members.starts(), region);
            Adjacency byIndex = arcs.rowsByIndex(scratch);
            Adjacency rows =
                    RowRenumbering.emptyRows(byIndex, vertex -> byIndex.degree(order.index(vertex)), workers, region);
            firstBlock = balance(rows, starts, workers.affinity());
            partitions = new SocketPartitions(
                    Arrays.stream(firstBlock).map(starts::get).toArray(),
                    Arrays.stream(firstBlock).map(starts::get).map(rows::start).toArray());
            IntArray slots = placedSlots(rows, partitions.firstEdge(), workers, region);
            rows.forRanges(workers, region.mappings(), (_, from, to) -> {
                for (int vertex = (int) from; vertex < to; vertex++) {
                    boolean _ = RowRenumbering.copyRow(byIndex, order, vertex, rows);
                }
            });
            in = BlockEdges.of(rows, slots, starts, region);
        }
        largestBlock = IntStream.range(0, blocks())
                .map(block -> start(block + 1) - start(block))
                .max()
                .orElse(0);
        outDegrees = profile.directed()
                ? RowCounts.occurrences(in.edges(), workers, region)
                : RowCounts.lengths(in.edges(), workers, region);
        remoteShare = partitions.remoteShare(in.edges(), workers);
        out = cache.part(() -> 0, memory -> profile.directed() ? transpose(memory) : in);
        outArcs = cache.part(() -> 0, this::pairArcs);
        outWeights = cache.part(() -> profile.vertices() * DoubleArray.BYTES, this::sumOutWeights);
    }

    /**
     * Returns the size of a layout's arrays of vertices. Its arcs lie in temporary files if they do not fit the budget.
     */
    public static long vertexBytes(GraphProfile profile) {
        return profile.vertices() * (profile.directed() ? 32L : 24L);
    }

    public int vertices() {
        return in.edges().rows();
    }

    public int blocks() {
        return (int) starts.length() - 1;
    }

    /** Returns the first vertex of {@code block}, or the number of vertices if {@code block} is {@link #blocks()}. */
    public int start(int block) {
        return starts.get(block);
    }

    public int blockOf(int vertex) {
        return (int) starts.lowerBound(1, blocks(), vertex + 1) - 1;
    }

    public int largestBlock() {
        return largestBlock;
    }

    /**
     * Returns the first block of each socket, followed by the number of blocks. The caller must not change the array.
     */
    public long[] firstBlockOfSocket() {
        return firstBlock;
    }

    public SocketPartitions partitions() {
        return partitions;
    }

    /** See {@link SocketPartitions#remoteShare}. */
    public double remoteShare() {
        return remoteShare;
    }

    public VertexOrder order() {
        return order;
    }

    public IntArray outDegrees() {
        return outDegrees;
    }

    public DoubleArray outWeights() {
        return outWeights.get();
    }

    public BlockEdges in() {
        return in;
    }

    /**
     * Returns the out-edges. In an undirected graph they are the in-edges, so a vertex's k-th out-edge is the reverse
     * of its k-th in-edge.
     */
    public BlockEdges out() {
        return out.get();
    }

    /** Returns a map from each arc's position among the in-edges to its position among the out-edges. */
    public LongArray outArcs() {
        return outArcs.get();
    }

    /** Returns the first vertex of each block, skipping unused labels and splitting blocks that are too large. */
    private static IntArray blockStarts(IntArray startOfLabel, Region region) {
        IntArray starts = region.ints(startOfLabel.length());
        long blocks = 0;
        for (long label = 1; label < startOfLabel.length(); label++) {
            for (long end = starts.get(blocks); end < startOfLabel.get(label); starts.set(++blocks, (int) end)) {
                end = Math.min(startOfLabel.get(label), end + BlockPartitioning.LARGEST_BLOCK);
            }
        }
        return new IntArray(region.trim(starts.segment(), (blocks + 1) * IntArray.BYTES));
    }

    private static long[] balance(Adjacency rows, IntArray starts, WorkerAffinity affinity) {
        int blocks = (int) starts.length() - 1;
        long[] first = affinity.cut(rows.arcs());
        for (int socket = 1; socket < affinity.sockets(); socket++) {
            // A socket starts with the block that holds its first arc.
            int nextRow = (int) rows.offsets().lowerBound(1, rows.rows(), first[socket] + 1);
            first[socket] = starts.lowerBound(1, blocks, nextRow) - 1;
        }
        first[affinity.sockets()] = blocks;
        return first;
    }

    /** Places the memory of the still empty rows on their sockets, and returns a slot array that is placed likewise. */
    private static IntArray placedSlots(Adjacency rows, long[] firstArc, WorkerPool workers, Region region) {
        IntArray slots = new IntArray(SpillableArray.replacement(rows.arcs() * IntArray.BYTES, region));
        NumaPlacement.spread(slots.segment(), IntArray.BYTES, firstArc, workers);
        NumaPlacement.spread(rows.columns().segment(), IntArray.BYTES, firstArc, workers);
        RealArray weights = rows.weights();
        if (weights != null) {
            NumaPlacement.spread(weights.segment(), rows.weighting().bytes(), firstArc, workers);
        }
        return slots;
    }

    /** Adds in the index order of the targets, so the blocks do not affect the rounding. */
    private DoubleArray sumOutWeights(Region region) {
        DoubleArray sums = region.doubles(vertices());
        Adjacency edges = in.edges();
        for (int index = 0; index < vertices(); index++) {
            CancellationCheck.checkAt(index);
            for (long arc = edges.start(order.vertex(index)), end = edges.end(order.vertex(index)); arc < end; arc++) {
                int source = edges.columns().get(arc);
                sums.set(source, sums.get(source) + edges.weight(arc));
            }
        }
        return sums;
    }

    private BlockEdges transpose(Region region) {
        region.overflowTo(SpillableArray::zerosOnDisk);
        Adjacency rows = RowRenumbering.emptyRows(in.edges(), outDegrees::get, workers, region);
        IntArray slots = placedSlots(
                rows, Arrays.stream(partitions.firstVertex()).map(rows::start).toArray(), workers, region);
        RealArray weights = rows.weights();
        forEachArc(rows, region, (target, inArc, outArc) -> {
            rows.columns().set(outArc, target);
            if (weights != null) {
                weights.set(outArc, in.edges().weight(inArc));
            }
        });
        return BlockEdges.of(rows, slots, starts, region);
    }

    private LongArray pairArcs(Region region) {
        region.overflowTo(SpillableArray::zerosOnDisk);
        LongArray places = new LongArray(SpillableArray.replacement(in.edges().arcs() * LongArray.BYTES, region));
        NumaPlacement.spread(places.segment(), LongArray.BYTES, partitions.firstEdge(), workers);
        forEachArc(out().edges(), region, (_, inArc, outArc) -> places.set(inArc, outArc));
        return places;
    }

    private interface Pairing {
        void accept(int target, long inArc, long outArc);
    }

    /** Visits the arcs in the index order of their targets, so that each row of out-edges is filled in that order. */
    private void forEachArc(Adjacency outEdges, Region parent, Pairing action) {
        Adjacency inEdges = in.edges();
        try (Region scratch = parent.child()) {
            IntArray filled = scratch.ints(vertices());
            for (int index = 0; index < vertices(); index++) {
                int target = order.vertex(index);
                SpillableArray.step(index, parent);
                for (long arc = inEdges.start(target), end = inEdges.end(target); arc < end; arc++) {
                    int source = inEdges.columns().get(arc);
                    action.accept(target, arc, outEdges.start(source) + filled.get(source));
                    filled.set(source, filled.get(source) + 1);
                }
            }
        }
    }
}
