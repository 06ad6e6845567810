package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.traversal.Ints;
import java.util.Arrays;

/**
 * Groups the nodes of one range, in heap arrays that fit the cache. A level moves nodes to the community that raises
 * modularity most, splits the communities into connected pieces, and contracts those. A node does not move if its edges
 * out of the range weigh far more than it would gain, so that choice is left to the whole graph. Not thread-safe.
 */
final class RangeClustering {
    static final int MAX_NODES = 1 << 14;
    static final int MAX_ARCS = 1 << 18;

    /** The groups are never split again, so they must stay well below the size of a community. */
    private static final int LEVELS = 3;
    /** A pass that gains less than this share of the range's weight is a level's last. */
    private static final double MIN_PASS_GAIN = 0.05;
    /** A gain below this share of a node's strength may be a rounding error. */
    private static final float ROUNDING = 1e-5f;
    /** A lower ratio leaves most pages of a large web site to the whole graph, and gains hardly any modularity. */
    private static final float MAX_OUTSIDE_RATIO = 28;

    private static final int NONE = -1;

    private final WeightedGraph graph;
    private final double penalty;
    private final int[] nodeOfVertex = new int[MAX_NODES];
    private final int[] communities = new int[MAX_NODES];
    private final float[] totals = new float[MAX_NODES];
    private final boolean[] active = new boolean[MAX_NODES];
    private final int[] pieces = new int[MAX_NODES];
    /** The nodes in the order of their pieces. */
    private final int[] members = new int[MAX_NODES];
    /** A sparse accumulator: a sum for each community or piece, and the list of those that are not zero. */
    private final float[] sums = new float[MAX_NODES];

    private final int[] used = new int[MAX_NODES + 1];

    private Level level = new Level();
    private Level spare = new Level();

    /**
     * The edges within the range. All weights are multiplied by the penalty, which keeps them in the range of a float.
     */
    private static final class Level {
        final int[] starts = new int[MAX_NODES + 1];
        final char[] targets = new char[MAX_ARCS + 1];
        final float[] weights = new float[MAX_ARCS + 1];
        final float[] strengths = new float[MAX_NODES];
        /** The weight of each node's edges that leave the range. */
        final float[] outside = new float[MAX_NODES];

        int nodes;
    }

    RangeClustering(WeightedGraph graph, double penalty) {
        this.graph = graph;
        this.penalty = penalty;
    }

    /** Numbers the groups of a range from 0, writes them to {@code groups}, and returns how many there are. */
    int group(int first, int end, Ints groups) {
        int vertices = end - first;
        Arrays.setAll(nodeOfVertex, vertex -> vertex);
        int count = vertices;
        for (int done = 0; done < LEVELS && count > 1; done++) {
            if (done == 0) {
                load(first, vertices);
            } else {
                contract(count);
            }

            moveNodes();
            count = split();
            for (int vertex = 0; vertex < vertices; vertex++) {
                nodeOfVertex[vertex] = pieces[nodeOfVertex[vertex]];
            }
        }
        groups.write(first, nodeOfVertex, vertices);
        return count;
    }

    private void load(int first, int count) {
        level.nodes = count;
        for (int node = 0; node < count; node++) {
            level.strengths[node] = (float) (penalty * graph.nodeWeight(first + node));
            level.starts[node + 1] = loadRow(first, node);
        }
    }

    private int loadRow(int first, int node) {
        int arcs = level.starts[node];
        double outside = 0;
        for (long arc = graph.firstEdge(first + node), end = graph.endEdge(first + node); arc != end; arc++) {
            int other = graph.neighbour(arc) - first;
            double weight = penalty * graph.weight(arc);
            if (other < 0 || other >= level.nodes) {
                outside += weight;
            } else if (other != node && weight >= Float.MIN_NORMAL) {
                level.targets[arcs] = (char) other;
                level.weights[arcs++] = (float) weight;
            }
        }
        level.outside[node] = (float) outside;
        return arcs;
    }

