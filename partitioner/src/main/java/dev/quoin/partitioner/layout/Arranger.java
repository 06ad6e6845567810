package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.EdgeList;
import dev.quoin.partitioner.edges.Intake;
import dev.quoin.partitioner.edges.Weighting;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns edges into a {@link Layout}: mirrors and merges them as asked, orders the vertices, and sorts the rows. */
final class Arranger {
    private final LayoutWorks works;
    private final WorkerPool workers;
    private final Region region;

    /** The layout will live in {@code region}. */
    Arranger(LayoutWorks works, Region region) {
        this.works = works;
        this.workers = works.workers();
        this.region = region;
    }

    /** The most memory that arranging takes at one time, for rows with so many arcs that exist already. */
    static long bytes(long vertices, long arcs, Weighting weighting, WorkerPool workers) {
        long placing = Adjacency.bytes(vertices, arcs, weighting) + 3 * vertices * IntArray.BYTES;
        return Math.max(Ordering.scratchBytes(vertices), placing)
                + vertices * IntArray.BYTES
                + Grouping.scratchBytes(vertices, arcs, workers);
    }

    /** Lays out ranked edges. Closes the intake as soon as it can, and each stage when the next stands. */
    Layout fromEdges(Intake intake, int vertices, boolean directed, MergeRule merge) {
        EdgeList edges = intake.edges();
        boolean needsSortedRows = !directed || merge != MergeRule.KEEP;
        Stage out = stage(memory -> Grouping.group(edges.arcs(!needsSortedRows), vertices, workers, memory));
        intake.close();
        if (needsSortedRows) {
            out = out.then(this::transpose);
            SortedRows.sortParallelArcs(out.rows, workers);
        }
        if (!directed) {
            out = out.then(this::mirror);
        }
        if (merge != MergeRule.KEEP) {
            out = out.then((rows, memory) -> SortedRows.merge(rows, merge, workers, memory));
        }
        Layout layout = fromOutEdges(out.rows, null, !directed);
        out.memory.close();
        return layout;
    }

    /** The arcs of {@code forward}, each reversed. */
    Layout reverse(Layout forward) {
        return fromOutEdges(forward.inEdges(), forward.order(), false);
    }

    /** The arcs of {@code forward}, each with its mirror image. */
    Layout symmetrise(Layout forward) {
        Stage both = stage(memory -> mirror(forward.inEdges(), memory));
        Layout layout = fromOutEdges(both.rows, forward.order(), true);
        both.memory.close();
        return layout;
    }

    /** {@code numbering} is that of the rows of {@code out}; null if they are ranks. */
    private Layout fromOutEdges(Adjacency out, @Nullable VertexOrder numbering, boolean symmetric) {
        int vertices = out.rows();
        try (Region scratch = region.child()) {
            IntArray oldVertex = order(out, symmetric, scratch);
            VertexOrder order = new VertexOrder(region.ints(vertices), region.ints(vertices));
            IntArray outDegrees = region.ints(vertices);
            workers.runRanges(vertices, 16L * Adjacency.ROWS_PER_TASK, (_, from, to) -> {
                for (int vertex = (int) from; vertex < to; vertex++) {
                    int old = oldVertex.get(vertex);
                    int rank = numbering == null ? old : numbering.rank(old);
                    order.rankOfVertex().set(vertex, rank);
                    order.vertexOfRank().set(rank, vertex);
                    outDegrees.set(vertex, checkDegree(out.degree(old)));
                }
            });
            try (Grouping grouping = new Grouping(new Transposed(out, oldVertex), vertices, workers, scratch)) {
                Adjacency in = grouping.place(oldVertex, region);
                SortedRows.sortParallelArcs(in, workers);
                return new Layout(order, in, outDegrees, symmetric, works);
            }
        }
    }

    private IntArray order(Adjacency out, boolean symmetric, Region memory) {
        if (symmetric) {
            return Ordering.byInDegree(out, out::degree, memory);
        }
        try (Grouping inEdges = new Grouping(new Transposed(out, null), out.rows(), workers, memory)) {
            return Ordering.byInDegree(out, vertex -> checkDegree(inEdges.rowSize(vertex)), memory);
        }
    }

    private static int checkDegree(long degree) {
        if (degree > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a vertex may have at most " + Integer.MAX_VALUE + " edges each way");
        }
        return (int) degree;
    }

    private Adjacency transpose(Adjacency rows, Region memory) {
        return Grouping.group(new Transposed(rows, null), rows.rows(), workers, memory);
    }

    private Adjacency mirror(Adjacency sorted, Region memory) {
        try (Region scratch = memory.child()) {
            return SortedRows.union(sorted, transpose(sorted, scratch), workers, memory);
        }
    }

    private Stage stage(Function<Region, Adjacency> build) {
        Region memory = region.child();
        return new Stage(build.apply(memory), memory);
    }

    /** Rows on their way to a layout, in memory of their own. */
    private final class Stage {
        final Adjacency rows;
        final Region memory;

        Stage(Adjacency rows, Region memory) {
            this.rows = rows;
            this.memory = memory;
        }

        Stage then(BiFunction<Adjacency, Region, Adjacency> step) {
            Stage next = stage(nextMemory -> step.apply(rows, nextMemory));
            memory.close();
            return next;
        }
    }
}
