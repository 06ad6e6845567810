package dev.quoin.core.traversal;

import dev.quoin.core.Precision;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.HugePages;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.vectorized.ArcGroups;
import dev.quoin.vectorized.EdgeKernels;

/**
 * One worker's batch of offers in a {@link BucketQueue}. An <em>offer</em> is the distance that an edge would give its
 * target. Reading the distances, comparing and storing are separate loops, so that cache misses overlap. Not
 * thread-safe.
 *
 * <p>Distances are lowered by plain stores, since a compare-and-set waits for a cache line that another core has read,
 * which doubles the time of a search on a social graph. A store may therefore overwrite a shorter distance from another
 * thread. So in a parallel step each worker logs what it has stored, and {@link #restoreLostOffers} checks the log once
 * all workers have ended that step.
 */
final class OfferBatch {
    /** A batch is applied once it has this many offers. */
    static final int SIZE = 1024;

    /** Leaves room for the last group of every row in a piece, and for a kernel's whole vectors. */
    private static final int CAPACITY = SIZE + ArcGroups.WIDTH * WorkerBuckets.CHUNK + Long.SIZE;

    final int[] targets = new int[CAPACITY];
    final double[] offers = new double[CAPACITY];

    private final DoubleArray distances;
    private final EdgeKernels kernels;
    private final BucketWindow window;
    private final WorkerBuckets buckets;
    private final boolean single;
    private final double[] known = new double[CAPACITY];
    private final int[] bucketOfEntry = new int[CAPACITY];
    private final long[] entries = new long[CAPACITY];
    private final Region region;
    private IntArray loggedTargets;
    private DoubleArray loggedOffers;
    private long logged;

    OfferBatch(Run run, DoubleArray distances, BucketWindow window, WorkerBuckets buckets) {
        this.distances = distances;
        this.window = window;
        this.buckets = buckets;
        kernels = run.kernels().edgeKernels();
        single = run.options().precision() == Precision.SINGLE;
        region = run.scratch();
        loggedTargets = region.ints(0);
        loggedOffers = region.doubles(0);
    }

    /** Stores those of the first {@code count} offers that shorten a distance, and queues their targets. */
    @NotInlined
    void apply(int count) {
        CancellationCheck.check();
        readDistances(count);
        int stored = store(keepShorter(count));
        if (window.isShared) {
            log(stored);
        }
        enqueue(stored);
    }

    /**
     * Stores and queues the logged offers again that another thread has overwritten. No thread may {@link #apply} at
     * the same time.
     */
    void restoreLostOffers() {
        for (long from = 0; from < logged; from += SIZE) {
            int count = (int) Math.min(SIZE, logged - from);
            loggedTargets.read(from, targets, 0, count);
            loggedOffers.read(from, offers, 0, count);
            readDistances(count);
            int lost = keepShorter(count);
            for (int i = 0; i < lost; i++) {
                new Doubles(distances).lowerAtomically(targets[i], offers[i]);
            }
            enqueue(lost);
        }
        logged = 0;
    }

    @NotInlined
    private void readDistances(int count) {
        for (int i = 0; i < count; i++) {
            known[i] = distances.get(Integer.toUnsignedLong(targets[i]));
        }
    }

    /** Moves the offers that are below the known distances to the front, and returns their number. */
    @NotInlined
    private int keepShorter(int count) {
        int kept = 0;
        for (int from = 0; from < count; from += Long.SIZE) {
            for (long bits = kernels.shorter(offers, known, from) & (-1L >>> -Math.min(Long.SIZE, count - from));
                    bits != 0;
                    bits &= bits - 1) {
                int i = from + Long.numberOfTrailingZeros(bits);
                targets[kept] = targets[i];
                offers[kept++] = offers[i];
            }
        }
        return kept;
    }

    /** Compares again, since a batch may hold several offers to one target. Moves the stored offers to the front. */
    @NotInlined
    private int store(int count) {
        int stored = 0;
        for (int i = 0; i < count; i++) {
            int target = targets[i];
            double offer = single ? (float) offers[i] : offers[i];
            if (offer < distances.get(Integer.toUnsignedLong(target))) {
                distances.set(Integer.toUnsignedLong(target), offer);
                targets[stored] = target;
                offers[stored++] = offer;
            }
        }
        return stored;
    }

    private void log(int count) {
        if (logged + count > loggedTargets.length()) {
            long length = HugePages.grownLength(4 * (logged + count), IntArray.BYTES);
            loggedTargets = loggedTargets.grown(length, region);
            loggedOffers = loggedOffers.grown(length, region);
        }
        loggedTargets.write(logged, targets, 0, count);
        loggedOffers.write(logged, offers, 0, count);
        logged += count;
    }

    @NotInlined
    private void enqueue(int count) {
        for (int i = 0; i < count; i++) {
            entries[i] = BucketWindow.entry(targets[i], offers[i]);
            bucketOfEntry[i] = window.of(offers[i]);
        }
        buckets.addAll(bucketOfEntry, entries, count);
    }
}
