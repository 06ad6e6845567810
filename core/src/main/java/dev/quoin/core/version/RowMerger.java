package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Copies one direction's rows of a graph version into new rows. Between patched rows it copies the base's in bulk. */
final class RowMerger {
    private final GraphVersion version;
    private final MergedVertices vertices;
    private final Adjacency old;
    private final Adjacency merged;
    private final Mappings mappings;
    /** Where each arc's values come from, or null if the edges have no columns. */
    private final @Nullable ColumnOrigins origins;

    /** The rows whose parallel arcs may be out of order. */
    private final IntArrayList unsorted = new IntArrayList();

    private final NeighbourCursor cursor = new NeighbourCursor(CancellationCheck::check);

    private int row;
    private long arc;

    private RowMerger(
            GraphVersion version,
            MergedVertices vertices,
            boolean incoming,
            @Nullable ColumnOrigins origins,
            WorkerPool workers,
            Region region) {
        this.version = version;
        this.origins = origins;
        this.vertices = vertices;
        old = version.base().rows().side(incoming).whole(workers);
        merged = Adjacency.replacement(
                version.vertexCount(), version.arcCount(), version.totals().weightStorage(), region);
        mappings = region.mappings();
        cursor.select(version, incoming ? Direction.REVERSE : Direction.FORWARD);
    }

    /**
     * The merged rows.
     *
     * @param unsorted the rows whose parallel arcs are yet to be sorted together with their columns
     */
    record Merged(CheckedRows rows, IntArrayList unsorted) {}

    /**
     * Returns the rows, in {@code region} or its temporary files. With {@code origins}, it fills those and leaves
     * parallel arcs unsorted.
     */
    static Merged merge(
            GraphVersion version,
            MergedVertices vertices,
            boolean incoming,
            @Nullable ColumnOrigins origins,
            WorkerPool workers,
            Region region) {
        RowMerger merger = new RowMerger(version, vertices, incoming, origins, workers, region);
        int end = version.ids().count();
        PatchedRowScan patched = new PatchedRowScan(Objects.requireNonNull(version.patches()), incoming, end);
        for (int next = 0, vertex; next < end; next = vertex + 1) {
            vertex = patched.next();
            merger.copyRows(next, vertex);
            if (vertex < end && !version.isRemoved(vertex)) {
                merger.mergeRow(vertex);
            }
        }
        return new Merged(CheckedRows.of(merger.merged, region), merger.unsorted);
    }

    /** Copies rows without patches. A removed vertex among them has never had an edge in this direction. */
    private void copyRows(int from, int to) {
        int endOfBase = Math.min(to, old.rows());
        long shift = from < endOfBase ? arc - old.start(from) : 0;
        if (from < endOfBase && old.start(from) < old.start(endOfBase)) {
            copyArcs(old.start(from), old.start(endOfBase));
        }
        for (int vertex = from; vertex < to; vertex++) {
            CancellationCheck.checkAt(vertex);
            if (!version.isRemoved(vertex)) {
                merged.offsets().set(++row, vertex < endOfBase ? old.end(vertex) + shift : arc);
            }
        }
    }

    private void mergeRow(int vertex) {
        long start = arc;
        boolean addsParallel = false;
        for (cursor.open(vertex); cursor.next(); ) {
            if (cursor.isInBase()) {
                copyArcs(cursor.from, cursor.to);
            } else {
                int neighbour = vertices.newNumber(cursor.columns.get(cursor.from));
                addsParallel |= arc > start && merged.columns().get(arc - 1) == neighbour;
                merged.columns().set(arc, neighbour);
                if (merged.weights() != null) {
                    merged.weights().set(arc, cursor.weight(cursor.from));
                }
                if (origins != null) {
                    origins.add(~cursor.addedValues(), 1);
                }
                arc++;
            }
        }
        if (addsParallel && origins != null) {
            unsorted.addInt(row);
        }
        merged.offsets().set(++row, arc);
        if (addsParallel && origins == null && merged.weights() != null) {
            sortParallelArcs(merged.weights(), start);
        }
    }

    private void copyArcs(long from, long to) {
        long count = to - from;
        IntArray numbers = vertices.newNumbers();
        if (numbers == null) {
            mappings.copy(
                    old.columns().segment(),
                    from * IntArray.BYTES,
                    merged.columns().segment(),
                    arc * IntArray.BYTES,
                    count * IntArray.BYTES);
        }
        for (long i = 0; numbers != null && i < count; i++) {
            step(i);
            merged.columns().set(arc + i, numbers.get(old.columns().get(from + i)));
        }
        RealArray weights = merged.weights();
        if (weights != null && old.weights() != null && old.weights().width() == weights.width()) {
            mappings.copy(
                    old.weights().segment(),
                    from * weights.width(),
                    weights.segment(),
                    arc * weights.width(),
                    count * weights.width());
        } else {
            for (long i = 0; weights != null && i < count; i++) {
                step(i);
                weights.set(arc + i, old.weight(from + i));
            }
        }
        if (origins != null) {
            origins.add(from, count);
        }
        arc += count;
    }

    /** Sorts the arcs to each neighbour of the last row by weight. */
    private void sortParallelArcs(RealArray weights, long start) {
        for (long from = start, to; from < arc; from = to) {
            boolean sorted = true;
            for (to = from + 1;
                    to < arc && merged.columns().get(to) == merged.columns().get(from);
                    to++) {
                sorted &= weights.get(to - 1) <= weights.get(to);
            }
            if (!sorted) {
                double[] values = new double[(int) (to - from)];
                weights.read(from, values, 0, values.length);
                Arrays.sort(values);
                weights.write(from, values, 0, values.length);
            }
        }
    }

    private void step(long step) {
        if ((step & 0xFFFF) == 0xFFFF) {
            CancellationCheck.check();
            mappings.touch(1 << 20);
        }
    }
}
