package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntProgram;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import java.io.Serializable;

/**
 * Finds the connected components when directions are ignored, each labelled by its smallest id. {@link Engine#AUTO}
 * uses Afforest if the adjacency lists fit, and otherwise union-find in one pass over the edges. The other engines
 * propagate the smallest id along the edges.
 */
public final class WeakComponents implements Algorithm<LabelResult> {
    static final String NAME = "component";
    /** Covers the labels, the parents and a bitmap. */
    private static final long BYTES_PER_VERTEX = 9;

    private WeakComponents() {}

    /** Returns the algorithm, which has no settings. */
    public static WeakComponents defaults() {
        return new WeakComponents();
    }

    /**
     * Returns the serializable fold program that the engines run. Its values are the labels' {@linkplain Vertex#index()
     * indices}.
     */
    public IntProgram program() {
        return new SmallestIndex();
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        if (!CoreMethods.allowsTraversal(options)) {
            return ResultAccess.asLabels(graph.run(program(), options));
        }
        if (graph.vertexCount() == 0 || !CoreMethods.prefersTraversal(graph, options, BYTES_PER_VERTEX)) {
            return CoreMethods.unionFind(graph, options, NAME);
        }
        return Traversal.run(
                graph, options, Footprint.perVertex(BYTES_PER_VERTEX, Footprint.Lists.PREFIXES), traversal -> {
                    traversal.expectRounds(1);
                    Ints labels = CoreMethods.afforest(traversal);
                    traversal.endRound(Round.Mode.LINK, labels.length());
                    return traversal.labels(NAME, labels);
                });
    }

    private record SmallestIndex() implements IntProgram.Propagating, Serializable {
        @Override
        public Fold fold() {
            return Fold.MIN;
        }

        @Override
        public Direction direction() {
            return Direction.BOTH;
        }

        @Override
        public int initial(Vertex vertex) {
            return vertex.index();
        }

        @Override
        public String valueName() {
            return NAME;
        }
    }
}
