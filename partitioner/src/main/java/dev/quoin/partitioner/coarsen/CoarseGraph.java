package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import org.jspecify.annotations.Nullable;

/**
 * An undirected, weighted graph whose nodes stand for sets of vertices. Contraction merges each group of nodes into one
 * node, adds up the weights of nodes and of parallel arcs, and drops the arcs within a group. Groups are numbered from
 * 0.
 *
 * @param ends where each node's row ends; the rows may lie in any order
 * @param nodeWeights null if every node weighs 1
 */
public record CoarseGraph(
        Adjacency rows, LongArray ends, @Nullable DoubleArray nodeWeights) {
    /** A number that no node has. */
    static final int NO_NODE = Integer.MAX_VALUE;

    /** A float holds every whole number below this one exactly. */
    private static final int FLOAT_LIMIT = 1 << 24;

    /** Creates a graph whose rows lie in order. */
    public CoarseGraph(Adjacency rows, @Nullable DoubleArray nodeWeights) {
        this(rows, rows.offsets().slice(1, rows.rows()), nodeWeights);
    }

    public int nodes() {
        return rows.rows();
    }

    public long degree(long node) {
        return ends.get(node) - rows.offset(node);
    }

    public double weight(int node) {
        return nodeWeights == null ? 1 : nodeWeights.get(node);
    }

    /**
     * Returns a mask of which of the {@code count} arcs (1 to 64) from {@code first} on lead into a group, but not to
     * {@code except}.
     */
    @NotInlined
    long arcsInto(int group, int except, long first, int count, IntArray groups) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            int other = rows.columns().get(first + i);
            bits |= (long) ((((groups.get(Integer.toUnsignedLong(other)) ^ group) - 1) & -(other ^ except)) >>> 31)
                    << i;
        }
        return bits;
    }

    /** Returns the weight of a node's arcs to other nodes of its group. */
    public double weightWithin(int node, IntArray groups) {
        double sum = 0;
        for (long from = rows.start(node), end = ends.get(node); from < end; from += Long.SIZE) {
            sum += weightOf(
                    from, arcsInto(groups.get(node), node, from, (int) Math.min(Long.SIZE, end - from), groups));
        }
        return sum;
    }

    /** Returns the weight of those arcs from {@code first} on whose bit is set in {@code chosen}. */
    double weightOf(long first, long chosen) {
        RealArray weights = rows.weights();
        return weights == null ? Long.bitCount(chosen) : sum(weights, first, chosen);
    }

    @NotInlined
    private static double sum(RealArray weights, long first, long chosen) {
        double sum = 0;
        for (long bits = chosen; bits != 0; bits &= bits - 1) {
            sum += weights.get(first + Long.numberOfTrailingZeros(bits));
        }
        return sum;
    }

    /** Sets {@code marks}, which are 0 or 1, to 1 for the neighbours of a node that are not in a group. */
    @NotInlined
    public void markNeighboursOutside(int node, IntArray groups, int group, IntArray marks) {
        for (long arc = rows.start(node), end = ends.get(node); arc != end; arc++) {
            long other = Integer.toUnsignedLong(rows.columns().get(arc));
            // Most marks are set already, and storing them again would take their cache lines from the other cores.
            if (((groups.get(other) ^ group) & (marks.get(other) - 1)) != 0) {
                marks.set(other, 1);
            }
        }
    }

    /** Returns the total weight of the nodes in each of {@code count} groups. */
    public DoubleArray groupWeights(IntArray groups, int count, Region region) {
        DoubleArray totals = region.doubles(count);
        for (int node = 0; node < nodes(); node++) {
            CancellationCheck.checkAt(node);
            totals.set(groups.get(node), totals.get(groups.get(node)) + weight(node));
        }
        return totals;
    }

    /**
     * Contracts the graph on one thread, so that the rows lie in order. Arc weights must be whole numbers, and are
     * stored as floats if they fit.
     */
    public CoarseGraph contractCompactly(IntArray groups, int count, Region region) {
        Adjacency merged = compactRows(groups, count, Float.BYTES, region);
        for (long arc = 0, arcs = merged.arcs(); arc < arcs; arc++) {
            if (merged.weight(arc) >= FLOAT_LIMIT) {
                merged = compactRows(groups, count, Double.BYTES, region);
                break;
            }
        }
        return new CoarseGraph(merged, groupWeights(groups, count, region));
    }

    private Adjacency compactRows(IntArray groups, int count, int width, Region region) {
        LongArray starts = region.longs(count + 1L);
        IntArray columns = region.ints(rows.arcs());
        RealArray weights = region.reals(rows.arcs(), width);
        try (Region scratch = region.child()) {
            GroupMembers members = GroupMembers.of(groups, count, scratch);
            SparseAccumulator sums = new SparseAccumulator(count, scratch);
            for (int group = 0; group < count; group++) {
                double _ = sumArcs(group, members, groups, sums);
                starts.set(group + 1L, sums.drainTo(columns, weights, starts.get(group), group));
            }
        }
        return trimmed(starts, columns, weights, starts.get(count), region);
    }

    private static Adjacency trimmed(LongArray starts, IntArray columns, RealArray weights, long arcs, Region region) {
        return new Adjacency(
                starts,
                new IntArray(region.trim(columns.segment(), arcs * IntArray.BYTES)),
                new RealArray(region.trim(weights.segment(), arcs * weights.width()), weights.width()));
    }

    /** Adds the arcs of a group's nodes to {@code sums}, and returns the nodes' total weight. */
    double sumArcs(int group, GroupMembers members, IntArray groups, SparseAccumulator sums) {
        double total = 0;
        for (int at = members.starts().get(group), end = members.starts().get(group + 1L); at < end; at++) {
            CancellationCheck.checkAt(at, 64);
            int node = members.nodes().get(at);
            total += weight(node);
            sums.add(this, node, groups);
        }
        return total;
    }
}
