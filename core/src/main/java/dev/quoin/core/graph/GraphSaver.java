package dev.quoin.core.graph;

import dev.quoin.core.StoreOptions;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.version.StreamPosition;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.store.StoreWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Objects;

/** Writes an open graph as a store, after building the layouts that the store needs. */
public final class GraphSaver {
    private GraphSaver() {}

    public static void save(OpenGraph graph, StreamPosition position, Path store, StoreOptions options)
            throws IOException {
        GraphData data = position.recordIn(graph.data());
        if (options.gridOnly() && data.columns().hasEdgeColumns()) {
            throw new IllegalArgumentException(
                    "the columns of the edges lie beside their rows, so the store cannot be --grid-only");
        }

        StoreWriter.requireSpace(data.profile(), !options.gridOnly(), store);
        try (Region scratch = graph.scope().region().child()) {
            GraphLayouts layouts = graph.layouts();
            InOutRows rows = options.gridOnly() ? null : graph.guard(layouts.graphRows()::forPasses);
            WorkerPool workers = graph.scope().workers();
            Path _ = graph.guard(() -> {
                try {
                    StoreWriter.write(
                            data,
                            () -> layouts.gridToStore(workers, scratch),
                            rows,
                            layouts.routes(),
                            store,
                            workers,
                            scratch);
                    return store;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            Reference.reachabilityFence(graph);
        }
    }
}
