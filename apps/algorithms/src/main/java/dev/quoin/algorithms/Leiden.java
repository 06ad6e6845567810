package dev.quoin.algorithms;

import dev.quoin.algorithms.community.EarlierLabels;
import dev.quoin.algorithms.community.Labels;
import dev.quoin.algorithms.community.LeidenIteration;
import dev.quoin.algorithms.community.ModularitySums;
import dev.quoin.algorithms.internal.ResultAccess;
import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.HierarchyResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds communities of high modularity, by the method of "From Louvain to Leiden: guaranteeing well-connected
 * communities" (Traag, Waltman and van Eck, 2019). Each community is connected, and is labelled by its smallest id. A
 * seed gives the same communities with any number of threads. The {@linkplain dev.quoin.core.Statistics#figures()
 * figure} {@code modularity} is their modularity at the chosen resolution.
 *
 * <p>Edges count by their weights, none of which may be negative. In a directed graph every arc counts as an undirected
 * edge.
 */
public final class Leiden implements Algorithm<LabelResult> {
    /** Another iteration runs only if the last gained this much modularity per arc, clamped to the two bounds below. */
    private static final double GAIN_PER_ARC = 1e-10;

    private static final double MIN_GAIN_THRESHOLD = 1e-6;
    private static final double MAX_GAIN_THRESHOLD = 2e-3;

    /**
     * The random order decides about 1% of the modularity, in the first iterations. A small graph therefore gets
     * several short starts, as many as fit in this number of arcs and vertices, and the best start is continued.
     */
    private static final long ARCS_FOR_STARTS = 2_000_000;

    private static final int MAX_STARTS = 8;
    private static final int TRIAL_ITERATIONS = 2;
    /**
     * Covers the refinement of the finest level, which needs most. Coarser levels spill if they shrink too little to
     * fit in its place.
     */
    private static final int BYTES_PER_VERTEX = 68;

    /** Covers the groups and the labels of three more levels. */
    private static final int LEVEL_BYTES_PER_VERTEX = 24;
    /**
     * A graph too large for several starts needs no second iteration above this modularity: it would gain about 0.001
     * or less.
     */
    private static final double CLEAR_MODULARITY = 0.25;

    private static final int UNLIMITED = Integer.MAX_VALUE;

    private final double resolution;
    private final long seed;
    private final int iterations;
    private final @Nullable LabelResult earlier;
    private final boolean keepsLabels;

    private Leiden(double resolution, long seed, int iterations, @Nullable LabelResult earlier, boolean keepsLabels) {
        this.keepsLabels = keepsLabels;
        this.earlier = earlier;
        this.resolution = resolution;
        this.seed = seed;
        this.iterations = iterations;
    }

    /** Returns the algorithm with resolution 1 and seed 1. */
    public static Leiden defaults() {
        return new Leiden(1, 1, UNLIMITED, null, false);
    }

    /** Sets the resolution. A higher resolution gives smaller communities. */
    public Leiden resolution(double value) {
        return new Leiden(Preconditions.positive("resolution", value), seed, iterations, earlier, keepsLabels);
    }

    /** Sets the random seed for the order in which vertices are visited. */
    public Leiden seed(long value) {
        return new Leiden(resolution, value, iterations, earlier, keepsLabels);
    }

    /**
     * Limits the number of iterations to {@code most}. By default they go on while modularity still rises noticeably,
     * but on a large graph they end at a modularity of 0.25.
     */
    public Leiden iterations(int most) {
        return new Leiden(resolution, seed, Preconditions.rounds(most), earlier, keepsLabels);
    }

    /**
     * Starts from the communities of an earlier state of the graph, so that they change only where that pays. Vertices
     * are matched by id, and a new one starts alone. The result must be open during the run; {@code Result.copyOf} lets
     * it outlive its snapshot.
     */
    public Leiden startingFrom(LabelResult communities) {
        return new Leiden(resolution, seed, iterations, Objects.requireNonNull(communities), keepsLabels);
    }

    /**
     * With true, a community keeps the label that most of its members had in the result of {@link #startingFrom},
     * unless another has more of them or that vertex is gone. A label then need not be the smallest id in its
     * community, nor even lie in it.
     */
    public Leiden keepLabels(boolean keep) {
        return new Leiden(resolution, seed, iterations, earlier, keep);
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        return run(graph, options, false).levels().getFirst();
    }

    /**
     * Returns the algorithm that finds the same communities, and also gives the smaller groups from which its last
     * iteration built them. The first level is the communities, and each group of any level is connected.
     */
    public Algorithm<HierarchyResult> withLevels() {
        return (graph, options) -> run(graph, options, true);
    }

    private HierarchyResult run(Graph graph, RunOptions options, boolean keepsLevels) {
        Preconditions.noNegativeWeight(graph, "Leiden");
        Preconditions.notAllTiny(graph, "Leiden", Double.MIN_NORMAL);
        return Traversal.run(
                graph,
                options,
                Footprint.perVertex(
                        BYTES_PER_VERTEX + (keepsLevels ? LEVEL_BYTES_PER_VERTEX : 0), Footprint.Lists.UNDIRECTED),
                traversal -> find(graph, traversal, keepsLevels));
    }

