package dev.quoin.core.kept;

import dev.quoin.core.DoubleResult;
import dev.quoin.core.Fold;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.VertexResult;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Region;
import java.util.List;
import java.util.Map;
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

    private KeptResults(
            GraphRuntime runtime,
            Region region,
            Consumer<Consumer<GraphVersion>> betweenBatches,
            Runnable onPublished) {
        this.runtime = runtime;
        this.region = region;
        this.betweenBatches = betweenBatches;
        this.onPublished = onPublished;
    }

    /**
     * Creates the one instance of a live graph's runtime.
     *
     * @param betweenBatches passes the current version to an action, under the writers' lock
     * @param onPublished runs whenever a result has got to a new position
     */
    public static KeptResults create(
            GraphRuntime runtime, Consumer<Consumer<GraphVersion>> betweenBatches, Runnable onPublished) {
        return runtime.shared(
                KeptResults.class, region -> new KeptResults(runtime, region, betweenBatches, onPublished));
    }

    /** Keeps the weak components, each labelled by its smallest id. */
    public static LabelResult components(LiveGraph graph, String name) {
        return keep(graph, ComponentMaintainer.FACTORY, name, KeptLabels::new);
    }

    /** Keeps the hops from a source. */
    public static IntResult hops(LiveGraph graph, String name, String source) {
        return keep(graph, new DistanceMaintainer.Settings(source, true), name, KeptHops::new);
    }

    /** Keeps the distances from a source. */
    public static DoubleResult distances(LiveGraph graph, String name, String source) {
        return keep(
                graph,
                new DistanceMaintainer.Settings(source, false),
                name,
                context -> new KeptDoubles(context, Fold.MIN));
    }

    /** Keeps PageRank within an L1 bound. {@code seeds} has their shares of the teleports, and is empty if those go to all vertices. */
    public static DoubleResult ranks(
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

    /** Takes every result to the transition's version, or has it follow in the background. The caller holds the writers' lock. */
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

    private static <R> R keep(
            LiveGraph graph, Maintainer.Factory<?> factory, String name, Function<KeptResult.Context, R> result) {
        KeptResults all;
        try (Graph snapshot = graph.snapshot()) {
            all = OpenGraph.of(snapshot).scope().runtime().shared(KeptResults.class, _ -> {
                throw new AssertionError("a live graph creates its own");
            });
        }
        ResultKeeper keeper = all.start(factory);
        return result.apply(new KeptResult.Context(graph, keeper, name, () -> all.close(keeper)));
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
