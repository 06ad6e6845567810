package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import dev.quoin.partitioner.rows.RowFilter;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A read-only list of neighbours for each vertex, in compressed sparse rows (CSR). Each list ascends by vertex number.
 * The edges of a vertex are numbered from {@link #firstEdge} up to {@link #endEdge}. Thread-safe.
 */
public final class Neighbours {

    /** Chooses edges. Several threads may call it at once. */
    public interface EdgePredicate {
        /** Returns whether to keep the edge from a vertex to one of its neighbours. */
        boolean test(int vertex, int neighbour);
    }

    /** @param incoming whether the lists are those of in-edges */
    record Pending(Neighbours base, boolean incoming, Supplier<Neighbours> exact) {}

    final Traversal traversal;
    /** For a snapshot that is not compacted: the base's lists, and how to get the exact ones. Otherwise null. */
    final @Nullable Pending pending;

    private @Nullable Adjacency rows;
    private final long maxDegree;

    private final @Nullable Supplier<NeighbourPrefix> sharedPrefix;
    private final @Nullable Supplier<Neighbours> transpose;
    private volatile @Nullable NeighbourPrefix prefix;

    /** Gives the columns of the edges, or is null unless these are the graph's own out- or in-edges. */
    private @Nullable Supplier<List<Column>> columns;

    Neighbours(
            Traversal traversal,
            Adjacency rows,
            long maxDegree,
            @Nullable Supplier<NeighbourPrefix> sharedPrefix,
            @Nullable Supplier<Neighbours> transpose) {
        this.traversal = traversal;
        this.rows = traversal.lists.view(rows);
        this.maxDegree = maxDegree;
        this.sharedPrefix = sharedPrefix;
        this.transpose = transpose;
        pending = null;
    }

    /** Creates lists that compact their snapshot when something other than {@link EdgeMap#expand} first reads them. */
    Neighbours(Neighbours base, boolean incoming, Supplier<Neighbours> exact, Supplier<Neighbours> transpose) {
        traversal = base.traversal;
        pending = new Pending(base, incoming, exact);
        maxDegree = 0;
        sharedPrefix = () -> exact.get().prefix();
        this.transpose = transpose;
    }

    /** Returns the total length of the lists. An undirected edge is in two of them. */
    public long edgeCount() {
        return rows().arcs();
    }

    /** Returns the length of a vertex's list. */
    public int degree(int vertex) {
        return (int) rows().degree(vertex);
    }

    /** Returns the number of distinct neighbours in a vertex's list, without the vertex itself. It reads the list. */
    @NotInlined
    public int distinctDegree(int vertex) {
        IntArray columns = rows().columns();
        int count = 0;
        int last = vertex;
        for (long edge = firstEdge(vertex), end = endEdge(vertex); edge != end; edge++) {
            int neighbour = columns.get(edge);
            count += (-(neighbour ^ last) & -(neighbour ^ vertex)) >>> 31;
            last = neighbour;
        }
        return count;
    }

    /**
     * Returns the number of a vertex's first edge. Ask for it when you are about to read the list: beyond the budget,
     * that counts its pages.
     */
    public long firstEdge(int vertex) {
        return rows().start(vertex);
    }

    /** Returns the number of a vertex's last edge plus one. */
    public long endEdge(int vertex) {
        return rows().end(vertex);
    }

    /** Returns the vertex at the far end of an edge. */
    public int neighbour(long edge) {
        return rows().columns().get(edge);
    }

    /** Returns the weight of an edge, which is 1 in lists without weights. */
    public double weight(long edge) {
        return rows().weight(edge);
    }

    /**
     * Returns a column of the edges. The weights are no such column: {@link #weight} gives them.
     *
     * @throws IllegalArgumentException if the graph has no such column
     * @throws IllegalStateException unless these are {@link Traversal#outNeighbours} or {@link Traversal#inNeighbours}
     */
    public ColumnValues column(String name) {
        if (columns == null) {
            throw new IllegalStateException("only the lists of out- and in-neighbours have the columns of the edges");
        }
        return new ColumnValues(columns.get(), name, null);
    }

    /** Returns whether a vertex's list holds a neighbour, by binary search. */
    public boolean contains(int vertex, int neighbour) {
        long edge = rows().columns().lowerBound(firstEdge(vertex), endEdge(vertex), neighbour);
        return edge < endEdge(vertex) && neighbour(edge) == neighbour;
    }

    /** Returns a new operator that moves subsets of vertices along these edges. */
    public EdgeMap edgeMap() {
        return new EdgeMap(this);
    }

    /**
     * Returns a new queue of vertices ordered by {@code priorities}. Its bucket width is chosen from the weights of
     * these edges.
     */
    public BucketQueue bucketQueue(Doubles priorities) {
        return new BucketQueue(this, priorities.array());
    }

    /**
     * Returns new lists of the edges that {@code keep} accepts, with their weights. They are freed when the run ends.
     */
    public Neighbours filter(EdgePredicate keep) {
        return new Neighbours(
                traversal,
                RowFilter.filter(rows(), keep::test, traversal.workers, traversal.run.scratch()),
                maxDegree,
                null,
                null);
    }

    /**
     * Sets {@code sums[i]} to the sum of {@code values} over the neighbours of {@code vertices[i]}. A repeated
     * neighbour counts once, and a loop does not count.
     */
    public void sum(Ints vertices, Doubles values, Doubles sums) {
        traversal.countEdges(
                NeighbourSums.sum(prefix(), vertices.array(), values.array(), sums.array(), traversal.workers));
    }

    /** Gives new lists their columns, and returns them. */
    Neighbours withColumns(Supplier<List<Column>> ofEdges) {
        columns = ofEdges;
        return this;
    }

    Adjacency rows() {
        Adjacency known = rows;
        if (known == null) {
            // Threads that race here get the same immutable rows.
            known = Objects.requireNonNull(pending).exact().get().rows();
            rows = known;
        }
        return known;
    }

    /** Returns a length that no list exceeds. */
    long maxDegree() {
        return pending == null ? maxDegree : pending.exact().get().maxDegree();
    }

    boolean hasTranspose() {
        return transpose != null;
    }

    /** Returns the lists of the reversed edges, or null if they are not available. */
    @Nullable
    Neighbours transposed() {
        return transpose == null ? null : transpose.get();
    }

    /** Returns the neighbour prefix (each vertex's first four neighbours), which is built on first use. */
    NeighbourPrefix prefix() {
        NeighbourPrefix known = prefix;
        if (known == null) {
            known = sharedPrefix != null
                    ? sharedPrefix.get().over(rows())
                    : NeighbourPrefix.of(rows(), traversal.workers, traversal.run.scratch());
            prefix = known;
        }
        return known;
    }
}
