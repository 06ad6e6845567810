package dev.quoin.algorithms;

import dev.quoin.algorithms.community.ModularitySums;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.VertexValues;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores any partition of a graph's vertices by the modularity of "Finding and evaluating community structure in
 * networks" (Newman and Girvan, 2004). Edges count as in {@link Leiden}. It takes one pass over the edges, and works
 * beyond memory.
 */
public final class Modularity {
    private final double resolution;

    private Modularity(double resolution) {
        this.resolution = resolution;
    }

    /** Returns the measure with resolution 1. */
    public static Modularity defaults() {
        return new Modularity(1);
    }

    /** Sets the resolution. A higher resolution favours smaller communities. */
    public Modularity resolution(double value) {
        return new Modularity(Preconditions.positive("resolution", value));
    }

    /** Scores the groups of a result, which must have each of the graph's vertices. */
    public double of(Graph graph, LabelResult groups) {
        return of(graph, (Function<String, ?>) groups::get);
    }

    /**
     * Scores the partition in which vertices with equal labels are a community. The distinct labels are held on the
     * heap.
     *
     * @param labelOfId is called once for each vertex; one whose label is null is a community of its own
     */
    public double of(Graph graph, Function<String, ? extends @Nullable Object> labelOfId) {
        Preconditions.noNegativeWeight(graph, "modularity");
        try (VertexValues communities = VertexValues.zeros(graph);
                VertexValues in = VertexValues.zeros(graph);
                VertexValues strengths = VertexValues.zeros(graph)) {
            Map<Object, Integer> firstIndices = new HashMap<>();
            for (int index = 0; index < graph.vertexCount(); index++) {
                Object label = labelOfId.apply(graph.id(index));
                communities.put(
                        index,
                        label == null
                                ? index
                                : Objects.requireNonNullElse(firstIndices.putIfAbsent(label, index), index));
            }
            boolean directed = graph.isDirected();
            double cut = graph.streamEdges((source, target, weight) -> {
                in.put(target, in.at(target) + (source == target && !directed ? 2 : 1) * weight);
                return communities.at(source) == communities.at(target) ? 0 : directed ? 2 * weight : weight;
            });
            IntStream.range(0, graph.vertexCount())
                    .forEach(index -> add(strengths, communities.at(index), in.at(index)));
            if (directed) {
                try (DoubleResult out = graph.run(MatrixVectorProduct.defaults())) {
                    int[] index = {0};
                    out.values().forEachOrdered(weight -> add(strengths, communities.at(index[0]++), weight));
                }
            }
            return ModularitySums.of(graph.vertexCount(), strengths::at, cut, resolution);
        }
    }

    private static void add(VertexValues strengths, double community, double weight) {
        strengths.put((int) community, strengths.at((int) community) + weight);
    }
}
