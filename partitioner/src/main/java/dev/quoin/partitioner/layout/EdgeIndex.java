package dev.quoin.partitioner.layout;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.Weighting;
import dev.quoin.vectorized.EdgeVectors;
import java.util.function.Consumer;

/**
 * Builds Wedge's edge index: a row for each source, with the edge vector of each of its out-edges, ascending. It names
 * vectors, not frontier bits, so one index serves every frontier precision.
 */
final class EdgeIndex implements ArcSource {
    private final EdgeVectors edges;

    private EdgeIndex(EdgeVectors edges) {
        this.edges = edges;
    }

    static Adjacency build(EdgeVectors edges, WorkerPool workers, Region region) {
        return Grouping.group(new EdgeIndex(edges), edges.padding(), workers, region);
    }

    /** Counts padding too, which a scan passes over. */
    @Override
    public long size() {
        return edges.sources().length();
    }

    @Override
    public Weighting weighting() {
        return Weighting.NONE;
    }

    @Override
    public void scan(long from, long to, boolean rowsOnly, Consumer<Arcs> sink) {
        Arcs arcs = new Arcs();
        for (long start = from; start < to; start += Arcs.CAPACITY) {
            int lanes = (int) Math.min(Arcs.CAPACITY, to - start);
            edges.sources().read(start, arcs.rows, 0, lanes);
            int kept = 0;
            for (int i = 0; i < lanes; i++) {
                int source = arcs.rows[i];
                arcs.rows[kept] = source;
                arcs.columns[kept] = (int) ((start + i) / LANES);
                kept += source != edges.padding() ? 1 : 0;
            }
            arcs.count = kept;
            sink.accept(arcs);
        }
    }
}
