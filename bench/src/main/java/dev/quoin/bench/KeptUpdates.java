package dev.quoin.bench;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Batch;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Result;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "kept",
        description = "Updates a second while a result is kept current, and what reading it costs beside the writer.")
final class KeptUpdates implements Callable<Integer> {
    /** Half of a batch adds edges, and the other half removes the oldest. */
    private static final int BATCH = 100;

    private static final double RANK_BOUND = 1e-3;
    private static final long NANOS_PER_READ = 100_000;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--seconds", description = "For each result. Default: ${DEFAULT-VALUE}.")
    int seconds = 10;

    @Option(names = "--results", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Kept> results = List.of(Kept.values());

    @Option(names = "--numbered", description = "Number the vertices from 0, as RisGraph always has them.")
    boolean numbered;

    @Option(names = "--risgraph", paramLabel = "DIR", description = "Holds RisGraph's built sssp_inc_batch.")
    @Nullable
    Path risGraph;

    enum Kept {
        NOTHING,
        DISTANCES,
        HOPS,
        COMPONENTS,
        RANKS
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Dataset dataset : setting.graphs(Dataset.TWITTER)) {
            EdgeStream edges = new EdgeStream(dataset, setting.data, numbered);
            Table.start(
                    dataset.title + ", in batches of " + BATCH + ". Reads are beside a writer at full speed.",
                    List.of(
                            "kept",
                            "updates a second",
                            "µs an update",
                            "a fresh run, ms",
                            "updates in the background",
                            "`get` p99, µs",
                            "`degree` p99, µs"));
            for (Kept kept : results) {
                new Trial(edges, kept).run();
            }
            if (risGraph != null && dataset.directed) {
                Table.row(
                        "distances in RisGraph",
                        Math.round(risGraphRate(risGraph, edges, dataset)),
                        "",
                        "",
                        "",
                        "",
                        "");
            }
        }
        return 0;
    }

    /**
     * Returns RisGraph's median rate with the faster of one thread and all. Its batch size counts the added edges
     * alone.
     */
    private double risGraphRate(Path folder, EdgeStream edges, Dataset dataset)
            throws IOException, InterruptedException {
        Path file = Workload.cached(
                Files.createDirectories(setting.work).resolve(dataset.title + ".stream"), edges::writeBinary);
        double best = 0;
        for (int threads : List.of(1, Runtime.getRuntime().availableProcessors())) {
            double[] rates = new double[setting.trials];
            for (int trial = 0; trial < rates.length; trial++) {
                Finished run = Peer.run(
                        Path.of("env"),
                        "OMP_NUM_THREADS=" + threads,
                        folder.resolve("sssp_inc_batch"),
                        file,
                        edges.hub(),
                        0.9,
                        BATCH / 2);
                rates[trial] = 1e6 * BATCH / run.number("wall_mean = ([\\d.]+)");
            }
            best = Math.max(best, Timing.median(DoubleStream.of(rates)));
        }
        return best;
    }

    /** One kept result on a live graph of its own. */
    private final class Trial {
        private final EdgeStream edges;
        private final Kept kept;
        private long oldest;

        Trial(EdgeStream edges, Kept kept) {
            this.edges = edges;
            this.kept = kept;
        }

        void run() {
            long source = edges.id(edges.hub());
            Algorithm<?> algorithm = switch (kept) {
                case DISTANCES -> ShortestPaths.from(source);
                case HOPS -> BreadthFirstSearch.from(source);
                case COMPONENTS -> WeakComponents.defaults();
                case RANKS -> PageRank.defaults().tolerance(RANK_BOUND);
                case NOTHING -> null;
            };
            GraphBuilder builder = edges.builder();
            IntStream.range(0, edges.length())
                    .forEach(place -> builder.addVertex(edges.source(place)).addVertex(edges.target(place)));
            IntStream.range(0, edges.window())
                    .forEach(place -> builder.addEdge(edges.source(place), edges.target(place), edges.weight(place)));
            try (LiveGraph live = LiveGraph.of(builder.build())) {
                Result result = algorithm == null ? null : live.maintain(algorithm);
                double _ = slide(live, 8);
                double rate = slide(live, seconds);
                List<Object> row =
                        new ArrayList<>(List.of(kept.name().toLowerCase(Locale.ROOT), Math.round(rate), 1e6 / rate));
                if (algorithm == null || result == null) {
                    row.addAll(Collections.nCopies(4, ""));
                } else {
                    List<Double> reads = readBesideWriter(live, result);
                    row.add(1e3 * checkAndTimeFreshRun(live, algorithm, result));
                    row.add(Math.round(result.statistics().figures().getOrDefault("background_updates", 0.0)));
                    row.addAll(reads);
                }
                Table.row(row);
            }
        }

