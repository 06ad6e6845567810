package dev.quoin.core.query;

import dev.quoin.core.Answer;
import dev.quoin.core.Cancellation;
import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.core.Query;
import dev.quoin.core.Similarity;
import dev.quoin.core.filter.FilterParts;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.conditions.ConditionBinder;
import dev.quoin.partitioner.conditions.TextReadings;
import dev.quoin.vectorized.Kernels;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The only implementation of {@link Query}. It checks the arguments, and {@link QueryCalls} runs the calls. */
final class OpenQuery implements Query {
    final QueryCalls calls;
    final QuerySettings settings = new QuerySettings();

    OpenQuery(QueryRegistry owner, WorkspaceLease lease, boolean recorded, Object graph) {
        calls = new QueryCalls(owner, lease, settings, recorded, graph);
    }

    @Override
    public Query timeout(Duration timeout) {
        calls.stop.timeout(timeout);
        return this;
    }

    @Override
    public Query cancellation(Cancellation cancellation) {
        calls.stop.cancellation(cancellation);
        return this;
    }

    @Override
    public Query direction(Direction way) {
        settings.direction = Objects.requireNonNull(way);
        return this;
    }

    @Override
    public Query filter(Filter filter) {
        settings.filter = checked(filter);
        return this;
    }

    @Override
    public Query candidates(Filter filter) {
        if (!FilterParts.of(filter).edgeCondition().isTrue()) {
            throw new IllegalArgumentException("candidates are vertices; choose them with vertexWhere or avoid");
        }
        settings.candidates = checked(filter);
        return this;
    }

    @Override
    public Query maxHops(int hops) {
        if (hops < 0) {
            throw new IllegalArgumentException("the hops cannot be negative");
        }
        settings.maxHops = hops;
        return this;
    }

    @Override
    public Query minHops(int hops) {
        if (hops < 0) {
            throw new IllegalArgumentException("the hops cannot be negative");
        }
        settings.minHops = hops;
        return this;
    }

    @Override
    public Query increasing(@Nullable String column) {
        settings.increasing = column == null ? QuerySettings.NO_PLACE : places(column)[0];
        return this;
    }

    @Override
    public Query edgeColumns(String... names) {
        settings.edgeColumnPlaces = places(names);
        settings.edgeColumns = List.of(names);
        return this;
    }

    @Override
    public Query excludeNeighbours(boolean exclude) {
        settings.excludesNeighbours = exclude;
        return this;
    }

    @Override
    public Query weighted(boolean weighted) {
        settings.weighted = weighted;
        return this;
    }

    @Override
    public long degree(long id) {
        calls.execute(Operation.DEGREE, id, id, 0, 0);
        return (long) calls.number;
    }

    @Override
    public long degree(String id) {
        calls.execute(Operation.DEGREE, id, id, 0, 0);
        return (long) calls.number;
    }

    @Override
    public boolean contains(long id) {
        calls.execute(Operation.CONTAINS, id, id, 0, 0);
        return calls.number == 1;
    }

    @Override
    public boolean contains(String id) {
        calls.execute(Operation.CONTAINS, id, id, 0, 0);
        return calls.number == 1;
    }

    @Override
    public boolean hasEdge(long source, long target) {
        calls.execute(Operation.HAS_EDGE, source, target, 0, 0);
        return calls.number == 1;
    }

    @Override
    public boolean hasEdge(String source, String target) {
        calls.execute(Operation.HAS_EDGE, source, target, 0, 0);
        return calls.number == 1;
    }

    @Override
    public double weight(long source, long target) {
        calls.execute(Operation.WEIGHT, source, target, 0, 0);
        return calls.number;
    }

    @Override
    public double weight(String source, String target) {
        calls.execute(Operation.WEIGHT, source, target, 0, 0);
        return calls.number;
    }

