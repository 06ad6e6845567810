package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.algorithms.walks.SpelledIds;
import dev.quoin.algorithms.walks.WalkBatch;
import dev.quoin.algorithms.walks.WalkLines;
import dev.quoin.algorithms.walks.WalkLists;
import dev.quoin.algorithms.walks.WalkPasses;
import dev.quoin.algorithms.walks.Walker;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Statistics;
import dev.quoin.core.Vertex;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Traversal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Takes random walks along the out-edges, with the bias of "node2vec: Scalable Feature Learning for Networks" (Grover
 * and Leskovec, 2016). After a step from t, an edge back to t counts 1 / p, an edge to a vertex that t has an edge to
 * counts 1, and any other 1 / q. A walk ends early at a vertex that has no edge to follow.
 *
 * <p>The walks come in passes, each with one walk from every vertex in order of id. They are the same for a seed on any
 * threads, but a snapshot of a live graph may give other walks than a graph that was built from its edges. They are
 * handed on as they are made, and so take no memory. Immutable.
 */
public final class RandomWalks {
    private static final int MAX_LENGTH = 100_000;
    private static final double MAX_BIAS = 1e9;

    private final int length;
    private final int perVertex;
    private final double p;
    private final double q;
    private final boolean weighted;
    private final long seed;

    private RandomWalks(int length, int perVertex, double p, double q, boolean weighted, long seed) {
        this.length = length;
        this.perVertex = perVertex;
        this.p = p;
        this.q = q;
        this.weighted = weighted;
        this.seed = seed;
    }

    /** Returns ten unbiased, unweighted walks of 80 vertices from each vertex, with the seed 1. */
    public static RandomWalks defaults() {
        return new RandomWalks(80, 10, 1, 1, false, 1);
    }

    /** Sets the number of vertices in a walk, its start included, from 1 to 100,000. */
    public RandomWalks length(int vertices) {
        if (vertices < 1 || vertices > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "the length of a walk must lie from 1 to " + MAX_LENGTH + ", not " + vertices);
        }
        return new RandomWalks(vertices, perVertex, p, q, weighted, seed);
    }

    /** Sets the number of walks that start at each vertex. */
    public RandomWalks perVertex(int walks) {
        if (walks < 1) {
            throw new IllegalArgumentException("the number of walks per vertex must be positive, not " + walks);
        }
        return new RandomWalks(length, walks, p, q, weighted, seed);
    }

    /** Sets node2vec's return parameter p and its in-out parameter q, each from 1e-9 to 1e9. */
    public RandomWalks bias(double returnParameter, double inOutParameter) {
        if (!(Math.min(returnParameter, inOutParameter) >= 1 / MAX_BIAS
                && Math.max(returnParameter, inOutParameter) <= MAX_BIAS)) {
            throw new IllegalArgumentException(
                    "p and q must lie from 1e-9 to 1e9, not " + returnParameter + " and " + inOutParameter);
        }
        return new RandomWalks(length, perVertex, returnParameter, inOutParameter, weighted, seed);
    }

    /**
     * Sets whether edges also count in proportion to their weights, none of which may then be negative. That takes 8
     * bytes for each edge.
     */
    public RandomWalks weighted(boolean byWeight) {
        return new RandomWalks(length, perVertex, p, q, byWeight, seed);
    }

    /** Sets the random seed. */
    public RandomWalks seed(long value) {
        return new RandomWalks(length, perVertex, p, q, weighted, value);
    }

    /**
     * Passes each walk to {@code action} on the calling thread, as a new array of {@linkplain Vertex#index() indices}.
     * A round of the statistics is a pass.
     */
    public Statistics forEach(Graph graph, RunOptions options, Consumer<int[]> action) {
        return run(graph, options, 0, traversal -> () -> new WalkLists(traversal, action));
    }

    /**
     * As {@link #write(Graph, RunOptions, OutputStream)}, but replaces a file atomically. It is gzipped if its name
     * ends in {@code .gz}.
     */
    public Statistics write(Graph graph, RunOptions options, Path file) throws IOException {
        List<Statistics> run = new ArrayList<>();
        ModelFiles.write(file, out -> run.add(write(graph, options, out)));
        return run.getFirst();
    }

    /**
     * Writes a line of UTF-8 for each walk, with a space between its ids, as word2vec reads them. The stream stays
     * open. If any id has white space or a control character, then those and the percent signs of all ids are written
     * as in a URL, such as {@code %20}. The figure {@code escaped_ids} counts them.
     */
    public Statistics write(Graph graph, RunOptions options, OutputStream out) throws IOException {
        try {
            Statistics run = run(graph, options, SpelledIds.BYTES_PER_VERTEX, traversal -> {
                SpelledIds ids = new SpelledIds(graph, traversal);
                return () -> new WalkLines(ids, out);
            });
            out.flush();
            return run;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private Statistics run(
            Graph graph, RunOptions options, int bytesPerVertex, Function<Traversal, Supplier<WalkBatch>> batches) {
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "a weighted walk");
        }
        Algorithm<IntResult> walks = (same, own) ->
                Traversal.run(same, own, Footprint.perVertex(Integer.BYTES + bytesPerVertex), traversal -> {
                    Walker walker = new Walker(traversal, p, q, weighted && graph.isWeighted());
                    return new WalkPasses(traversal, walker, length, seed, batches.apply(traversal)).run(perVertex);
                });
        try (IntResult lengths = graph.run(walks, options)) {
            return lengths.statistics();
        }
    }
}
