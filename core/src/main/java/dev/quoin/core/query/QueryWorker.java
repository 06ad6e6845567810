package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.routes.RouteIndex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's searches in a job that asks many questions of one graph version. Vertices are given by their numbers.
 * Not thread-safe.
 */
public final class QueryWorker {
    private final GraphVersion version;
    private final QuerySettings settings;
    private final Region region;
    private final QueryWorkspace workspace;
    private final PathSearches paths;

    // Each of these is made when it is first needed.
    private @Nullable PairSimilarity similarity;
    private @Nullable TargetSearch targetSearch;
    private LongArray sweepScratch = ArrayGrower.NO_LONGS;

    QueryWorker(GraphVersion version, QuerySettings settings, Region region) {
        this.version = version;
        this.settings = settings;
        this.region = region;
        workspace = new QueryWorkspace(version.runtime(), region);
        paths = workspace.searches.paths;
        begin();
    }

    /**
     * Returns the number of a vertex, or throws {@link UnknownVertexException} if it does not exist or pass the filter.
     */
    public int vertex(String id) {
        int vertex = workspace.vertex(version, id, 0);
        if (vertex == VersionIds.ABSENT) {
            throw workspace.unknown(version, id, 0);
        }
        return vertex;
    }

    /** Returns whether a vertex passes the filter. */
    public boolean sees(int vertex) {
        return workspace.sees(version, vertex);
    }

    /**
     * Returns whether distances come from the route index, unless the paths are restricted. Throws if a weight is
     * negative.
     */
    public boolean hasRouteIndex() {
        begin();
        paths.requireNoNegativeWeight(version, settings);
        return paths.routeIndex(version, settings) != null;
    }

    /** Returns the least weight of a path, or infinity. */
    public double distance(int source, int target) {
        begin();
        RouteIndex index = paths.routeIndex(version, settings);
        if (index != null && !settings.restrictsPaths()) {
            return paths.routes.distance(index, source, target, settings.direction == Direction.REVERSE);
        }
        int rows =
                run(version.totals().weighted() ? Operation.SHORTEST_PATH : Operation.FEWEST_HOPS, source, target, 0);
        return rows == 0 ? Double.POSITIVE_INFINITY : value(rows - 1);
    }

    /** Prepares {@link #sweep} for all workers. There must be a route index. */
    public TargetSweep selectTargets(IntArray targets) {
        return new TargetSweep(
                Objects.requireNonNull(paths.routeIndex(version, settings)),
                targets,
                settings.direction == Direction.REVERSE,
                region);
    }

    /** Writes the distances from a source to some targets into an array, from {@code first} on. */
    public void sweep(int source, TargetSweep targets, DoubleArray into, long first) {
        begin();
        sweepScratch = workspace.grower.fit(sweepScratch, targets.scratchLength());
        paths.routes.searchUpwards(targets.index, source, targets.reverse);
        targets.sweep(workspace.table, sweepScratch, into, first);
    }

    /** As {@link #sweep}, without a route index. Each call must have the same targets. */
    public void search(int source, IntArray targets, DoubleArray into, long first) {
        begin();
        targetSearch = targetSearch != null
                ? targetSearch
                : new TargetSearch(workspace.forward, targets, version.ids().count(), workspace.grower);
        targetSearch.search(source, version.totals().weighted(), into, first);
    }

    public double similarity(int first, int second) {
        begin();
        similarity = similarity != null
                ? similarity
                : new PairSimilarity(
                        workspace.forward, workspace.backward, version.ids().count(), workspace.grower);
        return similarity.of(first, second, settings.measure);
    }

    /** Finds up to {@code count} similar vertices, the best first, and returns their number. */
    public int similar(int vertex, int count) {
        begin();
        return run(Operation.SIMILAR, vertex, 0, count);
    }

    /** As {@link #similar}, by personalised PageRank. */
    public int personalRanks(int seed, int count) {
        begin();
        workspace.searches.addVertex(seed);
        return run(Operation.PERSONAL_RANKS, seed, 0, count);
    }

    /** Returns the vertex in a row of the last search. */
    public int vertexAt(int row) {
        return workspace.answer.vertex(row);
    }

    public double value(int row) {
        return workspace.answer.value(row);
    }

    private void begin() {
        workspace.stop = CancellationCheck.current();
        workspace.clearMarks();
        workspace.begin(version, settings);
    }

    private int run(Operation operation, int first, int second, int limit) {
        workspace.searches.run(operation, version, settings, first, second, 0, limit);
        return workspace.answer.size;
    }
}
