package dev.quoin.partitioner.rows;

import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.WeightStorage;
import java.util.function.Consumer;

/** Arcs in a fixed order, which can be read many times, and in parts by many threads. */
public interface ArcSource {
    long size();

    WeightStorage weighting();

    /**
     * Passes the arcs at positions {@code from} to {@code to}, exclusive, to {@code sink}, in order. The batch is
     * reused.
     *
     * @param rowsOnly whether columns and weights may be left out
     */
    void scan(long from, long to, boolean rowsOnly, Consumer<Arcs> sink);
}
