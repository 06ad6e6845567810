package dev.quoin.core.kept;

import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Region;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;

/** The kept results of one live graph. The built-in algorithms start theirs here. Thread-safe. */
public final class KeptResults {
    private final GraphRuntime runtime;
    private final Region region;
    private final Consumer<Consumer<GraphVersion>> betweenBatches;
    private final Runnable onPublished;
    private final List<ResultKeeper> keepers = new CopyOnWriteArrayList<>();

    /**
     * Creates the kept results of a live graph, of which there are none at first.
     *
     * @param betweenBatches passes the current version to an action, under the writers' lock
     * @param onPublished runs whenever a result has got to a new position
     */
    public KeptResults(GraphRuntime runtime, Consumer<Consumer<GraphVersion>> betweenBatches, Runnable onPublished) {
        this.runtime = runtime;
        this.betweenBatches = betweenBatches;
        this.onPublished = onPublished;
        region = runtime.newScope().region();
    }

    /** See {@link LiveGraph#maintain}. */
    @SuppressWarnings("unchecked") // A provider gives the algorithm's own type of result.
    public <R extends Result> R maintain(Algorithm<R> algorithm, LiveGraph graph) {
        KeptResultProvider provider = ServiceLoader.load(
                        KeptResultProvider.class, algorithm.getClass().getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "kept results need quoin-algorithms, with the files in its META-INF/services"));
        return (R)
                provider.start(algorithm, graph, this)
                        .orElseThrow(
                                () -> new IllegalArgumentException(
                                        "only WeakComponents, BreadthFirstSearch, ShortestPaths and PageRank can be kept current, the searches without parents or nearest sources; run this one on a snapshot"));
    }

    /** Keeps the weak components, each labelled by its smallest id. */
    public LabelResult components(LiveGraph graph, String name) {
        return keep(graph, ComponentMaintainer.FACTORY, name, KeptLabels::new);
    }

    /** Keeps the hops from a source. */
    public IntResult hops(LiveGraph graph, String name, String source) {
        return keep(graph, new DistanceMaintainer.Settings(source, true), name, KeptHops::new);
    }

    /** Keeps the distances from a source. */
    public DoubleResult distances(LiveGraph graph, String name, String source) {
        return keep(
                graph,
                new DistanceMaintainer.Settings(source, false),
                name,
                context -> new KeptDoubles(context, Fold.MIN));
    }

    /**
     * Keeps PageRank within an L1 bound. {@code seeds} has their shares of the teleports, and is empty if those go to
     * all vertices.
     */
    public DoubleResult ranks(
            LiveGraph graph, String name, double damping, double bound, boolean weighted, Map<String, Double> seeds) {
        return keep(
                graph,
                new RankMaintainer.Settings(damping, bound, weighted, seeds),
                name,
                context -> new KeptDoubles(context, Fold.SUM));
    }

    /** See {@link Result#copyOf}. */
    public static Result copyOf(Result result) {
        return result instanceof KeptResult<?> kept
                ? kept.copy()
                : VertexResult.of(result).copy();
    }

    public boolean isEmpty() {
        return keepers.isEmpty();
    }

    /**
     * Takes every result to the transition's version, or has it follow in the background. The caller holds the writers'
     * lock.
     */
    public void follow(Transition transition) {
        for (ResultKeeper keeper : keepers) {
            keeper.accept(transition);
        }
    }

    public boolean haveReached(long position) {
        return keepers.stream().allMatch(keeper -> keeper.hasReached(position));
    }

    public void close() {
        keepers.forEach(this::close);
    }

    private <R> R keep(
            LiveGraph graph, Maintainer.Factory<?> factory, String name, Function<KeptResult.Context, R> result) {
        ResultKeeper keeper = start(factory);
        return result.apply(new KeptResult.Context(graph, keeper, name, () -> close(keeper)));
    }

    private ResultKeeper start(Maintainer.Factory<?> factory) {
        ResultKeeper keeper = new ResultKeeper(factory, runtime, region, onPublished);
        try {
            return new StopCondition(runtime.closeGuard).guard("the kept result", () -> {
                betweenBatches.accept(current -> {
                    keeper.accept(Transition.of(Transition.Kind.JUMP, current));
                    keepers.add(keeper);
                });
                keeper.start();
                return keeper;
            });
        } catch (RuntimeException | Error e) {
            close(keeper);
            throw e;
        }
    }

    private void close(ResultKeeper keeper) {
        keepers.remove(keeper);
        keeper.close();
    }
}
