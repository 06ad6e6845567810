package dev.quoin.core.kept;

import dev.quoin.core.Direction;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.version.GraphChanges;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.core.version.VertexPairs;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Keeps PageRank within a bound by pushing residuals, as in "Approximate Personalized PageRank on Dynamic Graphs"
 * (Zhang, Lofgren and Goel, 2016).
 *
 * <p>The values {@code x} approach the solution of {@code x = b + d P x}. Here {@code b} is 1 for each vertex or the
 * share of each seed, and a vertex without out-edges passes nothing on. Dividing by their sum {@code S} gives the
 * ranks, so a new vertex changes no other value. The <em>residual</em> {@code r} is the right side minus the left. One
 * round of PageRank would change the ranks by {@code r} less its sum spread like {@code b}, over {@code S}. So their L1
 * error is at most {@code (|r| + |sum of r|) / ((1 - d) S)}. Vertices push only while that exceeds the bound.
 */
final class RankMaintainer implements Maintainer<RankMaintainer> {
    /** The cost of a vertex that is in the queue, which no residual exceeds. */
    private static final double QUEUED = Double.POSITIVE_INFINITY;

    /**
     * If a vertex's total weight changes by more than this factor, its whole row is visited, so that no digits are
     * lost.
     */
    private static final double MAX_RESCALING = 4;

    private static final double SLACK_STEP = 1.25;
    private static final double MAX_SLACK = 64;

    private final Settings settings;
    private final KeptValues values;
    private final WorkLimit limit;

    /** For each vertex its residual, and then the cost of pushing that: its degree plus one. */
    private final DoubleArray state;

    /** The weight that leaves each vertex. */
    private final DoubleArray totals;

    private final IntArray queue;
    private final NeighbourCursor out = new NeighbourCursor(() -> {});
    private final NeighbourCursor earlier = new NeighbourCursor(() -> {});

    private int head;
    private int queued;
    private double sum;
    private double residualNorm;
    private double residualSum;

    /** A vertex is queued if its residual exceeds its cost times this. */
    private double threshold;

    /** The threshold, as a multiple of the one that would keep the bound even if every residual reached it. */
    private double slack = 2;

    private long workSinceScan;

    /** The greatest sum since the last scan. The running totals carry rounding errors of that size. */
    private double peakSum;

    /**
     * The settings of PageRank.
     *
     * @param bound the greatest L1 error
     * @param seeds the share of the teleports that each seed gets, or none if they go to all vertices
     */
    record Settings(double damping, double bound, boolean weighted, Map<String, Double> seeds)
            implements Factory<RankMaintainer> {
        @Override
        public String method() {
            return "residual-push";
        }

        @Override
        public void require(GraphVersion version) {
            if (weighted && version.hasNegativeWeight()) {
                throw new IllegalArgumentException("weighted PageRank cannot run with a negative weight");
            }
            for (String seed : seeds.keySet()) {
                if (version.vertex(seed) == VersionIds.ABSENT) {
                    throw new UnknownVertexException(seed);
                }
            }
        }

        @Override
        public RankMaintainer create(KeptValues values, Region region, WorkLimit limit) {
            return new RankMaintainer(this, values, region, limit);
        }
    }

    private RankMaintainer(Settings settings, KeptValues values, Region region, WorkLimit limit) {
        this.settings = settings;
        this.values = values;
        this.limit = limit;
        state = region.doubles(2L * values.capacity());
        totals = region.doubles(values.capacity());
        queue = region.ints(values.capacity());
    }

    @Override
    public void compute(GraphVersion version) {
        out.select(version, Direction.FORWARD);
        for (int vertex = 0; vertex < version.ids().count(); vertex++) {
            totals.set(vertex, totalWeight(vertex));
            setCost(vertex);
            state.set(2L * vertex, teleport(version, vertex));
        }
        settings.seeds.forEach(
                (seed, share) -> state.set(2L * version.vertex(seed), state.get(2L * version.vertex(seed)) + share));
        // The second pass removes the rounding errors that the norm has gathered on its way down.
        for (int pass = 0; pass < 2; pass++) {
            scan(version);
            drain(version);
        }
    }

