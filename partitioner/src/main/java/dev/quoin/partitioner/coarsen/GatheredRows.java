package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Copies the rows of a range of groups from a graph that exceeds the budget, so that each group's arcs lie together.
 * Reading the members' rows where they lie would take a page fault for each. This reads them in one sweep over the
 * graph, and in the order in which they lie.
 */
final class GatheredRows {
    /** A sweep looks at every node, so it takes at least as many arcs as there are nodes, or else this many. */
    private static final int MIN_ARCS = 1 << 10;

    private static final int NODES_PER_TASK = 1 << 12;

    private final CoarseGraph graph;
    private final IntArray groups;
    private final GroupMembers members;
    private final Adjacency copy;

    /** For each node of the current groups, where its row goes. */
    private final IntArray places;

    GatheredRows(CoarseGraph graph, IntArray groups, GroupMembers members, Region region) {
        this.graph = graph;
        this.groups = groups;
        this.members = members;
        places = region.ints(graph.nodes());
        WeightStorage weighting = graph.rows().weighting();
        long affordable = region.budget().remaining() / 2 / (IntArray.BYTES + weighting.bytes());
        long arcs = Math.min(
                Math.min(graph.rows().arcs(), Integer.MAX_VALUE),
                Math.max(Math.max(MIN_ARCS, graph.nodes()), affordable));
        copy = new Adjacency(graph.rows().offsets(), region.ints(arcs), weighting.allocate(arcs, region));
    }

    /**
     * Copies the rows of as many groups from {@code first} on as fit, and returns the end of those groups. That may be
     * {@code first}.
     */
    int gather(int first, WorkerPool workers) {
        int end = place(first);
        workers.runRanges(end == first ? 0 : graph.nodes(), NODES_PER_TASK, (_, from, to) -> {
            for (int node = (int) from; node < to; node++) {
                if (groups.get(node) >= first && groups.get(node) < end) {
                    copyRow(node);
                }
            }
        });
        return end;
    }

    /** As {@link CoarseGraph#sumArcs}, for a group that has been gathered. */
    double sumArcs(int group, SparseAccumulator sums) {
        double total = 0;
        for (int at = members.starts().get(group), end = members.starts().get(group + 1L); at < end; at++) {
            CancellationCheck.checkAt(at, 64);
            int node = members.nodes().get(at);
            total += graph.weight(node);
            sums.add(copy, places.get(node), places.get(node) + graph.degree(node), node, groups);
        }
        return total;
    }

    /**
     * Gives places to the members of the groups from {@code first} on, and returns the first group that does not fit.
     */
    private int place(int first) {
        long next = 0;
        int group = first;
        for (; group + 1L < members.starts().length(); group++) {
            for (int at = members.starts().get(group), end = members.starts().get(group + 1L); at < end; at++) {
                CancellationCheck.checkAt(at);
                int node = members.nodes().get(at);
                places.set(node, (int) next);
                next += graph.degree(node);
                if (next > copy.arcs()) {
                    return group;
                }
            }
        }
        return group;
    }

    private void copyRow(int node) {
        long start = graph.rows().start(node);
        long length = graph.degree(node);
        copy.columns().copy(places.get(node), graph.rows().columns(), start, length);
        RealArray weights = graph.rows().weights();
        if (weights != null) {
            long width = weights.width();
            MemorySegment.copy(
                    weights.segment(),
                    start * width,
                    Objects.requireNonNull(copy.weights()).segment(),
                    places.get(node) * width,
                    length * width);
        }
    }
}
