package dev.quoin.partitioner.layout;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Placement;
import dev.quoin.memory.workers.Seating;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Weighting;
import dev.quoin.vectorized.EdgeVectors;
import org.jspecify.annotations.Nullable;

/**
 * Where each in-edge lies among the edge vectors.
 *
 * <p>Sixteen consecutive vertices form a <em>group</em>, and the group's k-th edge vector holds the k-th in-edge of
 * each. So every lane has its own destination, and a fold needs no horizontal step.
 *
 * <p>A <em>hub</em> would pad the other lanes of its group, and be too much for one task. Its edges fill all lanes of
 * <em>hub groups</em> of bounded length instead, whose slots are folded into the hub's own afterwards. Hub groups come
 * first, so vertex {@code v} has slot {@link #hubSlots()}{@code + v}.
 *
 * @param firstGroupOfHub for each hub, and one past the last; hubs are the first vertices
 * @param firstVectorOfGroup for each group, and one past the last
 */
public record VectorSparse(Adjacency inEdges, IntArray firstGroupOfHub, LongArray firstVectorOfGroup) {
    /** The in-degree from which a vertex is a hub. Other vertices are padded by at most 16 times this in all. */
    public static final int HUB_DEGREE = 1024;

    /** Edge vectors are numbered by ints: about 34 billion arcs. */
    public static final long MAX_VECTORS = Integer.MAX_VALUE;

    private static final int EDGES_PER_HUB_GROUP = 1024 * LANES;
    private static final int GROUPS_PER_TASK = 64;

    static VectorSparse plan(Adjacency inEdges, Region region) {
        int hubs = 0;
        while (hubs < inEdges.rows() && inEdges.degree(hubs) >= HUB_DEGREE) {
            hubs++;
        }
        IntArray firstGroup = region.ints(hubs + 1L);
        for (int hub = 0; hub < hubs; hub++) {
            firstGroup.set(
                    hub + 1L, firstGroup.get(hub) + (int) Math.ceilDiv(inEdges.degree(hub), EDGES_PER_HUB_GROUP));
        }
        LongArray firstVector = region.longs(firstGroup.get(hubs) + Math.ceilDiv(inEdges.rows(), LANES) + 1L);
        long group = 0;
        long vectors = 0;
        for (int hub = 0; hub < hubs; hub++) {
            for (long left = inEdges.degree(hub); left > 0; left -= EDGES_PER_HUB_GROUP) {
                vectors += Math.ceilDiv(Math.min(left, EDGES_PER_HUB_GROUP), LANES);
                firstVector.set(++group, vectors);
            }
        }
        for (int first = 0; first < inEdges.rows(); first += LANES) {
            long longest = 0;
            for (int vertex = Math.max(first, hubs); vertex < Math.min(first + LANES, inEdges.rows()); vertex++) {
                longest = Math.max(longest, inEdges.degree(vertex));
            }
            vectors += longest;
            firstVector.set(++group, vectors);
        }
        if (vectors > MAX_VECTORS) {
            throw new IllegalArgumentException("the pull engine holds at most " + MAX_VECTORS * LANES + " arcs");
        }
        return new VectorSparse(inEdges, firstGroup, firstVector);
    }

    public int hubs() {
        return (int) firstGroupOfHub.length() - 1;
    }

    public int hubGroups() {
        return firstGroupOfHub.get(hubs());
    }

    public long hubSlots() {
        return (long) hubGroups() * LANES;
    }

    public long slots() {
        return groups() * LANES;
    }

    public long vectors() {
        return firstVectorOfGroup.get(groups());
    }

    /** The first vector at or after {@code vector} that starts a group, or {@link #vectors()}. */
    public long startOfGroup(long vector) {
        return firstVectorOfGroup.get(groupFrom(vector));
    }

    /** Gives each socket an equal share of the edge vectors for each of its workers. */
    Partitions partition(Seating seating) {
        long[] firstVector = seating.cut(vectors());
        long[] firstVertex = new long[firstVector.length];
        for (int socket = 1; socket < seating.sockets(); socket++) {
            long group = groupFrom(firstVector[socket]);
            firstVector[socket] = firstVectorOfGroup.get(group);
            firstVertex[socket] = group < hubGroups()
                    ? hubOfGroup((int) group)
                    : Math.clamp((group - hubGroups()) * LANES, hubs(), inEdges.rows());
        }
        firstVertex[seating.sockets()] = inEdges.rows();
        return new Partitions(firstVertex, firstVector);
    }

