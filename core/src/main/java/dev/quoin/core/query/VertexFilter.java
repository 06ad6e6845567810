package dev.quoin.core.query;

import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether vertices pass a filter, and remembers each decision for as long as the filter and the graph version
 * stay. Not thread-safe.
 */
final class VertexFilter {
    private final VisitedVertices accepted;
    private final VisitedVertices rejected;
    private final ValueRow values = new ValueRow();
    private FilterParts filter = FilterParts.ALL;
    private @Nullable GraphVersion version;
    private @Nullable ColumnPredicate predicate;
    private boolean active;

    VertexFilter(ArrayGrower grower) {
        accepted = new VisitedVertices(grower);
        rejected = new VisitedVertices(grower);
    }

    @SuppressWarnings("ReferenceEquality")
    void begin(GraphVersion current, FilterParts next, QueryWorkspace workspace) {
        if (!next.testsVertices()) {
            active = false;
            return;
        }
        if (current != version || next != filter) {
            boolean bound = version != null && current.base() == version.base() && next == filter;
            version = null;
            predicate = bound
                    ? predicate
                    : workspace
                            .binder(current)
                            .ofVertices(
                                    next.vertexCondition(),
                                    current.base().data().columns().vertices());
            accepted.restart(current.ids().count());
            rejected.restart(current.ids().count());
            for (int i = 0; i < next.avoided().size(); i++) {
                int vertex = workspace.anyVertex(current, next.avoided().get(i), 0);
                if (vertex != VersionIds.ABSENT) {
                    rejected.add(vertex);
                }
            }
            filter = next;
            version = current;
        }
        active = !next.avoided().isEmpty()
                || current.patches() != null
                || !Objects.requireNonNull(predicate).passesAllStored();
    }

    /** Returns false if every vertex passes. */
    boolean isActive() {
        return active;
    }

    boolean passes(int vertex) {
        return !active || accepted.contains(vertex) || (!rejected.contains(vertex) && decide(vertex));
    }

    /**
     * Returns the bits of {@code mask} whose vertices pass, where bit {@code i} stands for {@code vertices[first + i]}.
     */
    long passing(IntArray vertices, long first, int count, long mask) {
        VisitedVertices known = filter.vertexCondition().isTrue() ? rejected : accepted;
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= known.bit(vertices.get(first + i)) << i;
        }
        if (known.equals(rejected)) {
            return mask & ~bits;
        }
        for (long open = mask & ~bits; open != 0; open &= open - 1) {
            bits |= passes(vertices.get(first + Long.numberOfTrailingZeros(open))) ? Long.lowestOneBit(open) : 0;
        }
        return mask & bits;
    }

    private boolean decide(int vertex) {
        GraphVersion current = Objects.requireNonNull(version);
        ColumnPredicate test = Objects.requireNonNull(predicate);
        boolean passes = current.loadChangedValues(vertex, values)
                ? test.test(values, 1)
                : test.mask(
                                current.base().data().columns().vertices(),
                                null,
                                current.base().rows().index(vertex),
                                1)
                        != 0;
        (passes ? accepted : rejected).add(vertex);
        return passes;
    }
}