    @Override
    public void repair(GraphVersion before, GraphVersion after, GraphChanges changes) {
        out.select(after, Direction.FORWARD);
        earlier.select(before, Direction.FORWARD);
        setThreshold(after);
        for (int vertex = before.ids().count(); vertex < after.ids().count(); vertex++) {
            setCost(vertex);
            addResidual(vertex, teleport(after, vertex));
        }
        VertexPairs arcs = new VertexPairs();
        for (int change = 0; change < changes.size(); change++) {
            arcs.add(VertexPairs.of(changes.source(change), changes.target(change)));
            if (!after.base().counts().directed()) {
                arcs.add(VertexPairs.of(changes.target(change), changes.source(change)));
            }
        }
        arcs.sortDistinct();
        for (int from = 0; from < arcs.size(); ) {
            from = changeRow(arcs, from);
        }
        changes.vertices.stream().distinct().forEach(vertex -> changePresence(before, after, vertex));

        drain(after);
    }

    @Override
    public void copy(RankMaintainer other, int count, IntUnaryOperator numbers, GraphVersion version) {
        out.select(version, Direction.FORWARD);
        slack = other.slack;
        for (int old = 0; old < count; old++) {
            int vertex = numbers.applyAsInt(old);
            if (vertex != VersionIds.ABSENT) {
                values.set(vertex, other.values.get(old));
                state.set(2L * vertex, other.state.get(2L * old));
                totals.set(vertex, other.totals.get(old));
            }
        }
        for (int vertex = 0; vertex < version.ids().count(); vertex++) {
            setCost(vertex);
        }
        scan(version);
    }

    @Override
    public boolean canResume() {
        return true;
    }

    @Override
    public double scale() {
        return 1 / sum;
    }

    /**
     * Restores the residuals after changes to the arcs of one vertex, which start at a place. Returns the place after
     * them.
     */
    private int changeRow(VertexPairs arcs, int from) {
        int vertex = VertexPairs.source(arcs.get(from));
        int to = arcs.lowerBound(VertexPairs.of(vertex + 1, 0));
        double value = values.real(vertex);
        double before = totals.get(vertex);
        double after = totalWeight(vertex);
        totals.set(vertex, after);
        if (state.get(2L * vertex + 1) != QUEUED) {
            setCost(vertex);
        }
        if (before > 0 && after <= MAX_RESCALING * before && before <= MAX_RESCALING * after) {
            // Scaling the value keeps what the other neighbours get, so only the ends of the changed arcs have a new
            // residual.
            for (int place = from; place < to; place++) {
                int target = VertexPairs.target(arcs.get(place));
                addResidual(
                        target,
                        settings.damping
                                * value
                                * ((weight(out, vertex, target) - weight(earlier, vertex, target)) / before));
            }
            absorb(vertex, value * ((after - before) / before));
        } else {
            spread(earlier, vertex, -value, before);
            spread(out, vertex, value, after);
        }
        return to;
    }

    private void changePresence(GraphVersion before, GraphVersion after, int vertex) {
        if (after.isRemoved(vertex)) {
            // It has no edges, and a compaction may drop it.
            absorb(vertex, -values.real(vertex));
            addResidual(vertex, -state.get(2L * vertex));
        } else if (before.isRemoved(vertex)) {
            addResidual(vertex, teleport(after, vertex));
        }
    }

    /**
     * Pushes until the bound holds. The threshold falls if the queue runs empty before that, and otherwise rises from
     * time to time.
     */
    private void drain(GraphVersion version) {
        while (residualNorm + Math.abs(residualSum) > allowedNorm(sum)) {
            if (queued == 0) {
                limit.spend(version.ids().count());
                slack /= SLACK_STEP;
                scan(version);
            } else {
                push(dequeue());
            }
        }
        if (workSinceScan > 8 * size(version) || Math.abs(sum) < peakSum / 2) {
            slack = Math.min(MAX_SLACK, slack * SLACK_STEP);
            scan(version);
            drain(version);
        }
    }

    private void push(int vertex) {
        double cost = setCost(vertex);
        double residual = state.get(2L * vertex);
        if (Math.abs(residual) > threshold * cost) {
            absorb(vertex, residual);
            spread(out, vertex, residual, totals.get(vertex));
            workSinceScan += (long) cost + WorkLimit.EDGES_PER_VERTEX;
            limit.spend((long) cost + WorkLimit.EDGES_PER_VERTEX);
        }
    }

    /** Moves an amount from a vertex's residual to its value. */
    private void absorb(int vertex, double amount) {
        values.setReal(vertex, values.real(vertex) + amount);
        sum += amount;
        peakSum = Math.max(peakSum, sum);
        addResidual(vertex, -amount);
    }

