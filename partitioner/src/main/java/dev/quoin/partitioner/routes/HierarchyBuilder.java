package dev.quoin.partitioner.routes;

import dev.quoin.memory.FloatArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.VertexOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a {@link RouteIndex} in rounds. Each round contracts, in parallel, unimportant vertices of which no two are
 * neighbours, as in "Parallel Time-Dependent Contraction Hierarchies" (Vetter, 2009). The index does not depend on the
 * number of threads.
 */
public final class HierarchyBuilder {
    /** The limits of a witness search that estimates a priority, and of one that decides on shortcuts. */
    private static final int ESTIMATE_SETTLED = 40;

    private static final int EXACT_SETTLED = 500;

    /** A round considers this share of the remaining vertices, the least important. */
    private static final double CANDIDATE_SHARE = 0.3;

    private static final int SAMPLE_SIZE = 1024;

    /**
     * The build gives up when the remaining graph has this many arcs, or pairs of arcs at a vertex, for each arc of the
     * input.
     */
    private static final double MAX_ARC_GROWTH = 1.25;

    private static final double MAX_PAIRS_PER_ARC = 16;

    /** A small graph is indexed whatever its shape, since that takes little time. */
    private static final long ARC_ALLOWANCE = 50_000;

    private static final long PAIR_ALLOWANCE = 2_000_000;

    private final RemainingGraph graph;
    private final WorkerPool workers;
    private final List<WitnessSearch> searches;

    /** Each worker's shortcuts of the round. */
    private final List<WeightedPairList> found;

    /** For each vertex of the round, its worker and where its shortcuts start and end in that worker's list. */
    private final IntArray foundAt;

    /** NaN for a vertex whose neighbourhood has changed since its priority was found. */
    private final FloatArray priorities;

    /** One more than the greatest level among a vertex's contracted neighbours. */
    private final IntArray levels;

    /** The remaining vertices, and after them the contracted ones, the last first. */
    private final IntArray order;

    private final IntArray spare;
    private int remaining;

    private HierarchyBuilder(Adjacency out, Adjacency in, WorkerPool workers, Region scratch) {
        this.workers = workers;
        graph = new RemainingGraph(out, in, scratch);
        remaining = graph.vertices;
        searches = Stream.generate(() -> new WitnessSearch(graph, scratch))
                .limit(workers.threads())
                .toList();
        found = Stream.generate(() -> new WeightedPairList(1 << 10, scratch))
                .limit(workers.threads())
                .toList();
        foundAt = scratch.ints(3L * remaining);
        priorities = scratch.floats(remaining);
        priorities.fill(0, remaining, Float.NaN);
        levels = scratch.ints(remaining);
        order = VertexOrder.identity(remaining, scratch).indexOfVertex();
        spare = scratch.ints(remaining);
    }

    /** Returns about the most memory that {@link #build} takes. */
    public static long bytes(long vertices, long arcs, int threads) {
        return vertices * (120 + 20L * threads) + arcs * 400 + (1 << 20);
    }

    /**
     * Builds the index in {@code region}. If the graph does not suit one, an {@link IllegalArgumentException} says why.
     */
    public static RouteIndex build(InOutRows rows, GraphCounts counts, WorkerPool workers, Region region) {
        Adjacency out = rows.out().whole(workers);
        Adjacency in = rows.in().whole(workers);
        if (counts.minWeight() < 0 || Double.isInfinite(4.0 * counts.maxWeight() * out.rows())) {
            throw new IllegalArgumentException(
                    "a route index needs weights that are not negative, and whose sums fit a double");
        }
        double pairs = IntStream.range(0, out.rows())
                .mapToDouble(vertex -> (double) out.degree(vertex) * (double) in.degree(vertex))
                .sum();
        if (pairs > MAX_PAIRS_PER_ARC * (double) out.arcs() + PAIR_ALLOWANCE) {
            throw unsuited("it has hubs or is dense, with " + Math.round(pairs / (double) out.arcs())
                    + " paths of two edges for each edge");
        }
        try (Region scratch = region.child()) {
            HierarchyBuilder contraction = new HierarchyBuilder(out, in, workers, scratch);
            for (long arcs = contraction.graph.arcs; contraction.remaining > 0; ) {
                contraction.requireSparse(arcs);
                contraction.updatePriorities();
                contraction.contract(contraction.choose());
            }
            return HierarchyLayout.of(contraction.graph, contraction.order, scratch, region);
        }
    }

    private void requireSparse(long firstArcs) {
        double pairs = IntStream.range(0, remaining)
                .map(order::get)
                .mapToDouble(vertex -> (double) graph.count(vertex, false) * graph.count(vertex, true))
                .sum();
        if ((double) graph.arcs > MAX_ARC_GROWTH * (double) firstArcs + ARC_ALLOWANCE
                || pairs > MAX_PAIRS_PER_ARC * (double) firstArcs / graph.sides + PAIR_ALLOWANCE) {
            throw unsuited("it grows denser as it is contracted, to " + graph.arcs / graph.sides / remaining
                    + " edges for each of the " + remaining + " remaining vertices");
        }
    }

