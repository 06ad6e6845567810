package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.algorithms.internal.WeightedGraph.GroupSums;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs iterations of the Leiden method on one graph: local moving, refinement and contraction, level by level. On the
 * way back from the coarsest level, nodes move again, as in "Multilevel Local Search Algorithms for Modularity
 * Clustering" (Rotta and Noack, 2011). One such iteration gains about as much as four without it. Not thread-safe.
 */
public final class LeidenIteration {
    /**
     * A graph of more nodes does not fit the cache. With locality it is visited in its own order, and otherwise in
     * runs.
     */
    private static final int MAX_SHUFFLED = 1 << 13;

    private static final int RUN = 16;
    private static final int ORDER_WINDOWS = 16;
    private static final int MIN_PARALLEL_ARCS = 1 << 17;

    /** Later passes from single vertices gain less than the same time spent on the way back. */
    private static final int FIRST_PASSES = 2;

    /**
     * In a graph without locality, a level with more than this share of the arcs gets few passes before it is
     * contracted. More did not raise the final modularity.
     */
    private static final double LARGE_SHARE = 1.0 / 4;

    private static final int LARGE_PASSES = 4;

    /** The first level that has at most this share of the arcs is so cheap that it is searched several times. */
    private static final double SMALL_SHARE = 1.0 / 16;

    private static final int SMALL_CYCLES = 3;

    /** An iteration that has read the arcs this many times counts as about two thirds done. */
    private static final int TYPICAL_PASSES = 5;

    private final WeightedGraph graph;
    private final long arcs;
    private final boolean local;
    private final double resolution;
    private final double penalty;
    private final Traversal traversal;
    private final Workspace memory;
    private final SplittableRandom random;
    private final IntFunction<GroupSums> accumulators;
    private long edgesRead;

    /** The modularity after an iteration, and the number of edges that its local moving read. */
    public record Outcome(double modularity, long edges) {}

    /** A graph whose nodes are groups of the vertices. */
    private record Level(WeightedGraph graph, IntUnaryOperator nodeOfVertex, Ints communities, Workspace memory) {}

    public LeidenIteration(WeightedGraph graph, double resolution, long seed, Traversal traversal, Workspace memory) {
        this.graph = graph;
        arcs = graph.edgeCount();
        local = RangeCoarsening.suits(graph);
        this.resolution = resolution;
        this.traversal = traversal;
        this.memory = memory;
        double total = ModularitySums.totalStrength(graph);
        if (Double.isInfinite(total)) {
            throw new IllegalArgumentException("the weights add up to more than a double holds; scale them down");
        }
        penalty = total == 0 ? 0 : resolution / total;
        random = new SplittableRandom(seed);
        accumulators = graph.groupSums(memory);
    }

    /**
     * Improves {@code communityOfVertex} in place. Each community ends connected.
     *
     * @param fresh whether each vertex is still a community of its own
     * @param levels if not null, receives each vertex's node in each coarse graph, from the finest on, and must copy
     *     them
     */
    public Outcome iterate(Ints communityOfVertex, boolean fresh, @Nullable Consumer<IntUnaryOperator> levels) {
        edgesRead = 0;
        try (Workspace scratch = memory.child()) {
            if (!fresh || !local) {
                Level finest = new Level(graph, vertex -> vertex, communityOfVertex, scratch);
                cycle(finest, fresh ? FIRST_PASSES : Integer.MAX_VALUE, levels);
                return finish(finest);
            }
            int count = RangeCoarsening.group(graph, penalty, communityOfVertex, traversal, scratch);
            Level first = new Level(
                    graph.contract(communityOfVertex, count, accumulators, scratch),
                    communityOfVertex::get,
                    Labels.identity(count, scratch),
                    scratch);
            edgesRead += arcs;
            if (levels != null) {
                levels.accept(first.nodeOfVertex);
            }
            cycle(first, Integer.MAX_VALUE, levels);
            Outcome outcome = finish(first);
            Labels.replace(communityOfVertex, first.communities, traversal);
            return outcome;
        }
    }

    /**
     * Splits the communities that the last moves have disconnected, which only raises the modularity, and measures
     * that.
     */
    private Outcome finish(Level level) {
        Ints communities = Labels.copy(level.communities, level.memory);
        double cut = level.graph.splitIntoConnected(communities, communities, level.communities, level.memory);
        return new Outcome(ModularitySums.of(level.graph, level.communities, cut, resolution, level.memory), edgesRead);
    }

