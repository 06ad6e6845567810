package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Contracts a {@link CoarseGraph} in parallel. Each worker collects rows in a block of its own, and appends the block
 * to shared arrays, which lie in temporary files if the budget is short.
 *
 * <p>The weights of a sparse graph stay bytes if they were, so that an arc takes 5 bytes and not 12. The rare sum above
 * 255 is then listed as several parallel arcs. These are never more than the arcs that were summed.
 */
public final class Contraction {
    private static final int GROUPS_PER_TASK = 256;
    private static final int BLOCK_ARCS = 1 << 15;

    /** A contracted graph, and its number of arcs if no sum were listed in parts. */
    public record Outcome(CoarseGraph graph, long distinctArcs) {}

    /** Adds the arcs of a group's nodes to the sums, and returns the nodes' total weight. */
    private interface ArcSums {
        double add(int group, SparseAccumulator sums);
    }

    private final int width;
    private final long capacity;
    private final LongArray starts;
    private final LongArray ends;
    private final DoubleArray totals;
    private final SpillableArray columns;
    private final SpillableArray weights;
    private final AtomicLong written = new AtomicLong();
    private final LongAdder distinctArcs = new LongAdder();

    private Contraction(Outcome before, int count, Region region) {
        Adjacency fine = before.graph.rows();
        long arcs = fine.arcs();
        long pairs = (long) count * count;
        boolean narrow = fine.weighting().bytes() <= Byte.BYTES && pairs >= arcs && arcs <= 2 * before.distinctArcs;
        width = narrow ? Byte.BYTES : Double.BYTES;
        capacity = narrow ? arcs : Math.min(before.distinctArcs, pairs);
        starts = region.longs(count + 1L);
        ends = region.longs(count);
        totals = region.doubles(count);
        boolean fits = SpillableArray.fitsBriefly(capacity * (IntArray.BYTES + width), region);
        columns = new SpillableArray(capacity * IntArray.BYTES, fits, region);
        weights = new SpillableArray(capacity * width, fits, region);
    }

    /**
     * Returns the graph with a node for each of {@code count} groups, in {@code region}. Workers may share an
     * accumulator.
     */
    public static Outcome of(
            Outcome fine,
            IntArray groups,
            int count,
            WorkerPool workers,
            PerWorker<SparseAccumulator> accumulators,
            Region region) {
        Contraction contraction = new Contraction(fine, count, region);
        try (Region scratch = region.child()) {
            GroupMembers members = GroupMembers.of(groups, count, scratch);
            PerWorker<Block> blocks = new PerWorker<>(workers, () -> contraction.new Block(scratch));
            GatheredRows gathered =
                    fine.graph.rows().paging() == null ? null : new GatheredRows(fine.graph, groups, members, scratch);
            ArcSums inPlace = (group, sums) -> fine.graph.sumArcs(group, members, groups, sums);
            for (int done = 0, end; done < count; done = end) {
                int first = done;
                end = gathered == null ? count : gathered.gather(first, workers);
                ArcSums source = gathered == null || end == first ? inPlace : gathered::sumArcs;
                // A group that is too large to gather has so many members that reading them in place is nearly
                // sequential.
                end = Math.max(end, first + 1);
                workers.runRanges(
                        (long) end - first, Math.clamp((end - first) / 256, 1, GROUPS_PER_TASK), (worker, from, to) -> {
                            SparseAccumulator sums = accumulators.get(worker);
                            synchronized (sums) {
                                blocks.get(worker).contract(first + (int) from, first + (int) to, source, sums);
                            }
                        });
            }
        }
        return contraction.finish(region);
    }

    private Outcome finish(Region region) {
        long arcs = written.get();
        Adjacency rows = new Adjacency(
                starts,
                new IntArray(columns.finish(arcs * IntArray.BYTES)),
                new RealArray(weights.finish(arcs * width), width));
        long mapped = rows.mappedArcBytes(region.mappings());
        boolean resident = mapped == 0 || SpillableArray.fitsBriefly(mapped, region);
        region.promise(resident ? mapped : 0);
        return new Outcome(
                new CoarseGraph(resident ? rows : rows.paged(ends, region.mappings()), ends, totals),
                distinctArcs.sum());
    }

    /**
     * One worker's rows on their way to the shared arrays. Their starts and ends count from the block's start until it
     * is appended.
     */
    private final class Block {
        private final Region region;
        private IntArray ownColumns;
        private RealArray ownWeights;
        private long size;

        Block(Region region) {
            this.region = region;
            ownColumns = region.ints(region.budget().capToRemaining(Math.min(capacity, BLOCK_ARCS), 1.0 / 1024));
            ownWeights = region.reals(ownColumns.length(), width);
        }

        void contract(int from, int to, ArcSums source, SparseAccumulator sums) {
            int first = from;
            long distinct = 0;
            for (int group = from; group < to; group++) {
                totals.set(group, source.add(group, sums));
                int neighbours = sums.count() - (sums.weight(group) == 0 ? 0 : 1);
                long length = width == Byte.BYTES ? sums.countParts(group) : neighbours;
                if (size + length > ownColumns.length()) {
                    append(first, group);
                    first = group;
                    reserve(length);
                }
                starts.set(group, size);
                size = width == Byte.BYTES
                        ? sums.drainInParts(ownColumns, ownWeights.segment(), size, group)
                        : sums.drainTo(ownColumns, ownWeights, size, group);
                ends.set(group, size);
                distinct += neighbours;
            }
            append(first, to);
            distinctArcs.add(distinct);
        }

        private void reserve(long length) {
            if (length > ownColumns.length()) {
                ownColumns = region.ints(Math.max(length, 2 * ownColumns.length()));
                ownWeights = region.reals(ownColumns.length(), width);
            }
        }

        /** Appends the block, which holds the rows of the groups from {@code first} up to {@code end}. */
        private void append(int first, int end) {
            long position = written.getAndAdd(size);
            columns.write(position * IntArray.BYTES, ownColumns.slice(0, size).segment());
            weights.write(position * width, ownWeights.segment().asSlice(0, size * width));
            for (int group = first; group < end; group++) {
                starts.set(group, starts.get(group) + position);
                ends.set(group, ends.get(group) + position);
            }
            size = 0;
        }
    }
}
