package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.collections.Heap;

/**
 * The {@link TargetEstimates} for routes that must rise. A label has the key of the first edge on its way to the
 * target, and a vertex is settled again if a dearer way starts with a higher key. Estimates that ignored the keys would
 * be too low, and each search much longer.
 */
final class RisingEstimates implements TargetEstimates {
    private static final int NONE = PathLabels.NONE;

    /** A vertex's ints: the list of its settled labels, the dearest first, and the label that was queued last. */
    private static final int SETTLED = 0;

    private static final int LATEST = 1;

    private final NeighbourCursor backward;
    private final EdgeOrder order;
    private final SparseVertexTable table;
    private final PathLabels labels;
    private final Heap heap;
    private int target;
    private boolean byWeight;
    private long work;

    RisingEstimates(NeighbourCursor backward, EdgeOrder order, ArrayGrower grower) {
        this.backward = backward;
        this.order = order;
        table = new SparseVertexTable(grower);
        labels = new PathLabels(grower);
        heap = new Heap(grower::fit);
    }

    @Override
    public void start(int root, int vertexCount, boolean weighted) {
        target = root;
        byWeight = weighted;
        work = 0;
        table.clear();
        table.vertexCount = vertexCount;
        table.start(0);
        labels.truncate(0);
        heap.size = 0;
        heap.reserve(1);
        heap.push(0, labels.add(root, 0, 0, Long.MAX_VALUE, NONE));
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public boolean isComplete() {
        return heap.size == 0;
    }

    @Override
    public int step() {
        int label = heap.pop();
        int vertex = labels.vertex(label);
        table.reserve(1);
        long cell = table.touch(vertex) + SETTLED;
        work++;
        if (labels.isDropped(label) || reaches(table.ints.get(cell), labels.key(label))) {
            return VersionIds.ABSENT;
        }
        labels.link(label, table.ints.get(cell));
        table.ints.set(cell, label);
        for (backward.open(vertex); backward.next(); ) {
            table.reserve(backward.to - backward.from);
            heap.reserve(backward.to - backward.from);
            work += backward.to - backward.from;
            for (long at = backward.from; at < backward.to; at++) {
                long key = order.key(backward, at);
                if (key != EdgeOrder.NO_KEY && (vertex == target || key < labels.key(label))) {
                    offer(
                            backward.columns.get(at),
                            PathLabels.sum(labels.cost(label), byWeight ? backward.weight(at) : 1),
                            key);
                }
            }
        }
        return vertex;
    }

    @Override
    public double lowerBound(int vertex, long key) {
        double least = vertex == target ? 0 : heap.leastKey();
        for (int label = table.ints.get(table.offset(vertex) + SETTLED);
                label != NONE && labels.key(label) > key;
                label = labels.next(label)) {
            least = labels.cost(label);
        }
        return least;
    }

    private void offer(int vertex, double cost, long key) {
        long offset = table.touch(vertex);
        int latest = table.ints.get(offset + LATEST);
        if (reaches(table.ints.get(offset + SETTLED), key) || (reaches(latest, key) && labels.cost(latest) <= cost)) {
            return;
        }
        if (latest != NONE && cost <= labels.cost(latest) && key >= labels.key(latest)) {
            labels.drop(latest);
        }
        int label = labels.add(vertex, cost, 0, key, NONE);
        table.ints.set(offset + LATEST, label);
        heap.push(cost, label);
    }

    /** Returns whether there is a label, and its key is at least this one. */
    private boolean reaches(int label, long key) {
        return label != NONE && labels.key(label) >= key;
    }
}
