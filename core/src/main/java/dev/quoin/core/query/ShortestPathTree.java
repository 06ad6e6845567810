package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.collections.Heap;

/** Dijkstra's algorithm from one vertex, which goes only as far as it is asked to. Weights must not be negative. */
final class ShortestPathTree implements TargetEstimates {
    private static final int PARENT = 0;

    /** The cell that holds one more than the depth of a settled vertex, and otherwise 0. */
    private static final int DEPTH = 1;

    private final NeighbourCursor cursor;
    private final SparseVertexTable table;
    private final Heap heap;
    private boolean byWeight;
    private long work;

    ShortestPathTree(NeighbourCursor cursor, ArrayGrower grower) {
        this.cursor = cursor;
        table = new SparseVertexTable(grower);
        heap = new Heap(grower::fit);
    }

    @Override
    public void start(int root, int vertexCount, boolean weighted) {
        byWeight = weighted;
        work = 0;
        table.clear();
        table.vertexCount = vertexCount;
        table.start(Double.POSITIVE_INFINITY);
        heap.size = 0;
        heap.reserve(1);
        heap.push(0, root);
        long offset = table.touch(root);
        table.reals.set(offset, 0);
        table.ints.set(offset + PARENT, root);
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
        int vertex = heap.pop();
        work++;
        if (depth(vertex) >= 0) {
            return VersionIds.ABSENT;
        }
        long own = table.offset(vertex);
        double distance = table.reals.get(own);
        table.ints.set(own + DEPTH, depth(parent(vertex)) + 2);
        for (cursor.open(vertex); cursor.next(); ) {
            table.reserve(cursor.to - cursor.from);
            heap.reserve(cursor.to - cursor.from);
            work += cursor.to - cursor.from;
            for (long at = cursor.from; at < cursor.to; at++) {
                double reached = PathLabels.sum(distance, byWeight ? cursor.weight(at) : 1);
                int next = cursor.columns.get(at);
                long offset = table.offset(next);
                if (reached < table.reals.get(offset)) {
                    offset = table.touch(next, offset);
                    table.reals.set(offset, reached);
                    table.ints.set(offset + PARENT, vertex);
                    heap.push(reached, next);
                }
            }
        }
        return vertex;
    }

    @Override
    public double lowerBound(int vertex, long key) {
        long offset = table.offset(vertex);
        return table.ints.get(offset + DEPTH) > 0 ? table.reals.get(offset) : heap.leastKey();
    }

    int parent(int vertex) {
        return table.ints.get(table.offset(vertex) + PARENT);
    }

    /** Returns the number of edges between the root and a vertex, or -1 if that is not settled. */
    int depth(int vertex) {
        return table.ints.get(table.offset(vertex) + DEPTH) - 1;
    }
}
