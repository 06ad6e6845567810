package dev.quoin.partitioner.sort;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.WeightStorage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Sorts any number of arcs by key and then by weight, within the memory budget. One pass scatters the arcs into buckets
 * by their leading bits. A second sorts each bucket in cache; a bucket too large for that is scattered again first. The
 * order does not depend on the order of the input, the number of threads or the budget. A sorter is used once.
 */
public final class ArcSorter {
    /** The preferred bucket size: sorting this many arcs stays within a worker's part of the last-level cache. */
    private static final long BUCKET_ARCS = 1 << 16;

    private static final int MAX_BUCKETS = 1 << 10;

    /**
     * If the buckets must be scattered again anyway, fewer are faster: their stages are longer, and take a lock less
     * often.
     */
    private static final int FIRST_OF_TWO_BUCKETS = 1 << 8;

    private static final int MAX_SORT_CAPACITY = 1 << 18;
    private static final int MIN_SORT_CAPACITY = 16;
    /** The shares of the remaining budget for the buckets' open pages and for sorting. */
    private static final double PAGE_SHARE = 0.25;

    private static final double SORT_SHARE = 0.4;

    private final PagePool pages;
    private final WorkerPool workers;
    private final Region region;
    private final boolean weighted;
    private final LongConsumer progress;
    private final List<ArcBucket> buckets;

    /**
     * A run of the sorted arcs that one worker handles. The parts are numbered in order.
     *
     * @param firstArc the number of arcs in the parts before it
     */
    public record Part(int number, long firstArc) {}

    /** Receives the sorted arcs of one worker, a part at a time. */
    public interface Sink {
        void start(Part part);

        /** Takes the next arcs of the part. It may change the batch, and must not keep it. */
        void add(ArcKeys sorted);

        void finish();
    }

    /** The destination of the sorted arcs. */
    public interface Output {
        /** Returns the memory that a sink takes for each arc of its capacity. */
        int bytesPerArc();

        /** Returns a sink for one worker. Most parts have at most {@code capacity} arcs. */
        Sink open(int capacity, Region memory);

        /** Ends any waiting for other parts, because one will never come. */
        default void fail() {}
    }

    /**
     * Scatters the arcs of {@code feed}, and with {@code mirror} their reverse arcs, into buckets made of
     * {@code pages}. {@code progress} hears of each arc twice: when it is scattered, and when it is sorted.
     */
    public ArcSorter(
            ArcFeed feed,
            KeyFormat format,
            boolean mirror,
            LongConsumer progress,
            PagePool pages,
            WorkerPool workers,
            Region region) {
        this.pages = pages;
        this.workers = workers;
        this.region = region;
        this.progress = progress;
        weighted = feed.weighting() != WeightStorage.NONE;
        buckets = scatter(feed, format, mirror);
    }

    /** Returns the number of arcs, mirrors included. */
    public long size() {
        return buckets.stream().mapToLong(ArcBucket::size).sum();
    }

    /** Sorts the buckets, and passes their arcs to {@code output}. */
    public void sortInto(Output output) {
        long largest = Math.min(
                MAX_SORT_CAPACITY,
                buckets.stream().mapToLong(ArcBucket::size).max().orElse(0));
        int threads = Math.min(buckets.size(), workers.threads());
        long perCapacity = (long) (BucketSort.bytesPerArc(weighted) + output.bytesPerArc()) * Math.max(1, threads);
        int capacity = (int) Math.max(
                MIN_SORT_CAPACITY,
                region.budget()
                                .capToRemaining(
                                        Math.min(largest, BucketSort.maxCapacity(weighted, Math.max(1, threads)))
                                                * perCapacity,
                                        SORT_SHARE)
                        / perCapacity);
        List<ArcBucket> small = divideLarge(buckets, capacity);
        List<Part> parts = parts(small);
        try (Region memory = region.child()) {
            PerWorker<BucketSort> sorts = new PerWorker<>(workers, () -> new BucketSort(capacity, weighted, memory));
            PerWorker<Sink> sinks = new PerWorker<>(workers, () -> output.open(capacity, memory));
            workers.runInOrder(threads, parts.size(), (lane, number) -> {
                try {
                    Sink sink = sinks.get(lane);
                    sink.start(parts.get(number));
                    sort(small.get(number), sorts.get(lane), sink);
                    sink.finish();
                    progress.accept(small.get(number).size());
                } catch (RuntimeException | Error e) {
                    output.fail();
                    throw e;
                }
            });
        }
    }

