package dev.quoin.core.graph;

import dev.quoin.core.Direction;
import dev.quoin.core.EdgeVisitor;
import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.grid.Streams;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.Spool;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.partitioner.blocks.Cut;
import dev.quoin.partitioner.grid.CountedGrid;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.MergeRule;
import dev.quoin.partitioner.grid.Regrid;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.input.BadInputException;
import dev.quoin.partitioner.layout.LayoutWorks;
import dev.quoin.partitioner.layout.Orientation;
import dev.quoin.partitioner.store.Contents;
import dev.quoin.partitioner.store.StoreWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Graph}. */
public final class OpenGraph implements Graph {
    private final Workplace place;
    private final LayoutWorks works;
    private final Contents contents;
    private final Orientation forward;
    private final Orientation reverse;
    private final Orientation both;
    private final Orientation doubled;
    private final Map<List<Object>, LayoutWorks.Part<BlockLayout>> blockLayouts = new ConcurrentHashMap<>();
    private final AtomicLong mappedBytesPerVertex = new AtomicLong();
    private volatile @Nullable Ids ids;

    /** The graph takes over {@code place}, where its contents live. */
    public OpenGraph(Contents contents, Workplace place) {
        this.place = place;
        this.contents = contents;
        WorkerPool workers = place.workers();
        works = new LayoutWorks(workers, place.region());
        CountedGrid edges = contents.edges();
        boolean directed = edges.facts().directed();
        forward = new Orientation(_ -> edges, works);
        reverse = directed ? new Orientation(region -> Regrid.reverse(edges, workers, region), works) : forward;
        both = directed
                ? new Orientation(region -> Regrid.reread(edges, true, MergeRule.KEEP, workers, region), works)
                : forward;
        doubled = directed ? new Orientation(region -> Regrid.doubled(edges, workers, region), works) : forward;
    }

    public static OpenGraph of(Graph graph) {
        return (OpenGraph) graph;
    }

    public Workplace place() {
        return place;
    }

    public LayoutWorks works() {
        return works;
    }

    public Contents contents() {
        requireOpen();
        return contents;
    }

    public Ids ids() {
        requireOpen();
        Ids checked = ids;
        if (checked == null) {
            checked = contents.ids();
            ids = checked;
        }
        return checked;
    }

    public Orientation orientation(Direction direction) {
        return switch (direction) {
            case FORWARD -> forward;
            case REVERSE -> reverse;
            case BOTH -> both;
        };
    }

    /** Each directed edge both ways, so that a vertex has a neighbour twice if there are edges to and from it. */
    public Orientation doubled() {
        return doubled;
    }

    /** Built on first use, and kept. */
    public BlockLayout blockLayout(Orientation arcs, Cut cut) {
        try {
            return blockLayouts
                    .computeIfAbsent(
                            List.of(arcs, cut),
                            _ -> works.part(
                                    () -> BlockLayout.bytes(arcs.grid().grid()),
                                    region -> new BlockLayout(arcs, cut, both::grid, works, region)))
                    .get();
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof BadInputException bad
                    ? new UncheckedIOException(new InputException(bad.file(), bad.line(), bad.problem()))
                    : e;
        }
    }

    /** What each vertex has in users' arrays that lie in files. */
    public long mappedBytesPerVertex() {
        return mappedBytesPerVertex.get();
    }

    /** A user's array with a double for each vertex, which lives as long as {@code region}. */
    public DoubleArray vertexArray(Region region) {
        DoubleArray array = new DoubleArray(Spool.zeros(vertexCount() * DoubleArray.BYTES, region));
        if (region.mappings().isFile(array.segment())) {
            region.onClose(() -> mappedBytesPerVertex.addAndGet(-DoubleArray.BYTES));
            mappedBytesPerVertex.addAndGet(DoubleArray.BYTES);
        }
        return array;
    }

    public int rankOf(String id) {
        int rank = ids().rankOf(id);
        if (rank < 0) {
            throw new UnknownVertexException(id);
        }
        return rank;
    }

    /** Ascending, and each once. */
    public int[] ranksOf(List<String> listed) {
        return listed.stream().mapToInt(this::rankOf).sorted().distinct().toArray();
    }

    public int rankOf(long id) {
        int rank = ids() instanceof IntegerIds integers ? integers.rankOf(id) : -1;
        return rank >= 0 ? rank : rankOf(Long.toString(id));
    }

    /** Does work on the graph, and turns its internal failures into the exceptions that users are promised. */
    public <T> T guard(Supplier<T> work) {
        requireOpen();
        try {
            return work.get();
        } catch (BudgetExceededException e) {
            throw new NotEnoughMemoryException("the run", e.needed(), e.limit());
        } catch (IllegalStateException e) {
            requireOpen();
            throw e;
        }
    }

    @Override
    public int vertexCount() {
        return contents().edges().grid().vertices();
    }

    @Override
    public long edgeCount() {
        return info().facts().edges();
    }

    @Override
    public boolean isDirected() {
        return info().facts().directed();
    }

    @Override
    public boolean isWeighted() {
        return info().facts().weighted();
    }

    @Override
    public boolean contains(String id) {
        return ids().rankOf(id) >= 0;
    }

    @Override
    public Description info() {
        requireOpen();
        return new Description(
                contents.edges().facts(), contents.textIds(), memoryNeeded(), contents.reading(), contents.notes());
    }

    @Override
    public String id(int index) {
        return guard(() -> ids().text(Objects.checkIndex(index, vertexCount())));
    }

    @Override
    public int indexOf(String id) {
        return rankOf(id);
    }

    @Override
    public double streamVertices(IntToDoubleFunction visitor, IntPredicate filter) {
        return guard(() -> Streams.vertices(this, visitor, filter));
    }

    @Override
    public double streamEdges(EdgeVisitor visitor) {
        return guard(() -> Streams.edges(this, visitor, null));
    }

    @Override
    public double streamEdges(EdgeVisitor visitor, IntPredicate sourceFilter) {
        return guard(() -> Streams.edges(this, visitor, Objects.requireNonNull(sourceFilter)));
    }

    @Override
    public void save(Path store) throws IOException {
        try {
            StoreWriter.write(contents(), store);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    @Override
    public long memoryUsed() {
        return place.region().budget().used();
    }

    @Override
    public void close() {
        place.close();
    }

    /** The contents, and the most that a built-in algorithm adds to them in memory. */
    private long memoryNeeded() {
        Grid grid = contents.edges().grid();
        return contents.sections().stream().mapToLong(Section::size).sum()
                + Orientation.bytes(contents.edges(), true, Orientation.BySource.OUT_EDGES, place.workers())
                + 5L * grid.vertices() * DoubleArray.BYTES;
    }

    private void requireOpen() {
        if (place.region().isClosed()) {
            throw new IllegalStateException("the graph is closed");
        }
    }
}
