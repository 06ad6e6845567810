package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;

/**
 * The path of a search for cycles. When an edge closes it, this class decides whether the cycle is to be listed, and
 * writes it. A cycle starts where its keys start to rise, and otherwise at its smallest id.
 */
final class CyclePath {
    private static final int NO_START = -1;

    private final NeighbourCursor cursor;
    private final EdgeOrder order;
    private final RouteOutput output;
    private final ArrayGrower grower;
    private IntArray vertices = ArrayGrower.NO_INTS;
    private int length;

    CyclePath(NeighbourCursor cursor, EdgeOrder order, RouteOutput output, ArrayGrower grower) {
        this.cursor = cursor;
        this.order = order;
        this.output = output;
        this.grower = grower;
    }

    void set(int depth, int vertex) {
        vertices = grower.fit(vertices, depth + 1L);
        vertices.set(depth, vertex);
    }

    /**
     * Offers the cycle of the first {@code hops} vertices. If edges lead both ways, a search may offer each of its two
     * directions.
     */
    void close(int hops, VersionIds ids, boolean undirected) {
        length = hops;
        boolean mayRepeat = undirected && hops > 2 && vertices.get(1) > vertices.get(hops - 1L);
        if (order.isActive()) {
            int start = risingStart(1);
            if (start != NO_START && !(mayRepeat && risingStart(-1) != NO_START)) {
                write(start, 1, false);
            }
        } else if (!mayRepeat && !(undirected && hops == 2 && !hasParallelEdges())) {
            int start = 0;
            for (int place = 1; place < hops; place++) {
                start = ids.compare(vertices.get(place), vertices.get(start)) < 0 ? place : start;
            }
            write(
                    start,
                    undirected && ids.compare(at(start - 1L), at(start + 1L)) < 0 ? -1 : 1,
                    undirected && hops == 2);
        }
    }

    private boolean hasParallelEdges() {
        long count = 0;
        for (cursor.open(at(0), at(1)); count < 2 && cursor.next(); ) {
            count += cursor.to - cursor.from;
        }
        return count > 1;
    }

    /** Returns a place from which the keys rise all the way round in steps of 1 or -1, or {@link #NO_START}. */
    private int risingStart(int step) {
        for (long start = 0; start < length; ) {
            // A later start fails at the same edge, unless it can take a lower key than this one took there.
            long nextStart = Long.MAX_VALUE;
            long place = start;
            for (long key = EdgeOrder.NO_KEY; place < start + length; place++) {
                key = order.leastAfter(key, at(step * place), at(step * (place + 1)));
                if (key == EdgeOrder.NO_KEY) {
                    break;
                } else if (nextStart > place
                        && place > start
                        && key > order.leastAfter(EdgeOrder.NO_KEY, at(step * place), at(step * (place + 1)))) {
                    nextStart = place;
                }
            }
            if (place == start + length) {
                return Math.floorMod(step * start, length);
            }
            start = Math.max(start + 1, Math.min(nextStart, place));
        }
        return NO_START;
    }

    private void write(int start, int step, boolean returnsByAnotherEdge) {
        if (!output.admit()) {
            return;
        }
        AnswerBuffer answer = output.answer;
        answer.add(at(start), 0);
        long key = EdgeOrder.NO_KEY;
        for (int hop = 1; hop <= length; hop++) {
            answer.add(at(start + (long) step * hop), hop);
            if (answer.edges.areWanted()) {
                key = order.leastAfter(key, answer.vertex(hop - 1), answer.vertex(hop));
                order.copyEdge(answer, hop, key);
            }
        }
        if (returnsByAnotherEdge) {
            answer.returnByAnotherEdge(cursor);
        }
        output.endRoute();
    }

    private int at(long place) {
        return vertices.get(Math.floorMod(place, length));
    }
}
