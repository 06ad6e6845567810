package dev.quoin.core.filter;

import dev.quoin.core.Direction;
import dev.quoin.core.Filter;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.text.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The only implementation of {@link Filter}.
 *
 * @param vertexTests each gives, for the ids of a graph, a test of its indices
 */
public record FilterParts(
        Condition edgeCondition,
        Condition vertexCondition,
        List<String> avoided,
        List<Filter.EdgePredicate> edgeTests,
        List<Function<Ids, IntPredicate>> vertexTests,
        List<Around> centres,
        boolean onlyLargest,
        Notation notation)
        implements Filter {
    public static final FilterParts ALL = new FilterParts(
            Condition.alwaysTrue(),
            Condition.alwaysTrue(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            false,
            Notation.UNKNOWN);

    private static final String DETAIL = "filter";
    private static final int MAX_DETAIL_LENGTH = 1000;

    /** The arguments of {@link Filter#around}. */
    public record Around(String id, int hops, Direction direction) {}

    public static FilterParts of(Filter filter) {
        if (Objects.requireNonNull(filter) instanceof FilterParts own) {
            return own;
        }
        throw new IllegalArgumentException("a filter must come from Filter.all()");
    }

    public boolean hasPredicates() {
        return !edgeTests.isEmpty() || !vertexTests.isEmpty();
    }

    /** Returns whether deciding on a vertex or an edge takes more than its own columns and id. */
    public boolean needsWholeGraph() {
        return hasPredicates() || !centres.isEmpty() || onlyLargest;
    }

    public boolean testsVertices() {
        return !vertexCondition.isTrue() || !avoided.isEmpty();
    }

    public boolean keepsAll() {
        return edgeCondition.isTrue() && !testsVertices() && !needsWholeGraph();
    }

    /** Returns a graph with a detail that says that this filter, after any earlier ones, chose it. */
    public GraphData recordIn(GraphData graph) {
        List<String> parts =
                new ArrayList<>(Stream.ofNullable(graph.reading().get(DETAIL)).toList());
        if (!edgeCondition.isTrue()) {
            parts.add("edges where " + edgeCondition.describe());
        }
        if (!vertexCondition.isTrue()) {
            parts.add("vertices where " + vertexCondition.describe());
        }
        if (!avoided.isEmpty() || hasPredicates()) {
            parts.add("a program's own choice");
        }
        centres.forEach(centre -> parts.add(centre.hops + " hops around " + centre.id));
        if (onlyLargest) {
            parts.add("the largest component");
        }
        String all = BadInputException.escape(String.join("; ", parts));
        return parts.isEmpty()
                ? graph
                : graph.withDetail(
                        DETAIL, all.length() > MAX_DETAIL_LENGTH ? all.substring(0, MAX_DETAIL_LENGTH) + "..." : all);
    }

    public FilterParts withEdgeCondition(Condition condition) {
        return withConditions(condition, vertexCondition);
    }

    /** Returns this very filter if the conditions are its own, so that a query keeps what it has worked out for it. */
    @SuppressWarnings("ReferenceEquality")
    public FilterParts withConditions(Condition onEdges, Condition onVertices) {
        return onEdges == edgeCondition && onVertices == vertexCondition
                ? this
                : new FilterParts(onEdges, onVertices, avoided, edgeTests, vertexTests, centres, onlyLargest, notation);
    }

    public FilterParts withNotation(Notation other) {
        return new FilterParts(
                edgeCondition, vertexCondition, avoided, edgeTests, vertexTests, centres, onlyLargest, other);
    }

    @Override
    public Filter where(String condition, Object... values) {
        return withEdgeCondition(edgeCondition.and(Condition.parse(condition, Arrays.asList(values))));
    }

    @Override
    public Filter vertexWhere(String condition, Object... values) {
        return withConditions(edgeCondition, vertexCondition.and(Condition.parse(condition, Arrays.asList(values))));
    }

    @Override
    public Filter avoid(Collection<String> ids) {
        return new FilterParts(
                edgeCondition,
                vertexCondition,
                joined(avoided, List.copyOf(ids)),
                edgeTests,
                vertexTests,
                centres,
                onlyLargest,
                notation);
    }

    @Override
    public Filter edges(Filter.EdgePredicate predicate) {
        return new FilterParts(
                edgeCondition,
                vertexCondition,
                avoided,
                joined(edgeTests, List.of(predicate)),
                vertexTests,
                centres,
                onlyLargest,
                notation);
    }

    @Override
    public Filter vertices(IntPredicate predicate) {
        Objects.requireNonNull(predicate);
        return withVertexTest(_ -> predicate);
    }

    @Override
    public Filter around(String id, int hops, Direction direction) {
        if (hops < 0) {
            throw new IllegalArgumentException("the hops cannot be negative");
        }
        Around centre = new Around(Objects.requireNonNull(id), hops, Objects.requireNonNull(direction));
        return new FilterParts(
                edgeCondition,
                vertexCondition,
                avoided,
                edgeTests,
                vertexTests,
                joined(centres, List.of(centre)),
                onlyLargest,
                notation);
    }

    @Override
    public Filter largestComponent() {
        return new FilterParts(
                edgeCondition, vertexCondition, avoided, edgeTests, vertexTests, centres, true, notation);
    }

    public Filter withVertexTest(Function<Ids, IntPredicate> test) {
        return new FilterParts(
                edgeCondition,
                vertexCondition,
                avoided,
                edgeTests,
                joined(vertexTests, List.of(test)),
                centres,
                onlyLargest,
                notation);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