        /** Slides the window at full speed. Returns the updates a second, until the kept result has them all. */
        private double slide(LiveGraph live, int time) {
            long start = System.nanoTime();
            long first = oldest;
            while (System.nanoTime() - start < time * 1_000_000_000L) {
                Batch batch = new Batch();
                for (int i = 0; i < BATCH / 2; i++, oldest++) {
                    long newest = oldest + edges.window();
                    batch.addEdge(edges.source(newest), edges.target(newest), edges.weight(newest))
                            .removeEdge(edges.source(oldest), edges.target(oldest));
                }
                live.apply(batch);
            }
            if (!live.awaitPosition(live.position(), Duration.ofMinutes(1))) {
                throw new IllegalStateException("the kept result has not caught up");
            }
            return 2e9 * (double) (oldest - first) / (double) (System.nanoTime() - start);
        }

        /**
         * Returns the p99 in microseconds of reading the result, and of asking for a degree. The first half of the time
         * is a warm-up.
         */
        private List<Double> readBesideWriter(LiveGraph live, Result result) {
            SplittableRandom random = new SplittableRandom(2);
            List<Histogram> latencies = List.of(new Histogram(2), new Histogram(2));
            try (Query query = live.query()) {
                List<LongToDoubleFunction> reads = List.of(
                        switch (result) {
                            case DoubleResult reals -> reals::get;
                            case IntResult hops -> hops::get;
                            default -> id -> ((LabelResult) result).get(id).length();
                        },
                        id -> (double) query.degree(id));
                for (int half = 0; half < 2; half++) {
                    latencies.forEach(Histogram::reset);
                    CompletableFuture<Double> writer =
                            CompletableFuture.supplyAsync(() -> slide(live, 3), task -> new Thread(task).start());
                    for (int call = 0; !writer.isDone(); call++) {
                        LockSupport.parkNanos(half == 0 ? 0 : NANOS_PER_READ);
                        long id = edges.randomId(random);
                        long start = System.nanoTime();
                        double _ = reads.get(call % 2).applyAsDouble(id);
                        latencies.get(call % 2).recordValue(System.nanoTime() - start);
                    }
                    double _ = writer.join();
                }
            }
            return latencies.stream()
                    .map(each -> (double) each.getValueAtPercentile(99) / 1e3)
                    .toList();
        }

        /** Compares every vertex with a fresh run, and returns the warm seconds of that with the same settings. */
        private double checkAndTimeFreshRun(LiveGraph live, Algorithm<?> algorithm, Result result) {
            try (Graph graph = live.snapshot();
                    Result fresh = kept == Kept.RANKS
                            ? graph.run(PageRank.defaults().tolerance(1e-10))
                            : graph.run(algorithm)) {
                boolean agrees = switch (fresh) {
                    case DoubleResult ranks
                    when kept == Kept.RANKS ->
                        ranks.entries()
                                        .mapToDouble(entry ->
                                                Math.abs(entry.value() - ((DoubleResult) result).get(entry.id())))
                                        .sum()
                                <= RANK_BOUND;
                    case DoubleResult reals ->
                        Arrays.equals(
                                reals.values().toArray(),
                                ((DoubleResult) result).values().toArray());
                    case IntResult hops ->
                        Arrays.equals(
                                hops.values().toArray(),
                                ((IntResult) result).values().toArray());
                    default ->
                        ((LabelResult) fresh)
                                .entries()
                                .allMatch(entry -> entry.label().equals(((LabelResult) result).get(entry.id())));
                };
                if (!agrees) {
                    throw new IllegalStateException("the kept " + kept + " differ from a fresh run");
                }
                return Timing.median(graph, algorithm, RunOptions.defaults(), setting.trials);
            }
        }
    }
}
