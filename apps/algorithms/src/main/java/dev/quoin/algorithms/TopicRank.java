package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.algorithms.wide.TopicProgram;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphInfo;
import dev.quoin.core.InputException;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Computes personalised {@link PageRank} for many topics in one run, as in "Topic-Sensitive PageRank" (Haveliwala,
 * 2002). The result has a column for each topic, which sums to 1. An edge carries the ranks of all topics at once, and
 * they are added with SIMD instructions.
 *
 * <p>It runs as a {@link WideProgram}, and its result is a {@link WideResult}. A choice of the block engine, of blocks
 * or of a policy is accepted, and has no effect.
 */
public final class TopicRank implements Algorithm<RecordResult> {
    /**
     * Floats meet a tolerance from this one on, unless the damping, a hub or the range of the weights exceeds its limit
     * below.
     */
    private static final double MIN_FLOAT_TOLERANCE = 1e-6;

    private static final double MAX_FLOAT_DAMPING = 0.95;

    /**
     * The rounding of a hub's sum grows with its in-degree, and counts by its share of the arcs. This limits their
     * product.
     */
    private static final double MAX_FLOAT_HUB = 1 << 15;

    private static final double MAX_FLOAT_WEIGHT = 1e9;

    static {
        TopicProgram.registerSettings(topicRank -> ((TopicRank) topicRank).settings());
    }

    private final Map<String, List<String>> topics;
    private final double damping;
    private final double tolerance;
    private final boolean weighted;

    private TopicRank(Map<String, List<String>> topics, double damping, double tolerance, boolean weighted) {
        this.topics = topics;
        this.damping = damping;
        this.tolerance = tolerance;
        this.weighted = weighted;
    }

    /**
     * Returns the algorithm with damping 0.85 and tolerance 1e-6.
     *
     * @param topics maps each topic's name to the ids of the vertices that its teleports go to
     */
    public static TopicRank of(Map<String, ? extends Collection<String>> topics) {
        if (topics.isEmpty() || topics.values().stream().anyMatch(Collection::isEmpty)) {
            throw new IllegalArgumentException("there must be a topic, and each needs a vertex");
        }
        Map<String, List<String>> copy = new LinkedHashMap<>();
        topics.forEach((name, ids) -> copy.put(name, List.copyOf(ids)));
        return new TopicRank(copy, 0.85, 1e-6, false);
    }

    /** Reads the topics from a file whose rows hold a vertex of {@code graph} and a topic. A header is optional. */
    public static TopicRank read(Graph graph, Path file) throws IOException {
        Map<String, List<String>> topics = new LinkedHashMap<>();
        AtomicBoolean first = new AtomicBoolean(true);
        ModelFiles.readRows(file, row -> {
            if (row.count() != 2) {
                throw ModelFiles.badRow("a row must have a vertex and a topic, not " + row.count() + " fields");
            }
            boolean mayBeHeader = first.getAndSet(false) && row.text(0).matches("(?i)vertex|node|id|page|seed");
            if (graph.contains(row.text(0))) {
                topics.computeIfAbsent(row.text(1), _ -> new ArrayList<>()).add(row.text(0));
            } else if (!mayBeHeader) {
                throw ModelFiles.badRow("the graph has no vertex with the id " + ModelFiles.quote(row.text(0)));
            }
        });
        if (topics.isEmpty()) {
            throw new InputException(file.toString(), 0, "it lists no vertex and topic");
        }
        return of(topics);
    }

    /** Sets the probability, from 0 to below 1, of following an edge rather than teleporting. */
    public TopicRank damping(double chance) {
        if (!(chance >= 0 && chance < 1)) {
            throw new IllegalArgumentException("the damping must lie from 0 to below 1, not " + chance);
        }
        return new TopicRank(topics, chance, tolerance, weighted);
    }

    /**
     * Runs until another round would change a topic's ranks by less than {@code change} in total, on average per topic.
     */
    public TopicRank tolerance(double change) {
        return new TopicRank(topics, damping, Preconditions.positive("tolerance", change), weighted);
    }

    /** Sets whether edges are followed in proportion to their weights, none of which may then be negative. */
    public TopicRank weighted(boolean byWeight) {
        return new TopicRank(topics, damping, tolerance, byWeight);
    }

    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        GraphInfo info = graph.info();
        if (weighted) {
            Preconditions.noNegativeWeight(graph, "weighted topic ranks");
            PageRank.requireDivisibleWeights(graph, RunOptions.defaults());
        }
        long arcs = graph.edgeCount() * (graph.isDirected() ? 1 : 2);
        boolean floatsSuffice = tolerance >= MIN_FLOAT_TOLERANCE
                && damping <= MAX_FLOAT_DAMPING
                && Math.pow((double) info.maxInDegree(), 2) <= MAX_FLOAT_HUB * (double) arcs
                && (!weighted || (info.minWeight() >= 1 / MAX_FLOAT_WEIGHT && info.maxWeight() <= MAX_FLOAT_WEIGHT));
        WideProgram program = new TopicProgram(
                settings(),
                floatsSuffice ? WideProgram.Cell.FLOAT : WideProgram.Cell.DOUBLE,
                graph.vertexCount() + arcs,
                ids -> ids.stream().mapToInt(graph::indexOf).toArray());
        WideResult ranks = graph.run(program, withoutBlocks(options));
        try {
            ResultAccess.scaleColumnsToUnitSum(ranks);
            return ranks;
        } catch (RuntimeException | Error e) {
            ranks.close();
            throw e;
        }
    }

    private TopicProgram.Settings settings() {
        return new TopicProgram.Settings(topics, damping, tolerance, weighted);
    }

    /**
     * Returns the options without those of the block engine, which programs written for earlier releases may still set.
     */
    private static RunOptions withoutBlocks(RunOptions given) {
        RunOptions options = RunOptions.defaults()
                .engine(given.engine() == Engine.BLOCK ? Engine.AUTO : given.engine())
                .frontierPrecision(given.frontierPrecision())
                .oneOff(given.oneOff())
                .listener(given.listener())
                .progress(given.progress());
        // The timeout and the cancellation of the outer run cover the inner one.
        options = given.fullnessThreshold().isPresent()
                ? options.fullnessThreshold(given.fullnessThreshold().getAsDouble())
                : options;
        return given.checkpoint().map(options::checkpoint).orElse(options);
    }
}
