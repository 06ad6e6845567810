package dev.quoin.core.version;

import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.conditions.ConditionBinder;

/**
 * Tests the edges that a cursor visits for a condition, whether they lie in the base's rows or were added. Not
 * thread-safe.
 */
public final class EdgeCondition implements NeighbourCursor.EdgeFilter {
    public final ColumnPredicate predicate;

    private final GraphColumns columns;
    private final ValueRow values = new ValueRow();

    /** Binds a condition to the columns of a version's base. */
    public EdgeCondition(Condition condition, GraphVersion version, ConditionBinder binder) {
        columns = version.base().data().columns();
        predicate = binder.ofEdges(condition, columns.out());
    }

    @Override
    public long passing(NeighbourCursor cursor, long first, int count) {
        if (!cursor.isInBase()) {
            return predicate.test(
                            columns.hasEdgeColumns() ? cursor.loadAddedValues(values) : values, cursor.weight(first))
                    ? 1
                    : 0;
        }
        return predicate.passesAllStored()
                ? -1L >>> -count
                : predicate.mask(columns.side(cursor.isIncoming()), cursor.weights(), first, count);
    }
}
