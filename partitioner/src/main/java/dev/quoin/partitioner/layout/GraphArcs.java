package dev.quoin.partitioner.layout;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.RowCounts;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which a graph's arcs exist when it is opened. Every other form is built from these when it is needed.
 * Only a graph that serves to name vertices has none.
 *
 * @param input the rows in the order of the ids, if the graph was read from anything but a store
 * @param rows the rows in the graph's vertex order, if a store, a subgraph or a compaction has them. Edge columns and
 *     routes need them
 * @param grid the grid, if a store has it
 */
public record GraphArcs(
        GraphProfile profile,
        @Nullable SortedInput input,
        @Nullable InOutRows rows,
        @Nullable StoredGrid grid) {
    /** Counts a graph that was made as rows, which must need no checking. */
    public static GraphArcs of(
            InOutRows rows, Chunks chunks, boolean directed, boolean weighted, WorkerPool workers, Region region) {
        Adjacency in = rows.in().unchecked();
        GraphCounts counts;
        try (Region scratch = region.child()) {
            counts = RowCounts.of(
                    in,
                    RowCounts.lengths(rows.out().unchecked(), workers, scratch),
                    directed,
                    weighted,
                    workers,
                    region);
        }
        return new GraphArcs(new GraphProfile(chunks, in.weighting(), counts), null, rows, null);
    }

    /** Returns the same arcs without their weights. */
    public GraphArcs unweighted() {
        return new GraphArcs(
                profile.unweighted(),
                input == null ? null : input.unweighted(),
                rows == null ? null : rows.unweighted(),
                grid == null ? null : grid.unweighted());
    }
}
