package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;

/**
 * Finds a shortest cycle of two or more edges through a vertex when edges lead both ways. A breadth-first search labels
 * each vertex with its <em>branch</em>, the neighbour of the root that it descends from. An edge between two branches
 * closes a cycle.
 */
final class UndirectedCycle {
    private static final int PARENT = 0;
    private static final int BRANCH = 1;

    private final NeighbourCursor cursor;
    private final VisitedVertices visited;

    /** A vertex's first real is its depth. */
    private final SparseVertexTable table;

    private final AnswerBuffer answer;
    private double best;
    private int near;
    private int far;

    UndirectedCycle(NeighbourCursor cursor, VisitedVertices visited, SparseVertexTable table, AnswerBuffer answer) {
        this.cursor = cursor;
        this.visited = visited;
        this.table = table;
        this.answer = answer;
    }

    void search(int root, int maxHops) {
        table.start(0);
        visited.start(root);
        best = maxHops + 1.0;
        near = VersionIds.ABSENT;
        for (int place = 0;
                place < visited.size && (place == 0 || 2 * depth(visited.list.get(place)) + 1 < best);
                place++) {
            int vertex = visited.list.get(place);
            for (cursor.open(vertex); cursor.next(); ) {
                table.reserve(cursor.to - cursor.from);
                for (long at = cursor.from; at < cursor.to; at++) {
                    follow(root, vertex, cursor.columns.get(at));
                }
            }
        }
        if (near != VersionIds.ABSENT) {
            for (int vertex = near; vertex != root; vertex = table.ints.get(table.offset(vertex) + PARENT)) {
                answer.add(vertex, depth(vertex));
            }
            answer.add(root, 0);
            answer.reverse();
            for (int vertex = far; vertex != root; vertex = table.ints.get(table.offset(vertex) + PARENT)) {
                answer.add(vertex, answer.size);
            }
            answer.add(root, answer.size);
        }
    }

    private void follow(int root, int vertex, int next) {
        int branch = vertex == root ? next : table.ints.get(table.offset(vertex) + BRANCH);
        if (!visited.contains(next)) {
            visited.add(next);
            long offset = table.touch(next);
            table.reals.set(offset, depth(vertex) + 1);
            table.ints.set(offset + PARENT, vertex);
            table.ints.set(offset + BRANCH, branch);
        } else if (next != root
                && (vertex == root || table.ints.get(table.offset(next) + BRANCH) != branch)
                && depth(vertex) + depth(next) + 1 < best) {
            best = depth(vertex) + depth(next) + 1;
            near = vertex;
            far = next;
        }
    }

    private double depth(int vertex) {
        return table.reals.get(table.offset(vertex));
    }
}
