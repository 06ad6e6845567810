package dev.quoin.bench;

import dev.quoin.algorithms.PageRank;
import dev.quoin.core.Answer;
import dev.quoin.core.Batch;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Metrics;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "latency",
        description = "Open-loop latencies of point queries, alone and beside PageRank and a stream of batches.")
final class Latency implements Callable<Integer> {
    private static final int PAIRS = 4096;
    private static final int BATCH_EDGES = 1000;
    private static final Duration BETWEEN_BATCHES = Duration.ofMillis(100);

    /** Requests come at this share of the rate that one thread could serve, and no faster than this. */
    private static final double LOAD = 0.25;

    private static final long LEAST_GAP_NANOS = 50_000;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--seconds", description = "For each kind of query and each condition. Default: ${DEFAULT-VALUE}.")
    double seconds = 2;

    @Override
    public Integer call() throws IOException {
        for (Dataset kind : List.of(Dataset.KRONECKER, Dataset.MESH)) {
            Workload workload = setting.workload(kind, setting.scale);
            Graph graph = workload.open(
                    true,
                    Resources.defaults()
                            .threads(Math.max(1, Runtime.getRuntime().availableProcessors() - 1)));
            graph.warmUp(Duration.ofSeconds(1), PageRank.defaults().iterations(1));
            long[] ids = Question.pairs(graph, PAIRS);
            try (LiveGraph live = LiveGraph.of(graph)) {
                measure(workload, live, ids);
            }
        }
        return 0;
    }

    private void measure(Workload workload, LiveGraph live, long[] ids) {
        Query query = live.query();
        Graph unchanged = live.snapshot();
        SplittableRandom random = new SplittableRandom(2);
        live.apply(batch(ids, random));
        Map<Question, List<Object>> rows = new EnumMap<>(Question.class);
        Map<Question, Long> gaps = new EnumMap<>(Question.class);
        for (Question question : EnumSet.range(Question.NEIGHBOURS, Question.RANKS)) {
            long _ = serve(query, question, ids, 0, seconds / 4).getTotalCount();
            long gap = Math.max(LEAST_GAP_NANOS, (long)
                    (serve(query, question, ids, 0, seconds / 4).getMean() / LOAD));
            gaps.put(question, gap);
            rows.put(
                    question,
                    new ArrayList<>(List.of(
                            question.title,
                            1_000_000_000 / gap,
                            percentiles(serve(query, question, ids, gap, seconds)))));
        }
        live.metrics().reset();
        CompletableFuture<DoubleResult> job =
                unchanged.submit(PageRank.defaults().iterations(Integer.MAX_VALUE), RunOptions.defaults());
        try (ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor()) {
            Future<?> stream = writer.scheduleAtFixedRate(
                    () -> live.apply(batch(ids, random)), 0, BETWEEN_BATCHES.toNanos(), TimeUnit.NANOSECONDS);
            gaps.forEach((question, gap) -> Objects.requireNonNull(rows.get(question))
                    .add(percentiles(serve(query, question, ids, gap, seconds))));
            if (!stream.cancel(false) || !job.cancel(false)) {
                throw new IllegalStateException("the batches or the job had stopped");
            }
        }
        Table.start(
                workload.name() + ": microseconds from when a request was due, as p50 / p99 / p99.9.",
                List.of("query", "a second", "alone", "beside PageRank and batches"));
        rows.values().forEach(Table::row);
        long start = System.nanoTime();
        live.compact();
        System.out.printf(
                Locale.ROOT,
                "%nA batch of %d edges takes %.1f ms at p50 and %.1f at p99. A rebuild takes %.1f s.%n",
                BATCH_EDGES,
                1e3 * Timing.seconds(live.metrics().latency(Metrics.Operation.BATCH, 50)),
                1e3 * Timing.seconds(live.metrics().latency(Metrics.Operation.BATCH, 99)),
                (double) (System.nanoTime() - start) / 1e9);
    }

    /**
     * Each request is timed from when it was due, so a stall counts against all that it delays. With no gap, from its
     * start.
     */
    private static Histogram serve(Query query, Question question, long[] ids, long gapNanos, double forSeconds) {
        Histogram latencies = new Histogram(3);
        long start = System.nanoTime();
        for (long request = 0, due = start;
                due - start < forSeconds * 1e9;
                request++, due = gapNanos == 0 ? System.nanoTime() : due + gapNanos) {
            while (System.nanoTime() - due < 0) {
                Thread.onSpinWait();
            }
            int at = (int) (2 * request % ids.length);
            Answer _ = question.ask(query, ids[at], ids[at + 1]);
            latencies.recordValue(System.nanoTime() - due);
        }
        return latencies;
    }

    /** Joins near vertices, and parts others. */
    private static Batch batch(long[] ids, SplittableRandom random) {
        Batch batch = new Batch();
        while (batch.size() < BATCH_EDGES) {
            int at = 2 * random.nextInt(PAIRS);
            Batch _ = random.nextBoolean()
                    ? batch.addEdge(ids[at], ids[at + 1], 1 + random.nextInt(255))
                    : batch.removeEdges(ids[at], ids[at + 1]);
        }
        return batch;
    }

    private static String percentiles(Histogram nanos) {
        return DoubleStream.of(50, 99, 99.9)
                .mapToObj(share ->
                        new BigDecimal(nanos.getValueAtPercentile(share) / 1e3, new MathContext(2)).toPlainString())
                .collect(Collectors.joining(" / "));
    }
}
