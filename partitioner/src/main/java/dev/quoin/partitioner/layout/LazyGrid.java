package dev.quoin.partitioner.layout;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.grid.EdgeIndex;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridBuilder;
import dev.quoin.partitioner.grid.GridPartitions;
import dev.quoin.partitioner.grid.GridSums;
import dev.quoin.partitioner.layout.LayoutCache.Part;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CountingSort;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.VertexOrder;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The grid of one direction, and the per-vertex arrays that fold programs read beside it. Unless a store has them, they
 * are built on first use within any budget, and the weights only once a program needs them. Thread-safe.
 */
public final class LazyGrid {
    private final Supplier<GraphProfile> profile;
    private final Origin origin;

    private final WorkerPool workers;
    private final Mappings mappings;
    private final Part<Grid> plain;
    private final Part<Grid> weighted;
    private final Part<Grid> residentPlain;
    private final Part<Grid> residentWeighted;
    private final Part<IntArray> outDegrees;
    private final Part<DoubleArray> outWeights;
    private final Part<Adjacency> edgeIndex;
    private final Part<Double> remoteShare;

    /** What a grid is built from, in one numbering of the vertices. */
    interface Origin {
        /** Returns the rows of in-edges, which need no checking and last as long as {@code scope}. */
        Adjacency rows(Region scope);

        /** Returns the out-degrees. New ones lie in {@code region}. */
        IntArray outDegrees(WorkerPool workers, Region region);

        /** Returns the vertex order, or null if each vertex's number is its index. */
        @Nullable
        VertexOrder order();

        /** Sets the pages of the order aside in the budget. */
        void makeOrderResident();

        /** Estimates the memory that a resident order would take now, and with {@code needsRows} the rows too. */
        long missingBytes(boolean needsRows);
    }

    LazyGrid(Supplier<GraphProfile> profile, Origin origin, @Nullable StoredGrid stored, LayoutCache cache) {
        this.profile = profile;
        this.origin = origin;
        workers = cache.workers();
        mappings = cache.region().mappings();
        plain = stored != null
                ? cache.built(stored.grid().unweighted())
                : cache.part(() -> 0, region -> build(false, region));
        weighted = stored != null ? cache.built(stored.grid()) : cache.part(() -> 0, region -> build(true, region));
        residentPlain = cache.part(() -> 0, region -> {
            Grid grid = get(false);
            origin.makeOrderResident();
            region.reserve(grid.mappedBytes() + mappedBytes(outDegrees().segment()));
            grid.sections().forEach(section -> section.whole(workers));
            return grid;
        });
        residentWeighted = cache.part(() -> 0, region -> {
            Grid grid = get(true);
            Grid _ = residentPlain.get();
            region.reserve(grid.weights().mappedSize());
            MemorySegment _ = grid.weights().whole(workers);
            return grid;
        });
        outDegrees = cache.part(() -> 0, region -> origin.outDegrees(workers, region));
        outWeights = cache.part(() -> 0, region -> GridSums.outWeights(get(true), workers, region));
        edgeIndex = cache.part(this::edgeIndexBytes, region -> EdgeIndex.build(resident(false), workers, region));
        remoteShare = cache.part(() -> 0, region -> GridPartitions.remoteShare(get(false), workers, region));
    }

    public boolean isBuilt() {
        return plain.isBuilt() || weighted.isBuilt();
    }

    /** Returns the grid, which may lie in files. */
    public Grid get(boolean withWeights) {
        return withWeights && profile.get().weighting() != WeightStorage.NONE
                ? weighted.get()
                : weighted.isBuilt() ? weighted.get().unweighted() : plain.get();
    }

    /**
     * Returns the grid after verifying it, and sets its pages aside in the budget with those of the order and the
     * degrees.
     */
    public Grid resident(boolean withWeights) {
        return (withWeights ? residentWeighted : residentPlain).get();
    }

    /** Estimates the memory that {@link #resident} would take now. */
    public long missingBytes(boolean withWeights) {
        GraphProfile sizes = profile.get();
        long weights = !withWeights || residentWeighted.isBuilt()
                ? 0
                : weighted.isBuilt()
                        ? weighted.get().weights().mappedSize()
                        : sizes.arcs() * sizes.weighting().bytes();
        if (residentPlain.isBuilt()) {
            return weights;
        }
        long structure =
                isBuilt() ? get(false).mappedBytes() : Grid.bytes(sizes.chunks(), sizes.arcs(), WeightStorage.NONE);
        long degrees = outDegrees.isBuilt() ? mappedBytes(outDegrees().segment()) : sizes.vertices() * IntArray.BYTES;
        return weights + structure + degrees + origin.missingBytes(!isBuilt());
    }

    /** Returns the order of the grid's vertices, or null if each vertex's number is its index. */
    public @Nullable VertexOrder order() {
        return origin.order();
    }

    /** Returns each vertex's out-degree, by vertex number. */
    public IntArray outDegrees() {
        return outDegrees.get();
    }

    /** Returns the total weight of each vertex's out-edges, by vertex number. */
    public Part<DoubleArray> outWeights() {
        return outWeights;
    }

    /** Returns the {@link EdgeIndex}: for each source, the edge vectors that hold its out-edges, ascending. */
    public Part<Adjacency> edgeIndex() {
        return edgeIndex;
    }

    /** See {@link GridPartitions#remoteShare}. */
    public double remoteShare() {
        return remoteShare.get();
    }

    /**
     * Returns what a store holds of the grid. What does not exist yet is built in {@code scratch} by {@code builders},
     * and not kept.
     */
    public StoredGrid toStore(WorkerPool builders, Region scratch) {
        VertexOrder order = Objects.requireNonNull(order());
        IntArray degrees = outDegrees.isBuilt() ? outDegrees() : origin.outDegrees(builders, scratch);
        Grid grid = weighted.isBuilt() || (plain.isBuilt() && profile.get().weighting() == WeightStorage.NONE)
                ? get(true)
                : GridBuilder.buildBriefly(
                        origin.rows(scratch), degrees, profile.get().chunks(), builders, scratch);

        return new StoredGrid(
                grid,
                Section.of(order.indexOfVertex().segment(), scratch),
                Section.of(order.vertexOfIndex().segment(), scratch),
                Section.of(degrees.segment(), scratch));
    }

    private Grid build(boolean withWeights, Region region) {
        IntArray degrees = outDegrees();
        try (Region scope = region.child()) {
            Adjacency rows = origin.rows(scope);
            return withWeights && plain.isBuilt()
                    ? GridBuilder.withWeights(plain.get(), rows, degrees, workers, region)
                    : GridBuilder.build(
                            withWeights ? rows : rows.unweighted(),
                            degrees,
                            profile.get().chunks(),
                            workers,
                            region);
        }
    }

    private long edgeIndexBytes() {
        GraphProfile sizes = profile.get();
        return Adjacency.bytes(sizes.vertices(), sizes.arcs(), WeightStorage.NONE)
                + CountingSort.scratchBytes(sizes.vertices(), sizes.arcs(), workers);
    }

    private long mappedBytes(MemorySegment array) {
        return mappings.isFile(array) ? array.byteSize() : 0;
    }
}
