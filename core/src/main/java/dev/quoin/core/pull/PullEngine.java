package dev.quoin.core.pull;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.Engine;
import dev.quoin.core.FoldProgram;
import dev.quoin.core.IntProgram;
import dev.quoin.core.Precision;
import dev.quoin.core.Result;
import dev.quoin.core.Statistics;
import dev.quoin.core.program.Cursor;
import dev.quoin.core.program.DoubleValues;
import dev.quoin.core.program.FloatValues;
import dev.quoin.core.program.IntValues;
import dev.quoin.core.program.Traits;
import dev.quoin.core.program.Values;
import dev.quoin.core.result.Rows;
import dev.quoin.core.run.Run;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.layout.VectorSparse;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Pull;
import org.jspecify.annotations.Nullable;

/** Sets up a run of a fold program on a layout's edge vectors. */
public final class PullEngine {
    /** Enough to hide the cost of taking a task, and few enough to balance. */
    private static final int VECTORS_PER_TASK = 2048;

    final Run run;
    final Traits traits;
    final Layout layout;
    final VectorSparse plan;
    final Values values;
    final PerWorker<Cursor> cursors;

    private PullEngine(Run run, FoldProgram program, Traits traits, int[] sourceRanks) {
        this.run = run;
        this.traits = traits;
        layout = run.graph().layout(traits.direction());
        plan = layout.vectorSparse();
        boolean wide = program instanceof DoubleProgram && run.options().precision() == Precision.DOUBLE;
        run.scratch().budget().require(bytesNeeded(wide ? Double.BYTES : Integer.BYTES));
        int vertices = layout.vertices();
        values = switch (program) {
            case IntProgram ints -> new IntValues(ints, traits, vertices, plan.hubSlots(), plan.slots(), run);
            case DoubleProgram reals
            when wide -> new DoubleValues(reals, traits, vertices, plan.hubSlots(), plan.slots(), run);
            case DoubleProgram reals -> new FloatValues(reals, traits, vertices, plan.hubSlots(), plan.slots(), run);
        };
        Cursor.Attributes attributes = new Cursor.Attributes(
                vertices,
                layout.order().rankOfVertex(),
                layout.outDegrees(),
                layout.outWeights()::get,
                sources(sourceRanks),
                sourceRanks.length);
        cursors = new PerWorker<>(run.workers(), () -> new Cursor(attributes));
    }

    public static Result run(Run run, FoldProgram program, Traits traits, int[] sourceRanks) {
        PullEngine engine = new PullEngine(run, program, traits, sourceRanks);
        boolean converged = traits.propagates() ? new Propagation(engine).run() : new Accumulation(engine).run();
        Statistics statistics = run.finish(traits.propagates() ? run.options().engine() : Engine.PULL, converged);
        return engine.values.result(new Rows.Frame(
                run.graph(), run.kept(), engine.layout.order()::vertex, program.valueName(), statistics));
    }

    /** Built by the first call, which should come from the thread that leads the run. */
    EdgeVectors edges() {
        return (traits.weighted() ? layout.weightedEdgeVectors() : layout.edgeVectors()).get();
    }

    /**
     * Cuts the edge vectors into tasks at the starts of groups, so that each slot has one writer.
     *
     * @param busy about how many of the vectors have work
     */
    void forEachTask(long busy, WorkerPool.RangeTask task) {
        long vectors = plan.vectors();
        int tasks = (int) Math.ceilDiv(Math.min(busy, vectors), VECTORS_PER_TASK);
        run.workers()
                .run(
                        tasks,
                        (worker, index) -> task.run(
                                worker,
                                plan.startOfGroup(vectors * index / tasks),
                                plan.startOfGroup(vectors * (index + 1) / tasks)));
    }

    void pullAll(PerWorker<Pull> pulls) {
        forEachTask(plan.vectors(), (worker, from, to) -> {
            Pull pull = pulls.get(worker);
            pull.add(from, to);
            pull.finish();
        });
    }

    private long bytesNeeded(int valueBytes) {
        long vertices = layout.vertices();
        long arrays =
                (plan.slots() + (traits.propagates() ? 1 : 2) * vertices) * valueBytes + 3 * Bitmask.bytes(vertices);
        long vectors = layout.edgeVectors().missingBytes()
                + (traits.weighted() ? layout.weightedEdgeVectors().missingBytes() : 0);
        long sparse = switch (traits.propagates() ? run.options().engine() : Engine.PULL) {
            case PULL -> 0;
            case WEDGE -> layout.edgeIndex().missingBytes() + Bitmask.bytes(plan.vectors());
            case AUTO -> layout.outEdges().missingBytes();
        };
        return arrays + vectors + sparse;
    }

    private @Nullable Bitmask sources(int[] ranks) {
        if (ranks.length == 0) {
            return null;
        }
        Bitmask sources = run.scratch().bits(layout.vertices());
        for (int rank : ranks) {
            sources.set(layout.order().vertex(rank));
        }
        return sources;
    }
}
