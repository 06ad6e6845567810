package dev.quoin.core;

import dev.quoin.core.version.EditBatch;
import dev.quoin.core.version.EditBatch.Kind;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.ids.Ids;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A list of changes for a {@link LiveGraph}, which applies them in order and atomically. A change to a vertex or an
 * edge that does not exist does nothing, unless it adds one. Weights must be finite. A batch is held on the heap, and
 * is not thread-safe.
 */
public final class Batch {
    private static final double NO_WEIGHT = Double.NaN;

    private final EditBatch.Builder edits = new EditBatch.Builder();
    private int size;
    private @Nullable Long marker;
    private @Nullable Kind last;

    /** Creates an empty batch. */
    public Batch() {}

    /** Adds a vertex, unless the graph already has it. */
    public Batch addVertex(long id) {
        return add(Kind.ADD_VERTEX, id, id, NO_WEIGHT);
    }

    /** As {@link #addVertex(long)}. */
    public Batch addVertex(String id) {
        return add(Kind.ADD_VERTEX, id, id, NO_WEIGHT);
    }

    /** Removes a vertex and all its edges. The cost follows their number. */
    public Batch removeVertex(long id) {
        return add(Kind.REMOVE_VERTEX, id, id, NO_WEIGHT);
    }

    /** As {@link #removeVertex(long)}. */
    public Batch removeVertex(String id) {
        return add(Kind.REMOVE_VERTEX, id, id, NO_WEIGHT);
    }

    /**
     * Adds an edge of weight 1, and its endpoints if they are new. Beside an existing edge it is a parallel edge,
     * unless the graph was made with a {@linkplain GraphBuilder#mergeParallel rule that merges} those.
     */
    public Batch addEdge(long source, long target) {
        return add(Kind.ADD_EDGE, source, target, NO_WEIGHT);
    }

    /** As {@link #addEdge(long, long)}. */
    public Batch addEdge(String source, String target) {
        return add(Kind.ADD_EDGE, source, target, NO_WEIGHT);
    }

    /** As {@link #addEdge(long, long)}, with a weight. */
    public Batch addEdge(long source, long target, double weight) {
        return add(Kind.ADD_EDGE, source, target, checked(weight));
    }

    /** As {@link #addEdge(long, long, double)}. */
    public Batch addEdge(String source, String target, double weight) {
        return add(Kind.ADD_EDGE, source, target, checked(weight));
    }

    /** Sets the weight of every edge from {@code source} to {@code target}. */
    public Batch setWeight(long source, long target, double weight) {
        return add(Kind.SET_WEIGHT, source, target, checked(weight));
    }

    /** As {@link #setWeight(long, long, double)}. */
    public Batch setWeight(String source, String target, double weight) {
        return add(Kind.SET_WEIGHT, source, target, checked(weight));
    }

    /**
     * Gives every edge from {@code source} to {@code target} the values that follow by {@link #with}. They keep their
     * weights.
     */
    public Batch setValues(long source, long target) {
        return add(Kind.SET_VALUES, source, target, NO_WEIGHT);
    }

    /** As {@link #setValues(long, long)}. */
    public Batch setValues(String source, String target) {
        return add(Kind.SET_VALUES, source, target, NO_WEIGHT);
    }

    /**
     * Adds an edge if there is none from {@code source} to {@code target}, and otherwise acts as
     * {@link #setWeight(long, long, double)}.
     */
    public Batch putEdge(long source, long target, double weight) {
        return add(Kind.PUT_EDGE, source, target, checked(weight));
    }

    /** As {@link #putEdge(long, long, double)}. */
    public Batch putEdge(String source, String target, double weight) {
        return add(Kind.PUT_EDGE, source, target, checked(weight));
    }

    /** Removes one edge from {@code source} to {@code target}: of several, the lightest. The vertices stay. */
    public Batch removeEdge(long source, long target) {
        return add(Kind.REMOVE_LIGHTEST_EDGE, source, target, NO_WEIGHT);
    }

    /** As {@link #removeEdge(long, long)}. */
    public Batch removeEdge(String source, String target) {
        return add(Kind.REMOVE_LIGHTEST_EDGE, source, target, NO_WEIGHT);
    }

    /** Removes one of the edges from {@code source} to {@code target} that have exactly this weight. */
    public Batch removeEdge(long source, long target, double weight) {
        return add(Kind.REMOVE_EDGE, source, target, checked(weight));
    }

    /** As {@link #removeEdge(long, long, double)}. */
    public Batch removeEdge(String source, String target, double weight) {
        return add(Kind.REMOVE_EDGE, source, target, checked(weight));
    }

    /** Removes all edges from {@code source} to {@code target}. The vertices stay. */
    public Batch removeEdges(long source, long target) {
        return add(Kind.REMOVE_EDGES, source, target, NO_WEIGHT);
    }

    /** As {@link #removeEdges(long, long)}. */
    public Batch removeEdges(String source, String target) {
        return add(Kind.REMOVE_EDGES, source, target, NO_WEIGHT);
    }

    /**
     * Removes the edges that pass a {@linkplain Filter condition}, as for a sliding window. Their vertices stay. If the
     * condition bounds a column of numbers or times, as {@code time < ?} does, the cost follows the number of edges
     * within that bound. Any other condition reads all edges.
     *
     * @param values a number, a time, a text or null for each {@code ?} in the condition
     */
    public Batch removeEdgesWhere(String condition, Object... values) {
        edits.addRemoval(Condition.parse(condition, Arrays.asList(values)));
        size++;
        last = null;
        return this;
    }

    /**
     * Gives a value to the vertex or the edges that the change before it adds or updates. They keep their other values.
     * To change a value of an existing vertex, add the vertex again. The graph must have the column.
     *
     * @param value a number, a text, a date or time of {@code java.time}, or null for a missing value
     */
    public Batch with(String column, @Nullable Object value) {
        if (last == null || last == Kind.REMOVE_VERTEX || last.removesEdges()) {
            throw new IllegalStateException("a value must follow a change that adds or sets something");
        }
        return addValue(column, value, false);
    }

    /**
     * Limits the change before it to the edges that have this value, which is given as in {@link #with}. So it picks
     * one of several parallel edges. That change must remove edges, or be {@link #setWeight} or {@link #setValues}.
     */
    public Batch matching(String column, @Nullable Object value) {
        if (last == null || !(last.removesEdges() || last.updatesEdges())) {
            throw new IllegalStateException("only a removal or an update of edges can be limited to a value");
        }
        return addValue(column, value, true);
    }

    /**
     * Sets the caller's own place in its source of changes, such as the offset from which to go on reading. It takes
     * effect atomically with the batch, and is the graph's {@link LiveGraph#marker()} until a later batch sets another.
     */
    public Batch marker(long place) {
        marker = place;
        return this;
    }

    /** The number of changes. */
    public int size() {
        return size;
    }

    EditBatch edits() {
        return marker == null ? edits.build() : edits.build().withMarker(marker);
    }

    private Batch add(Kind kind, long source, long target, double weight) {
        edits.add(kind, source, target, weight);
        size++;
        last = kind;
        return this;
    }

    private Batch add(Kind kind, String source, String target, double weight) {
        edits.add(kind, Ids.check(source), Ids.check(target), weight);
        size++;
        last = kind;
        return this;
    }

    private Batch addValue(String column, @Nullable Object value, boolean matches) {
        edits.addValue(Ids.check(column), RawValues.canonical(value), matches);
        return this;
    }

    private static double checked(double weight) {
        WeightStorage.check(weight);
        return weight;
    }
}
