package dev.quoin.core.query;

import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.conditions.TextOrder;
import org.jspecify.annotations.Nullable;

/**
 * The rule that a column strictly rises along a route. An edge's <em>key</em> is a number that sorts as its value does.
 * Without the rule every key is 0, and any edge may follow any other. Not thread-safe.
 */
final class EdgeOrder {
    /**
     * The key of an edge without a value, which is on no route. It is below all others, so it also stands for the start
     * of a route.
     */
    static final long NO_KEY = RawValues.MISSING;

    private final NeighbourCursor cursor;
    private final ValueRow added = new ValueRow();
    private boolean active;
    private int place;
    private GraphColumns columns = GraphColumns.NONE;
    private Notation notation = Notation.UNKNOWN;

    /** Null unless the column holds text. */
    private @Nullable TextOrder texts;

    /** The methods that take two vertices move {@code cursor}. */
    EdgeOrder(NeighbourCursor cursor) {
        this.cursor = cursor;
    }

    @SuppressWarnings("ReferenceEquality")
    void begin(GraphVersion version, QuerySettings settings) {
        active = settings.increasing != QuerySettings.NO_PLACE;
        GraphColumns current = version.base().data().columns();
        if (active
                && (current != columns
                        || settings.increasing != place
                        || !settings.filter.notation().equals(notation))) {
            Column column = settings.increasing == QuerySettings.WEIGHT_PLACE
                    ? null
                    : current.out().get(settings.increasing);
            texts = column == null || column.type() != ValueType.TEXT
                    ? null
                    : new TextOrder(column, version.base().textReadings(), settings.filter.notation());
            columns = current;
            place = settings.increasing;
            notation = settings.filter.notation();
        }
    }

    boolean isActive() {
        return active;
    }

    /** Returns whether an edge with {@code key} may follow one with {@code last}. */
    boolean allows(long last, long key) {
        return !active || key > last;
    }

    /** Returns the key of an edge of a cursor's current run. */
    long key(NeighbourCursor run, long at) {
        if (!active) {
            return 0;
        } else if (place == QuerySettings.WEIGHT_PLACE) {
            return RawValues.ofReal(run.weight(at));
        } else if (run.isInBase()) {
            long raw = columns.side(run.isIncoming()).get(place).raw(at);
            return texts == null || raw == NO_KEY ? raw : texts.key((int) raw);
        }
        long raw = run.loadAddedValues(added).raw(place);
        return texts == null || raw == NO_KEY ? raw : texts.key(String.valueOf(added.value(place, ValueType.TEXT)));
    }

    /** Returns the least key of the edges between two vertices that may follow {@code last}, or {@link #NO_KEY}. */
    long leastAfter(long last, int source, int target) {
        long least = NO_KEY;
        for (cursor.open(source, target); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                long key = key(cursor, at);
                least = allows(last, key) && (least == NO_KEY || key < least) ? key : least;
            }
        }
        return least;
    }

    /** Returns the greatest key of the edges between two vertices. */
    long greatest(int source, int target) {
        long greatest = NO_KEY;
        for (cursor.open(source, target); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                greatest = Math.max(greatest, key(cursor, at));
            }
        }
        return greatest;
    }

    /** Gives a row of a route the values of the lightest edge with this key that leads to it from the row before. */
    void copyEdge(AnswerBuffer answer, int row, long key) {
        if (!answer.edges.areWanted()) {
            return;
        }
        double lightest = Double.POSITIVE_INFINITY;
        for (cursor.open(answer.vertex(row - 1), answer.vertex(row)); cursor.next(); ) {
            for (long at = cursor.from; at < cursor.to; at++) {
                if (cursor.weight(at) < lightest && key(cursor, at) == key) {
                    lightest = cursor.weight(at);
                    answer.edges.copy(row, cursor, at);
                }
            }
        }
    }
}
