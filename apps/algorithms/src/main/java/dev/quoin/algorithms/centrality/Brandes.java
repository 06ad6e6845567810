package dev.quoin.algorithms.centrality;

import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.EdgeMap;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexSubset;
import java.util.concurrent.atomic.LongAdder;

/**
 * Computes the dependency of one source on each vertex, by the method of "A Faster Algorithm for Betweenness
 * Centrality" (Brandes, 2001). A breadth-first search lists the vertices level by level. A forward pass then counts the
 * shortest paths to each vertex, and a backward pass accumulates the dependencies.
 *
 * <p>Both passes add up the values of all neighbours without testing their level, since the levels that must not count
 * are still zero. Path counts can overflow a double, so once a count exceeds 2^500, each number is kept as a double d
 * and a scale s, which mean d × 2^(500 s).
 */
public final class Brandes implements SourceSums.Search {
    public static final long BYTES_PER_VERTEX = 61;

    private static final double SCALE_UNIT = 0x1p500;
    private static final double[] SCALE_DOWN = {1, 0x1p-500, 0x1p-1000, 0};

    /** Added to the scales in the backward pass, so that a zero, whose scale is 0, always has the lowest scale. */
    private static final int SCALE_BIAS = 1 << 28;

    private static final int VERTICES_PER_TASK = 1 << 13;
    private static final int PULLS_PER_PUSH = 2;

    private final Traversal traversal;
    private final Neighbours in;
    private final Neighbours out;
    private final EdgeMap edges;
    private final VertexSubset start;
    private final VertexSubset visited;

    /**
     * The reached vertices in order of level. {@link #levelStarts} holds the place in this order at which each level
     * starts.
     */
    private final Ints order;

    private final Ints levelStarts;

    /** For each vertex, the value that its neighbours sum: first its path count, then (1 + dependency) / path count. */
    private final Doubles values;

    private final Ints valueScales;

    /** For each place in {@link #order}, the path count, which the backward pass replaces by the dependency. */
    private final Doubles paths;

    private final Ints pathScales;

    /** For each place in {@link #order}, the latest sum of the neighbours' values. */
    private final Doubles sums;

    private final Ints sumScales;

    /** For each vertex, the sum that {@link #push} has sent to it. All zero between pushes. */
    private final Doubles pushed;

    private int reached;
    private volatile boolean scaled;

    public Brandes(Traversal traversal) {
        this.traversal = traversal;
        int vertices = traversal.vertexCount();
        in = traversal.inNeighbours();
        out = traversal.outNeighbours();
        edges = out.edgeMap();
        start = traversal.subset();
        visited = traversal.subset();
        order = traversal.ints(vertices);
        levelStarts = traversal.ints(vertices + 2L);
        values = traversal.doubles(vertices);
        valueScales = traversal.ints(vertices);
        paths = traversal.doubles(vertices);
        pathScales = traversal.ints(vertices);
        sums = traversal.doubles(vertices);
        sumScales = traversal.ints(vertices);
        pushed = traversal.doubles(vertices);
    }

    @Override
    public void run(int[] sources) {
        int levels = listLevels(sources[0]);
        scaled = false;
        values.set(sources[0], 1);
        for (int level = 1; level < levels; level++) {
            sumLevel(level, level - 1, in, out);
            boolean hasScales = scaled;
            forLevel(level, (_, from, to) -> storePathCounts(from, to, hasScales));
        }
        clearValues();
        for (int level = levels - 1; level > 0; level--) {
            sumLevel(level, level + 1, out, in);
            forLevel(level, (_, from, to) -> storeDependencies(from, to));
        }
        clearValues();
    }

    @Override
    public void addTo(Doubles scores, double factor) {
        traversal.forEach(reached, 1 << 14, (_, from, to) -> {
            for (int place = Math.max(1, from); place < to; place++) {
                scores.set(order.get(place), scores.get(order.get(place)) + factor * paths.get(place));
            }
        });
    }

    /**
     * Fills {@link #order} by a breadth-first search, and returns the number of levels. An empty level follows the
     * last.
     */
    private int listLevels(int source) {
        if (reached > traversal.vertexCount() / Long.SIZE) {
            visited.clear();
        }
        for (int place = 0; !visited.isEmpty(); place++) {
            visited.remove(order.get(place));
        }
        start.clear();
        start.add(source);
        reached = 0;
        int levels = 0;
        for (VertexSubset frontier = start; !frontier.isEmpty(); frontier = edges.expand(frontier, visited)) {
            frontier.copyTo(order, reached);
            reached += frontier.size();
            levelStarts.set(++levels, reached);
        }
        levelStarts.set(levels + 1L, reached);
        return levels;
    }

