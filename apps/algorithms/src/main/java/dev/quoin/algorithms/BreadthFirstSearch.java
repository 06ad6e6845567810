package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntProgram;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;
import java.util.List;
import java.util.Objects;

/** The number of hops along out-edges from a source to each vertex, or {@link #UNREACHED}. */
public final class BreadthFirstSearch implements Algorithm<IntResult> {
    public static final int UNREACHED = Integer.MAX_VALUE;

    private final String source;

    private BreadthFirstSearch(String source) {
        this.source = Objects.requireNonNull(source);
    }

    public static BreadthFirstSearch from(String source) {
        return new BreadthFirstSearch(source);
    }

    public static BreadthFirstSearch from(long source) {
        return from(Long.toString(source));
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        return graph.run(new Hops(List.of(source)), options);
    }

    private record Hops(List<String> sources) implements IntProgram.Propagating {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.isSource() ? 0 : UNREACHED;
        }

        @Override
        public int send(int depth, Vertex vertex) {
            return depth + 1;
        }

        @Override
        public String valueName() {
            return "depth";
        }
    }
}
