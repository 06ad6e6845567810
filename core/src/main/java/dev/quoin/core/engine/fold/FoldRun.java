package dev.quoin.core.engine.fold;

import dev.quoin.core.Engine;
import dev.quoin.core.Result;
import dev.quoin.core.run.Run;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.rows.VertexOrder;
import dev.quoin.vectorized.Kernels;
import java.lang.foreign.MemorySegment;

/** The state of a fold program's run, once its engine has numbered the vertices and allocated their values. */
public final class FoldRun {
    public final FoldRequest request;
    public final Run run;
    public final ProgramTraits traits;
    public final VertexAttributes attributes;
    public final Values values;
    public final PerWorker<VertexPass> passes;
    public final MemorySegment valueArray;

    /** {@code valueArray} must live in the run's {@linkplain Run#kept() kept} memory. */
    public FoldRun(FoldRequest request, Kernels kernels, VertexAttributes attributes, MemorySegment valueArray) {
        this.request = request;
        this.attributes = attributes;
        this.valueArray = valueArray;
        run = request.run();
        traits = request.traits();
        values = Values.of(request.program(), traits, request.width(), kernels, attributes, valueArray);
        passes = new PerWorker<>(run.workers(), values::pass);
    }

    /** Ends the run. */
    public Result finish(Engine engine, boolean converged) {
        String name = request.program().valueName();
        VertexOrder order = attributes.order();
        if (order == null || !run.kept().mappings().isFile(valueArray)) {
            return values.result(run.finish(engine, converged, order, name), valueArray);
        }
        // A result is read in the order of the indices, which a file must follow to be read within the budget.
        run.scratch().close();
        MemorySegment byIndex = order.byIndex(valueArray, request.width(), run.workers(), run.kept());
        return values.result(run.finish(engine, converged, null, name), byIndex);
    }

    /**
     * Reports a pass over the values, sent values and attributes of {@code vertices} vertices, which may be in mapped
     * files.
     */
    public void touch(long vertices) {
        run.scratch().mappings().touch(vertices * (2L * request.width() + 2 * Long.BYTES));
    }
}
