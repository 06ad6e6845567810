package dev.quoin.partitioner.legacy;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.layout.SortedInput;
import dev.quoin.partitioner.rows.GraphProfile;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The grid in stores of versions 1 and 2. It has a row and a column for each chunk of indices. A block's arcs are
 * sorted by source, then target, then weight. Blocks lie column by column, and empty ones are left out.
 *
 * @param columns a long for each column, and one past the last: the column's first block
 * @param blocks a long for each block, and one past the last: its row in the high 24 bits, its first arc in the low 40
 * @param arcs an int for each arc: the source's offset within its chunk in the high half, and the target's in the low
 * @param weights the weight of each arc; empty if every weight is 1
 */
public record PairGrid(GraphProfile profile, Section columns, Section blocks, Section arcs, Section weights) {
    static final int ARC_BITS = 40;

    /** Sorts the arcs as if they had just been read, within the budget of {@code region}. */
    public GraphArcs convert(WorkerPool workers, Region region) {
        PerWorker<Arcs> batches = new PerWorker<>(workers, Arcs::new);
        ArcFeed feed = new ArcFeed(profile.arcs(), profile.weighting(), false, sink -> {
            LongArray firstBlocks = new LongArray(columns.whole());
            LongArray entries = new LongArray(blocks.whole());
            workers.run(profile.chunks().count(), (worker, column) -> {
                for (long block = firstBlocks.get(column); block < firstBlocks.get(column + 1L); block++) {
                    region.mappings().touch(LongArray.BYTES);
                    scan(
                            column,
                            entries.get(block),
                            entries.get(block + 1),
                            batches.get(worker),
                            batch -> sink.accept(worker, batch));
                }
            });
        });
        SortedInput.Settings settings = new SortedInput.Settings(
                profile.chunks(),
                EdgeRules.AS_GIVEN,
                profile.directed(),
                profile.counts().weighted(),
                (_, _) -> {});
        return SortedInput.build(feed, settings, workers, region).arcs();
    }

    private void scan(int column, long entry, long nextEntry, Arcs batch, Consumer<Arcs> sink) {
        int firstSource = profile.chunks().start((int) (entry >>> ARC_BITS));
        int firstTarget = profile.chunks().start(column);
        int width = profile.weighting().bytes();
        long mask = (1L << ARC_BITS) - 1;
        for (long from = entry & mask, end = nextEntry & mask, to; from < end; from = to) {
            CancellationCheck.check();
            to = Math.min(end, from + Arcs.CAPACITY);
            batch.count = (int) (to - from);
            arcs.access(from * IntArray.BYTES, to * IntArray.BYTES);
            weights.access(from * width, to * width);
            new IntArray(arcs.unchecked()).read(from, batch.rows, 0, batch.count);
            for (int i = 0; i < batch.count; i++) {
                batch.columns[i] = firstTarget + (batch.rows[i] & 0xFFFF);
                batch.rows[i] = firstSource + (batch.rows[i] >>> Character.SIZE);
            }
            if (width == 0) {
                Arrays.fill(batch.weights, 1);
            } else {
                new RealArray(weights.unchecked(), width).read(from, batch.weights, 0, batch.count);
            }
            sink.accept(batch);
        }
    }
}
