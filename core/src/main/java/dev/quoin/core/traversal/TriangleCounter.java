package dev.quoin.core.traversal;

import dev.quoin.core.Round;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.BitRows;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowFilter;
import dev.quoin.partitioner.rows.SimpleRows;
import dev.quoin.partitioner.rows.TriangleRows;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the triangles at each vertex. Each edge points to its end of higher degree, so no list is longer than about
 * the square root of the number of edges, as in "Finding, Counting and Listing All Triangles in Large Graphs, an
 * Experimental Study" (Schank and Wagner, 2005).
 *
 * <p>A vertex marks its neighbours in a bitmap, and counts how many higher neighbours of each lower one are marked.
 * That finds a triangle twice: once at each of its two higher corners, and both times through its lowest. So no third
 * corner has to be listed, and {@link BitRows} can count 64 vertices at a time.
 */
final class TriangleCounter {
    private static final int TASKS = 4096;
    private static final int MIN_WORK_PER_TASK = 512;
    private static final int VERTICES_PER_SUM = 2048;

    /** Bit rows beyond the budget are copied to a buffer of at least this size. */
    private static final long MIN_BUFFER_BYTES = 1 << 20;

    /**
     * A pass over the edges whose lower end lies from {@code first} up to {@code end}. {@code rows} has the bit rows of
     * those vertices.
     */
    private record Pass(Adjacency marked, BitRows rows, int first, int end, int toHigher, int toLower) {}

    private final Traversal traversal;
    private final WorkerPool workers;
    private final Region scratch;
    private final Adjacency bothWays;
    private final BitRows higher;
    private final Adjacency lower;

    /** The doubled counts of each thread that counts. There are fewer such threads than workers if memory is short. */
    private final List<LongArray> counts = new ArrayList<>();

    private final List<MemorySegment> bitmaps = new ArrayList<>();

    TriangleCounter(Traversal traversal) {
        this.traversal = traversal;
        workers = traversal.workers;
        scratch = traversal.run.scratch();
        TriangleRows rows = traversal.run.layout().triangleRows().get();
        int vertices = rows.lower().rows();
        int wanted = Math.clamp((vertices + rows.lower().arcs()) / MIN_WORK_PER_TASK, 1, workers.threads());
        int lanes = 1 + scratch.budget().spareCount(wanted - 1, vertices * LongArray.BYTES + vertices / Byte.SIZE);
        while (counts.size() < lanes) {
            counts.add(scratch.longs(vertices));
            bitmaps.add(BitRows.bitmap(vertices, scratch));
        }
        higher = rows.higher();
        // The bit rows are read most, so they get what room there is first.
        boolean _ = staysResident(higher);
        lower = traversal.lists.view(rows.lower());
        bothWays = traversal.lists.view(traversal.run.layout().bothWays());
    }

    /**
     * Writes the number of edges between each vertex's neighbours. With {@code byDirection}, a pair of opposite edges
     * counts twice.
     */
    void count(boolean byDirection, DoubleArray into) {
        traversal.expectRounds(byDirection ? 3 : 1);
        intersect(bothWays, higher, 2, 1);
        if (byDirection) {
            Neighbours out = traversal.outNeighbours();
            Neighbours in = traversal.inNeighbours();
            Adjacency mutual = RowFilter.distinct(
                    bothWays,
                    (vertex, other) -> vertex != other && out.contains(vertex, other) && in.contains(vertex, other),
                    workers,
                    scratch);
            BitRows higherMutual;
            try (Region brief = scratch.child()) {
                higherMutual = BitRows.of(
                        SimpleRows.towardsHigherDegree(
                                mutual, RowCounts.lengths(bothWays, workers, brief), workers, brief),
                        workers,
                        scratch);
            }
            // A corner counts once more if the edge between the other two is mutual.
            intersect(bothWays, higherMutual, 2, 0);
            intersect(traversal.lists.view(mutual), higher, 0, 1);
        }
        traversal.forEach(lower.rows(), VERTICES_PER_SUM, (_, from, to) -> writeHalves(counts, from, to - from, into));
    }