    private static IllegalArgumentException unsuited(String why) {
        return new IllegalArgumentException(
                "the graph does not suit a route index, which is for sparse networks such as roads: " + why);
    }

    /**
     * A vertex is the more important the higher its level, and the more arcs and edges its shortcuts have in relation
     * to its own.
     */
    private void updatePriorities() {
        workers.runRanges(remaining, grain(remaining), (worker, from, to) -> {
            WitnessSearch search = searches.get(worker);
            double[] added = new double[2];
            WitnessSearch.Shortcuts count = (inArc, outArc) -> {
                added[0]++;
                added[1] += graph.hops(inArc) + graph.hops(outArc);
            };
            for (long place = from; place < to; place++) {
                int vertex = order.get(place);
                if (Float.isNaN(priorities.get(vertex))) {
                    Arrays.fill(added, 0);
                    search.setAvoided(vertex, true);
                    search.findShortcuts(vertex, ESTIMATE_SETTLED, count);
                    search.setAvoided(vertex, false);
                    priorities.set(vertex, priority(vertex, added[0], added[1]));
                }
            }
        });
    }

    private float priority(int vertex, double addedArcs, double addedHops) {
        double arcs = 0;
        double hops = 0;
        for (int side = 0; side < graph.sides; side++) {
            for (int arc = graph.start(vertex, side == 1), end = arc + graph.count(vertex, side == 1);
                    arc < end;
                    arc++) {
                arcs++;
                hops += graph.hops(arc);
            }
        }
        return (float) (levels.get(vertex) + 4 * addedArcs / Math.max(1, arcs) + 2 * addedHops / Math.max(1, hops));
    }

    /** Moves the vertices of the next round behind the remaining ones, and returns their number. */
    private int choose() {
        int samples = Math.min(remaining, SAMPLE_SIZE);
        double limit = IntStream.range(0, samples)
                .mapToDouble(i -> priorities.get(order.get((long) i * remaining / samples)))
                .sorted()
                .toArray()[(int) (CANDIDATE_SHARE * samples)];
        int chosen = 0;
        int kept = 0;
        for (int place = 0; place < remaining; place++) {
            int vertex = order.get(place);
            if (priorities.get(vertex) <= limit && isLocalMinimum(vertex)) {
                spare.set(chosen++, vertex);
            } else {
                order.set(kept++, vertex);
            }
        }
        order.copy(kept, spare, 0, chosen);
        remaining = kept;
        return chosen;
    }

    private boolean isLocalMinimum(int vertex) {
        for (int side = 0; side < graph.sides; side++) {
            for (int arc = graph.start(vertex, side == 1), end = arc + graph.count(vertex, side == 1);
                    arc < end;
                    arc++) {
                int other = graph.pool.items.first(arc);
                // The multiplier is odd, so it shuffles the numbers without making two equal.
                if (priorities.get(other) < priorities.get(vertex)
                        || (priorities.get(other) == priorities.get(vertex)
                                && other * 0x9E3779B9 < vertex * 0x9E3779B9)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Witnesses avoid all vertices of the round, since two that were each other's witness would both be gone. */
    private void contract(int count) {
        for (WitnessSearch search : searches) {
            IntStream.range(0, count).forEach(place -> search.setAvoided(spare.get(place), true));
        }
        found.forEach(list -> list.size = 0);
        workers.runRanges(count, grain(count), (worker, from, to) -> {
            WeightedPairList list = found.get(worker);
            for (long place = from; place < to; place++) {
                foundAt.set(3 * place, worker);
                foundAt.set(3 * place + 1, list.size);
                searches.get(worker)
                        .findShortcuts(spare.get(place), EXACT_SETTLED, (inArc, outArc) -> list.add(inArc, outArc, 0));
                foundAt.set(3 * place + 2, list.size);
            }
        });
        for (long place = 0; place < count; place++) {
            CancellationCheck.checkAt(place);
            int vertex = spare.get(place);
            graph.remove(vertex, neighbour -> {
                priorities.set(neighbour, Float.NaN);
                levels.set(neighbour, Math.max(levels.get(neighbour), levels.get(vertex) + 1));
            });
            WeightedPairs shortcuts = found.get(foundAt.get(3 * place)).items;
            for (int shortcut = foundAt.get(3 * place + 1); shortcut < foundAt.get(3 * place + 2); shortcut++) {
                graph.addShortcut(shortcuts.first(shortcut), shortcuts.second(shortcut));
            }
        }
    }

    private long grain(int count) {
        return Math.clamp(count / (16L * workers.threads()), 1, 1024);
    }
}
