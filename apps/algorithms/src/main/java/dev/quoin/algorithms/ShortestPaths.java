package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;
import java.util.List;
import java.util.Objects;

/**
 * The least total weight of a path from a source to each vertex, or positive infinity, by Bellman and Ford's method. A
 * graph with a negative weight is refused.
 */
public final class ShortestPaths implements Algorithm<DoubleResult> {
    private final String source;

    private ShortestPaths(String source) {
        this.source = Objects.requireNonNull(source);
    }

    public static ShortestPaths from(String source) {
        return new ShortestPaths(source);
    }

    public static ShortestPaths from(long source) {
        return from(Long.toString(source));
    }

    @Override
    public DoubleResult runOn(Graph graph, RunOptions options) {
        Weights.requireNoNegative(graph, "the shortest-path search");
        return graph.run(new Distances(List.of(source)), options);
    }

    private record Distances(List<String> sources) implements DoubleProgram.Propagating {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public double initial(Vertex vertex) {
            return vertex.isSource() ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double message(double distance, double weight) {
            return distance + weight;
        }

        @Override
        public String valueName() {
            return "distance";
        }
    }
}
