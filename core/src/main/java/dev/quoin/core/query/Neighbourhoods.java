package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;

/**
 * Answers the queries for a vertex's neighbours, its k-hop neighbourhood, the common neighbours of two vertices, and
 * the edges among many.
 */
record Neighbourhoods(NeighbourCursor cursor, VisitedVertices visited, VisitedVertices others, AnswerBuffer answer) {
    /** A binary search for one edge costs about as much as scanning this many edges. */
    private static final int EDGES_PER_SEARCH = 32;

    void neighbours(int vertex) {
        for (cursor.open(vertex); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                answer.addEdge(cursor, at);
            }
        }
    }

    void within(int vertex, int hops, int limit) {
        visited.start(vertex);
        // The list also holds the start vertex, and one vertex beyond the limit shows that the answer is truncated.
        long enough = limit + 2L;
        for (int hop = 1, from = 0, to = 1;
                hop <= hops && from < to && visited.size < enough;
                hop++, from = to, to = visited.size) {
            for (boolean more = true; more && visited.size < enough; ) {
                more = visited.expand(cursor, to);
            }
            answer.addAll(visited.list, to, (int) Math.min(visited.size, enough - 1), hop);
        }
        answer.truncated = visited.size >= enough;
    }

    void common(int first, int second) {
        boolean firstIsSmaller = cursor.degree(first) <= cursor.degree(second);
        int large = firstIsSmaller ? second : first;
        visitNeighbours(firstIsSmaller ? first : second, visited);
        boolean searches = cursor.degree(large) > (long) EDGES_PER_SEARCH * visited.size;
        if (!searches) {
            visitNeighbours(large, others);
        }
        for (int i = 0; i < visited.size; i++) {
            int vertex = visited.list.get(i);
            if (searches ? cursor.hasEdge(large, vertex) : others.contains(vertex)) {
                answer.add(vertex, 1);
            }
        }
    }

    /** Lists the edges among the vertices of {@link #visited}. The cursor must go forward. */
    void edgesAmong(boolean directed, VersionIds ids) {
        for (int i = 0; i < visited.size; i++) {
            int source = visited.list.get(i);
            boolean searches = cursor.degree(source) > (long) EDGES_PER_SEARCH * visited.size;
            for (int j = 0; j < (searches ? visited.size : 1); j++) {
                for (cursor.open(source, searches ? visited.list.get(j) : VersionIds.ABSENT); cursor.next(); ) {
                    for (long at = cursor.from; at < cursor.to; at++) {
                        int target = cursor.columns.get(at);
                        if (visited.contains(target) && (directed || ids.compare(source, target) <= 0)) {
                            answer.addEdge(cursor, at);
                            answer.setSourceRow(i);
                        }
                    }
                }
            }
        }
    }

    private void visitNeighbours(int vertex, VisitedVertices into) {
        into.start();
        into.addNeighbours(cursor, vertex);
    }
}
