package dev.quoin.core.traversal;

import dev.quoin.core.Round;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.BitRows;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowFilter;
import dev.quoin.partitioner.rows.SimpleRows;
import dev.quoin.partitioner.rows.TriangleRows;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the triangles at each vertex. Each edge points to its end of higher degree, so no list is longer than about the square root of the
 * number of edges, as in "Finding, Counting and Listing All Triangles in Large Graphs, an Experimental Study" (Schank and Wagner, 2005).
 *
 * <p>A vertex marks its neighbours in a bitmap, and counts how many higher neighbours of each lower one are marked. That finds a triangle
 * twice: once at each of its two higher corners, and both times through its lowest. So no third corner has to be listed, and
 * {@link BitRows} can count 64 vertices at a time.
 */
final class TriangleCounter {
    private static final int TASKS = 4096;
    private static final int MIN_VERTICES_PER_TASK = 64;
    private static final int VERTICES_PER_SUM = 2048;
    private static final double BUDGET_SHARE = 0.5;

    private final Traversal traversal;
    private final WorkerPool workers;
    private final Region scratch;
    private final Adjacency simple;
    private final TriangleRows rows;

    /** The number of threads that count, each into arrays of its own. It is lower than that of the workers if memory is short. */
    private final int lanes;

    /** Each lane's counts, doubled. */
    private final PerWorker<LongArray> counts;

    private final PerWorker<MemorySegment> bitmaps;

    TriangleCounter(Traversal traversal) {
        this.traversal = traversal;
        workers = traversal.workers;
        scratch = traversal.run.scratch();
        simple = traversal.run.layout().simple();
        rows = traversal.run.layout().triangleRows();
        long laneBytes = simple.rows() * LongArray.BYTES + simple.rows() / Byte.SIZE + 1;
        lanes = (int) Math.max(
                1, scratch.budget().capToRemaining(workers.threads() * laneBytes, BUDGET_SHARE) / laneBytes);
        counts = new PerWorker<>(workers, () -> scratch.longs(simple.rows()));
        bitmaps = new PerWorker<>(workers, () -> BitRows.bitmap(simple.rows(), scratch));
    }

    /** Writes the number of edges between each vertex's neighbours. With {@code byDirection}, a pair of opposite edges counts twice. */
    void count(boolean byDirection, DoubleArray into) {
        traversal.expectRounds(byDirection ? 3 : 1);
        intersect(simple, rows.higher(), 2, 1);
        if (byDirection) {
            Neighbours out = traversal.outNeighbours();
            Neighbours in = traversal.inNeighbours();
            Adjacency mutual = RowFilter.filter(
                    simple,
                    (vertex, other) -> out.contains(vertex, other) && in.contains(vertex, other),
                    workers,
                    scratch);
            Adjacency higher;
            try (Region brief = scratch.child()) {
                higher = SimpleRows.towardsHigherDegree(
                        mutual, RowCounts.lengths(simple, workers, brief), workers, scratch);
            }
            // A corner counts once more if the edge between the other two is mutual.
            intersect(simple, BitRows.of(higher, workers, scratch), 2, 0);
            intersect(mutual, rows.higher(), 0, 1);
        }
        List<LongArray> all = counts.all();
        traversal.forEach(simple.rows(), VERTICES_PER_SUM, (_, from, to) -> writeHalves(all, from, to - from, into));
    }

    /** Runs one round, in which each common neighbour adds {@code toHigher} to an edge's higher end and {@code toLower} to the other. */
    private void intersect(Adjacency marked, BitRows higher, int toHigher, int toLower) {
        int vertices = simple.rows();
        int grain = Math.max(MIN_VERTICES_PER_TASK, vertices / TASKS);
        AtomicInteger done = new AtomicInteger();
        workers.runRangesOn(lanes, vertices, grain, (lane, from, to) -> {
            countRange(lane, (int) from, (int) to, marked, higher, toHigher, toLower);
            traversal.countEdges(rows.lower().start(to) - rows.lower().start(from));
            traversal.advanceRound((double) done.addAndGet((int) (to - from)) / vertices);
        });
        traversal.endRound(Round.Mode.INTERSECT, vertices);
    }

    @NotInlined
    private void countRange(int lane, int from, int to, Adjacency marked, BitRows higher, int toHigher, int toLower) {
        LongArray own = counts.get(lane);
        MemorySegment bitmap = bitmaps.get(lane);
        Adjacency lower = rows.lower();
        for (int vertex = from; vertex < to; vertex++) {
            long arc = lower.start(vertex);
            long end = lower.end(vertex);
            if (arc != end) {
                CancellationCheck.checkBefore(end - arc);
                BitRows.mark(marked, vertex, 1, bitmap);
                long total = 0;
                for (; arc != end; arc++) {
                    long lowest = Integer.toUnsignedLong(lower.columns().get(arc));
                    long common = higher.countIn(bitmap, lowest);
                    own.set(lowest, own.get(lowest) + toLower * common);
                    total += common;
                }
                own.set(vertex, own.get(vertex) + toHigher * total);
                BitRows.mark(marked, vertex, 0, bitmap);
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
