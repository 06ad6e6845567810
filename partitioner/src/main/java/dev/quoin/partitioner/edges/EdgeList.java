package dev.quoin.partitioner.edges;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Edges between tokens, off-heap and in no particular order. Threads fill it at once, each through a {@link Writer} of
 * its own; it may be read when all writers are flushed.
 */
public final class EdgeList {
    private static final int LARGEST_SLAB = 1 << 21;

    private final Region region;
    private final List<Slab> slabs = new ArrayList<>();

    /** Lives as long as {@code region}. */
    public EdgeList(Region region) {
        this.region = region;
    }

    public Writer writer() {
        return new Writer();
    }

    public synchronized long size() {
        return slabs.stream().mapToLong(Slab::size).sum();
    }

    public Weighting weighting() {
        return slabs.stream().map(Slab::weighting).reduce(Weighting.NONE, Weighting::widest);
    }

    /** The largest token at either end of an edge, or -1. */
    int largestToken() {
        return slabs.stream().mapToInt(Slab::largestToken).max().orElse(-1);
    }

    /** Shows both ends of every edge to {@code action}, from many threads. */
    void forEachEnd(WorkerPool workers, IntConsumer action) {
        forEachColumn(workers, ends -> {
            for (int i = 0, size = (int) ends.length(); i < size; i++) {
                action.accept(ends.get(i));
            }
        });
    }

    /** Replaces both ends of every edge, from many threads. */
    void replaceEnds(WorkerPool workers, IntUnaryOperator replacement) {
        forEachColumn(workers, ends -> {
            for (int i = 0, size = (int) ends.length(); i < size; i++) {
                ends.set(i, replacement.applyAsInt(ends.get(i)));
            }
        });
    }

    /** The edges as arcs whose rows are their sources, or else their targets. */
    public ArcSource arcs(boolean bySource) {
        return new ArcSource() {
            @Override
            public long size() {
                return EdgeList.this.size();
            }

            @Override
            public Weighting weighting() {
                return EdgeList.this.weighting();
            }

            @Override
            public void scan(long from, long to, boolean rowsOnly, Consumer<Arcs> sink) {
                Arcs arcs = new Arcs();
                long start = 0;
                for (Slab slab : slabs) {
                    int end = Math.clamp(to - start, 0, slab.size());
                    for (int next = Math.clamp(from - start, 0, end); next < end; next += arcs.count) {
                        arcs.count = Math.min(Arcs.CAPACITY, end - next);
                        (bySource ? slab.sources() : slab.targets()).read(next, arcs.rows, 0, arcs.count);
                        if (!rowsOnly) {
                            (bySource ? slab.targets() : slab.sources()).read(next, arcs.columns, 0, arcs.count);
                            slab.readWeights(next, arcs.weights, arcs.count);
                        }
                        sink.accept(arcs);
                    }
                    start += slab.size();
                }
            }
        };
    }

    private void forEachColumn(WorkerPool workers, Consumer<IntArray> action) {
        workers.run(slabs.size(), (_, index) -> {
            action.accept(slabs.get(index).sources());
            action.accept(slabs.get(index).targets());
        });
    }

    private synchronized Slab addSlab(int capacity) {
        Slab slab = new Slab(capacity, region);
        slabs.add(slab);
        return slab;
    }

    /** Adds edges. Not thread-safe. */
    public final class Writer {
        private final Arcs pending = new Arcs();
        private @Nullable Slab slab;
        private long written;

        private Writer() {}

        public void add(int source, int target, double weight) {
            Arcs arcs = pending;
            if (arcs.count == Arcs.CAPACITY) {
                flush();
            }
            int at = arcs.count++;
            arcs.rows[at] = source;
            arcs.columns[at] = target;
            // Adding zero turns -0.0 into 0.0, so that equal weights have equal bits.
            arcs.weights[at] = weight + 0.0;
        }

        public void flush() {
            if (pending.count == 0) {
                return;
            }
            if (slab == null || slab.room() < pending.count) {
                // Each slab adds half to what is there, which bounds both the unused room and the number of slabs.
                slab = addSlab(Math.clamp(Long.highestOneBit(written / 2), Arcs.CAPACITY, LARGEST_SLAB));
            }
            slab.append(pending);
            written += pending.count;
            pending.count = 0;
        }
    }
}
