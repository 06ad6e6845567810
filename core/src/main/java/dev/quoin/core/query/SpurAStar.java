package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.collections.Heap;

/**
 * The {@link SpurSearch} for weights, also under a limit on the hops, for routes that must rise, and for long paths. It
 * is an A* search over {@link PathLabels}, so a vertex is settled again if a dearer path reaches it with fewer hops or
 * a lower key.
 *
 * <p>Its estimates come from a search backwards from the target, which all searches share. That one grows by as much as
 * the searches have worked, so it stays small where they are short. Unless routes must rise, a search ends at the first
 * vertex whose shortest path to the target avoids the prefix. A search whose path is not needed yet is postponed after
 * some work, and gets twice as much the next time.
 */
final class SpurAStar implements SpurSearch {
    private static final int NONE = PathLabels.NONE;
    private static final long FIRST_ALLOWANCE = 32;
    private static final int MAX_DOUBLINGS = 48;

    /** A vertex's real that is 1 if its path in the tree of shortest paths is known to meet the prefix. */
    private static final int BLOCKED = 1;

    /**
     * A vertex's ints: the list of its settled labels that no other one dominates, and the label that was queued last.
     */
    private static final int SETTLED = 0;

    private static final int LATEST = 1;

    private final PrefixTree tree;
    private final NeighbourCursor cursor;
    private final EdgeOrder order;
    private final SparseVertexTable table;
    private final ShortestPathTree toTarget;
    private final RisingEstimates risingToTarget;
    private final PathLabels labels;
    private final Heap queue;

    /** That of the two searches from the target which suits the call. */
    private TargetEstimates estimates;

    private int target;
    private int maxHops;

    /** The work of all searches in this tree of prefixes. */
    private long work;

    /** The cheapest label at the target so far. */
    private int best;

    private double bestCost;
    private double lowerBound;

    SpurAStar(
            PrefixTree tree,
            NeighbourCursor forward,
            NeighbourCursor backward,
            EdgeOrder order,
            SparseVertexTable table,
            ArrayGrower grower) {
        this.tree = tree;
        this.order = order;
        this.table = table;
        cursor = forward;
        toTarget = new ShortestPathTree(backward, grower);
        risingToTarget = new RisingEstimates(backward, order, grower);
        estimates = toTarget;
        labels = new PathLabels(grower);
        queue = new Heap(grower::fit);
    }

    @Override
    public void start(int vertex) {
        target = vertex;
        work = 1;
        estimates = order.isActive() ? risingToTarget : toTarget;
        estimates.start(target, table.vertexCount, tree.isByWeight());
    }

    @Override
    public double lowerBound() {
        return lowerBound;
    }

    @Override
    public int extend(int prefix, int hops, double wanted) {
        begin(prefix, hops);
        long before = work;
        long allowance = FIRST_ALLOWANCE << Math.min(tree.attempts(prefix), MAX_DOUBLINGS);
        while ((lowerBound = queue.leastKey()) < bestCost) {
            long left = allowance - (work - before);
            if (left < 0 && (lowerBound > wanted || (work - before > estimates.work() && !estimates.isComplete()))) {
                tree.setAttempts(prefix, tree.attempts(prefix) + 1);
                return POSTPONED;
            }
            int label = queue.pop();
            work++;
            if (!settle(label)) {
                continue;
            }
            if (mayFollowTree(label)) {
                int end = walk(labels.vertex(label), lowerBound > wanted ? left : Long.MAX_VALUE);
                if (end == target) {
                    return addPath(prefix, label);
                } else if (!isBlocked(end)) {
                    tree.setAttempts(prefix, tree.attempts(prefix) + 1);
                    return POSTPONED;
                }
                block(labels.vertex(label), end);
            }
            relax(label);
        }
        return best == NONE ? PrefixTree.NONE : addPath(prefix, best);
    }

    private void begin(int prefix, int hops) {
        while (estimates.work() < work && !estimates.isComplete()) {
            int _ = estimates.step();
        }
        maxHops = hops;
        table.clear();
        table.start(0);
        tree.markChildren(prefix, table);
        tree.markPathTo(prefix);
        labels.truncate(0);
        queue.size = 0;
        best = NONE;
        bestCost = Double.POSITIVE_INFINITY;
        PathLabels own = tree.labels;
        for (int label = tree.firstLabel(prefix); label != NONE; label = own.next(label)) {
            queue.reserve(1);
            queue.push(
                    own.cost(label),
                    labels.add(own.vertex(label), own.cost(label), own.hops(label), own.key(label), NONE));
        }
    }

