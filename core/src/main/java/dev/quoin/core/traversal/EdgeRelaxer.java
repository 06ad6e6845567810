package dev.quoin.core.traversal;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.vectorized.ArcGroups;
import dev.quoin.vectorized.EdgeKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns edges into offers for one worker of a {@link BucketQueue}. It pushes along the out-edges of the current bucket,
 * and pulls along the heavy edges that were put off. Each step is a loop of its own over a batch, so that cache misses
 * overlap. Not thread-safe.
 */
final class EdgeRelaxer {
    /** A relative margin that exceeds the rounding error of a sum in single precision. */
    private static final double MARGIN = 1e-6;

    /** After a piece, a worker goes on with its own new entries for about this many edges. */
    private static final int MAX_FUSED_EDGES = 8192;

    /** This counter and the next two measure the work since {@link BucketQueue} last reset them. */
    long vertices;

    long edges;
    long visited;

    final OfferBatch batch;

    private final WorkerBuckets buckets;
    private final Adjacency rows;
    private final DoubleArray distances;
    private final HeavyEdgePruner pruner;
    private final @Nullable TilePrefetcher tiles;
    private final EdgeKernels kernels;
    private final long[] entries = new long[WorkerBuckets.CHUNK];
    private final double[] sourceDistances = new double[WorkerBuckets.CHUNK];
    private final long[] starts = new long[WorkerBuckets.CHUNK];

    /** The length of each entry's row. An outdated entry has an empty row that starts at arc 0. */
    private final long[] lengths = new long[WorkerBuckets.CHUNK];

    private final ArcGroups groups = new ArcGroups(OfferBatch.SIZE / ArcGroups.WIDTH + WorkerBuckets.CHUNK + 1);
    private final long[] arcs;

    /** Keeps the JIT from dropping the loads that only fetch cache lines. */
    @SuppressWarnings("unused")
    private double prefetched;

    EdgeRelaxer(
            Neighbours out,
            DoubleArray distances,
            BucketWindow window,
            WorkerBuckets buckets,
            HeavyEdgePruner pruner,
            @Nullable TilePrefetcher tiles) {
        this.tiles = tiles;
        this.buckets = buckets;
        this.distances = distances;
        this.pruner = pruner;
        rows = out.rows();
        kernels = out.traversal.run.kernels().edgeKernels();
        batch = new OfferBatch(out.traversal.run, distances, window, buckets);
        arcs = new long[batch.targets.length];
    }

    /**
     * Relaxes the edges of one task of the current bucket, and then this worker's new entries in that bucket as long as
     * they are few.
     */
    void relaxTask(CurrentBucket current, int task, int bucket) {
        relax(current.read(task, entries));
        for (long limit = edges + MAX_FUSED_EDGES;
                edges < limit && buckets.hasOneChunk(bucket);
                limit -= WorkerBuckets.CHUNK) {
            relax(buckets.take(bucket, entries));
        }
    }

    /**
     * Relaxes the in-edges that may have been pruned, for the vertices in a range whose distance is beyond the cutoff.
     */
    @NotInlined
    void pull(Adjacency in, int first, int end) {
        double beyond = pruner.cutoff() * (1 - MARGIN);
        double nearest = pruner.startDistance() * (1 - MARGIN);
        int staged = 0;
        for (int vertex = first; vertex < end; vertex++) {
            double distance = distances.get(vertex);
            if (distance >= beyond) {
                for (long from = in.start(vertex), to = in.end(vertex); from < to; from += Long.SIZE) {
                    int listed = listLight(in, from, to, distance * (1 + MARGIN) - nearest, staged);
                    Arrays.fill(batch.targets, staged, listed, vertex);
                    staged = listed >= OfferBatch.SIZE ? offerPulled(in, listed) : listed;
                }
            }
        }
        int _ = offerPulled(in, staged);
    }

    private void relax(int count) {
        if (tiles != null) {
            prefetched = tiles.fetch(entries, count);
        }
        findRows(count);
        if (pruner.cutoff() < Double.POSITIVE_INFINITY) {
            relaxLight(count);
        } else {
            relaxAll(count);
        }
    }

