package dev.quoin.algorithms.wide;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Vertex;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideRow;
import dev.quoin.core.WideVertex;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Personalised PageRank for many topics as a wide program. A vertex adds the rank that arrives to its result, and
 * passes it on. While that <em>residual</em> is below the vertex's share of the tolerance, the vertex holds it in its
 * state and is silent. The rank that reaches a sink is dropped, since teleporting it would only scale the topic.
 */
public final class TopicProgram implements WideProgram.Linear, Serializable {
    private static final long serialVersionUID = 1;
    private static final int MIN_ROUND_LIMIT = 10_000;
    private static final int MAX_ROUND_LIMIT = 1_000_000;

    /** Smaller changes are lost in the rounding of doubles. */
    private static final double MIN_TOLERANCE = 1e-16;

    private static volatile @Nullable Function<Algorithm<?>, Settings> settingsOfAlgorithm;

    private final Settings settings;
    private final Cell cell;

    /** Sorted pairs of a vertex's index (high half) and one of its topics (low half). */
    private final long[] memberships;

    private final double[] teleports;

    /** The residual, summed over the topics, that a vertex may hold for itself and for each of its out-edges. */
    private final double threshold;

    /**
     * What a user has chosen. {@code topics} maps each topic's name to the ids of its vertices, in the order of the
     * columns.
     */
    public record Settings(Map<String, List<String>> topics, double damping, double tolerance, boolean weighted)
            implements Serializable {}

    /**
     * Makes the program for a graph with {@code size} vertices and arcs together. {@code indicesOf} finds the index of
     * each of some ids.
     */
    public TopicProgram(Settings settings, Cell cell, long size, Function<List<String>, int[]> indicesOf) {
        this.settings = settings;
        this.cell = cell;
        int[] indices = indicesOf.apply(sources());
        long[] pairs = new long[indices.length];
        int topic = 0;
        int listed = 0;
        for (List<String> ids : settings.topics.values()) {
            for (int end = listed + ids.size(); listed < end; listed++) {
                pairs[listed] = ((long) indices[listed] << Integer.SIZE) | topic;
            }
            topic++;
        }
        memberships = Arrays.stream(pairs).sorted().distinct().toArray();
        int[] sizes = new int[topic];
        Arrays.stream(memberships).forEach(pair -> sizes[(int) pair]++);
        double damping = settings.damping;
        teleports = Arrays.stream(sizes)
                .mapToDouble(members -> (1 - damping) / members)
                .toArray();
        threshold = (1 - damping) * (1 - damping) * tolerance() * topic / (double) size;
    }

    /** Lets {@code TopicRank} give its settings to Spark's runs without an exported method. */
    public static void registerSettings(Function<Algorithm<?>, Settings> settingsOf) {
        settingsOfAlgorithm = settingsOf;
    }

    /** Returns the settings of a {@code TopicRank}. */
    public static Settings settingsOf(Algorithm<?> topicRank) {
        return Objects.requireNonNull(settingsOfAlgorithm).apply(topicRank);
    }

    @Override
    public List<String> columns() {
        return List.copyOf(settings.topics.keySet());
    }

    @Override
    public Cell cell() {
        return cell;
    }

    @Override
    public boolean hasState() {
        return true;
    }

    @Override
    public boolean weighted() {
        return settings.weighted;
    }

    @Override
    public List<String> sources() {
        return settings.topics.values().stream().flatMap(List::stream).toList();
    }

    /** A round shrinks the residual by at least the damping. */
    @Override
    public int maxRounds() {
        double needed = StrictMath.log((1 - settings.damping) * tolerance()) / StrictMath.log(settings.damping);
        return Math.clamp((long) (2 * needed), MIN_ROUND_LIMIT, MAX_ROUND_LIMIT);
    }

    /** Scaling a topic to sum to 1 can double a change. */
    @Override
    public double tolerance() {
        return Math.max(MIN_TOLERANCE, settings.tolerance / 2);
    }

    @Override
    public double factor(Vertex vertex) {
        double divisor = settings.weighted ? vertex.outWeight() : vertex.outDegree();
        return divisor == 0 ? 0 : settings.damping / divisor;
    }

    @Override
    public void seed(WideVertex vertex) {
        if (!vertex.isSource()) {
            return;
        }
        int found = Arrays.binarySearch(memberships, (long) vertex.index() << Integer.SIZE);
        for (int at = found < 0 ? ~found : found;
                at < memberships.length && memberships[at] >>> Integer.SIZE == vertex.index();
                at++) {
            vertex.row().set((int) memberships[at], teleports[(int) memberships[at]]);
        }
    }

    @Override
    public boolean update(WideVertex vertex) {
        WideRow residual = vertex.row();
        double size = residual.absoluteSum();
        double limit = threshold * (vertex.outDegree() + 1.0);
        if (size > 0 && size <= limit && vertex.outDegree() > 0) {
            WideRow held = vertex.state();
            held.addScaled(residual, 1);
            if (held.absoluteSum() <= limit) {
                return false;
            }
            residual.setScaled(held, 1);
            held.fill(0);
        }
        return size > 0 && WideProgram.Linear.super.update(vertex);
    }
}
