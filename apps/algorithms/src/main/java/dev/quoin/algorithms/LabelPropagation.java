package dev.quoin.algorithms;

import dev.quoin.algorithms.community.MajorityVote;
import dev.quoin.algorithms.internal.CoreMethods;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphInfo;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Policy;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds communities by label propagation, as LDBC Graphalytics defines it. Each vertex starts with its own id, and in
 * each round takes the label that is commonest among its neighbours, the smallest on a tie. In a directed graph both
 * in- and out-edges count. Each parallel edge and each loop counts too.
 *
 * <p>Under {@link Policy#gaussSeidel()} a new label is visible at once. The labels then converge sooner and do not
 * oscillate, but depend on thread timing.
 */
public final class LabelPropagation implements Algorithm<LabelResult> {
    private static final String NAME = "community";
    private static final int VERTICES_PER_TASK = 1024;

    private final int iterations;

    private LabelPropagation(int iterations) {
        this.iterations = iterations;
    }

    /** Returns the algorithm with at most 10 rounds. */
    public static LabelPropagation defaults() {
        return new LabelPropagation(10);
    }

    /** Stops after {@code rounds} rounds, or sooner if no label changes. */
    public LabelPropagation iterations(int rounds) {
        return new LabelPropagation(Preconditions.rounds(rounds));
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        GraphInfo info = graph.info();
        long mostLabels =
                Math.min(graph.vertexCount(), info.maxInDegree() + (graph.isDirected() ? info.maxOutDegree() : 0));
        if (options.innerOrder().isEmpty() && options.innerSweeps().isEmpty() && CoreMethods.allowsTraversal(options)) {
            Footprint footprint = Footprint.perVertex(2 * Integer.BYTES).plus(MajorityVote.bytes(mostLabels));
            return Traversal.run(
                    graph, options, footprint, traversal -> propagate(traversal, graph.isDirected(), mostLabels));
        }
        try (Workspace memory = Workspace.of(graph)) {
            return ResultAccess.asLabels(graph.run(
                    new Voting(iterations, () -> new MajorityVote(mostLabels, memory), new MajorityVote(0, memory)),
                    BlockEngineDefaults.withDefaults(
                            options, Policy.jacobi(), Blocking.ranges(256), InnerOrder.FIXED, 1)));
        }
    }

    /** Runs synchronous rounds on the adjacency lists, which needs no blocks. */
    private LabelResult propagate(Traversal traversal, boolean directed, long mostLabels) {
        List<Neighbours> sides = directed
                ? List.of(traversal.inNeighbours(), traversal.outNeighbours())
                : List.of(traversal.inNeighbours());
        Workspace memory = traversal.workspace();
        IntFunction<MajorityVote> votes = traversal.perWorker(() -> new MajorityVote(mostLabels, memory));
        Ints labels = traversal.resultInts();
        Ints before = traversal.ints(traversal.vertexCount());
        IntStream.range(0, traversal.vertexCount()).forEach(vertex -> labels.set(vertex, traversal.index(vertex)));
        traversal.expectRounds(iterations);
        boolean changed = traversal.vertexCount() > 0;
        for (int round = 0; changed && round < iterations; round++) {
            before.segment().copyFrom(labels.segment());
            traversal.forEach(traversal.vertexCount(), VERTICES_PER_TASK, (worker, from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    labels.set(vertex, vote(vertex, sides, before, votes.apply(worker)));
                }
            });
            changed = labels.segment().mismatch(before.segment()) >= 0;
            sides.forEach(side -> traversal.countEdges(side.edgeCount()));
            traversal.endRound(Round.Mode.PULL, traversal.vertexCount());
        }
        if (changed) {
            traversal.reportNotConverged();
        }
        return traversal.labels(NAME, labels);
    }

    private static int vote(int vertex, List<Neighbours> sides, Ints labels, MajorityVote vote) {
        vote.start(
                (long) sides.getFirst().degree(vertex)
                        + (sides.size() > 1 ? sides.getLast().degree(vertex) : 0),
                labels.get(vertex));
        for (Neighbours side : sides) {
            for (long edge = side.firstEdge(vertex), end = side.endEdge(vertex); edge < end; edge++) {
                vote.add(labels.get(side.neighbour(edge)));
            }
        }
        return vote.winner();
    }

    /** The same rule for the block engine, which follows the other policies. */
    private record Voting(int maxRounds, Supplier<MajorityVote> votes, MajorityVote vote) implements VertexProgram {
        @Override
        public List<String> columns() {
            return List.of(NAME);
        }

        @Override
        public Direction direction() {
            return Direction.BOTH;
        }

        @Override
        public boolean followsEachEdgeBothWays() {
            return true;
        }

        @Override
        public VertexProgram forWorker() {
            return new Voting(maxRounds, votes, votes.get());
        }

        @Override
        public boolean isIdempotent() {
            return true;
        }

        @Override
        public void initialise(Scope vertex) {
            vertex.set(0, vertex.index());
        }

        @Override
        public void update(Scope vertex) {
            vote.start(vertex.inDegree(), (int) vertex.get(0));
            for (int edge = 0; edge < vertex.inDegree(); edge++) {
                vote.add((int) vertex.read(edge, 0));
            }
            if (vote.winner() == vertex.get(0)) {
                vertex.voteToHalt();
            }
            vertex.set(0, vote.winner());
        }
    }
}