    @NotInlined
    private void findRows(int count) {
        long live = 0;
        long total = 0;
        for (int i = 0; i < count; i++) {
            long vertex = Integer.toUnsignedLong(BucketWindow.vertex(entries[i]));
            double distance = distances.get(vertex);
            long allBitsIfLive = (((entries[i] ^ BucketWindow.entry((int) vertex, distance)) >>> 1) - 1) >> 63;
            sourceDistances[i] = distance;
            starts[i] = rows.start(vertex) & allBitsIfLive;
            lengths[i] = (rows.end(vertex) & allBitsIfLive) - starts[i];
            live -= allBitsIfLive;
            total += lengths[i];
        }
        vertices += live;
        edges += total;
    }

    @NotInlined
    private void relaxAll(int count) {
        long[] firstArcs = groups.firstArcs;
        int[] places = groups.places;
        double[] groupDistances = groups.distances;
        int group = 0;
        int place = 0;
        for (int i = 0; i < count; i++) {
            long arc = starts[i];
            long left = lengths[i];
            double distance = sourceDistances[i];
            while (left > ArcGroups.WIDTH) {
                firstArcs[group] = arc;
                places[group] = place;
                groupDistances[group++] = distance;
                place += ArcGroups.WIDTH;
                arc += ArcGroups.WIDTH;
                left -= ArcGroups.WIDTH;
                if (place >= OfferBatch.SIZE) {
                    offerGroups(group, place);
                    group = 0;
                    place = 0;
                }
            }
            firstArcs[group] = arc;
            places[group] = place;
            groupDistances[group] = distance;
            group += (int) (-left >>> 63);
            place += (int) left;
        }
        offerGroups(group, place);
    }

    private void offerGroups(int count, int offers) {
        groups.count = count;
        groups.arcs = offers;
        kernels.stage(groups, rows.columns(), rows.weights(), batch.targets, batch.offers);
        int _ = offer(offers);
    }

    @NotInlined
    private void relaxLight(int count) {
        long last = rows.arcs() - 1;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += rows.weight(Math.min(last, starts[i])) + rows.weight(Math.min(last, starts[i] + lengths[i]));
        }
        prefetched = sum;
        int staged = 0;
        for (int i = 0; i < count; i++) {
            for (long from = starts[i], end = from + lengths[i]; from < end; from += Long.SIZE) {
                int listed = listLight(rows, from, end, pruner.cutoff() - sourceDistances[i], staged);
                Arrays.fill(batch.offers, staged, listed, sourceDistances[i]);
                staged = listed >= OfferBatch.SIZE ? offerPushed(listed) : listed;
            }
        }
        int _ = offerPushed(staged);
    }

    /** Appends those of the next 64 arcs that weigh less than {@code bound}, and returns the new length. */
    private int listLight(Adjacency side, long from, long end, double bound, int staged) {
        int listed = staged;
        for (long bits = side.lighter(from, (int) Math.min(Long.SIZE, end - from), bound);
                bits != 0;
                bits &= bits - 1) {
            arcs[listed++] = from + Long.numberOfTrailingZeros(bits);
        }
        return listed;
    }

    @NotInlined
    private int offerPushed(int count) {
        IntArray columns = rows.columns();
        for (int i = 0; i < count; i++) {
            batch.targets[i] = columns.get(arcs[i]);
        }
        for (int i = 0; i < count; i++) {
            batch.offers[i] += rows.weight(arcs[i]);
        }
        return offer(count);
    }

    @NotInlined
    private int offerPulled(Adjacency in, int count) {
        IntArray columns = in.columns();
        int[] targets = batch.targets;
        double[] offers = batch.offers;
        for (int i = 0; i < count; i++) {
            offers[i] = distances.get(columns.get(arcs[i]));
        }
        for (int i = 0; i < count; i++) {
            offers[i] += in.weight(arcs[i]);
        }
        // Only the best offer to a vertex is worth a queue entry.
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (kept > 0 && targets[kept - 1] == targets[i]) {
                offers[kept - 1] = Math.min(offers[kept - 1], offers[i]);
            } else {
                targets[kept] = targets[i];
                offers[kept++] = offers[i];
            }
        }
        visited += count - kept;
        return offer(kept);
    }

    /** Applies the staged offers. Returns 0, the new number of staged offers. */
    private int offer(int count) {
        visited += count;
        batch.apply(count);
        return 0;
    }
}