    private List<ArcBucket> scatter(ArcFeed feed, KeyFormat format, boolean mirror) {
        long maxArcs = mirror ? 2 * feed.size() : feed.size();
        long wanted = maxArcs / MAX_BUCKETS > MAX_SORT_CAPACITY ? FIRST_OF_TWO_BUCKETS : maxArcs / BUCKET_ARCS;
        List<ArcBucket> all = ArcBucket.root(format, feed.weighting(), pages).divide(digitBits(wanted, 1), pages);
        try (Region scratch = region.child()) {
            PerWorker<BucketScatter> scatters =
                    new PerWorker<>(workers, () -> new BucketScatter(all, workers.threads(), scratch));
            PerWorker<ArcKeys> batches = new PerWorker<>(workers, () -> new ArcKeys(maxArcs + 1));
            feed.drain((worker, arcs) -> {
                ArcKeys keys = batches.get(worker);
                keys.encode(arcs, format, mirror);
                scatters.get(worker).add(keys);
                progress.accept(keys.count);
            });
            scatters.all().forEach(BucketScatter::flush);
        }
        return finished(all);
    }

    private void sort(ArcBucket bucket, BucketSort sort, Sink sink) {
        if (bucket.size() <= sort.capacity()) {
            sort.sort(bucket, sink::add);
        } else if (bucket.keyBits() == 0 && bucket.weightBits() == 0) {
            // All arcs in the bucket are equal, so they need no sorting.
            bucket.drain(new ArcKeys(), sink::add);
        } else {
            divide(bucket, sort.capacity()).forEach(smaller -> sort(smaller, sort, sink));
        }
    }

    private static List<Part> parts(List<ArcBucket> buckets) {
        List<Part> parts = new ArrayList<>();
        long arcs = 0;
        for (int number = 0; number < buckets.size(); number++) {
            parts.add(new Part(number, arcs));
            arcs += buckets.get(number).size();
        }
        return parts;
    }

    /** Divides buckets until each fits a sorter or holds only parallel arcs, which must stay together to be merged. */
    private List<ArcBucket> divideLarge(List<ArcBucket> buckets, int capacity) {
        AtomicReferenceArray<List<ArcBucket>> divided = new AtomicReferenceArray<>(buckets.size());
        workers.run(buckets.size(), (_, index) -> {
            ArcBucket bucket = buckets.get(index);
            boolean stays = bucket.size() <= capacity || bucket.keyBits() == 0;
            divided.set(index, stays ? List.of(bucket) : divideLarge(divide(bucket, capacity), capacity));
        });
        return IntStream.range(0, buckets.size())
                .mapToObj(divided::get)
                .flatMap(List::stream)
                .toList();
    }

    private List<ArcBucket> divide(ArcBucket bucket, int capacity) {
        List<ArcBucket> parts =
                bucket.divide(Math.max(1, digitBits(4 * bucket.size() / capacity, workers.threads())), pages);
        try (Region scratch = region.child()) {
            BucketScatter scatter = new BucketScatter(parts, workers.threads(), scratch);
            bucket.drain(new ArcKeys(), scatter::add);
            scatter.flush();
        }
        return finished(parts);
    }

    /**
     * Returns how many bits to scatter by, given that each bucket holds a page and {@code atOnce} scatters may run
     * together.
     */
    private int digitBits(long wantedBuckets, int atOnce) {
        long perBucket = (long) pages.pageBytes() * atOnce;
        long allowed = region.budget().capToRemaining(Math.min(wantedBuckets, MAX_BUCKETS) * perBucket, PAGE_SHARE)
                / perBucket;
        return Math.max(0, KeyFormat.bitsFor(allowed + 1) - 1);
    }

    private static List<ArcBucket> finished(List<ArcBucket> buckets) {
        buckets.forEach(bucket -> bucket.buffer().finish());
        return buckets.stream().filter(bucket -> bucket.size() > 0).toList();
    }
}
