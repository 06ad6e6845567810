package dev.quoin.core.filter;

import dev.quoin.core.Direction;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.conditions.ColumnPredicate;
import dev.quoin.partitioner.conditions.ConditionBinder;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.subgraph.SubgraphBuilder;
import dev.quoin.vectorized.Kernels;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Applies a filter to a whole graph. */
public final class SubgraphFilter {
    private SubgraphFilter() {}

    /**
     * Returns the part of a graph that passes a filter. It lives as long as {@code into}, and shares no memory with the
     * graph.
     */
    public static GraphData of(GraphLayouts graph, FilterParts filter, Kernels kernels, LayoutCache into) {
        GraphData data = graph.data();
        Set<String> notes = new LinkedHashSet<>();
        ConditionBinder binder = new ConditionBinder(kernels, graph.textReadings(), filter.notation(), notes::add);
        ColumnPredicate edges =
                binder.ofEdges(filter.edgeCondition(), data.columns().out());
        ColumnPredicate vertices =
                binder.ofVertices(filter.vertexCondition(), data.columns().vertices());
        List<Integer> centres = filter.centres().stream()
                .map(centre -> index(data.ids(), centre.id()))
                .toList();
        try (Region scratch = graph.cache().region().child()) {
            SubgraphBuilder part = new SubgraphBuilder(data, graph.graphRows().forPasses(), into.workers(), scratch);
            if (!edges.passesAllStored()) {
                part.keepEdges(edges);
            }
            if (!vertices.passesAllStored()) {
                part.keepVertices(vertices);
            }
            filter.avoided().stream()
                    .mapToInt(data.ids()::indexOf)
                    .filter(index -> index >= 0)
                    .forEach(part::removeVertex);
            filter.edgeTests().forEach(test -> part.keepEdges(test::test));
            filter.vertexTests().forEach(test -> part.keepVertices(test.apply(data.ids())));
            for (int place = 0; place < centres.size(); place++) {
                FilterParts.Around centre = filter.centres().get(place);
                part.keepAround(
                        centres.get(place),
                        centre.hops(),
                        centre.direction() != Direction.REVERSE,
                        centre.direction() != Direction.FORWARD);
            }
            if (filter.onlyLargest()) {
                part.keepLargestComponent();
            }
            return filter.recordIn(part.build(into).withNotes(List.copyOf(notes)));
        }
    }

    private static int index(Ids ids, String id) {
        int index = ids.indexOf(id);
        if (index < 0) {
            throw new UnknownVertexException(id);
        }
        return index;
    }
}