    /**
     * Runs one round, in which each common neighbour adds {@code toHigher} to an edge's higher end and {@code toLower}
     * to the other. Bit rows are read at random, so if they exceed the budget the round takes a pass for each range of
     * them that fits.
     */
    private void intersect(Adjacency marked, BitRows rows, int toHigher, int toLower) {
        int vertices = lower.rows();
        if (staysResident(rows)) {
            countAll(new Pass(marked, rows, 0, vertices, toHigher, toLower), 0, 1);
        } else {
            try (Region brief = scratch.child()) {
                // A row takes at most 12 bytes for each 57 vertices.
                long bytes = Math.max(
                        Math.max(MIN_BUFFER_BYTES, vertices / 4),
                        scratch.budget().remaining() / 3 * 2);
                MemorySegment buffer =
                        brief.bytes(Math.min(bytes, rows.windows().segment().byteSize()));
                double all = (double) rows.windows().length();
                for (int first = 0, end; first < vertices; first = end) {
                    end = rows.endOfRowsWithin(first, bytes);
                    countAll(
                            new Pass(
                                    marked,
                                    rows.copy(first, end, buffer, scratch.mappings()),
                                    first,
                                    end,
                                    toHigher,
                                    toLower),
                            (double) rows.offsets().get(first) / all,
                            (double) rows.offsets().get(end) / all);
                }
            }
        }
        traversal.countEdges(lower.arcs());
        traversal.endRound(Round.Mode.INTERSECT, vertices);
    }

    private boolean staysResident(BitRows rows) {
        MemorySegment windows = rows.windows().segment();
        return traversal.lists.staysResident(windows, scratch.mappings().isFile(windows) ? windows.byteSize() : 0);
    }

    /** Runs a pass, which takes the round from one share of its work to another. */
    private void countAll(Pass pass, double fromShare, double toShare) {
        long work = lower.rows() + lower.arcs();
        AtomicLong done = new AtomicLong();
        lower.forRanges(workers, counts.size(), Math.max(MIN_WORK_PER_TASK, work / TASKS), (lane, from, to) -> {
            countRange(pass, (int) from, (int) to, counts.get(lane), bitmaps.get(lane));
            long soFar = done.addAndGet(to - from + lower.offset(to) - lower.offset(from));
            traversal.advanceRound(fromShare + (toShare - fromShare) * (double) soFar / (double) work);
        });
    }

    @NotInlined
    private void countRange(Pass pass, int from, int to, LongArray own, MemorySegment bitmap) {
        IntArray columns = lower.columns();
        for (int vertex = from; vertex < to; vertex++) {
            long arc = pass.first == 0
                    ? lower.start(vertex)
                    : columns.lowerBound(lower.start(vertex), lower.end(vertex), pass.first);
            long end =
                    pass.end == lower.rows() ? lower.end(vertex) : columns.lowerBound(arc, lower.end(vertex), pass.end);
            if (arc != end) {
                CancellationCheck.checkBefore(end - arc);
                BitRows.mark(pass.marked, vertex, 1, bitmap);
                long total = 0;
                for (; arc != end; arc++) {
                    long lowest = Integer.toUnsignedLong(columns.get(arc));
                    long common = pass.rows.countIn(bitmap, lowest);
                    own.set(lowest, own.get(lowest) + pass.toLower * common);
                    total += common;
                }
                own.set(vertex, own.get(vertex) + pass.toHigher * total);
                BitRows.mark(pass.marked, vertex, 0, bitmap);
            }
        }
    }

    private static void writeHalves(List<LongArray> lanes, int first, int count, DoubleArray into) {
        long[] doubled = new long[count];
        double[] sums = new double[count];
        for (LongArray lane : lanes) {
            lane.read(first, doubled, 0, count);
            for (int i = 0; i < count; i++) {
                sums[i] += 0.5 * (double) doubled[i];
            }
        }
        into.write(first, sums, 0, count);
    }
}