    /** Adds a label to those settled at its vertex, and returns false if one of them dominates it. */
    private boolean settle(int label) {
        table.reserve(1);
        long cell = table.touch(labels.vertex(label)) + SETTLED;
        if (labels.isDropped(label)
                || isDominated(table.ints.get(cell), labels.cost(label), labels.hops(label), labels.key(label))) {
            return false;
        }
        int last = label;
        for (int other = table.ints.get(cell); other != NONE; other = labels.next(other)) {
            if (!dominates(labels.hops(label), labels.key(label), labels.hops(other), labels.key(other))
                    || (order.isActive() && labels.cost(other) < labels.cost(label))) {
                labels.link(last, other);
                last = other;
            }
        }
        labels.link(last, NONE);
        table.ints.set(cell, label);
        return true;
    }

    /**
     * Labels with one key are settled in the order of their costs, so those are not compared, where only rounding could
     * make a difference.
     */
    private boolean isDominated(int settled, double cost, int hops, long key) {
        for (int other = settled; other != NONE; other = labels.next(other)) {
            if (dominates(labels.hops(other), labels.key(other), hops, key)
                    && (labels.key(other) == key || labels.cost(other) <= cost)) {
                return true;
            }
        }
        return false;
    }

    private boolean dominates(int hops, long key, int otherHops, long otherKey) {
        return key <= otherKey && (hops <= otherHops || maxHops == Integer.MAX_VALUE);
    }

    private boolean mayFollowTree(int label) {
        int depth = order.isActive() ? -1 : toTarget.depth(labels.vertex(label));
        return labels.previous(label) != NONE && depth >= 0 && depth <= maxHops - labels.hops(label);
    }

    /**
     * Follows the tree of shortest paths for up to {@code steps} edges, until the target or a blocked vertex, and
     * returns where that ends.
     */
    private int walk(int from, long steps) {
        int vertex = from;
        for (long step = 0; step < steps && vertex != target && !isBlocked(vertex); step++) {
            vertex = toTarget.parent(vertex);
            work++;
            cursor.countWork(1);
        }
        return vertex;
    }

    private boolean isBlocked(int vertex) {
        return tree.isOnPrefix(vertex) || table.reals.get(table.offset(vertex) + BLOCKED) != 0;
    }

    private void block(int from, int end) {
        for (int vertex = from; vertex != end; vertex = toTarget.parent(vertex)) {
            table.reserve(1);
            table.reals.set(table.touch(vertex) + BLOCKED, 1);
        }
    }

    private void relax(int label) {
        int hops = labels.hops(label) + 1;
        if (hops > maxHops) {
            return;
        }
        boolean atSpur = labels.previous(label) == NONE;
        double cost = labels.cost(label);
        long last = labels.key(label);
        for (cursor.open(labels.vertex(label), hops < maxHops ? VersionIds.ABSENT : target); cursor.next(); ) {
            table.reserve(cursor.to - cursor.from);
            queue.reserve(cursor.to - cursor.from);
            work += cursor.to - cursor.from;
            for (long at = cursor.from; at < cursor.to; at++) {
                int next = cursor.columns.get(at);
                long key = order.key(cursor, at);
                if (order.allows(last, key) && !(atSpur && table.reals.get(table.offset(next)) == PrefixTree.TAKEN)) {
                    offer(next, PathLabels.sum(cost, tree.isByWeight() ? cursor.weight(at) : 1), hops, key, label);
                }
            }
        }
    }

    private void offer(int vertex, double cost, int hops, long key, int previous) {
        double rest = estimates.lowerBound(vertex, key);
        double estimate = PathLabels.sum(cost, rest);
        if (rest == Double.POSITIVE_INFINITY || estimate >= bestCost) {
            return;
        } else if (vertex == target) {
            best = labels.add(vertex, cost, hops, key, previous);
            bestCost = cost;
            return;
        }
        long offset = table.offset(vertex);
        int latest = table.ints.get(offset + LATEST);
        if (tree.isOnPrefix(vertex)
                || (latest != NONE
                        && labels.cost(latest) <= cost
                        && dominates(labels.hops(latest), labels.key(latest), hops, key))
                || isDominated(table.ints.get(offset + SETTLED), cost, hops, key)) {
            return;
        }
        if (latest != NONE
                && cost <= labels.cost(latest)
                && dominates(hops, key, labels.hops(latest), labels.key(latest))) {
            labels.drop(latest);
        }
        int label = labels.add(vertex, cost, hops, key, previous);
        table.ints.set(table.touch(vertex, offset) + LATEST, label);
        queue.push(estimate, label);
    }

    /**
     * Adds the path of a label to the tree of prefixes, and from there the shortest path to the target. Returns the
     * last node.
     */
    private int addPath(int prefix, int end) {
        // The lists of settled labels are needless now, so their links can reverse the path.
        int first = NONE;
        for (int label = end; labels.previous(label) != NONE; label = labels.previous(label)) {
            labels.link(label, first);
            first = label;
        }
        int last = prefix;
        for (int label = first; label != NONE; label = labels.next(label)) {
            last = tree.add(labels.vertex(label), last);
        }
        while (tree.vertex(last) != target) {
            last = tree.add(toTarget.parent(tree.vertex(last)), last);
        }
        return last;
    }
}
