package dev.quoin.algorithms;

import dev.quoin.algorithms.components.CutSearch;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;

/**
 * Finds the vertices whose loss splits a weak component. The value of a vertex, {@code splits}, is the number of
 * components that the graph would gain. So it is positive for the articulation points, and 0 for all other vertices.
 */
public final class ArticulationPoints implements Algorithm<IntResult> {
    private ArticulationPoints() {}

    /** Returns the algorithm, which has no settings. */
    public static ArticulationPoints defaults() {
        return new ArticulationPoints();
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        return Traversal.run(
                graph,
                options,
                Footprint.perVertex(CutSearch.BYTES_PER_VERTEX + Integer.BYTES, Footprint.Lists.UNDIRECTED),
                traversal -> {
                    Ints splits = traversal.resultInts();
                    CutSearch.run(traversal, traversal.undirectedNeighbours(), new CutSearch.Listener() {
                        @Override
                        public void separates(int parent, long edge, boolean isBridge) {
                            splits.set(parent, splits.get(parent) + 1);
                        }

                        @Override
                        public void endComponent(int root) {
                            // The root has no part above it, so one of those below remains as the old component.
                            splits.set(root, splits.get(root) - 1);
                        }
                    });
                    return traversal.scores("splits", splits);
                });
    }
}
