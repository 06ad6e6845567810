package dev.quoin.core.graph;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.partitioner.columns.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The forms of one graph in which an edge column is the weight. A run that asks for such a column runs on one of these,
 * and its result belongs to that. They are closed with the graph. Thread-safe.
 */
final class WeightViews {
    private final OpenGraph graph;

    private final Map<Integer, OpenGraph> byColumn = new HashMap<>();

    WeightViews(OpenGraph graph) {
        this.graph = graph;
    }

    OpenGraph weightedBy(String name) {
        int column = Column.require(List.copyOf(graph.edgeColumns().keySet()), name, "edges");
        GraphLayouts layouts = graph.layouts().weightedBy(column);
        synchronized (this) {
            return byColumn.computeIfAbsent(column, _ -> {
                // The graph's own layouts own these, so the version gets a further reference.
                layouts.refCount.retain();
                OpenGraph view = OpenGraph.snapshot(
                        GraphVersion.of(
                                layouts,
                                graph.scope().runtime(),
                                graph.version().position(),
                                _ -> {}),
                        graph,
                        () -> {});
                graph.holdings.addDependent(view.holdings);
                return view;
            });
        }
    }
}
