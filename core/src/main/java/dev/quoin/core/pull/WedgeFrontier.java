package dev.quoin.core.pull;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.core.program.EdgeWalk;
import dev.quoin.core.program.Frontier;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.vectorized.Passes;
import dev.quoin.vectorized.Pull;
import java.util.concurrent.atomic.LongAdder;

/**
 * Wedge's pull-side frontier: a bit for each few edge vectors, set where one of them has an active source. Its bitmask
 * has summaries, so a round with few active vertices costs little however large the graph is.
 */
final class WedgeFrontier {
    private static final int BATCH = 1024;

    private final PullEngine engine;
    private final Adjacency edgeIndex;
    private final int shift;
    private final Bitmask bits;
    private final PerWorker<EdgeWalk> transformations;

    WedgeFrontier(PullEngine engine) {
        this.engine = engine;
        edgeIndex = engine.layout.edgeIndex().get();
        shift = Integer.numberOfTrailingZeros(engine.run.options().frontierPrecision());
        bits = engine.run.scratch().bits(Math.ceilDiv(engine.plan.vectors(), 1L << shift));
        transformations = new PerWorker<>(engine.run.workers(), Transformation::new);
    }

    /** Pulls over the vectors that hold the frontier's edges, and returns how many vectors that were. */
    long pull(Frontier frontier, PerWorker<Pull> pulls) {
        frontier.forEachEdge(edgeIndex, transformations::get);
        LongAdder pulled = new LongAdder();

        engine.forEachTask(frontier.edges(), (worker, from, to) -> pulled.add(pullMarked(from, to, pulls.get(worker))));
        bits.clear();
        return pulled.sum();
    }

    private long pullMarked(long from, long to, Pull pull) {
        long pulled = 0;
        for (long first = bits.next(from >>> shift), end;
                first < bits.size() && first << shift < to;
                first = bits.next(end)) {
            // The run of set bits, as far as its word goes.
            end = first + Long.numberOfTrailingZeros(~(bits.word(first >>> 6) >>> first));
            long start = Math.max(from, first << shift);
            long stop = Math.min(to, end << shift);
            pull.add(start, stop);
            pulled += stop - start;
        }
        pull.finish();
        return pulled;
    }

    /** Turns active sources into bits, through the edge index. */
    private final class Transformation implements EdgeWalk {
        private final Passes passes = engine.run.kernels().passes();

        /** The kernel stores whole vectors. */
        private final int[] listed = new int[BATCH + LANES];

        private boolean shared;

        @Override
        public void start(boolean isShared) {
            shared = isShared;
        }

        @Override
        public void add(int source, long from, long to) {
            for (long next = from; next < to; next += BATCH) {
                int count =
                        passes.wedgeBits(edgeIndex.columns(), next, (int) Math.min(BATCH, to - next), shift, listed);
                bits.setAll(listed, count, shared);
            }
        }

        @Override
        public void finish() {}
    }
}
