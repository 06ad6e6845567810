package dev.quoin.bench;

import dev.quoin.core.Batch;
import dev.quoin.core.ColumnType;
import dev.quoin.core.DurableOptions;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Metrics;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "window",
        description = "A durable sliding window over a real graph's edges, with a follower in a second process.")
final class SlidingWindow implements Callable<Integer> {
    /** Each batch adds this many edges, and as many expire. */
    private static final int BATCH = 20;

    private static final int WARM_UP_SECONDS = 15;
    private static final int PERIODS = 5;
    private static final String TIME = "time";
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
    int seconds = 600;

    @Option(names = "--rate", description = "Edges that are added in a second. Default: ${DEFAULT-VALUE}.")
    int rate = 100_000;

    @Option(names = "--sync-millis", description = "The interval of syncs. Default: ${DEFAULT-VALUE}.")
    int syncMillis = 10;

    @Option(names = "--alone", description = "Start no follower.")
    boolean alone;

    /** The place in the stream of the next edge to add. */
    private long next;

    @Override
    public Integer call() throws IOException, InterruptedException {
        EdgeStream edges = new EdgeStream(setting.graphs(Dataset.TWITTER).getFirst(), setting.data, false);
        GraphBuilder builder = edges.builder().edgeColumn(TIME, ColumnType.TIME);
        for (; next < edges.window(); next++) {
            builder.addEdge(edges.source(next), edges.target(next)).with(TIME, time(next));
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(setting.work), "window");
        try (LiveGraph live = LiveGraph.create(
                folder, builder.build(), DurableOptions.defaults().syncInterval(Duration.ofMillis(syncMillis)))) {
            Process follower = alone ? null : Replica.start(folder);
            try {
                List<Object> _ = period(live, edges, folder, follower, WARM_UP_SECONDS);
                Table.start(
                        "Each row covers " + seconds / PERIODS + " s. Sizes are the greatest in that time.",
                        List.of(
                                "edges added a second",
                                "`apply` p50, µs",
                                "p99, µs",
                                "worst, µs",
                                "compactions",
                                "checkpoints",
                                "off-heap MB",
                                "resident MB",
                                "folder MB",
                                "follower's lag p50, ms",
                                "p99, ms",
                                "worst, ms"));
                for (int period = 0; period < PERIODS; period++) {
                    Table.row(period(live, edges, folder, follower, seconds / PERIODS));
                }
                try (Graph last = live.snapshot()) {
                    if (last.edgeCount() != edges.window()) {
                        throw new IllegalStateException(
                                "the window holds " + last.edgeCount() + " edges, not " + edges.window());
                    }
                }
            } finally {
                if (follower != null) {
                    follower.destroyForcibly().waitFor();
                }
            }
        }
        IoUtil.delete(folder.toFile(), false);
        return 0;
    }

    private List<Object> period(LiveGraph live, EdgeStream edges, Path folder, @Nullable Process follower, int length)
            throws IOException {
        Metrics metrics = live.metrics();
        metrics.reset();
        long[] peaks = new long[3];
        long start = System.nanoTime();
        long number = 0;
        for (; System.nanoTime() - start < length * 1_000_000_000L; number++) {
            Batch batch = new Batch();
            for (int i = 0; i < BATCH; i++, next++) {
                batch.addEdge(edges.source(next), edges.target(next)).with(TIME, time(next));
            }
            batch.removeEdgesWhere("time < ?", time(next - edges.window()));
            LockSupport.parkNanos(start + number * 1_000_000_000L * BATCH / rate - System.nanoTime());
            live.apply(batch.marker(microsNow()));
            peaks[0] = Math.max(peaks[0], metrics.memoryUsed());
            if (number % 500 == 0) {
                peaks[1] = Math.max(peaks[1], Finished.kilobytes(ProcessHandle.current(), "VmRSS") << 10);
                peaks[2] = Math.max(
                        peaks[2],
                        Stream.of(Objects.requireNonNull(folder.toFile().listFiles()))
                                .mapToLong(File::length)
                                .sum());
            }
        }
        List<Object> row = new ArrayList<>(
                List.of(Math.round(1e9 * (double) (number * BATCH) / (double) (System.nanoTime() - start))));
        DoubleStream.of(50, 99, 100)
                .forEach(share -> row.add(
                        (double) metrics.latency(Metrics.Operation.BATCH, share).toNanos() / 1e3));
        row.addAll(List.of(metrics.count(Metrics.Operation.COMPACTION), metrics.count(Metrics.Operation.CHECKPOINT)));
        LongStream.of(peaks).forEach(bytes -> row.add(bytes >> 20));
        row.addAll(follower == null ? List.of("", "", "") : Replica.lags(follower));
        return row;
    }

    /** Returns the time of the edge at a place in the stream. */
    private Instant time(long place) {
        return START.plusNanos(place * (1_000_000_000L / rate));
    }

    private static long microsNow() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }

    /**
     * A follower's process. A marker is the time at which its batch was applied, so the lag includes the wait for the
     * sync.
     */
    static final class Replica {
        private Replica() {}

        static Process start(Path folder) throws IOException {
            List<String> command = new ArrayList<>(
                    List.of(ProcessHandle.current().info().command().orElseThrow()));
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(
                    List.of("-cp", System.getProperty("java.class.path"), Replica.class.getName(), folder.toString()));
            return new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        }

        /** Returns the p50, the p99 and the worst of the lags since the last call, in milliseconds. */
        static List<Object> lags(Process follower) throws IOException {
            follower.getOutputStream().write('\n');
            follower.getOutputStream().flush();
            return Stream.of(follower.inputReader().readLine().split(" ", -1))
                    .<Object>map(Double::valueOf)
                    .toList();
        }

        /** Looks every millisecond. The times of the batches between two looks are taken to be evenly spaced. */
        static void main(String[] args) throws IOException {
            Histogram lags = new Histogram(2);
            try (LiveGraph follower = LiveGraph.follow(Path.of(args[0]))) {
                for (long position = follower.position(), marker = microsNow(); ; LockSupport.parkNanos(1_000_000)) {
                    long newest = follower.marker();
                    long count = follower.position() - position;
                    long now = microsNow();
                    for (long batch = 1; newest > marker && batch <= count; batch++) {
                        lags.recordValue(Math.max(0, now - marker - (newest - marker) * batch / count));
                    }
                    position += newest > marker ? count : 0;
                    marker = Math.max(marker, newest);
                    if (System.in.available() > 0 && System.in.read() >= 0) {
                        System.out.println(DoubleStream.of(50, 99, 100)
                                .mapToObj(share -> Double.toString((double) lags.getValueAtPercentile(share) / 1e3))
                                .collect(Collectors.joining(" ")));
                        lags.reset();
                    }
                }
            }
        }
    }
}
