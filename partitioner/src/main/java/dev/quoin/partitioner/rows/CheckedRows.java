package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.WeightStorage;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * CSR rows whose arrays may lie in a store. A query checks each row as it gets to it, and so touches only the pages
 * that it needs. Immutable and thread-safe.
 */
public final class CheckedRows {
    private final Section offsets;
    private final Section neighbours;
    private final Section weights;
    private final WeightStorage weighting;
    private final Adjacency rows;

    /** {@code weights} is empty if every weight is 1. */
    public CheckedRows(Section offsets, Section neighbours, Section weights, WeightStorage weighting) {
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.weights = weights;
        this.weighting = weighting;
        rows = new Adjacency(
                new LongArray(offsets.unchecked()),
                new IntArray(neighbours.unchecked()),
                weighting == WeightStorage.NONE ? null : new RealArray(weights.unchecked(), weighting.bytes()));
    }

    /** Wraps rows that lie in {@code region}. */
    public static CheckedRows of(Adjacency rows, Region region) {
        RealArray weights = rows.weights();
        return new CheckedRows(
                Section.of(rows.offsets().segment(), region),
                Section.of(rows.columns().segment(), region),
                weights == null ? Section.EMPTY : Section.of(weights.segment(), region),
                rows.weighting());
    }

    /** Returns the rows without checking them. The caller may read only those that it has passed to {@link #access}. */
    public Adjacency unchecked() {
        return rows;
    }

    /** Returns the rows, after checking them all. */
    public Adjacency whole(WorkerPool workers) {
        sections().forEach(section -> section.whole(workers));
        return rows;
    }

    public long degree(int row) {
        accessOffsets(row);
        return rows.degree(row);
    }

    /** Checks a row, and counts its pages against the budget. */
    public void access(int row) {
        if (offsets.isMapped() || neighbours.isMapped()) {
            accessOffsets(row);
            accessArcs(rows.start(row), rows.end(row));
        }
    }

    /** As {@link #access}, for a range of arcs. */
    public void accessArcs(long from, long to) {
        neighbours.access(from * IntArray.BYTES, to * IntArray.BYTES);
        weights.access(from * weighting.bytes(), to * weighting.bytes());
    }

    /**
     * Returns a row's first arc to {@code neighbour} or beyond, or else its end. It checks the offsets, and only the
     * arcs that it reads.
     */
    public long lowerBound(int row, int neighbour) {
        accessOffsets(row);
        return lowerBound(rows.start(row), rows.end(row), neighbour);
    }

    /** Returns the end of a row's arcs to a neighbour, given where they would start. There are rarely more than one. */
    public long endOfArcs(int row, long first, int neighbour) {
        long end = rows.end(row);
        for (long arc = first; arc < Math.min(end, first + 2); arc++) {
            if (neighbourAt(arc) != neighbour) {
                return arc;
            }
        }
        return lowerBound(first, end, neighbour + 1);
    }

    /** Returns the row that holds an arc. */
    public int rowOf(long arc) {
        accessAllOffsets();
        return rows.rowOf(arc);
    }

    /** Returns the offsets, the neighbours and the weights. */
    public List<Section> sections() {
        return List.of(offsets, neighbours, weights);
    }

    /** Returns the bytes that lie in files. */
    public long mappedBytes() {
        return offsets.mappedSize() + neighbours.mappedSize() + weights.mappedSize();
    }

    public CheckedRows unweighted() {
        return new CheckedRows(offsets, neighbours, Section.EMPTY, WeightStorage.NONE);
    }

    /** Checks all offsets, which a search for the row of an arc may read. */
    void accessAllOffsets() {
        MemorySegment _ = offsets.whole();
    }

    private void accessOffsets(int row) {
        offsets.access(row * LongArray.BYTES, (row + 2L) * LongArray.BYTES);
    }

    /** No branch depends on the neighbours, since it would be mispredicted at every other step. */
    @NotInlined
    private long lowerBound(long from, long to, int neighbour) {
        if (from == to) {
            return from;
        }
        long low = from;
        for (long left = to - from, half; (half = left >>> 1) > 0; left -= half) {
            low += half & ((neighbourAt(low + half - 1) - neighbour) >> 31);
        }
        return low + ((neighbourAt(low) - neighbour) >>> 31);
    }

    private int neighbourAt(long arc) {
        neighbours.access(arc * IntArray.BYTES, (arc + 1) * IntArray.BYTES);
        return rows.columns().get(arc);
    }
}
