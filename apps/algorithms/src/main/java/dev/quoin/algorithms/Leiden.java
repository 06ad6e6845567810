package dev.quoin.algorithms;

import dev.quoin.algorithms.community.Coarsening;
import dev.quoin.algorithms.community.Network;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.result.LabelRows;
import dev.quoin.core.run.Run;
import dev.quoin.core.run.Work;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Watch;
import dev.quoin.partitioner.blocks.Members;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.layout.VertexOrder;

/**
 * Communities of high modularity, by the method of "From Louvain to Leiden: guaranteeing well-connected communities". Each is
 * connected, and labelled by its smallest id. One seed gives the same communities on any threads. The {@linkplain
 * Statistics#figures() figure} {@code modularity} is theirs at the resolution that was used.
 *
 * <p>Edges count by their weights, none of which may be negative. A directed graph is taken as if read as undirected.
 */
public final class Leiden implements Algorithm<LabelResult> {
    /** Iterations end once the last two have gained less than this together. */
    private static final double TOLERANCE = Double.parseDouble(System.getProperty("LT", "2e-4"));

    private final double resolution;
    private final long seed;
    private final int iterations;

    private Leiden(double resolution, long seed, int iterations) {
        this.resolution = resolution;
        this.seed = seed;
        this.iterations = iterations;
    }

    /** With resolution 1 and seed 1. */
    public static Leiden defaults() {
        return new Leiden(1, 1, Integer.MAX_VALUE);
    }

    /** A higher one gives smaller communities. */
    public Leiden resolution(double value) {
        return new Leiden(Checks.positive("resolution", value), seed, iterations);
    }

    /** Chooses the order in which vertices are looked at. */
    public Leiden seed(long value) {
        return new Leiden(resolution, value, iterations);
    }

    /** Stops after so many iterations at the latest. By default they go on while modularity still rises noticeably. */
    public Leiden iterations(int most) {
        return new Leiden(resolution, seed, Checks.rounds(most));
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        Checks.noNegativeWeight(graph, "Leiden");
        return Checks.runOwnMethod(graph, options, this::find);
    }

    private LabelResult find(Run run) {
        Layout layout = run.graph().orientation(Direction.BOTH).layout().get();
        Network network = Network.of(layout.inEdges(), run.workers(), run.scratch());
        Coarsening method = new Coarsening(network, resolution, seed, run.workers(), run.scratch());
        IntArray communities = VertexOrder.identity(network.nodes(), run.kept()).vertexOfRank();
        double modularity = network.modularity(communities, resolution, run.workers(), run.scratch());
        for (double last = Double.NEGATIVE_INFINITY, earlier = last;
                run.roundCount() < iterations && modularity - earlier >= TOLERANCE; ) {
            earlier = last;
            last = modularity;
            long edges = method.iterate(communities);
            modularity = network.modularity(communities, resolution, run.workers(), run.scratch());
            run.endRound(network.nodes(), layout.arcs(), new Work(Round.Mode.MOVE, edges));
        }
        run.report("modularity", modularity);
        nameBySmallestRank(communities, layout.order(), run.scratch());
        return new LabelRows(run.finish(Engine.AUTO, true, layout.order()::vertex, "community"), communities);
    }

    private static void nameBySmallestRank(IntArray communities, VertexOrder order, Region scratch) {
        IntArray smallest = scratch.ints(communities.length());
        for (int rank = (int) communities.length() - 1; rank >= 0; rank--) {
            Watch.checkAt(rank);
            smallest.set(communities.get(order.vertex(rank)), rank);
        }
        Members.relabel(communities, smallest);
    }
}
