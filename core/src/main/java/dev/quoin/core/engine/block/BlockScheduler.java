package dev.quoin.core.engine.block;

import dev.quoin.core.Policy;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.workers.WorkerAffinity;
import dev.quoin.partitioner.blocks.BlockLayout;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the blocks that the policy chooses for a round, and hands them to the workers. This is the outer level of
 * scheduling; {@link BlockUpdater} is the inner.
 */
final class BlockScheduler implements Policy.Barrier {
    private static final int SAMPLE_SIZE = 512;

    /** Large enough to hide the cost of claiming a task. */
    private static final int VERTICES_PER_TASK = 512;

    /** What a worker does with a block. */
    interface Updates {
        /** Updates all the block's vertices if {@code whole} is true, and otherwise only the woken ones. */
        void update(int worker, int block, boolean whole);
    }

    private final BlockEngine engine;
    private final BlockLayout layout;
    private final BlockWorklist worklist;
    private final IntArray waitingBlocks;
    private final Bitmask chosen;
    private final Bitmask whole;
    private final IntArray schedule;
    private final long[] sample = new long[SAMPLE_SIZE];
    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable PairSort sort;
    private int waitingCount;
    private int scheduled;
    private boolean all;
    private boolean byPriority;
    /** Whether a change at the barrier may have woken blocks that are not listed as waiting. */
    private boolean listIsStale;

    BlockScheduler(BlockEngine engine) {
        this.engine = engine;
        layout = engine.layout;
        worklist = engine.worklist;
        Region region = engine.run.scratch();
        waitingBlocks = region.ints(layout.blocks());
        chosen = new Bitmask(layout.blocks(), region);
        whole = new Bitmask(layout.blocks(), region);
        schedule = region.ints(layout.blocks());
    }

    /** Starts a barrier, and returns how many blocks wait. */
    int open() {
        chosen.clear();
        whole.clear();
        all = false;
        byPriority = false;
        waitingCount = worklist.list(waitingBlocks, waitingCount);
        return waitingCount;
    }

    /** Ends a barrier, and returns how many blocks were scheduled. */
    int close() {
        scheduled = 0;
        for (long block = all ? 0 : chosen.next(0);
                block < layout.blocks();
                block = all ? block + 1 : chosen.next(block + 1)) {
            schedule.set(scheduled++, (int) block);
        }
        return scheduled;
    }

    boolean scheduledAll() {
        return all;
    }

    void forEachScheduled(IntConsumer action) {
        for (int i = 0; i < scheduled; i++) {
            action.accept(schedule.get(i));
        }
    }

    /**
     * Runs {@code updates} on the scheduled blocks in parallel. Each socket's workers start on that socket's blocks.
     */
    void run(Updates updates) {
        long[] firstBlock = layout.firstBlockOfSocket();
        long[] firstPlace = new long[firstBlock.length];
        long[] firstTask = new long[firstBlock.length];
        int grain = (int) Math.max(1, (long) VERTICES_PER_TASK * layout.blocks() / layout.vertices());
        for (int socket = 1; socket < firstBlock.length; socket++) {
            long count = all
                    ? firstBlock[socket] - firstBlock[socket - 1]
                    : chosen.count(firstBlock[socket - 1], firstBlock[socket]);
            firstPlace[socket] = firstPlace[socket - 1] + count;
            firstTask[socket] = firstTask[socket - 1] + Math.ceilDiv(count, grain);
            if (byPriority) {
                sortByPriority(firstPlace[socket - 1], firstPlace[socket]);
            }
        }
        Mappings mappings = engine.run.scratch().mappings();
        AtomicLongArray taken = new AtomicLongArray(firstBlock.length);
        engine.run.workers().run(firstTask, scheduled > grain, (worker, task) -> {
            int socket = WorkerAffinity.shareOf(firstTask, task);
            long from = firstPlace[socket]
                    + grain * (byPriority ? taken.getAndIncrement(socket) : task - firstTask[socket]);
            for (long place = from; place < Math.min(from + grain, firstPlace[socket + 1]); place++) {
                int block = schedule.get(place);
                updates.update(worker, block, all || whole.get(block));
                if (mappings.exceedBudget()) {
                    mappings.touch(engine.arcBytes(block));
                }
            }
        });
    }

    @Override
    public int round() {
        return engine.run.roundCount() + 1;
    }

    @Override
    public double get(int vertex, int field) {
        return engine.versions.records.get(offset(layout.order().vertex(vertex), field));
    }

    @Override
    public void set(int vertex, int field, double value) {
        int number = layout.order().vertex(vertex);
        engine.versions.records.set(offset(number, field), value);
        engine.wake(number);
        listIsStale = true;
    }

    @Override
    public void scheduleAll() {
        all = true;
    }

    @Override
    public void scheduleBlockOf(int vertex) {
        int block = layout.blockOf(layout.order().vertex(vertex));
        chosen.set(block);
        whole.set(block);
    }

    @Override
    public void scheduleWaiting(DoublePredicate priority) {
        refreshList();
        for (int i = 0; i < waitingCount; i++) {
            if (priority.test(worklist.priority(waitingBlocks.get(i)))) {
                chosen.set(waitingBlocks.get(i));
            }
        }
    }

    @Override
    public void scheduleMostUrgent(double ratio) {
        PriorityPolicy.checkRatio(ratio);
        refreshList();
        long threshold = ratio == 1 || waitingCount == 0 ? Long.MAX_VALUE : threshold(ratio);
        scheduleWaiting(priority -> worklist.ofBlocks.key(priority) <= threshold);
    }

    @Override
    public void orderByPriority() {
        byPriority = true;
    }

    private long offset(int number, int field) {
        BlockVersions versions = engine.versions;
        return versions.record(versions.current(layout.blockOf(number)), number)
                + Objects.checkIndex(field, versions.width);
    }

    private void refreshList() {
        if (listIsStale) {
            waitingCount = worklist.list(waitingBlocks, waitingCount);
            listIsStale = false;
        }
    }

    private long threshold(double ratio) {
        int count = Math.min(SAMPLE_SIZE, waitingCount);
        for (int i = 0; i < count; i++) {
            sample[i] = worklist.ofBlocks.key(
                    worklist.priority(waitingBlocks.get(count < SAMPLE_SIZE ? i : random.nextInt(waitingCount))));
        }
        Arrays.sort(sample, 0, count);
        return sample[(int) Math.ceil(ratio * count) - 1];
    }

    private void sortByPriority(long from, long to) {
        sort = sort != null ? sort : new PairSort(layout.blocks(), engine.run.scratch());
        for (long place = from; place < to; place++) {
            sort.set(place, worklist.ofBlocks.key(worklist.priority(schedule.get(place))), schedule.get(place));
        }
        sort.sort(from, to);
        for (long place = from; place < to; place++) {
            schedule.set(place, sort.item(place));
        }
    }
}