    private void moveNodes() {
        int nodes = level.nodes;
        double strength = 0;
        for (int node = 0; node < nodes; node++) {
            communities[node] = node;
            totals[node] = level.strengths[node];
            active[node] = true;
            strength += totals[node];
        }
        for (double gain = Double.POSITIVE_INFINITY; gain > MIN_PASS_GAIN * strength / 2; ) {
            gain = 0;
            for (int node = 0; node < nodes; node++) {
                gain += active[node] ? visit(node) : 0;
            }
        }
    }

    /** Moves a node to its best community, and returns the gain. */
    private float visit(int node) {
        active[node] = false;
        int own = communities[node];
        float strength = level.strengths[node];
        int found = addRow(node, communities, 0);
        float stayGain = sums[own] - strength * (totals[own] - strength);
        float bestGain = stayGain + ROUNDING * strength;
        int best = own;
        for (int i = 0; i < found; i++) {
            float gain = sums[used[i]] - strength * totals[used[i]];
            sums[used[i]] = 0;
            if (gain > bestGain) {
                best = used[i];
                bestGain = gain;
            }
        }
        if (best == own || level.outside[node] > MAX_OUTSIDE_RATIO * bestGain) {
            return 0;
        }
        communities[node] = best;
        totals[own] -= strength;
        totals[best] += strength;
        for (int arc = level.starts[node], end = level.starts[node + 1]; arc != end; arc++) {
            active[level.targets[arc]] |= communities[level.targets[arc]] != best;
        }
        return bestGain - stayGain;
    }

    /** Adds a node's edges to the sums of their targets' labels, and returns the new length of the list of those. */
    private int addRow(int node, int[] labels, int listed) {
        char[] targets = level.targets;
        float[] weights = level.weights;
        int found = listed;
        for (int arc = level.starts[node], end = level.starts[node + 1]; arc != end; arc++) {
            int label = labels[targets[arc]];
            float before = sums[label];
            sums[label] = before + weights[arc];
            used[found] = label;
            found += (Float.floatToRawIntBits(before) - 1) >>> 31;
        }
        return found;
    }

    /** Numbers the connected pieces of the communities, and returns how many there are. */
    private int split() {
        Arrays.fill(pieces, NONE);
        int count = 0;
        for (int seed = 0, head = 0, tail = 0; seed < level.nodes; seed++) {
            if (pieces[seed] == NONE) {
                pieces[seed] = count++;
                for (members[tail++] = seed; head < tail; head++) {
                    tail = spread(members[head], tail);
                }
            }
        }
        return count;
    }

    private int spread(int node, int listed) {
        int tail = listed;
        for (int arc = level.starts[node], end = level.starts[node + 1]; arc != end; arc++) {
            int other = level.targets[arc];
            if (((communities[other] ^ communities[node]) | ~pieces[other]) == 0) {
                pieces[other] = pieces[node];
                members[tail++] = other;
            }
        }
        return tail;
    }

    private void contract(int count) {
        Level coarse = spare;
        for (int piece = 0, member = 0, arcs = 0; piece < count; coarse.starts[++piece] = arcs) {
            int found = 0;
            coarse.strengths[piece] = 0;
            coarse.outside[piece] = 0;
            for (; member < level.nodes && pieces[members[member]] == piece; member++) {
                found = addRow(members[member], pieces, found);
                coarse.strengths[piece] += level.strengths[members[member]];
                coarse.outside[piece] += level.outside[members[member]];
            }
            for (int i = 0; i < found; i++) {
                coarse.targets[arcs] = (char) used[i];
                coarse.weights[arcs] = sums[used[i]];
                sums[used[i]] = 0;
                arcs += used[i] == piece ? 0 : 1;
            }
        }
        coarse.nodes = count;
        spare = level;
        level = coarse;
    }
}
