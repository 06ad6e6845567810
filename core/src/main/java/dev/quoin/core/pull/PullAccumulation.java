package dev.quoin.core.pull;

import dev.quoin.core.Round;
import dev.quoin.core.program.Accumulation;
import dev.quoin.core.run.Work;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.vectorized.Pull;
import java.util.Arrays;

/** A round of an accumulating program: an edge pass over everything, then a vertex pass. */
final class PullAccumulation {
    private static final int HUBS_PER_TASK = 1024;
    private static final int PART_SHIFT = 14;

    private final PullEngine engine;
    private final PerWorker<Pull> pulls;

    PullAccumulation(PullEngine engine) {
        this.engine = engine;
        pulls = engine.pulls(null);
    }

    /** As {@link Accumulation#run}. */
    boolean run() {
        // The slots of a group without edges are never written.
        engine.run
                .workers()
                .runRanges(
                        engine.slots.byteSize(),
                        1 << 20,
                        (_, from, to) -> engine.job.values.clear(engine.slots.asSlice(from, to - from)));
        return new Accumulation(engine.job, PART_SHIFT).run(engine.sent, this::round);
    }

    private Work round(Accumulation accumulation) {
        engine.pullAll(pulls);
        foldHubs();
        long[] firstPart = Arrays.stream(engine.layout.partitions().firstVertex())
                .map(vertex -> Math.ceilDiv(vertex, 1 << PART_SHIFT))
                .toArray();
        engine.run.workers().run(firstPart, true, (worker, part) -> {
            long firstSlot = engine.plan.hubSlots() + ((long) part << PART_SHIFT);
            accumulation.apply(worker, part, engine.slots.asSlice(firstSlot * engine.job.task.width()), engine.sent);
        });
        return new Work(Round.Mode.PULL, engine.layout.arcs());
    }

    private void foldHubs() {
        IntArray firstGroup = engine.plan.firstGroupOfHub();
        engine.run.workers().runRanges(engine.plan.hubs(), HUBS_PER_TASK, (_, from, to) -> {
            for (int hub = (int) from; hub < to; hub++) {
                boolean _ = engine.foldHub(firstGroup.get(hub), firstGroup.get(hub + 1L), hub);
            }
        });
    }
}
