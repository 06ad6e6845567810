package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;

/**
 * Finds the distances from one source after another to the same targets. Each search ends once it has reached them all.
 * Not thread-safe.
 */
final class TargetSearch {
    private final NeighbourCursor cursor;
    private final IntArray targets;
    private final VisitedVertices wanted;
    private final VisitedVertices visited;

    /** The first real of a target is its distance. */
    private final SparseVertexTable found;

    private final ShortestPathTree tree;
    private int missing;

    TargetSearch(NeighbourCursor cursor, IntArray targets, int vertexCount, ArrayGrower grower) {
        this.cursor = cursor;
        this.targets = targets;
        wanted = new VisitedVertices(grower);
        visited = new VisitedVertices(grower);
        found = new SparseVertexTable(grower);
        tree = new ShortestPathTree(cursor, grower);
        wanted.restart(vertexCount);
        visited.restart(vertexCount);
        found.vertexCount = vertexCount;
        for (long place = 0; place < targets.length(); place++) {
            wanted.add(targets.get(place));
        }
    }

    /** Writes the distances to the targets from {@code first} on. */
    void search(int source, boolean byWeight, DoubleArray into, long first) {
        found.clear();
        found.start(Double.POSITIVE_INFINITY);
        found.reserve(wanted.size);
        missing = wanted.size;
        if (byWeight) {
            byWeight(source);
        } else {
            byHops(source);
        }
        for (long place = 0; place < targets.length(); place++) {
            into.set(first + place, found.reals.get(found.offset(targets.get(place))));
        }
    }

    private void byWeight(int source) {
        for (tree.start(source, found.vertexCount, true); missing > 0 && !tree.isComplete(); ) {
            int vertex = tree.step();
            if (vertex != VersionIds.ABSENT) {
                reach(vertex, tree.lowerBound(vertex, 0));
            }
        }
    }

    private void byHops(int source) {
        visited.clear();
        visited.start(source);
        reach(source, 0);
        for (int hops = 1, done = 1; missing > 0 && visited.expanded() < visited.size; hops++) {
            for (int end = visited.size; missing > 0 && visited.expand(cursor, end); ) {
                for (; done < visited.size; done++) {
                    reach(visited.list.get(done), hops);
                }
            }
        }
    }

    private void reach(int vertex, double distance) {
        if (wanted.contains(vertex)) {
            if (distance == Double.MAX_VALUE) {
                throw BidirectionalDijkstra.overflow();
            }
            found.reals.set(found.touch(vertex), distance);
            missing--;
        }
    }
}
