package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Query;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Region;
import java.util.List;

/**
 * The settings that a query had at one time, from which each worker of a job makes its own searches. Immutable and
 * thread-safe.
 */
public final class QueryTemplate {
    private final QuerySettings settings;

    private QueryTemplate(QuerySettings settings) {
        this.settings = settings;
    }

    public static QueryTemplate of(Query query) {
        return new QueryTemplate(own(query).settings.copy());
    }

    public static QueryTemplate of(Direction direction, boolean excludesNeighbours) {
        QuerySettings settings = new QuerySettings();
        settings.direction = direction;
        settings.excludesNeighbours = excludesNeighbours;
        return new QueryTemplate(settings);
    }

    /** Returns the graph or the live graph of a query. */
    public static Object graphOf(Query query) {
        return own(query).calls.graph;
    }

    /** Returns options with a query's timeout and cancellation. */
    public static RunOptions optionsOf(Query query) {
        return own(query).calls.stop.asOptions();
    }

    public QueryTemplate withMeasure(Similarity measure, int count) {
        QuerySettings changed = settings.copy();
        changed.setMeasure(measure, count);
        return new QueryTemplate(changed);
    }

    public QueryTemplate withPageRank(int count, double damping, double tolerance) {
        QuerySettings changed = settings.copy();
        changed.setPageRank(count, damping, tolerance);
        return new QueryTemplate(changed);
    }

    /** Returns the settings for following the same edges backwards. */
    public QueryTemplate reversed() {
        QuerySettings changed = settings.copy();
        changed.direction = settings.oppositeDirection();
        return new QueryTemplate(changed);
    }

    /** Returns whether only some paths count, because of their hops or the order of their edges. */
    public boolean restrictsPaths() {
        return settings.restrictsPaths();
    }

    /** Returns a worker whose memory belongs to {@code scratch}. */
    public QueryWorker worker(GraphVersion version, Region scratch) {
        QuerySettings own = settings.copy();
        own.edgeColumns = List.of();
        own.edgeColumnPlaces = new int[0];
        own.onRoute = null;
        return new QueryWorker(version, own, scratch);
    }

    private static OpenQuery own(Query query) {
        if (query instanceof OpenQuery own) {
            return own;
        }
        throw new IllegalArgumentException("the query was not made by Quoin");
    }
}
