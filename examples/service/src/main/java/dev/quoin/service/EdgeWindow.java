package dev.quoin.service;

import dev.quoin.core.Batch;
import dev.quoin.core.ColumnType;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.NotEnoughMemoryException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * Writes a live graph as a sliding window. An edge that it adds expires after a time, and the edges that the graph
 * started with stay.
 */
final class EdgeWindow implements AutoCloseable {
    private static final String TIME = "added";

    private final LiveGraph graph;
    private final Duration length;
    private final InstantSource clock;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    EdgeWindow(LiveGraph graph, Duration length, InstantSource clock) {
        this.graph = graph;
        this.length = length;
        this.clock = clock;
        // This does nothing after a restart, when the graph has the column already.
        graph.addEdgeColumn(TIME, ColumnType.TIME);
        ScheduledFuture<?> _ = timer.scheduleWithFixedDelay(this::expire, 1, 1, TimeUnit.MINUTES);
    }

    /**
     * Applies lines of {@code + source target} or {@code - source target} as one batch, and returns their number.
     *
     * @param offset the sender's place in its own stream after these lines, if it has one. Lines that it sends again
     *     are skipped.
     */
    synchronized int apply(List<String> lines, OptionalLong offset, Duration timeout) {
        if (offset.isPresent() && offset.getAsLong() <= graph.marker()) {
            return 0;
        }
        Batch batch = expiry();
        offset.ifPresent(batch::marker);
        for (String line : lines) {
            String[] fields = line.split(" ", -1);
            switch (fields.length == 3 ? fields[0] : "") {
                case "+" -> batch.addEdge(fields[1], fields[2]).with(TIME, clock.instant());
                case "-" -> batch.removeEdges(fields[1], fields[2]);
                default -> throw new IllegalArgumentException("not '+ source target' or '- source target': " + line);
            }
        }
        graph.apply(batch, timeout);
        return lines.size();
    }

    @Override
    public void close() {
        timer.close();
    }

    /** Lets edges expire while no batch arrives. */
    private void expire() {
        try {
            graph.apply(expiry());
        } catch (UncheckedIOException | NotEnoughMemoryException e) {
            System.err.println("old edges stay for now: " + e.getMessage());
        }
    }

    private Batch expiry() {
        return new Batch().removeEdgesWhere(TIME + " < ?", clock.instant().minus(length));
    }
}
