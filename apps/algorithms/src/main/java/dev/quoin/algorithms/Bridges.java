package dev.quoin.algorithms;

import dev.quoin.algorithms.components.CutSearch;
import dev.quoin.core.Algorithm;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges whose loss splits a weak component, each with its weight. Directions are ignored in the search, and
 * kept in the result. Two edges between the same vertices are no bridges, also if their directions are opposite.
 */
public final class Bridges implements Algorithm<EdgeResult> {
    /** Covers the list of the bridges, and its sorted copy. */
    private static final long BYTES_PER_BRIDGE = 60;

    private Bridges() {}

    /** Returns the algorithm, which has no settings. */
    public static Bridges defaults() {
        return new Bridges();
    }

    @Override
    public EdgeResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(
                graph,
                options,
                Footprint.perVertex(CutSearch.BYTES_PER_VERTEX + BYTES_PER_BRIDGE, Footprint.Lists.UNDIRECTED),
                traversal -> {
                    Found found = new Found(traversal, graph.isDirected());
                    CutSearch.run(traversal, found.lists, found);
                    return traversal.edges("weight", found.ends, found.weights.slice(0, found.size));
                });
    }

    private static final class Found implements CutSearch.Listener {
        final Neighbours lists;
        final Ints ends;
        final Doubles weights;
        int size;

        private final Traversal traversal;
        private final @Nullable Neighbours directed;

        Found(Traversal traversal, boolean isDirected) {
            this.traversal = traversal;
            lists = traversal.undirectedNeighbours();
            directed = isDirected ? traversal.outNeighbours() : null;
            ends = traversal.ints(2L * traversal.vertexCount());
            weights = traversal.doubles(traversal.vertexCount());
        }

        @Override
        public void separates(int parent, long edge, boolean isBridge) {
            if (isBridge) {
                int child = lists.neighbour(edge);
                boolean down = directed != null
                        ? directed.contains(parent, child)
                        : traversal.index(parent) < traversal.index(child);
                ends.set(2L * size, down ? parent : child);
                ends.set(2L * size + 1, down ? child : parent);
                weights.set(size++, lists.weight(edge));
            }
        }
    }
}
