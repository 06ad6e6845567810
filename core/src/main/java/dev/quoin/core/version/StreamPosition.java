package dev.quoin.core.version;

import dev.quoin.partitioner.store.GraphData;

/**
 * A graph's place in the stream of batches that made it. A store holds it among the details of how its graph was read.
 *
 * @param batches the number of batches that have taken effect
 * @param marker the marker of the last batch that had one, or 0
 */
public record StreamPosition(long batches, long marker) {
    public static final StreamPosition START = new StreamPosition(0, 0);

    private static final String BATCHES_DETAIL = "position";
    private static final String MARKER_DETAIL = "marker";

    /** Returns the position that {@link #recordIn} has recorded. */
    public static StreamPosition of(GraphData graph) {
        String batches = graph.reading().get(BATCHES_DETAIL);
        return batches == null
                ? START
                : new StreamPosition(
                        Long.parseLong(batches), Long.parseLong(graph.reading().getOrDefault(MARKER_DETAIL, "0")));
    }

    /** Returns the position after one more batch, which leaves this marker. */
    public StreamPosition next(long nextMarker) {
        return new StreamPosition(batches + 1, nextMarker);
    }

    /** Returns the same graph with details that give this position, in place of any other. */
    public GraphData recordIn(GraphData graph) {
        return batches == 0 && !graph.reading().containsKey(BATCHES_DETAIL)
                ? graph
                : graph.withDetail(BATCHES_DETAIL, Long.toString(batches))
                        .withDetail(MARKER_DETAIL, Long.toString(marker));
    }
}
