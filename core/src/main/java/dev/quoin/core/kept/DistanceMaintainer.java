package dev.quoin.core.kept;

import dev.quoin.core.Direction;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Heap;
import java.util.function.IntUnaryOperator;

/**
 * Keeps the distances from a source, with a tree of shortest paths. When an edge of the tree is lost, the vertices
 * below it that find no other parent at the same distance are reset, and Dijkstra's method settles them and whatever
 * new edges improve. This follows "KickStarter: Fast and Accurate Computations on Streaming Graphs via Trimmed
 * Approximations" (Vora, Gupta and Xu, 2017).
 */
final class DistanceMaintainer implements Maintainer<DistanceMaintainer> {
    private static final double UNREACHED = Double.POSITIVE_INFINITY;
    private static final int NO_PARENT = -1;

    private final Settings settings;
    private final KeptValues distances;
    private final IntArray parents;
    private final IntArray reset;
    private final Heap heap;
    private final NeighbourCursor out;
    private final NeighbourCursor in;

    /** With {@code hops}, every edge counts as 1. */
    record Settings(String source, boolean hops) implements Factory<DistanceMaintainer> {
        @Override
        public String method() {
            return "kickstarter";
        }

        @Override
        public void require(GraphVersion version) {
            if (!hops && version.hasNegativeWeight()) {
                throw new IllegalArgumentException("the shortest-path search cannot run with a negative weight");
            }
            if (version.vertex(source) == VersionIds.ABSENT) {
                throw new UnknownVertexException(source);
            }
        }

        @Override
        public DistanceMaintainer create(KeptValues values, Region region, WorkLimit limit) {
            return new DistanceMaintainer(this, values, region, limit);
        }
    }

    private DistanceMaintainer(Settings settings, KeptValues distances, Region region, WorkLimit limit) {
        this.settings = settings;
        this.distances = distances;
        parents = region.ints(distances.capacity());
        reset = region.ints(distances.capacity());
        heap = new Heap(region);
        out = limit.cursor();
        in = limit.cursor();
    }

    @Override
    public void compute(GraphVersion version) {
        out.select(version, Direction.FORWARD);
        clear(0, version.ids().count());
        improve(version.vertex(settings.source), 0, NO_PARENT);
        settle();
    }

    @Override
    public void repair(GraphVersion before, GraphVersion after, GraphChanges changes) {
        out.select(after, Direction.FORWARD);
        in.select(after, Direction.REVERSE);
        boolean undirected = !after.base().counts().directed();
        clear(before.ids().count(), after.ids().count());
        for (int change = 0; change < changes.size(); change++) {
            queueIfCut(changes.source(change), changes.target(change));
            if (undirected) {
                queueIfCut(changes.target(change), changes.source(change));
            }
        }
        for (int i = 0, count = trim(); i < count; i++) {
            pull(reset.get(i));
        }
        for (int change = 0; change < changes.size(); change++) {
            if (changes.setsWeight(change)) {
                relax(changes.source(change), changes.target(change), changes.weight(change));
                if (undirected) {
                    relax(changes.target(change), changes.source(change), changes.weight(change));
                }
            }
        }
        settle();
    }

    @Override
    public void copy(DistanceMaintainer other, int count, IntUnaryOperator numbers, GraphVersion version) {
        clear(0, version.ids().count());
        for (int old = 0; old < count; old++) {
            int vertex = numbers.applyAsInt(old);
            int parent = other.parents.get(old);
            if (vertex != VersionIds.ABSENT) {
                distances.set(vertex, other.distances.get(old));
                parents.set(vertex, parent == NO_PARENT ? NO_PARENT : numbers.applyAsInt(parent));
            }
        }
    }

    private void clear(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            distances.setReal(vertex, UNREACHED);
            parents.set(vertex, NO_PARENT);
        }
    }

    private void queueIfCut(int source, int target) {
        if (parents.get(target) == source
                && distances.real(source) + leastLength(source, target) > distances.real(target)) {
            queue(target);
        }
    }

    /**
     * Gives each queued vertex another parent, or else resets it and queues its children. Returns how many it has
     * reset. It goes by ascending distance, so every nearer vertex is already decided.
     */
    private int trim() {
        int count = 0;
        while (heap.size > 0) {
            int vertex = heap.pop();
            if (distances.real(vertex) == UNREACHED || findParent(vertex)) {
                continue;
            }
            clear(vertex, vertex + 1);
            reset.set(count++, vertex);
            for (out.open(vertex); out.next(); ) {
                for (long at = out.from; at < out.to; at++) {
                    if (parents.get(out.columns.get(at)) == vertex) {
                        queue(out.columns.get(at));
                    }
                }
            }
        }
        return count;
    }

    /** A parent must be strictly nearer, since across edges of weight 0 it could be the vertex's own descendant. */
    private boolean findParent(int vertex) {
        double distance = distances.real(vertex);
        for (in.open(vertex); in.next(); ) {
            for (long at = in.from; at < in.to; at++) {
                double nearer = distances.real(in.columns.get(at));
                if (nearer < distance && nearer + length(in, at) == distance) {
                    parents.set(vertex, in.columns.get(at));
                    return true;
                }
            }
        }
        return false;
    }

    /** Gives a vertex that was reset the least distance that its in-neighbours offer. */
    private void pull(int vertex) {
        double least = UNREACHED;
        int parent = NO_PARENT;
        for (in.open(vertex); in.next(); ) {
            for (long at = in.from; at < in.to; at++) {
                double offered = extend(distances.real(in.columns.get(at)), length(in, at));
                if (offered < least) {
                    least = offered;
                    parent = in.columns.get(at);
                }
            }
        }
        if (parent != NO_PARENT) {
            improve(vertex, least, parent);
        }
    }

    /** A later change may have removed the edge of this weight again, so the graph has the last word. */
    private void relax(int source, int target, double weight) {
        if (distances.real(source) + (settings.hops ? 1 : weight) <= distances.real(target)
                && distances.real(source) != UNREACHED) {
            double offered = extend(distances.real(source), leastLength(source, target));
            if (offered < distances.real(target)) {
                improve(target, offered, source);
            }
        }
    }

    private void settle() {
        while (heap.size > 0) {
            double distance = heap.leastKey();
            int vertex = heap.pop();
            if (distance > distances.real(vertex)) {
                continue;
            }
            for (out.open(vertex); out.next(); ) {
                for (long at = out.from; at < out.to; at++) {
                    double offered = extend(distance, length(out, at));
                    if (offered < distances.real(out.columns.get(at))) {
                        improve(out.columns.get(at), offered, vertex);
                    }
                }
            }
        }
    }

    private void improve(int vertex, double distance, int parent) {
        distances.setReal(vertex, distance);
        parents.set(vertex, parent);
        queue(vertex);
    }

    private void queue(int vertex) {
        heap.reserve(1);
        heap.push(distances.real(vertex), vertex);
    }

    /** Adds an edge to a path. An overflow would pass for a vertex that is not reached. */
    private static double extend(double distance, double length) {
        double sum = distance + length;
        if (sum == UNREACHED && distance != UNREACHED && length != UNREACHED) {
            throw new IllegalArgumentException("a distance is too large for double precision; scale the weights down");
        }
        return sum;
    }

    private double length(NeighbourCursor cursor, long at) {
        return settings.hops ? 1 : cursor.weight(at);
    }

    private double leastLength(int source, int target) {
        return !settings.hops ? out.leastWeight(source, target) : out.hasEdge(source, target) ? 1 : UNREACHED;
    }
}
