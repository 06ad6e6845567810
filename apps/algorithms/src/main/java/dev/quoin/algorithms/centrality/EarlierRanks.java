package dev.quoin.algorithms.centrality;

import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.VertexValues;

/** Carries the ranks of an earlier graph over to a changed one, as the start of PageRank. */
public final class EarlierRanks {

    private EarlierRanks() {}

    /**
     * Returns ranks that sum to 1, which the caller closes. A vertex without a usable earlier rank starts with
     * {@code least}.
     */
    public static VertexValues on(Graph graph, DoubleResult earlier, double least) {

        VertexValues ranks = VertexValues.zeros(graph);
        try {
            // The array first holds each vertex's earlier index plus one, which leaves the slower reads to all workers.
            ResultAccess.forEachSharedVertex(graph, earlier, (index, oldIndex) -> ranks.put(index, oldIndex + 1.0));
            double sum = graph.streamVertices(index -> {
                double rank = ranks.at(index) == 0 ? least : earlier.at((int) ranks.at(index) - 1);
                ranks.put(index, rank >= 0 && rank <= 1 ? rank : least);
                return ranks.at(index);
            });
            double uniform = sum > Float.MIN_NORMAL ? 0 : 1.0 / graph.vertexCount();
            double scale = uniform == 0 ? 1 / sum : 0;
            double _ = graph.streamVertices(index -> {
                ranks.put(index, ranks.at(index) * scale + uniform);
                return 0;
            });
            return ranks;
        } catch (RuntimeException | Error e) {
            ranks.close();
            throw e;
        }
    }
}
