package dev.quoin.core.live;

import dev.quoin.core.Batch;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.query.WarmUp;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * A small live graph with the columns and the kind of ids of a user's graph, on which the code for batches and patches
 * is warmed up.
 */
public final class ScratchChanges implements AutoCloseable {
    private static final int VERTICES = 64;

    private final Graph model;
    private final String idPrefix;
    private final SplittableRandom random = new SplittableRandom(1);
    private final LiveGraph live;

    public ScratchChanges(Graph model) {
        this.model = model;
        idPrefix = OpenGraph.of(model).version().ids().text() ? "v" : "";
        GraphBuilder builder = Graph.builder(Resources.defaults().threads(1)).directed(model.isDirected());
        model.edgeColumns().forEach(builder::edgeColumn);
        model.vertexColumns().forEach(builder::vertexColumn);
        for (int edge = 0; edge < 4 * VERTICES; edge++) {
            builder.addEdge(idPrefix + edge % VERTICES, randomId(), weight());
            model.edgeColumns().forEach((name, type) -> builder.with(name, value(type)));
        }
        live = LiveGraph.of(builder.build());
    }

    public void applyAndQuery() {
        String source = randomId();
        Batch batch = new Batch().addVertex(source);
        model.vertexColumns().forEach((name, type) -> batch.with(name, value(type)));
        batch.addEdge(source, randomId(), weight());
        model.edgeColumns().forEach((name, type) -> batch.with(name, value(type)));
        String target = randomId();
        live.apply(batch.putEdge(source, target, weight())
                .removeEdges(source, target)
                .removeEdge(randomId(), randomId())
                .removeEdgesWhere("weight < ?", 0.05));
        try (Graph snapshot = live.snapshot();
                Query query = live.query()) {
            WarmUp.askOnce(query, OpenGraph.of(snapshot).version(), random);
        }
    }

    @Override
    public void close() {
        live.close();
    }

    private String randomId() {
        return idPrefix + random.nextInt(VERTICES);
    }

    private double weight() {
        return model.isWeighted() ? random.nextDouble() : 1;
    }

    private Object value(ColumnType type) {
        int number = random.nextInt(VERTICES);
        return switch (type) {
            case INTEGER -> number;
            case REAL -> number / 3.0;
            case TIME -> Instant.ofEpochSecond(number);
            case TEXT -> (char) ('a' + number % 26) + "x";
        };
    }
}
