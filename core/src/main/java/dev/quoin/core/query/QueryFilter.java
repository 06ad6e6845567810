package dev.quoin.core.query;

import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import dev.quoin.partitioner.conditions.Condition;
import org.jspecify.annotations.Nullable;

/** Applies a query's filter to the edges that its cursors visit. It binds the condition anew only when the filter or the base graph changes. */
final class QueryFilter implements NeighbourCursor.EdgeFilter {
    final VertexFilter vertices;

    private final ValueRow values = new ValueRow();
    private Condition condition = Condition.alwaysTrue();

    private GraphColumns columns = GraphColumns.NONE;
    private @Nullable ColumnPredicate predicate;

    QueryFilter(ArrayGrower grower) {
        vertices = new VertexFilter(grower);
    }

    /** Prepares a call, and returns whether any edge may fail. */
    @SuppressWarnings("ReferenceEquality")
    boolean begin(GraphVersion version, FilterParts filter, QueryWorkspace workspace) {
        vertices.begin(version, filter, workspace);
        if (filter.edgeCondition() != condition || version.base().data().columns() != columns) {

            predicate = filter.edgeCondition().isTrue()
                    ? null
                    : workspace
                            .binder(version)
                            .ofEdges(
                                    filter.edgeCondition(),
                                    version.base().data().columns().out());

            condition = filter.edgeCondition();
            columns = version.base().data().columns();
        }
        return vertices.isActive()
                || (predicate != null && (version.patches() != null || !predicate.passesAllStored()));
    }

    @Override
    public long passing(NeighbourCursor cursor, long first, int count) {
        long mask = -1L >>> -count;
        if (predicate != null && !cursor.isInBase()) {
            mask = predicate.test(
                            columns.hasEdgeColumns() ? cursor.loadAddedValues(values) : values, cursor.weight(first))
                    ? 1
                    : 0;
        } else if (predicate != null && !predicate.passesAllStored()) {
            mask = predicate.mask(columns.side(cursor.isIncoming()), cursor.weights(), first, count);
        }
        return vertices.isActive() ? vertices.passing(cursor.columns, first, count, mask) : mask;
    }
}