    private long groupFrom(long vector) {
        long low = 0;
        for (long high = groups(); low < high; ) {
            long middle = (low + high) >>> 1;
            if (firstVectorOfGroup.get(middle) < vector) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The hub that a hub group belongs to. */
    public int hubOfGroup(int group) {
        int low = 0;
        for (int high = hubs(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (firstGroupOfHub.get(middle) <= group) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    long sourceBytes() {
        return vectors() * (LANES + 1) * IntArray.BYTES;
    }

    long weightBytes() {
        return vectors() * LANES * inEdges.weighting().bytes();
    }

    /** Lays out the sources and the groups. */
    EdgeVectors fillSources(WorkerPool workers, Region region) {
        IntArray sources = region.ints(vectors() * LANES);
        IntArray groups = region.ints(vectors());
        long[] cuts = partition(workers.seating()).firstEdge();
        Placement.spread(sources.segment(), LANES * IntArray.BYTES, cuts, workers);
        Placement.spread(groups.segment(), IntArray.BYTES, cuts, workers);
        IntArray columns = inEdges.columns();
        int padding = inEdges.rows();
        forEachLane(workers, (arc, count, place, step, end) -> {
            long at = place;
            for (int i = 0; i < count; i++, at += step) {
                sources.set(at, columns.get(arc + i));
            }
            for (; at < end; at += step) {
                sources.set(at, padding);
            }
        });
        workers.runRanges(groups(), 64L * GROUPS_PER_TASK, (_, from, to) -> {
            for (long group = from; group < to; group++) {
                groups.fill(firstVectorOfGroup.get(group), firstVectorOfGroup.get(group + 1), (int) group);
            }
        });
        return new EdgeVectors(sources, groups, null, padding);
    }

    /** Lays out the weights beside the sources. Padding weighs 1. */
    @Nullable
    RealArray fillWeights(WorkerPool workers, Region region) {
        Weighting weighting = inEdges.weighting();
        RealArray weights = weighting.allocate(vectors() * LANES, region);
        if (weights != null) {
            Placement.spread(
                    weights.segment(),
                    (long) LANES * weighting.bytes(),
                    partition(workers.seating()).firstEdge(),
                    workers);
            forEachLane(workers, (arc, count, place, step, end) -> {
                long i = 0;
                for (long at = place; at < end; at += step, i++) {
                    weights.set(at, i < count ? inEdges.weight(arc + i) : 1);
                }
            });
        }
        return weights;
    }

    /** {@code count} arcs from {@code arc} on go to every {@code step}-th place; the places left are padding. */
    private interface LaneCopy {
        void copy(long arc, int count, long place, int step, long end);
    }

    private void forEachLane(WorkerPool workers, LaneCopy lane) {
        int hubs = hubs();
        workers.run(hubs, (_, hub) -> {
            long place = firstVectorOfGroup.get(firstGroupOfHub.get(hub)) * LANES;
            long end = firstVectorOfGroup.get(firstGroupOfHub.get(hub + 1L)) * LANES;
            lane.copy(inEdges.start(hub), Math.toIntExact(inEdges.degree(hub)), place, 1, end);
        });
        workers.runRanges(slots() - hubSlots(), (long) GROUPS_PER_TASK * LANES, (_, from, to) -> {
            for (long vertex = from; vertex < to; vertex++) {
                long group = hubGroups() + vertex / LANES;
                boolean hasLane = vertex >= hubs && vertex < inEdges.rows();
                lane.copy(
                        hasLane ? inEdges.start(vertex) : 0,
                        hasLane ? (int) inEdges.degree(vertex) : 0,
                        firstVectorOfGroup.get(group) * LANES + vertex % LANES,
                        LANES,
                        firstVectorOfGroup.get(group + 1) * LANES);
            }
        });
    }

    private long groups() {
        return firstVectorOfGroup.length() - 1;
    }
}
