package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import org.jspecify.annotations.Nullable;

/**
 * Takes the paths or cycles of one call, up to its limit. They either follow each other in the answer, or are each an
 * answer of their own.
 */
final class RouteOutput {
    /** A listener may be slow, so a route counts as this many edges towards the next check of the deadline. */
    private static final int ROUTE_COST_IN_EDGES = 256;

    final AnswerBuffer answer;

    private final NeighbourCursor cursor;
    private @Nullable Runnable listener;
    private long left;

    RouteOutput(AnswerBuffer answer, NeighbourCursor cursor) {
        this.answer = answer;
        this.cursor = cursor;
    }

    /** {@code onRoute} is run while each route is the answer, unless it is null. */
    void start(long limit, @Nullable Runnable onRoute) {
        left = limit;
        listener = onRoute;
    }

    /** Returns whether the rows of a further route may be added. If not, the search is to stop. */
    boolean admit() {
        answer.truncated = left-- <= 0;
        return !answer.truncated;
    }

    boolean isFull() {
        return answer.truncated;
    }

    /** Ends the route whose rows have been added. */
    void endRoute() {
        answer.sources = listener == null ? AnswerBuffer.Sources.PATHS : AnswerBuffer.Sources.PATH;
        if (listener != null) {
            listener.run();
            answer.clear();
            cursor.countWork(ROUTE_COST_IN_EDGES);
        }
    }
}
