package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Metrics;
import dev.quoin.core.Similarity;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;

/** Finds the most similar vertices for one vertex after another, as a query does. Not thread-safe. */
public final class SimilarityFinder {
    private final GraphVersion version;
    private final QueryWorkspace workspace;
    private final QuerySettings settings = new QuerySettings();

    /** Creates a finder whose memory belongs to {@code scratch}. */
    public SimilarityFinder(
            GraphVersion version,
            Similarity measure,
            Direction direction,
            boolean excludesNeighbours,
            GraphRuntime runtime,
            Region scratch) {
        this.version = version;
        workspace = new QueryWorkspace(runtime, scratch);
        settings.measure = measure;
        settings.direction = direction;
        settings.excludesNeighbours = excludesNeighbours;
    }

    /** Finds up to {@code count} vertices, the best first, and returns their number. */
    public int find(int vertex, int count) {
        workspace.stop = CancellationCheck.current();
        workspace.begin(version, settings);
        workspace.searches.run(Metrics.Operation.SIMILAR, version, settings, vertex, 0, 0, count);
        workspace.clearMarks();
        return workspace.answer.size;
    }

    /** Returns the vertex number in a row of the last search. */
    public int vertex(int row) {
        return workspace.answer.vertex(row);
    }

    public double score(int row) {
        return workspace.answer.value(row);
    }
}
