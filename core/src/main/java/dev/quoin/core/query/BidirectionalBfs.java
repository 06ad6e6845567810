package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;

/**
 * Finds a path with the fewest edges by breadth-first search from both ends. The side whose frontier has fewer edges
 * expands next, and the first vertex at which the sides meet lies on a shortest path.
 */
record BidirectionalBfs(Side forward, Side backward, AnswerBuffer answer) {
    /** The search from one end. */
    static final class Side {
        private static final int COUNT_BATCH = 32;
        /** The sides often meet early in a hub's row. */
        private static final int RUN_EDGES = 64;

        private final NeighbourCursor cursor;
        private final VisitedVertices visited;

        /** The cost of the frontier vertices that have been counted so far: their edges, plus one for each vertex. */
        private long edges;

        private int counted;

        Side(NeighbourCursor cursor, VisitedVertices visited) {
            this.cursor = cursor;
            this.visited = visited;
        }

        private void countMore() {
            int end = Math.min(visited.size, counted + COUNT_BATCH);
            long more = 0;
            for (int position = counted; position < end; position++) {
                more += 1 + cursor.degree(visited.list.get(position));
            }
            cursor.countWork(end - counted);
            edges += more;
            counted = end;
        }

        private void start(int root) {
            visited.start(root);
            cursor.limitRuns(RUN_EDGES);
            edges = 0;
            counted = 0;
        }
    }

    void search(int source, int target, int maxHops) {
        forward.start(source);
        backward.start(target);
        finish(source == target ? source : VersionIds.ABSENT, maxHops);
    }

    /**
     * Finds a shortest directed cycle of two or more edges. Both sides first leave the vertex, so that they do not meet
     * there.
     */
    void searchCycle(int vertex, int maxHops) {
        forward.start(vertex);
        backward.start(vertex);
        int _ = expand(forward, backward.visited);
        if (maxHops >= 2) {
            finish(expand(backward, forward.visited), maxHops - 2);
        }
    }

    private void finish(int met, int maxLevels) {
        int meeting = met;
        for (int levels = 0; meeting == VersionIds.ABSENT; levels++) {
            Side side = cheaper();
            if (levels == maxLevels || side.visited.expanded() == side.visited.size) {
                return;
            }
            meeting = expand(side, (side == forward ? backward : forward).visited);
        }
        int hops = 0;
        for (int position = forward.visited.positionOf(meeting);
                position != 0;
                position = forward.visited.parent(position)) {
            hops++;
        }
        for (int position = forward.visited.positionOf(meeting), hop = hops;
                hop >= 0;
                position = forward.visited.parent(position)) {
            answer.add(forward.visited.list.get(position), hop--);
        }
        answer.reverse();
        for (int position = backward.visited.positionOf(meeting); position != 0; ) {
            position = backward.visited.parent(position);
            answer.add(backward.visited.list.get(position), ++hops);
        }
    }

    /**
     * Returns the side whose frontier has fewer edges. It counts the other frontier only as far as needed to decide.
     */
    private Side cheaper() {
        while (true) {
            Side side = forward.edges <= backward.edges ? forward : backward;
            if (side.counted == side.visited.size) {
                return side;
            }
            side.countMore();
        }
    }

    /**
     * Expands a side's frontier. Returns the first vertex that the other side has visited too, or
     * {@link VersionIds#ABSENT}.
     */
    private static int expand(Side side, VisitedVertices other) {
        VisitedVertices own = side.visited;
        side.edges = 0;
        int meeting = VersionIds.ABSENT;
        for (int end = own.size, before = end;
                meeting == VersionIds.ABSENT && own.expand(side.cursor, end);
                before = own.size) {
            meeting = own.firstIn(other, before);
        }
        return meeting;
    }
}
