package dev.quoin.core.engine.wide;

import dev.quoin.core.WideProgram;
import dev.quoin.core.engine.grid.WedgeFrontier;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.grid.GridBuilder;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.LazyGrid;
import dev.quoin.partitioner.rows.GraphProfile;

/** A wide program that is to run on a graph, with the memory that each method needs for it. */
public record WideRequest(Run run, WideProgram program, WideShape shape) {
    public DirectedLayouts layouts() {
        return run.graph().directedLayouts(shape.traits().direction());
    }

    /**
     * Estimates the memory for a run whose grid and rows are in memory, including the layouts that are not built yet.
     */
    public long residentBytes(boolean withWedge) {
        LazyGrid grid = layouts().grid();
        boolean weighted = shape.traits().weighted();
        return grid.missingBytes(weighted)
                + (weighted && !grid.outWeights().isBuilt() ? vertices() * DoubleArray.BYTES : 0)
                + vertices() * (2L * shape.stride() + shape.stateBytes() + shape.resultBytes())
                + bookkeepingBytes()
                + (withWedge
                        ? WedgeFrontier.missingBytes(grid, layouts().profile().arcs())
                        : 0);
    }

    /** Returns the least memory for a run in bands. */
    long bandedBytes() {
        return bookkeepingBytes()
                + BandedRounds.leastBytes(vertices(), shape, run.workers().threads());
    }

    /** Returns the size of the arrays that a run in bands may put in files. */
    long spilledBytes() {
        return vertices() * ((long) shape.stride() + shape.stateBytes() + shape.resultBytes());
    }

    long vertices() {
        return run.graph().vertexCount();
    }

    /**
     * Covers the senders, the sources, a tally for each column, a row for each worker, and the rounding of each array's
     * size.
     */
    private long bookkeepingBytes() {
        GraphProfile profile = layouts().profile();
        return Senders.bytes(vertices())
                + Bitmask.bytes(vertices())
                + GridBuilder.mostColumns(profile.chunks(), profile.arcs()) * DoubleArray.BYTES
                + run.workers().threads() * (shape.stride() + 64L)
                + 1024;
    }
}
