package dev.quoin.core.engine.wide;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.grid.GridScanner;
import java.lang.foreign.MemorySegment;

/** One worker's tools for the columns of a wide run. Not thread-safe. */
final class WideWorker {
    final GridScanner scanner;
    final WideFold fold;
    final WideCursor cursor;
    private final InWeights inWeights;
    private final Senders.Collector senders;
    private final DoubleArray tallies;
    private int column;

    WideWorker(WideEngine engine, boolean resident, Region region) {
        scanner = new GridScanner(engine.grid, region.mappings(), resident);
        fold = new WideFold(engine.kernels(engine.shape.stride()), region);
        inWeights = new InWeights(engine.grid, scanner);
        cursor = new WideCursor(engine.program, engine.shape, engine.kernels, engine.vertices, inWeights::of);
        senders = engine.senders.new Collector();
        tallies = engine.tallies;
    }

    /** Starts the updates of a column's vertices, whose rows lie in {@code rows}. */
    void enter(int number, int round, MemorySegment rows) {
        column = number;
        inWeights.enter(number);
        cursor.enter(round, rows);
    }

    /**
     * Updates the vertices {@code from} to {@code to}, whose rows follow each other from the place {@code firstPlace}
     * on.
     */
    void update(int from, int to, long firstPlace) {
        for (int vertex = from; vertex < to; vertex++) {
            if (cursor.call(vertex, firstPlace + vertex - from)) {
                senders.add(vertex);
            }
        }
    }

    /** Ends the updates of the column. */
    void leave() {
        senders.flush();
        tallies.set(column, cursor.takeTally());
    }
}
