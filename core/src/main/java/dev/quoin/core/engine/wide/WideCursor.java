package dev.quoin.core.engine.wide;

import dev.quoin.core.WideProgram;
import dev.quoin.core.WideRow;
import dev.quoin.core.WideVertex;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.RegisterKernels;
import dev.quoin.vectorized.WideKernels;
import java.lang.foreign.MemorySegment;
import java.util.function.IntToDoubleFunction;

/**
 * Calls a wide program on one vertex after another for one worker, and is the program's view of that vertex. Not
 * thread-safe.
 */
public final class WideCursor implements WideVertex {
    private final WideProgram program;
    private final WideVertices vertices;
    private final VertexAttributes attributes;
    private final IntToDoubleFunction inWeights;
    private final WideKernels kernels;
    private final RegisterKernels registerKernels;
    private final WideShape shape;
    private final long stride;
    private final long resultBytes;
    private final SegmentRow result;
    private final SegmentRow state;
    private MemorySegment rows = MemorySegment.NULL;
    private SegmentRow row;
    private int round;
    private int vertex;
    private double tally;

    /** {@code inWeights} gives {@link #inWeight()} by vertex number. */
    public WideCursor(
            WideProgram program, WideShape shape, Kernels all, WideVertices vertices, IntToDoubleFunction inWeights) {
        this.program = program;
        this.shape = shape;
        this.vertices = vertices;
        this.inWeights = inWeights;
        attributes = vertices.attributes();
        registerKernels = all.registerKernels();
        stride = shape.stride();
        resultBytes = shape.resultBytes();
        kernels = shape.kernels(all, stride, false);
        WideKernels ofResult = shape.cellBytes() == shape.resultCellBytes()
                ? kernels
                : all.wideKernels(
                        shape.traits().operator(), shape.resultCellBytes(), false, WideKernels.strideFor(resultBytes));
        result = new SegmentRow(ofResult, registerKernels, vertices.result(), shape.resultCellBytes(), shape.columns());
        state = new SegmentRow(kernels, registerKernels, vertices.state(), shape.cellBytes(), shape.width());
        row = new SegmentRow(kernels, registerKernels, rows, shape.cellBytes(), shape.width());
    }

    /** Makes the next calls belong to a round, or with 0 to the start, and find their rows in {@code array}. */
    public void enter(int number, MemorySegment array) {
        round = number;
        rows = array;
        row = new SegmentRow(kernels, registerKernels, array, shape.cellBytes(), shape.width());
    }

    /** Sets the rows at the places {@code from} to {@code to} of the array to the fold's identity. */
    public void clear(long from, long to) {
        kernels.fill(rows, from * stride, (to - from) * stride, kernels.identity());
    }

    /**
     * Calls the program on a vertex whose row is at a place of the array, and returns whether it sends. If not, its row
     * is cleared.
     */
    public boolean call(int number, long place) {
        vertex = number;
        row.moveTo(place * stride);
        boolean sends = round == 0 ? program.start(this) : program.update(this);
        if (!sends) {
            clear(place, place + 1);
        }
        return sends;
    }

    /** Returns the sum of the tallies since the last call. */
    public double takeTally() {
        double sum = tally;
        tally = 0;
        return sum;
    }

    @Override
    public String id() {
        return vertices.ids().apply(index());
    }

    @Override
    public int round() {
        return round;
    }

    @Override
    public WideRow row() {
        return row;
    }

    @Override
    public WideRow result() {
        return result.moveTo(vertex * resultBytes);
    }

    @Override
    public WideRow state() {
        if (!shape.hasState()) {
            throw new IllegalStateException("a vertex has a state only if the program's hasState() returns true");
        }
        return state.moveTo(vertex * stride);
    }

    @Override
    public double inWeight() {
        return inWeights.applyAsDouble(vertex);
    }

    @Override
    public double feature(int place) {
        return vertices.features().get(place, index());
    }

    @Override
    public void tally(double amount) {
        tally += amount;
    }

    @Override
    public int index() {
        return attributes.indexOf(vertex);
    }

    @Override
    public int outDegree() {
        return attributes.outDegrees().get(vertex);
    }

    @Override
    public double outWeight() {
        return attributes.of(vertex).outWeight();
    }

    @Override
    public boolean isSource() {
        return attributes.of(vertex).isSource();
    }

    @Override
    public int sourceCount() {
        return attributes.sourceCount();
    }

    @Override
    public int vertexCount() {
        return attributes.graphVertices();
    }
}
