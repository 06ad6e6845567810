package dev.quoin.core.pull;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.core.Engine;
import dev.quoin.core.Result;
import dev.quoin.core.program.Attributes;
import dev.quoin.core.program.Frontier;
import dev.quoin.core.program.Job;
import dev.quoin.core.program.Task;
import dev.quoin.core.program.Traits;
import dev.quoin.core.run.Run;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Placement;
import dev.quoin.memory.workers.Seating;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.layout.Orientation;
import dev.quoin.partitioner.layout.VectorSparse;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Pull;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets up a run of a fold program on a layout's edge vectors. */
public final class PullEngine {
    /** Enough to hide the cost of taking a task, and few enough to balance. */
    private static final int VECTORS_PER_TASK = 2048;

    final Run run;
    final Job job;
    final Layout layout;
    final VectorSparse plan;
    /** Where edge vectors fold to. A propagating program's values lie among them. */
    final MemorySegment slots;
    /** What each vertex sends, and after them the identity, for padding. */
    final MemorySegment sent;

    private PullEngine(Task task) {
        run = task.run();
        run.scratch().budget().require(missingBytes(task));
        layout = task.orientation().layout().get();
        plan = layout.vectorSparse();
        long width = task.width();
        long bytes = layout.vertices() * width;
        boolean propagates = task.traits().propagates();
        slots = (propagates ? run.kept() : run.scratch()).bytes(plan.slots() * width);
        sent = run.scratch().bytes(bytes + width);
        long[] firstVertex = layout.partitions().firstVertex();
        MemorySegment values = propagates
                ? slots.asSlice(plan.hubSlots() * width, bytes)
                : run.kept().bytes(bytes);
        for (MemorySegment array : List.of(slots.asSlice(plan.hubSlots() * width), sent, values)) {
            Placement.spread(array, width, firstVertex, run.workers());
        }
        run.reportRemoteReads(layout.remoteShare());
        job = new Job(
                task,
                Attributes.of(
                        layout.order(), layout.outDegrees(), layout.outWeights()::get, task.sources(), run.scratch()),
                values);
        job.values.clear(slots.asSlice(0, plan.hubSlots() * width));
        job.values.clear(slots.asSlice(plan.hubSlots() * width + bytes));
        job.values.clear(sent.asSlice(bytes));
    }

    public static Result run(Task task) {
        PullEngine engine = new PullEngine(task);
        return task.traits().propagates()
                ? engine.job.finish(task.run().options().engine(), new PullPropagation(engine).run())
                : engine.job.finish(Engine.PULL, new PullAccumulation(engine).run());
    }

    /** About the memory that running a task here would take, with the layouts that are not built yet. */
    public static long missingBytes(Task task) {
        Traits traits = task.traits();
        Grid grid = task.orientation().grid().grid();
        Orientation.BySource bySource =
                switch (traits.propagates() ? task.run().options().engine() : Engine.PULL) {
                    case PULL -> Orientation.BySource.NOTHING;
                    case WEDGE -> Orientation.BySource.EDGE_INDEX;
                    case AUTO, GRID, BLOCK -> Orientation.BySource.OUT_EDGES;
                };
        long vertices = grid.vertices();
        // A hub group has at least a hub's edges, and a weighted program may ask for each vertex's total weight.
        long slots = (traits.propagates() ? 2 : 3) * vertices + grid.arcCount() / VectorSparse.HUB_DEGREE * LANES;
        return task.orientation().missingBytes(traits.weighted(), bySource)
                + slots * task.width()
                + (traits.weighted() ? vertices * DoubleArray.BYTES : 0)
                + Frontier.bytes(vertices)
                + Bitmask.bytes(vertices + grid.arcCount() / LANES);
    }

    /** Builds the edge vectors if they are missing, so it should be called by the thread that leads the run. */
    PerWorker<Pull> pulls(Pull.@Nullable Changes changes) {
        EdgeVectors edges = (job.traits.weighted() ? layout.weightedEdgeVectors() : layout.edgeVectors()).get();
        return new PerWorker<>(run.workers(), () -> job.values.pull(edges, sent, slots, changes));
    }

    /** Folds hub groups {@code from} to {@code to} into the hub's own slot, and returns whether that changed. */
    boolean foldHub(long from, long to, int hub) {
        return job.values.foldHub(slots, from * LANES, to * LANES, plan.hubSlots() + hub);
    }

    /**
     * Cuts each socket's edge vectors into tasks at the starts of groups, so that each slot has one writer.
     *
     * @param busy about how many of the vectors have work
     */
    void forEachTask(long busy, WorkerPool.RangeTask task) {
        long[] firstVector = layout.partitions().firstEdge();
        long[] firstTask = new long[firstVector.length];
        double fullness = Math.min(1, (double) busy / (double) Math.max(1, plan.vectors()));
        for (int socket = 1; socket < firstTask.length; socket++) {
            double work = fullness * (double) (firstVector[socket] - firstVector[socket - 1]);
            firstTask[socket] = firstTask[socket - 1] + (long) Math.ceil(work / VECTORS_PER_TASK);
        }
        run.workers().run(firstTask, busy > VECTORS_PER_TASK, (worker, index) -> {
            int socket = Seating.shareOf(firstTask, index);
            long tasks = firstTask[socket + 1] - firstTask[socket];
            long vectors = firstVector[socket + 1] - firstVector[socket];
            long own = index - firstTask[socket];
            long from = plan.startOfGroup(firstVector[socket] + vectors * own / tasks);
            long to = plan.startOfGroup(firstVector[socket] + vectors * (own + 1) / tasks);
            if (from < to) {
                task.run(worker, from, to);
            }
        });
    }

    void pullAll(PerWorker<Pull> pulls) {
        forEachTask(plan.vectors(), (worker, from, to) -> {
            Pull pull = pulls.get(worker);
            pull.add(from, to);
            pull.finish();
        });
    }
}
