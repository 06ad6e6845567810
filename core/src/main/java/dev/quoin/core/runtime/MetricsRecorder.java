package dev.quoin.core.runtime;

import dev.quoin.core.DeadlineException;
import dev.quoin.core.Metrics;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.memory.Region;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import jdk.jfr.FlightRecorder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * The only implementation of {@link Metrics}. Recording is lock-free, and allocates only on an operation's first use.
 */
public final class MetricsRecorder implements Metrics {
    private static final long MAX_LATENCY_NANOS = TimeUnit.DAYS.toNanos(7);
    private static final int SIGNIFICANT_DIGITS = 2;
    private static final long SLOW_NANOS = 1_000_000;

    private final Region region;
    private final Map<Operation, Latencies> latencies = new ConcurrentHashMap<>();
    private final AtomicLong missedDeadlines = new AtomicLong();
    private final AtomicLong writerDelayNanos = new AtomicLong();

    /** Null unless the graph is live. */
    private volatile @Nullable LiveGauges live;

    public MetricsRecorder(Region region) {
        this.region = region;
    }

    public void makeLive(LiveGauges gauges) {
        live = gauges;
    }

    public void recordMissedDeadline() {
        missedDeadlines.incrementAndGet();
    }

    public void recordWriterDelay(long nanos) {
        writerDelayNanos.addAndGet(nanos);
    }

    /** Records the latency of a query call. */
    public void record(Operation operation, long nanos) {
        latencies(operation).recorder.recordValue(Math.clamp(nanos, 0, MAX_LATENCY_NANOS));
        if (nanos >= SLOW_NANOS && FlightRecorder.isInitialized()) {
            FlightEvents.slowQuery(operation.name(), nanos);
        }
    }

    /** Runs a job, a batch or a compaction, records its latency, and returns its result. */
    public <T> T time(Operation operation, String detail, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            // Loading an event class would initialise the Flight Recorder, which takes longer than a small job.
            return FlightRecorder.isInitialized()
                    ? FlightEvents.around(operation.name(), detail, region.budget(), work)
                    : work.get();
        } catch (DeadlineException e) {
            // A compaction that is cut short is part of a job or a batch.
            if (operation == Operation.JOB || operation == Operation.BATCH) {
                recordMissedDeadline();
            }
            throw e;
        } finally {
            latencies(operation).recorder.recordValue(Math.clamp(System.nanoTime() - start, 0, MAX_LATENCY_NANOS));
        }
    }

    @Override
    public synchronized long count(Operation operation) {
        return latencies(operation).cumulative().getTotalCount();
    }

    @Override
    public synchronized Duration latency(Operation operation, double percentile) {
        if (!(percentile >= 0 && percentile <= 100)) {
            throw new IllegalArgumentException("a percentile lies from 0 to 100, not " + percentile);
        }
        return Duration.ofNanos(latencies(operation).cumulative().getValueAtPercentile(percentile));
    }

    @Override
    public synchronized void reset() {
        latencies.values().forEach(each -> each.cumulative().reset());
        missedDeadlines.set(0);
        writerDelayNanos.set(0);
    }

    @Override
    public long memoryUsed() {
        return region.budget().used();
    }

    @Override
    public long memoryPeak() {
        return region.budget().peak();
    }

    @Override
    public long memoryLimit() {
        return region.budget().limit();
    }

    @Override
    public long memoryMapped() {
        return region.mappings().bytes();
    }

    @Override
    public long missedDeadlines() {
        return missedDeadlines.get();
    }

    @Override
    public long logBytes() {
        return gauge(LiveGauges::logBytes);
    }

    @Override
    public long compactionBacklog() {
        return gauge(LiveGauges::compactionBacklog);
    }

    @Override
    public Duration writerDelay() {
        return Duration.ofNanos(writerDelayNanos.get());
    }

    @Override
    public int openSnapshots() {
        return (int) gauge(LiveGauges::openSnapshots);
    }

    @Override
    public Duration followerLag() {
        return Duration.ofNanos(gauge(LiveGauges::followerLagNanos));
    }

    private long gauge(ToLongFunction<LiveGauges> figure) {
        LiveGauges gauges = live;
        return gauges == null ? 0 : figure.applyAsLong(gauges);
    }

    private Latencies latencies(Operation operation) {
        Latencies known = latencies.get(operation);
        return known != null ? known : latencies.computeIfAbsent(operation, _ -> new Latencies());
    }

    private static final class Latencies {
        final Recorder recorder = new Recorder(MAX_LATENCY_NANOS, SIGNIFICANT_DIGITS);
        private final Histogram all = new Histogram(SIGNIFICANT_DIGITS);
        private @Nullable Histogram interval;

        Histogram cumulative() {
            interval = recorder.getIntervalHistogram(interval);
            all.add(interval);
            return all;
        }
    }
}
