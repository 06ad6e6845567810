package dev.quoin.core;

import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.result.DoubleVertexResult;
import dev.quoin.core.result.IntVertexResult;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.result.VertexResult;
import dev.quoin.partitioner.conditions.Notation;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/**
 * Chooses a part of a graph, for {@link ReadOptions#filter}, {@link Graph#subgraph} and {@link Query#filter}.
 * Immutable: each method returns a filter that also has to pass the new test.
 *
 * <pre>{@code
 * Filter recent = Filter.all().where("type = 'pay' and time >= ?", march)
 *         .vertexWhere("country in ('NL', 'BE')");
 * }</pre>
 *
 * <p>A condition compares columns with numbers, quoted texts, booleans and ISO dates or times, by {@code = != < <= >
 * >=}, {@code in} and {@code is null}, and joins those by {@code and}, {@code or}, {@code not} and brackets. A missing
 * value behaves as null does in SQL. Against a number, a date or a boolean, the values of a text column are read as
 * such, and those that cannot be count as missing. A note of the graph says so, or for a query a warning in the log. A
 * wrong condition causes an {@link IllegalArgumentException} that gives the position of the fault.
 */
public interface Filter {
    /** Decides whether to keep an edge. Vertices are given by {@linkplain Vertex#index() index}. */
    interface EdgePredicate {
        /** Is called from many threads, and twice for each edge, with the same answer both times. */
        boolean test(int source, int target, double weight);
    }

    /** Returns the filter that keeps everything. */
    static Filter all() {
        return FilterParts.ALL;
    }

    /**
     * Keeps the edges that pass a condition, and all vertices. {@code weight} is always a column.
     *
     * @param values a number, a time, a text or null for each {@code ?} in the condition
     */
    Filter where(String condition, Object... values);

    /** Keeps the vertices that pass a condition, and the edges among them. */
    Filter vertexWhere(String condition, Object... values);

    /**
     * Sets whether the numbers in text columns have a decimal comma, in all conditions of this filter. It is needed
     * only where a value such as {@code 1,200} is ambiguous, and no other value of its column shows the mark.
     */
    default Filter decimalComma(boolean comma) {
        FilterParts parts = FilterParts.of(this);
        return parts.withNotation(new Notation(comma, parts.notation().dayFirst()));
    }

    /** As {@link #decimalComma}, for whether the day comes before the month in a date such as {@code 01/02/2020}. */
    default Filter dayFirst(boolean first) {
        FilterParts parts = FilterParts.of(this);
        return parts.withNotation(new Notation(parts.notation().decimalComma(), first));
    }

    /** Leaves out these vertices and their edges. An id that the graph lacks is ignored. */
    Filter avoid(Collection<String> ids);
    /** As {@link #avoid(Collection)}. */
    default Filter avoid(String... ids) {
        return avoid(List.of(ids));
    }

    /** As {@link #avoid(Collection)}. */
    default Filter avoid(long... ids) {
        return avoid(Arrays.stream(ids).mapToObj(Long::toString).toList());
    }

    /**
     * Keeps the edges that pass a predicate. Only {@link Graph#subgraph} takes this, and the tests of vertices below.
     */
    Filter edges(EdgePredicate predicate);

    /** Keeps the vertices whose {@linkplain Vertex#index() indices} pass a predicate, which many threads call. */
    Filter vertices(IntPredicate predicate);

    /**
     * Keeps the vertices whose values in a result pass a predicate. Vertices are matched by id, and those that the
     * result lacks are left out.
     */
    default Filter vertices(DoubleResult result, DoublePredicate predicate) {
        DoubleVertexResult values = (DoubleVertexResult) VertexResult.of(result);
        return FilterParts.of(this).withVertexTest(ids -> values.byId(ids, index -> predicate.test(values.at(index))));
    }

    /** As {@link #vertices(DoubleResult, DoublePredicate)}. */
    default Filter vertices(IntResult result, IntPredicate predicate) {
        IntVertexResult values = (IntVertexResult) VertexResult.of(result);
        return FilterParts.of(this).withVertexTest(ids -> values.byId(ids, index -> predicate.test(values.at(index))));
    }

    /** Keeps the vertices that have this label in a result. */
    default Filter vertices(LabelResult result, String label) {
        LabelVertexResult labels = (LabelVertexResult) VertexResult.of(result);
        int wanted = labels.indexOf(label);
        return FilterParts.of(this).withVertexTest(ids -> labels.byId(ids, index -> labels.label(index) == wanted));
    }

    /**
     * After all the tests above, keeps the vertices within {@code hops} hops of one vertex. A query does not take this.
     */
    Filter around(String id, int hops, Direction direction);
    /** As {@link #around(String, int, Direction)}. */
    default Filter around(long id, int hops, Direction direction) {
        return around(Long.toString(id), hops, direction);
    }

    /**
     * After everything else, keeps the largest weak component: of equals, the one with the smallest id. A query does
     * not take this.
     */
    Filter largestComponent();
}