    private HierarchyResult find(Graph graph, Traversal traversal, boolean keepsLevels) {
        Neighbours edges = traversal.undirectedNeighbours();
        WeightedGraph finest = ModularitySums.withStrengths(edges, traversal);
        LeidenIteration iteration = new LeidenIteration(finest, resolution, seed, traversal, traversal.workspace());
        int starts = earlier != null
                ? 1
                : Math.clamp(ARCS_FOR_STARTS / (edges.edgeCount() + traversal.vertexCount() + 1), 1, MAX_STARTS);
        Attempt best = Stream.generate(() -> new Attempt(traversal, edges.edgeCount(), iteration, keepsLevels))
                .limit(starts)
                .map(attempt -> attempt.start(graph, finest).iterate(TRIAL_ITERATIONS))
                .max(Comparator.comparingDouble(attempt -> attempt.modularity))
                .orElseThrow()
                .iterate(iterations);
        traversal.report("modularity", best.modularity);
        // The coarsest graph's nodes are the communities.
        List<Ints> finer =
                best.levels.subList(0, Math.max(0, best.levelCount - 1)).reversed();
        List<Ints> levels = Stream.concat(
                        Stream.of(best.communities), finer.stream().map(groups -> {
                            // Vertices have moved since these groups were formed.
                            Ints pieces = traversal.ints(groups.length());
                            double _ =
                                    finest.splitIntoConnected(groups, best.communities, pieces, traversal.workspace());
                            return pieces;
                        }))
                .map(best::labels)
                .toList();
        if (keepsLabels && earlier != null) {
            EarlierLabels.keep(levels.getFirst(), earlier, graph, traversal);
        }
        return traversal.levels("community", levels);
    }

    /** One random start, with the communities that it has found so far. */
    private final class Attempt {
        private final Traversal traversal;
        private final long arcs;
        private final LeidenIteration iteration;
        private final Ints communities;
        private double modularity;
        private double gain = Double.POSITIVE_INFINITY;
        private int done;
        private final boolean keepsLevels;

        /** The first {@link #levelCount} hold the groups of the last iteration, the finest first. */
        private final List<Ints> levels = new ArrayList<>();

        private int levelCount;

        Attempt(Traversal traversal, long arcs, LeidenIteration iteration, boolean keepsLevels) {
            this.traversal = traversal;
            this.arcs = arcs;
            this.iteration = iteration;
            this.keepsLevels = keepsLevels;
            communities = Labels.identity(traversal.vertexCount(), traversal.workspace());
        }

        Attempt start(Graph graph, WeightedGraph finest) {
            if (earlier != null && iterations > 0) {
                inherit(graph, earlier);
            }
            modularity = iterations == 0
                    ? ModularitySums.ofSingletons(finest, resolution, traversal)
                    : Double.NEGATIVE_INFINITY;
            return this;
        }

        /** Gives the vertices of each earlier community the number of the first of them. */
        private void inherit(Graph graph, LabelResult old) {
            Ints firstPlusOne = traversal.ints(old.size());
            IntUnaryOperator oldLabels = ResultAccess.labelIndices(old);
            ResultAccess.forEachSharedVertex(graph, old, (index, oldIndex) -> {
                int label = oldLabels.applyAsInt(oldIndex);
                if (firstPlusOne.get(label) == 0) {
                    firstPlusOne.set(label, traversal.vertexAt(index) + 1);
                }
                communities.set(traversal.vertexAt(index), firstPlusOne.get(label) - 1);
            });
        }

        /** Returns each vertex's group, labelled by the smallest index in it. */
        Ints labels(Ints groups) {
            Ints smallest = traversal.ints(groups.length());
            for (int index = traversal.vertexCount() - 1; index >= 0; index--) {
                traversal.checkCancelled(index);
                smallest.set(groups.get(traversal.vertexAt(index)), index);
            }
            Ints labels = traversal.resultInts();
            labels.segment().copyFrom(groups.segment());
            Labels.replace(labels, smallest, traversal);
            return labels;
        }

        Attempt iterate(int upTo) {
            for (;
                    done < Math.min(upTo, iterations)
                            && !(iterations == UNLIMITED && arcs > ARCS_FOR_STARTS && modularity >= CLEAR_MODULARITY)
                            && gain >= Math.clamp(GAIN_PER_ARC * (double) arcs, MIN_GAIN_THRESHOLD, MAX_GAIN_THRESHOLD);
                    done++) {
                levelCount = 0;
                LeidenIteration.Outcome outcome = iteration.iterate(
                        communities, done == 0 && earlier == null, keepsLevels ? this::keepLevel : null);
                gain = outcome.modularity() - modularity;
                modularity = outcome.modularity();
                traversal.countEdges(outcome.edges());
                traversal.endRound(Round.Mode.MOVE, traversal.vertexCount());
            }
            return this;
        }

        private void keepLevel(IntUnaryOperator groupOfVertex) {
            if (levelCount == levels.size()) {
                levels.add(traversal.ints(traversal.vertexCount()));
            }
            Ints groups = levels.get(levelCount++);
            IntStream.range(0, traversal.vertexCount())
                    .forEach(vertex -> groups.set(vertex, groupOfVertex.applyAsInt(vertex)));
        }
    }
}