    @Override
    public Answer neighbours(long id) {
        calls.execute(Operation.NEIGHBOURS, id, id, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer neighbours(String id) {
        calls.execute(Operation.NEIGHBOURS, id, id, 0, 0);
        return calls.answer();
    }

    @Override
    public int neighbours(long id, long[] neighbours, double @Nullable [] weights) {
        calls.execute(Operation.NEIGHBOURS, id, id, 0, 0);
        return calls.copyAnswer(neighbours, weights);
    }

    @Override
    public Answer neighbourhood(long id, int hops, int limit) {
        calls.execute(Operation.NEIGHBOURHOOD, id, id, hops, limit);
        return calls.answer();
    }

    @Override
    public Answer neighbourhood(String id, int hops, int limit) {
        calls.execute(Operation.NEIGHBOURHOOD, id, id, hops, limit);
        return calls.answer();
    }

    @Override
    public Answer fewestHops(long source, long target) {
        calls.execute(Operation.FEWEST_HOPS, source, target, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer fewestHops(String source, String target) {
        calls.execute(Operation.FEWEST_HOPS, source, target, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer shortestPath(long source, long target) {
        calls.execute(Operation.SHORTEST_PATH, source, target, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer shortestPath(String source, String target) {
        calls.execute(Operation.SHORTEST_PATH, source, target, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer personalRanks(long seed, int count, double damping, double tolerance) {
        settings.setPageRank(count, damping, tolerance);
        calls.execute(Operation.PERSONAL_RANKS, seed, seed, 0, count);
        return calls.answer();
    }

    @Override
    public Answer personalRanks(String seed, int count, double damping, double tolerance) {
        settings.setPageRank(count, damping, tolerance);
        calls.execute(Operation.PERSONAL_RANKS, seed, seed, 0, count);
        return calls.answer();
    }

    @Override
    public Answer commonNeighbours(long first, long second) {
        calls.execute(Operation.COMMON_NEIGHBOURS, first, second, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer commonNeighbours(String first, String second) {
        calls.execute(Operation.COMMON_NEIGHBOURS, first, second, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer similar(long id, Similarity measure, int count) {
        settings.setMeasure(measure, count);
        calls.execute(Operation.SIMILAR, id, id, 0, count);
        return calls.answer();
    }

    @Override
    public Answer similar(String id, Similarity measure, int count) {
        settings.setMeasure(measure, count);
        calls.execute(Operation.SIMILAR, id, id, 0, count);
        return calls.answer();
    }

    @Override
    public Answer paths(long source, long target, int limit) {
        calls.execute(Operation.PATHS, source, target, 0, limit);
        return calls.answer();
    }

    @Override
    public Answer paths(String source, String target, int limit) {
        calls.execute(Operation.PATHS, source, target, 0, limit);
        return calls.answer();
    }

    @Override
    public boolean forEachPath(String source, String target, long limit, Consumer<Answer> action) {
        return calls.forEachRoute(Objects.requireNonNull(source), Objects.requireNonNull(target), limit, action);
    }

    @Override
    public boolean forEachCycle(long limit, Consumer<Answer> action) {
        return calls.forEachRoute(null, null, limit, action);
    }

    @Override
    public Answer cycle(long id) {
        calls.execute(Operation.CYCLE, id, id, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer cycle(String id) {
        calls.execute(Operation.CYCLE, id, id, 0, 0);
        return calls.answer();
    }

    @Override
    public Answer personalRanks(long[] seeds, int count, double damping, double tolerance) {
        settings.setPageRank(count, damping, tolerance);
        calls.execute(Operation.PERSONAL_RANKS, seeds, QuerySettings.NO_TEXTS, count);
        return calls.answer();
    }

    @Override
    public Answer personalRanks(String[] seeds, int count, double damping, double tolerance) {
        settings.setPageRank(count, damping, tolerance);
        calls.execute(Operation.PERSONAL_RANKS, QuerySettings.NO_NUMBERS, seeds, count);
        return calls.answer();
    }

    @Override
    public Answer edgesAmong(long... ids) {
        calls.execute(Operation.EDGES_AMONG, ids, QuerySettings.NO_TEXTS, 0);
        return calls.answer();
    }

    @Override
    public Answer edgesAmong(String... ids) {
        calls.execute(Operation.EDGES_AMONG, QuerySettings.NO_NUMBERS, ids, 0);
        return calls.answer();
    }

    @Override
    public @Nullable Object vertexValue(String id, String column) {
        return calls.onVersion(version -> Optional.ofNullable(version.vertexValue(id, column)))
                .orElse(null);
    }

    @Override
    public void close() {
        calls.close();
    }

    /** Returns the places of columns of the edges, as the settings hold them. */
    private int[] places(String... names) {
        List<String> all = calls.onVersion(version -> Stream.concat(
                        Column.names(version.base().data().columns().out()).stream(), Stream.of(Column.WEIGHT))
                .toList());
        return Stream.of(names)
                .mapToInt(name -> Column.require(all, name, "edges"))
                .map(place -> place == all.size() - 1 ? QuerySettings.WEIGHT_PLACE : place)
                .toArray();
    }

    /**
     * Validates the filter when it is set, so that the error does not wait for the first search, and no compaction
     * changes its meaning.
     */
    private FilterParts checked(Filter filter) {
        FilterParts parts = FilterParts.of(filter);
        if (parts.needsWholeGraph()) {
            throw new IllegalArgumentException(
                    "a query takes only conditions and vertices to avoid; pass this filter to Graph.subgraph");
        }
        return parts.keepsAll()
                ? parts
                : calls.onVersion(version -> {
                    GraphColumns columns = version.base().data().columns();
                    TextReadings readings = version.base().textReadings();
                    ConditionBinder binder =
                            new ConditionBinder(Kernels.forColdRun(), readings, parts.notation(), readings::logOnce);
                    return parts.withConditions(
                            binder.settle(parts.edgeCondition(), columns.out(), true),
                            binder.settle(parts.vertexCondition(), columns.vertices(), false));
                });
    }
}
