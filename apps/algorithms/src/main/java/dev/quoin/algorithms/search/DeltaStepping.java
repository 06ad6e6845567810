package dev.quoin.algorithms.search;

import dev.quoin.core.Precision;
import dev.quoin.core.Round;
import dev.quoin.core.run.Run;
import dev.quoin.core.run.Work;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Watch;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.partitioner.layout.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Shortest paths in buckets of distance, after "Δ-stepping: a parallelizable shortest path algorithm". A worker goes on with
 * what it adds to the present bucket while that is little, which spares a road network most of its rounds: the bucket fusion
 * of "Optimizing Ordered Graph Algorithms with GraphIt".
 */
public final class DeltaStepping {
    /** A distance, and room for the entries that are commonly waiting at one time. */
    public static final long BYTES_PER_VERTEX = 96;

    /** The buckets of a window. Beyond them lies one more, which is dealt out when they are all empty. */
    private static final int BUCKETS = 1024;

    private static final int SAMPLE = 1024;
    private static final int RUN = 1024;
    private static final int SHORT = 4;

    private final Run run;
    private final Adjacency rows;
    private final boolean single;
    private final DoubleArray distances;
    private final PerWorker<Relaxer> relaxers;
    private final double leastDelta;
    private final long[] chunk = new long[Bins.CHUNK];

    /** The entries of the present round: a vertex, above it a hash of the distance at which it was entered. */
    private LongArray due;

    private double base;
    private double bucketsPerUnit;
    private int bucket;

    private DeltaStepping(Run run) {
        this.run = run;
        rows = run.layout().outEdges().get();
        single = run.options().precision() == Precision.SINGLE;
        distances = run.kept().doubles(rows.rows());
        due = run.scratch().longs(Bins.CHUNK);
        relaxers = new PerWorker<>(run.workers(), Relaxer::new);
        leastDelta = chooseDelta(run.layout());
        bucketsPerUnit = 1 / leastDelta;
    }

    /** The distances, by the vertex numbers of the run's layout. No weight may be negative. */
    public static DoubleArray from(int source, Run run) {
        DeltaStepping search = new DeltaStepping(run);
        run.workers()
                .runRanges(
                        search.rows.rows(),
                        1 << 18,
                        (_, from, to) -> search.distances.fill(from, to, Double.POSITIVE_INFINITY));
        search.distances.set(source, 0);
        search.relaxers.get(0).enter(source, 0);
        do {
            search.emptyWindow();
        } while (search.moveWindow());
        return search.distances;
    }

    /**
     * A wide bucket has vertices relaxed more than once, which costs by their degree, and a narrow one makes many rounds. The
     * sample goes by arc, so that hubs count for their share of the work.
     */
    private double chooseDelta(Layout layout) {
        int count = (int) Math.min(SAMPLE, rows.arcs());
        double[] weights = new double[count];
        double degree = 0;
        for (int i = 0; i < count; i++) {
            long arc = rows.arcs() * i / count;
            weights[i] = rows.weight(arc);
            degree += (double) layout.outDegrees().get(rows.columns().get(arc)) / count;
        }
        double[] positive =
                Arrays.stream(weights).filter(weight -> weight > 0).sorted().toArray();
        double median = positive.length == 0 ? 1 : Math.clamp(positive[positive.length / 2], 1e-290, 1e290);
        return median * Math.clamp(32 / (1 + degree * degree), 1.0 / 128, 8);
    }

    private void emptyWindow() {
        List<Relaxer> known = relaxers.all();
        for (bucket = 0; bucket < BUCKETS; ) {
            long count = collect(known, bucket);
            if (count == 0) {
                bucket++;
                continue;
            }
            long grain = Math.clamp(count / (8L * run.workers().threads()), 1, Bins.CHUNK);
            if (count < Bins.CHUNK && count * run.graph().layouts().facts().maxOutDegree() < RUN) {
                grain = count;
            }
            run.workers()
                    .runRanges(
                            count,
                            grain,
                            (worker, from, to) -> relaxers.get(worker).work(from, (int) (to - from)));
            known = relaxers.all();
            endRound(known);
        }
    }

    private void endRound(List<Relaxer> known) {
        long vertices = 0;
        long edges = 0;
        for (Relaxer relaxer : known) {
            vertices += relaxer.vertices;
            edges += relaxer.edges;
            relaxer.vertices = 0;
            relaxer.edges = 0;
        }
        run.endRound(vertices, edges, new Work(Round.Mode.PUSH, edges));
    }

    /** Moves a bucket of all workers to {@link #due}, and returns its size. */
    private long collect(List<Relaxer> known, int bin) {
        long size = 0;
        for (Relaxer relaxer : known) {
            for (int count; (count = relaxer.bins.take(bin, chunk)) > 0; size += count) {
                if (size + count > due.length()) {
                    due = new LongArray(
                            run.scratch().bytes(2 * due.segment().byteSize()).copyFrom(due.segment()));
                }
                due.write(size, chunk, 0, count);
            }
        }
        return size;
    }