    /**
     * Improves a level's communities by way of coarser ones. A coarser level is kept for the way back only once it has
     * at most half the arcs, which bounds the memory of all levels together.
     */
    private void cycle(Level level, int firstPasses, @Nullable Consumer<IntUnaryOperator> levels) {
        try (Workspace scratch = level.memory.child()) {
            Ints nodeOfOwn = Labels.identity(level.graph.nodeCount(), scratch);
            IntUnaryOperator nodeOfVertex = vertex -> nodeOfOwn.get(level.nodeOfVertex.applyAsInt(vertex));
            Level coarse =
                    new Level(level.graph, nodeOfVertex, Labels.copy(level.communities, scratch), scratch.child());
            Level next = coarsen(coarse, firstPasses, nodeOfOwn, scratch);
            boolean contracted = next != null;
            for (; next != null; next = coarsen(coarse, Integer.MAX_VALUE, nodeOfOwn, scratch)) {
                coarse.memory.close();
                coarse = next;
                if (levels != null) {
                    levels.accept(nodeOfVertex);
                }
                if (2 * coarse.graph.edgeCount() <= level.graph.edgeCount()) {
                    boolean repeats = !local && isSmall(coarse.graph) && !isSmall(level.graph);
                    for (int left = repeats ? SMALL_CYCLES : 1; left > 0; left--) {
                        cycle(coarse, Integer.MAX_VALUE, left == 1 ? levels : null);
                    }
                    break;
                }
            }
            Labels.replace(nodeOfOwn, coarse.communities, traversal);
            level.communities.segment().copyFrom(nodeOfOwn.segment());
            coarse.memory.close();
            // The large levels of a graph with locality gain a ten-thousandth from this, for a fifth of the time.
            if (contracted && !keepsOrder(level.graph)) {
                int _ = move(level, order(level.graph, scratch), Integer.MAX_VALUE);
            }
        }
    }

    /**
     * Moves and refines a level. Returns the next one and leads {@code nodes} to it, or returns null if it would be no
     * smaller.
     */
    private @Nullable Level coarsen(Level level, int passes, Ints nodes, Workspace parent) {
        WeightedGraph fine = level.graph;
        Ints order = order(fine, level.memory);
        boolean large = !local && (double) fine.edgeCount() > LARGE_SHARE * (double) arcs;
        if (move(level, order, large ? Math.min(passes, LARGE_PASSES) : passes) == fine.nodeCount()) {
            return null;
        }
        Ints parts = Refinement.parts(fine, level.communities, penalty, order, traversal, accumulators, level.memory);
        int count = Labels.renumber(parts, fine.nodeCount(), traversal);
        if (count == fine.nodeCount()) {
            return null;
        }
        Labels.replace(nodes, parts, traversal);
        Workspace coarser = parent.child();
        Ints inherited = coarser.ints(count);
        for (int node = 0; node < fine.nodeCount(); node++) {
            inherited.set(parts.get(node), level.communities.get(node));
        }
        int _ = Labels.renumber(inherited, fine.nodeCount(), traversal);
        return new Level(fine.contract(parts, count, accumulators, coarser), level.nodeOfVertex, inherited, coarser);
    }

    /** Moves a level's nodes, and returns the number of its communities. */
    private int move(Level level, Ints order, int passes) {
        try (Workspace scratch = level.memory.child()) {
            LocalMoving moving =
                    new LocalMoving(level.graph, level.communities, penalty, traversal, accumulators, scratch);
            edgesRead += moving.run(
                    order,
                    passes,
                    !keepsOrder(level.graph) && level.graph.edgeCount() >= MIN_PARALLEL_ARCS,
                    this::reportProgress);
            return moving.count();
        }
    }

    /** The length of an iteration is not known in advance, so the reported share only approaches 1. */
    private void reportProgress(long edgesOfLevel) {
        traversal.advanceRound(-Math.expm1(-(double) (edgesRead + edgesOfLevel) / (TYPICAL_PASSES * (double) arcs)));
    }

    private boolean isSmall(WeightedGraph coarse) {
        return (double) coarse.edgeCount() <= SMALL_SHARE * (double) arcs;
    }

    private boolean keepsOrder(WeightedGraph coarse) {
        return local && coarse.nodeCount() > MAX_SHUFFLED;
    }

    /**
     * Returns the order in which the nodes are visited: the high numbers first, and at random within a window. Vertices
     * are numbered by descending degree, and hubs choose better once their neighbours have formed groups.
     */
    private Ints order(WeightedGraph coarse, Workspace level) {
        int count = coarse.nodeCount();
        if (keepsOrder(coarse)) {
            return Labels.identity(count, level);
        }
        int run = count > MAX_SHUFFLED ? RUN : 1;
        int runs = Math.ceilDiv(count, run);
        int window = count > MAX_SHUFFLED ? runs / ORDER_WINDOWS : count;
        Ints firsts = level.ints(runs);
        for (int i = 0; i < runs; i++) {
            traversal.checkCancelled(i);
            int other = i - random.nextInt(i % window + 1);
            firsts.set(i, firsts.get(other));
            firsts.set(other, (runs - 1 - i) * run);
        }
        Ints order = level.ints(count);
        for (int i = 0, at = 0; i < runs; i++) {
            for (int node = firsts.get(i), left = Math.min(run, count - node); left > 0; left--) {
                order.set(at++, node++);
            }
        }
        return order;
    }
}
