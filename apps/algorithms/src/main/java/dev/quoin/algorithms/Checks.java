package dev.quoin.algorithms;

import dev.quoin.core.Blocking;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.run.Run;
import java.util.function.Function;

/** What algorithms demand of their settings and their graphs. */
final class Checks {
    private Checks() {}

    static void noNegativeWeight(Graph graph, String algorithm) {
        double least = graph.info().minWeight();
        if (least < 0) {
            throw new IllegalArgumentException(
                    algorithm + " cannot run with a negative weight, and the least weight here is " + least
                            + "; mend the weights, or ignore them with --no-weights");
        }
    }

    static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the " + name + " must be positive, not " + value);
        }
        return value;
    }

    static int rounds(int rounds) {
        if (rounds < 0) {
            throw new IllegalArgumentException("the number of iterations cannot be negative: " + rounds);
        }
        return rounds;
    }

    /** An algorithm on a model runs only on that model's graph. */
    static void sameGraph(Graph given, Graph own) {
        if (!given.equals(own)) {
            throw new IllegalArgumentException("the algorithm was made for another graph");
        }
    }

    /** Fills in the block engine's settings where the caller left them open. */
    static RunOptions withDefaults(RunOptions options, Policy policy, Blocking blocking, InnerOrder order, int sweeps) {
        return options.policy(options.policy().orElse(policy))
                .blocking(options.blocking().orElse(blocking))
                .innerOrder(options.innerOrder().orElse(order))
                .innerSweeps(options.innerSweeps().orElse(sweeps));
    }

    /** Runs an algorithm that has one method of its own, on rows of edges in memory. */
    static <R extends Result> R runOwnMethod(Graph graph, RunOptions options, Function<Run, R> method) {
        if (!leaveTheMethodOpen(options)) {
            throw new IllegalArgumentException(
                    "this algorithm has a method of its own, and takes no engine, policy, blocks or checkpoint");
        }
        return Run.on(OpenGraph.of(graph), options, method);
    }

    /** Whether the options leave the method to the algorithm. */
    static boolean leaveTheMethodOpen(RunOptions options) {
        return options.engine() == Engine.AUTO
                && options.policy().isEmpty()
                && options.blocking().isEmpty()
                && options.checkpoint().isEmpty();
    }

    /** Whether a search on rows of edges may stand in for a fold program, and fits with so many bytes for each vertex. */
    static boolean maySearch(Graph graph, RunOptions options, long bytesPerVertex) {
        OpenGraph open = OpenGraph.of(graph);
        return leaveTheMethodOpen(options)
                && options.fullnessThreshold().isEmpty()
                && !options.squareWindows()
                && open.place()
                        .region()
                        .budget()
                        .hasRoom(
                                open.orientation(Direction.FORWARD).missingRowBytes()
                                        + bytesPerVertex * graph.vertexCount()
                                        + (1 << 16),
                                7.0 / 8);
    }

    static int samples(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of samples must be positive, not " + count);
        }
        return count;
    }
}
