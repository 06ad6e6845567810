package dev.quoin.algorithms.search;

import dev.quoin.core.run.Rounds;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.layout.Adjacency;

/**
 * How much the shortest paths from one source depend on each vertex, after "A Faster Algorithm for Betweenness Centrality".
 *
 * <p>Both of its passes are sums over whole rows, with no test of a neighbour's level: the levels that must not count are still
 * zero. Path counts can outgrow any double, so each number has a scale, a power of 2^500, which is ignored until one needs it.
 */
public final class Dependencies implements Sources.Lane {
    private static final int SCALE_BITS = 500;
    private static final double LARGE = 0x1p500;
    private static final int VERTICES_PER_TASK = 512;

    private final Adjacency in;
    private final Adjacency out;
    private final WorkerPool workers;
    private final Levels levels;
    private final IntArray queue;
    private final IntArray firstOfLevel;

    /** By vertex, what rows are summed over: first path counts, then what each vertex passes back for each path to it. */
    private final DoubleArray values;

    private final IntArray valueScales;

    /** By place in the queue: path counts, which then give way to dependencies. */
    private final DoubleArray paths;

    private final IntArray pathScales;

    /** By place in the queue: the last sum. */
    private final DoubleArray sums;

    private final IntArray sumScales;

    private int depth;
    private int reached;
    private volatile boolean scaled;

    public Dependencies(Run run) {
        Region region = run.scratch();
        in = run.layout().inEdges();
        out = run.layout().outEdges().get();
        workers = run.workers();
        levels = Levels.of(run, true, region);
        queue = levels.queue;
        firstOfLevel = region.ints(in.rows() + 1L);
        values = region.doubles(in.rows());
        valueScales = region.ints(in.rows());
        paths = region.doubles(in.rows());
        pathScales = region.ints(in.rows());
        sums = region.doubles(in.rows());
        sumScales = region.ints(in.rows());
    }

    @Override
    public long search(int[] sources) {
        reached = levels.run(
                sources[0],
                (_, to, hops) -> {
                    firstOfLevel.set(hops + 1L, to);
                    depth = hops;
                },
                Rounds.UNHEARD);
        scaled = false;
        values.set(sources[0], 1);
        long edges = 0;
        for (int level = 1; level <= depth; level++) {
            edges += sumLevel(level, in);
            boolean hasScales = scaled;
            forLevel(level, (_, from, to) -> keepPaths(from, to, hasScales));
        }
        clear();
        for (int level = depth; level > 0; level--) {
            edges += sumLevel(level, out);
            forLevel(level, (_, from, to) -> passBack(from, to));
        }
        clear();
        return edges;
    }

    @Override
    public void addTo(DoubleArray scores, double factor) {
        workers.runRanges(reached, 1 << 14, (_, from, to) -> {
            for (long place = Math.max(1, from); place < to; place++) {
                scores.set(queue.get(place), scores.get(queue.get(place)) + factor * paths.get(place));
            }
        });
    }

    private long sumLevel(int level, Adjacency rows) {
        int first = firstOfLevel.get(level);
        boolean hasScales = scaled;
        return workers.sumRanges((long) firstOfLevel.get(level + 1L) - first, VERTICES_PER_TASK, (_, from, to) -> {
            long edges = 0;
            for (long place = first + from; place < first + to; place++) {
                long start = rows.start(queue.get(place));
                long end = rows.end(queue.get(place));
                if (hasScales) {
                    sumScaled(place, rows.columns(), start, end);
                } else {
                    sums.set(place, sum(rows.columns(), start, end));
                }
                edges += end - start;
            }
            return edges;
        });
    }

    private double sum(IntArray columns, long from, long to) {
        double sum = 0;
        int last = -1;
        for (long arc = from; arc < to; arc++) {
            int neighbour = columns.get(arc);
            if (neighbour != last) {
                sum += values.get(neighbour);
            }
            last = neighbour;
        }
        return sum;
    }

    private void sumScaled(long place, IntArray columns, long from, long to) {
        double sum = 0;
        int scale = 0;
        int last = -1;
        for (long arc = from; arc < to; arc++) {
            int neighbour = columns.get(arc);
            double value = values.get(neighbour);
            if (value != 0 && neighbour != last) {
                int own = valueScales.get(neighbour);
                int common = sum == 0 ? own : Math.max(scale, own);
                sum = rescale(sum, scale - common) + rescale(value, own - common);
                scale = common;
            }
            last = neighbour;
        }
        sums.set(place, sum);
        sumScales.set(place, scale);
    }

    private void keepPaths(long from, long to, boolean hasScales) {
        for (long place = from; place < to; place++) {
            double count = sums.get(place);
            int scale = hasScales ? sumScales.get(place) : 0;
            if (count > LARGE) {
                count /= LARGE;
                scale++;
                scaled = true;
            }
            paths.set(place, count);
            pathScales.set(place, scale);
            values.set(queue.get(place), count);
            if (scale != 0) {
                valueScales.set(queue.get(place), scale);
            }
        }
    }

    private void passBack(long from, long to) {
        boolean hasScales = scaled;
        for (long place = from; place < to; place++) {
            double count = paths.get(place);
            double dependency =
                    rescale(count * sums.get(place), hasScales ? pathScales.get(place) + sumScales.get(place) : 0);
            paths.set(place, dependency);
            values.set(queue.get(place), (1 + dependency) / count);
            if (hasScales) {
                valueScales.set(queue.get(place), -pathScales.get(place));
            }
        }
    }

    private void forLevel(int level, WorkerPool.RangeTask task) {
        int first = firstOfLevel.get(level);
        workers.runRanges(
                (long) firstOfLevel.get(level + 1L) - first,
                16 * VERTICES_PER_TASK,
                (worker, from, to) -> task.run(worker, first + from, first + to));
    }

    private void clear() {
        boolean hasScales = scaled;
        boolean all = reached > values.length() / 8;
        workers.runRanges(all ? values.length() : reached, 1 << 16, (_, from, to) -> {
            for (long i = from; i < to; i++) {
                long vertex = all ? i : queue.get(i);
                values.set(vertex, 0);
                if (hasScales) {
                    valueScales.set(vertex, 0);
                }
            }
        });
    }

    private static double rescale(double value, int scales) {
        return scales == 0 ? value : Math.scalb(value, Math.clamp(scales, -4, 4) * SCALE_BITS);
    }
}