    /** Starts a window at the least distance that is left. It takes in a share of the entries, however far apart they lie. */
    private boolean moveWindow() {
        long entries = collect(relaxers.all(), BUCKETS);
        long live = 0;
        base = Double.POSITIVE_INFINITY;
        for (long i = 0; i < entries; i++) {
            Watch.checkAt(i);
            long entry = due.get(i);
            double distance = distances.get(vertex(entry));
            if (entry == entry(vertex(entry), distance)) {
                due.set(live++, entry);
                base = Math.min(base, distance);
            }
        }
        if (live == 0) {
            return false;
        }
        long count = live;
        double[] sample = LongStream.range(0, Math.min(count, SAMPLE))
                .mapToDouble(i -> distances.get(vertex(due.get(count * i / Math.min(count, SAMPLE)))))
                .sorted()
                .toArray();
        bucketsPerUnit = 1 / Math.max(leastDelta, (sample[sample.length / 8] - base) / (BUCKETS - 1));
        bucket = 0;
        for (long i = 0; i < live; i++) {
            Watch.checkAt(i);
            relaxers.get(0).enter(vertex(due.get(i)), distances.get(vertex(due.get(i))));
        }
        return true;
    }

    /** Two distances with one hash only have a vertex relaxed once more than it needs. */
    private static long entry(int vertex, double distance) {
        return ((long) Double.hashCode(distance) << Integer.SIZE) | vertex;
    }

    private static int vertex(long entry) {
        return (int) entry;
    }

    private final class Relaxer {
        final Bins bins = new Bins(BUCKETS + 1, rows.rows() / run.workers().threads(), run.scratch());
        long vertices;
        long edges;

        private final long[] entries = new long[Bins.CHUNK];
        private final double[] own = new double[Bins.CHUNK];
        private final long[] starts = new long[Bins.CHUNK];
        private final long[] ends = new long[Bins.CHUNK];
        private final int[] targets = new int[2 * RUN];
        private final double[] offers = new double[2 * RUN];
        private final double[] held = new double[2 * RUN];

        void work(long from, int count) {
            due.read(from, entries, 0, count);
            relax(count);
            while (bins.isShort(bucket)) {
                Watch.check();
                relax(bins.take(bucket, entries));
            }
        }

        void enter(int vertex, double distance) {
            bins.add(Math.clamp((long) ((distance - base) * bucketsPerUnit), bucket, BUCKETS), entry(vertex, distance));
        }

        /** Each step is a loop of its own, so that its cache misses overlap. */
        private void relax(int count) {
            int live = dropOutdated(count);
            for (int i = 0; i < live; i++) {
                starts[i] = rows.start(vertex(entries[i]));
                ends[i] = rows.end(vertex(entries[i]));
            }
            fetchRows(live);
            int staged = 0;
            for (int i = 0; i < live; i++) {
                edges += ends[i] - starts[i];
                for (long from = starts[i]; from < ends[i]; from += RUN) {
                    staged = stage(from, (int) Math.min(RUN, ends[i] - from), own[i], staged);
                    if (staged >= RUN) {
                        Watch.check();
                        offer(staged);
                        staged = 0;
                    }
                }
            }
            offer(staged);
            vertices += live;
        }

        private int dropOutdated(int count) {
            for (int i = 0; i < count; i++) {
                own[i] = distances.get(vertex(entries[i]));
            }
            int live = 0;
            for (int i = 0; i < count; i++) {
                long entry = entries[i];
                double distance = own[i];
                entries[live] = entry;
                own[live] = distance;
                live += (int) ((((entry ^ entry(vertex(entry), distance)) >>> 1) - 1) >>> 63);
            }
            return live;
        }

        /** A short row is copied as if it had {@link #SHORT} arcs: a loop of one length has no branch to mispredict. */
        private int stage(long from, int count, double distance, int staged) {
            IntArray columns = rows.columns();
            if (count <= SHORT && from + SHORT <= rows.arcs()) {
                for (int i = 0; i < SHORT; i++) {
                    targets[staged + i] = columns.get(from + i);
                    offers[staged + i] = distance + rows.weight(from + i);
                }
            } else {
                columns.read(from, targets, staged, count);
                for (int i = 0; i < count; i++) {
                    offers[staged + i] = distance + rows.weight(from + i);
                }
            }
            return staged + count;
        }

        /** Asks for the start of each row, which the loop that copies them would wait for one at a time. */
        private void fetchRows(int count) {
            long last = rows.arcs() - 1;
            for (int i = 0; i < count && last >= 0; i++) {
                targets[i] = rows.columns().get(Math.min(last, starts[i]));
                offers[i] = rows.weight(Math.min(last, starts[i]));
            }
        }

        private void offer(int count) {
            for (int i = 0; single && i < count; i++) {
                offers[i] = (float) offers[i];
            }
            for (int i = 0; i < count; i++) {
                held[i] = distances.get(targets[i]);
            }
            for (int from = 0; from < count; from += Long.SIZE) {
                long better = 0;
                for (int i = Math.min(count, from + Long.SIZE) - 1; i >= from; i--) {
                    // The bits of distances sort as those do, and their difference needs no branch.

                    better = 2 * better
                            + ((Double.doubleToRawLongBits(offers[i]) - Double.doubleToRawLongBits(held[i])) >>> 63);
                }
                for (; better != 0; better &= better - 1) {
                    int i = from + Long.numberOfTrailingZeros(better);
                    improve(targets[i], offers[i]);
                }
            }
        }

        private void improve(int vertex, double distance) {
            for (double before = distances.getOpaque(vertex); distance < before; before = distances.getOpaque(vertex)) {
                if (distances.compareAndSet(vertex, before, distance)) {
                    enter(vertex, distance);
                    return;
                }
            }
        }
    }
}