    /**
     * Sets {@link #sums} for {@code level} from the values of level {@code other}. Pulls, unless that has far fewer
     * edges.
     */
    private void sumLevel(int level, int other, Neighbours side, Neighbours opposite) {
        int first = levelStarts.get(level);
        int end = levelStarts.get(level + 1L);
        if (scaled) {
            forLevel(level, (_, from, to) -> sumWithScales(from, to, side));
        } else if (end - first > values.length() / Long.SIZE
                && edgesOf(level, side) > Math.max(values.length(), PULLS_PER_PUSH * edgesOf(other, opposite))) {
            push(other, opposite, level);
        } else {
            side.sum(order.slice(first, end), values, sums.slice(first, end));
        }
    }

    private long edgesOf(int level, Neighbours side) {
        LongAdder total = new LongAdder();
        forLevel(level, (_, from, to) -> {
            long sum = 0;
            for (int place = from; place < to; place++) {
                sum += side.degree(order.get(place));
            }
            total.add(sum);
        });
        return total.sum();
    }

    /**
     * Computes the sums of {@code toLevel} by pushing. It pushes on one thread, so that the order of addition is fixed.
     */
    private void push(int fromLevel, Neighbours side, int toLevel) {
        for (int place = levelStarts.get(fromLevel), end = levelStarts.get(fromLevel + 1L); place < end; place++) {
            traversal.checkCancelled((long) Long.SIZE * place);
            int vertex = order.get(place);
            double value = values.get(vertex);
            int last = -1;
            for (long edge = side.firstEdge(vertex), stop = side.endEdge(vertex); edge < stop; edge++) {
                int target = side.neighbour(edge);
                if (target != last) {
                    pushed.set(target, pushed.get(target) + value);
                }
                last = target;
            }
        }
        forLevel(toLevel, (_, from, to) -> {
            for (int place = from; place < to; place++) {
                sums.set(place, pushed.get(order.get(place)));
            }
        });
        traversal.forEach(traversal.vertexCount(), 1 << 17, (_, from, to) -> pushed.fill(from, to, 0));
    }

    private void sumWithScales(int from, int to, Neighbours side) {
        for (int place = from; place < to; place++) {
            double sum = 0;
            int sumScale = 0;
            int last = -1;
            for (long edge = side.firstEdge(order.get(place)), end = side.endEdge(order.get(place));
                    edge < end;
                    edge++) {
                int neighbour = side.neighbour(edge);
                int scale = Math.max(sumScale, valueScales.get(neighbour));
                sum = scaleDown(sum, scale - sumScale)
                        + (neighbour == last
                                ? 0
                                : scaleDown(values.get(neighbour), scale - valueScales.get(neighbour)));
                sumScale = scale;
                last = neighbour;
            }
            sums.set(place, sum);
            sumScales.set(place, sumScale);
        }
    }

    private void storePathCounts(int from, int to, boolean hasScales) {
        for (int place = from; place < to; place++) {
            double count = sums.get(place);
            int scale = hasScales ? sumScales.get(place) : 0;
            if (count > SCALE_UNIT) {
                count /= SCALE_UNIT;
                scale++;
                scaled = true;
            }
            paths.set(place, count);
            pathScales.set(place, scale);
            values.set(order.get(place), count);
            if (scale != 0) {
                valueScales.set(order.get(place), scale);
            }
        }
    }

    private void storeDependencies(int from, int to) {
        boolean hasScales = scaled;
        for (int place = from; place < to; place++) {
            double count = paths.get(place);
            double dependency = scaleDown(
                    count * sums.get(place), hasScales ? SCALE_BIAS - pathScales.get(place) - sumScales.get(place) : 0);
            paths.set(place, dependency);
            values.set(order.get(place), (1 + dependency) / count);
            if (hasScales) {
                valueScales.set(order.get(place), SCALE_BIAS - pathScales.get(place));
            }
        }
    }

    /** Runs {@code task} in parallel on the places in {@link #order} that belong to {@code level}. */
    private void forLevel(int level, Traversal.RangeTask task) {
        int first = levelStarts.get(level);
        traversal.forEach(
                levelStarts.get(level + 1L) - first,
                VERTICES_PER_TASK,
                (worker, from, to) -> task.run(worker, first + from, first + to));
    }

    private void clearValues() {
        boolean hasScales = scaled;
        boolean all = reached > values.length() / 8;
        traversal.forEach(all ? traversal.vertexCount() : reached, 1 << 16, (_, from, to) -> {
            for (int i = from; i < to; i++) {
                int vertex = all ? i : order.get(i);
                values.set(vertex, 0);
                if (hasScales) {
                    valueScales.set(vertex, 0);
                }
            }
        });
    }

    private static double scaleDown(double value, int scales) {
        return value * SCALE_DOWN[Math.min(scales, SCALE_DOWN.length - 1)];
    }
}