    /**
     * Adds the damped shares of an amount to the residuals of a vertex's neighbours, whose edges weigh {@code total}.
     */
    private void spread(NeighbourCursor cursor, int vertex, double amount, double total) {
        if (total == 0) {
            return;
        }
        double damped = settings.damping * amount;
        for (cursor.open(vertex); cursor.next(); ) {
            if (settings.weighted) {
                for (long at = cursor.from; at < cursor.to; at++) {
                    addResidual(cursor.columns.get(at), damped * (cursor.weight(at) / total));
                }
            } else {
                spreadEvenly(cursor.columns, cursor.from, (int) (cursor.to - cursor.from), damped / total);
            }
        }
    }

    /** Does what {@link #addResidual} would for each target, with the norm in a register. */
    @NotInlined
    private void spreadEvenly(IntArray targets, long first, int count, double share) {
        double growth = 0;
        for (int i = 0; i < count; i++) {
            growth += shiftResidual(targets.get(first + i), share);
        }
        residualNorm += growth;
        residualSum += count * share;
    }

    private void addResidual(int vertex, double amount) {
        residualNorm += shiftResidual(vertex, amount);
        residualSum += amount;
    }

    /** Adds to a residual, queues its vertex if that is due, and returns by how much the norm has grown. */
    private double shiftResidual(int vertex, double amount) {
        double before = state.get(2L * vertex);
        double after = before + amount;
        state.set(2L * vertex, after);
        if (Math.abs(after) > threshold * state.get(2L * vertex + 1)) {
            enqueue(vertex);
        }
        return Math.abs(after) - Math.abs(before);
    }

    /** Adds up the values and the residuals afresh, and queues every vertex that is above the threshold. */
    private void scan(GraphVersion version) {
        int count = version.ids().count();
        sum = 0;
        residualNorm = 0;
        residualSum = 0;
        for (int vertex = 0; vertex < count; vertex++) {
            sum += values.real(vertex);
            residualNorm += Math.abs(state.get(2L * vertex));
            residualSum += state.get(2L * vertex);
        }
        setThreshold(version);
        for (int vertex = 0; vertex < count; vertex++) {
            double _ = shiftResidual(vertex, 0);
        }
        workSinceScan = 0;
        peakSum = sum;
    }

    private void setThreshold(GraphVersion version) {
        double least = settings.seeds.isEmpty() ? Math.max(1, version.vertexCount()) : 1;
        threshold = slack * allowedNorm(Math.max(sum, least)) / (double) size(version);
    }

    /** A hundredth of the bound is left for rounding errors. */
    private double allowedNorm(double ofSum) {
        return Math.max(0, ofSum) * (1 - settings.damping) * settings.bound * 0.99;
    }

    private void enqueue(int vertex) {
        state.set(2L * vertex + 1, QUEUED);
        long place = (long) head + queued++;
        queue.set(place < queue.length() ? place : place - queue.length(), vertex);
    }

    private int dequeue() {
        int vertex = queue.get(head);
        head = head + 1 < queue.length() ? head + 1 : 0;
        queued--;
        return vertex;
    }

    private double setCost(int vertex) {
        double cost = 1 + (settings.weighted ? (double) out.degree(vertex) : totals.get(vertex));
        state.set(2L * vertex + 1, cost);
        return cost;
    }

    private double teleport(GraphVersion version, int vertex) {
        return settings.seeds.isEmpty() && !version.isRemoved(vertex) ? 1 : 0;
    }

    private double totalWeight(int vertex) {
        double total = settings.weighted ? weight(out, vertex, VersionIds.ABSENT) : (double) out.degree(vertex);
        if (Double.isInfinite(total)) {
            throw new IllegalArgumentException(
                    "a vertex's total weight is too large for weighted PageRank; scale the weights");
        }
        return total;
    }

    /** Returns the weight of the edges from a vertex to one neighbour, or to all. */
    private double weight(NeighbourCursor cursor, int vertex, int neighbour) {
        double weight = 0;
        for (cursor.open(vertex, neighbour); cursor.next(); ) {
            for (long at = cursor.from; settings.weighted && at < cursor.to; at++) {
                weight += cursor.weight(at);
            }
            weight += settings.weighted ? 0 : (double) (cursor.to - cursor.from);
        }
        return weight;
    }

    private static long size(GraphVersion version) {
        return version.arcCount() + version.ids().count() + 1;
    }
}
