package dev.quoin.core.query;

import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.version.EdgeCondition;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.conditions.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Applies a query's filter to the edges that its cursors visit. It binds the condition anew only when the filter or the
 * base graph changes.
 */
final class QueryFilter implements NeighbourCursor.EdgeFilter {
    final VertexFilter vertices;

    private Condition condition = Condition.alwaysTrue();

    private GraphColumns columns = GraphColumns.NONE;
    private @Nullable EdgeCondition edges;

    QueryFilter(ArrayGrower grower) {
        vertices = new VertexFilter(grower);
    }

    /** Prepares a call, and returns whether any edge may fail. */
    @SuppressWarnings("ReferenceEquality")
    boolean begin(GraphVersion version, FilterParts filter, QueryWorkspace workspace) {
        vertices.begin(version, filter, workspace);
        if (filter.edgeCondition() != condition || version.base().data().columns() != columns) {

            edges = filter.edgeCondition().isTrue()
                    ? null
                    : new EdgeCondition(filter.edgeCondition(), version, workspace.binder(version));
            condition = filter.edgeCondition();
            columns = version.base().data().columns();
        }
        return vertices.isActive()
                || (edges != null && (version.patches() != null || !edges.predicate.passesAllStored()));
    }

    @Override
    public long passing(NeighbourCursor cursor, long first, int count) {
        long mask = edges == null ? -1L >>> -count : edges.passing(cursor, first, count);
        return vertices.isActive() ? vertices.passing(cursor.columns, first, count, mask) : mask;
    }
}
