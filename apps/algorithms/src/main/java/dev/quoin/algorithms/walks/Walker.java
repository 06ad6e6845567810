package dev.quoin.algorithms.walks;

import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws the steps of node2vec's walks by rejection, as in "KnightKing: A Fast Distributed Graph Random Walk Engine"
 * (Yang, Zhang, Chen, Ma, Bai and Jiang, 2019): it draws an edge by its weight alone, and accepts it in proportion to
 * its bias. Where that fails too often, it weighs all edges of the vertex, which gives the same distribution.
 * Thread-safe.
 */
public final class Walker {
    /** Stands for the vertex before a walk's start, and after its end. */
    static final int NONE = -1;

    private static final int MIN_TRIES = 8;

    private final Neighbours out;
    private final double backBias;
    private final double farBias;
    private final double greatestBias;

    /** The weights of each vertex's edges up to and including each edge, or null if they do not count. */
    private final @Nullable Doubles weightSums;

    public Walker(Traversal traversal, double p, double q, boolean weighted) {
        out = traversal.outNeighbours();
        backBias = 1 / p;
        farBias = 1 / q;
        greatestBias = Math.max(1, Math.max(backBias, farBias));
        weightSums = weighted ? sumWeights(traversal, out) : null;
    }

    /**
     * Returns the vertex after {@code current} in a walk that came from {@code previous}, or {@link #NONE} if there is
     * no edge to follow.
     */
    int step(int previous, int current, SplittableRandom random) {
        long first = out.firstEdge(current);
        long end = out.endEdge(current);
        if (first == end || (weightSums != null && weightSums.get(end - 1) == 0)) {
            return NONE;
        }
        if (previous == NONE || (backBias == 1 && farBias == 1)) {
            return draw(first, end, random);
        }
        for (long tries = MIN_TRIES + end - first; tries > 0; tries--) {
            int next = draw(first, end, random);
            if (exceeds(previous, next, random.nextDouble() * greatestBias)) {
                return next;
            }
        }
        return weighAll(previous, first, end, random);
    }

    private int draw(long first, long end, SplittableRandom random) {
        Doubles sums = weightSums;
        if (sums == null) {
            return out.neighbour(first + Math.unsignedMultiplyHigh(random.nextLong(), end - first));
        }
        double point = random.nextDouble(sums.get(end - 1));
        long low = first;
        for (long high = end - 1; low < high; ) {
            long middle = (low + high) >>> 1;
            if (sums.get(middle) <= point) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return out.neighbour(low);
    }

    /**
     * Returns whether a step's bias is above a bound. It searches the previous vertex's edges only if the answer
     * depends on them.
     */
    private boolean exceeds(int previous, int next, double bound) {
        boolean isDecided = next != previous && (bound < 1) == (bound < farBias);
        return isDecided ? bound < 1 : bound < bias(previous, next);
    }

    private double bias(int previous, int next) {
        return next == previous ? backBias : out.contains(previous, next) ? 1 : farBias;
    }

    /** Each edge replaces the choice so far with its share of the total so far. */
    private int weighAll(int previous, long first, long end, SplittableRandom random) {
        int chosen = NONE;
        double total = 0;
        for (long edge = first; edge < end; edge++) {
            double share = bias(previous, out.neighbour(edge))
                    * (weightSums == null ? 1 : out.weight(edge) / weightSums.get(end - 1));
            total += share;
            chosen = random.nextDouble() * total < share ? out.neighbour(edge) : chosen;
        }
        return chosen;
    }

    private static Doubles sumWeights(Traversal traversal, Neighbours out) {
        Doubles sums = traversal.doubles(out.edgeCount());
        traversal.forEach(traversal.vertexCount(), 1 << 10, (_, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double sum = 0;
                for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
                    sum += out.weight(edge);
                    sums.set(edge, sum);
                }
                if (Double.isInfinite(sum)) {
                    throw new IllegalArgumentException(
                            "a vertex's total weight is too large for double precision; scale the weights down");
                }
            }
        });
        return sums;
    }
}
