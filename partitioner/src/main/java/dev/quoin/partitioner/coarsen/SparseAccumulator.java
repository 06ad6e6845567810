package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.rows.Adjacency;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.DoubleStream;

/**
 * Sums the weights of arcs by the group that they lead to, in a dense array with a list of its used entries. Clearing
 * takes time only for the used entries. Weights must not be negative. Threads that share an accumulator must
 * synchronize on it.
 */
public final class SparseAccumulator {
    private static final int BATCH = Long.SIZE;
    private static final int MAX_PART = 0xFF;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(BATCH).toArray();

    private final double[] arcWeights = new double[BATCH];
    private final int[] arcGroups = new int[BATCH];
    private final DoubleArray weights;
    private final IntArray usedGroups;
    private int count;
    private double bestWeight;

    public SparseAccumulator(int groups, Region region) {
        weights = region.doubles(groups);
        usedGroups = region.ints(groups + 1L);
    }

    public static long bytes(int groups) {
        return (groups + 1L) * (DoubleArray.BYTES + IntArray.BYTES);
    }

    /** Adds the weight of each arc of {@code node}, except self-loops, to the sum of the neighbour's group. */
    public void add(CoarseGraph graph, int node, IntArray groups) {
        add(graph.rows(), graph.rows().start(node), graph.ends().get(node), node, groups);
    }

    /** Adds the arcs from {@code first} up to {@code end}, but not those to the node {@code except}. */
    void add(Adjacency rows, long first, long end, int except, IntArray groups) {
        for (long from = first; from < end; from += BATCH) {
            int length = (int) Math.min(BATCH, end - from);
            long loops = findGroups(rows.columns(), from, length, except, groups);
            addAll(length, weightsOf(rows, from, length), loops);
        }
    }

    /** As {@link #add}, for the neighbours in the node's own community. */
    public void addWithin(CoarseGraph graph, int node, IntArray communities, IntArray groups) {
        Adjacency rows = graph.rows();
        for (long from = rows.start(node), end = graph.ends().get(node); from < end; from += BATCH) {
            int length = (int) Math.min(BATCH, end - from);
            addChosen(
                    rows.columns(),
                    from,
                    graph.arcsInto(communities.get(node), node, from, length, communities),
                    weightsOf(rows, from, length),
                    groups);
        }
    }

    /**
     * Returns the weights of a batch on the heap. A loop that read them itself would be compiled while a graph has no
     * weights, and keep a call for the coarser graphs that do. With a call in a loop, the JIT repeats every check of a
     * segment in every step.
     */
    private double[] weightsOf(Adjacency rows, long from, int length) {
        RealArray stored = rows.weights();
        if (stored == null) {
            return ONES;
        }
        stored.read(from, arcWeights, 0, length);
        return arcWeights;
    }

    /**
     * Looks up the groups of a batch in a loop of its own, so that the cache misses overlap. Returns a bit for each arc
     * to {@code except}.
     */
    @NotInlined
    private long findGroups(IntArray columns, long from, int length, int except, IntArray groups) {
        long skipped = 0;
        for (int i = 0; i < length; i++) {
            int other = columns.get(from + i);
            arcGroups[i] = groups.get(Integer.toUnsignedLong(other));
            skipped |= (((long) (other ^ except) - 1) >>> 63) << i;
        }
        return skipped;
    }

    @NotInlined
    private void addAll(int length, double[] batch, long skipped) {
        long fresh = 0;
        for (int i = 0; i < length; i++) {
            fresh |= addArc(i, arcGroups[i], ((skipped >>> i) & 1) != 0 ? 0 : batch[i]);
        }
        list(fresh);
    }

    @NotInlined
    private void addChosen(IntArray columns, long from, long chosen, double[] batch, IntArray groups) {
        for (long bits = chosen; bits != 0; bits &= bits - 1) {
            int i = Long.numberOfTrailingZeros(bits);
            arcGroups[i] = groups.get(Integer.toUnsignedLong(columns.get(from + i)));
        }
        long fresh = 0;
        for (long bits = chosen; bits != 0; bits &= bits - 1) {
            int i = Long.numberOfTrailingZeros(bits);
            fresh |= addArc(i, arcGroups[i], batch[i]);
        }
        list(fresh);
    }

    /**
     * * Clears the sums, and returns the group whose sum less {@code factor} times its cost is highest. Returns -1 if
     * that is nowhere above {@code least}.
     */
    @NotInlined
    public int takeBest(DoubleArray costs, double factor, double least) {
        int best = -1;
        double bestGain = least;
        for (long i = 0, end = count; i != end; i++) {
            long group = Integer.toUnsignedLong(usedGroups.get(i));
            double weight = weights.get(group);
            weights.set(group, 0);
            if (weight - factor * costs.get(group) > bestGain) {
                best = (int) group;
                bestGain = weight - factor * costs.get(group);
                bestWeight = weight;
            }
        }
        count = 0;
        return best;
    }

    /** Returns the sum of the group that {@link #takeBest} found. */
    public double bestWeight() {
        return bestWeight;
    }

    /** Returns the number of groups whose sum is not zero. */
    public int count() {
        return count;
    }

    /** Returns the used group at position {@code index}. Groups are listed in the order of their first arcs. */
    public int group(int index) {
        return usedGroups.get(index);
    }

    public double weight(int group) {
        return weights.get(group);
    }

    public void clear() {
        for (int i = 0; i < count; i++) {
            weights.set(usedGroups.get(i), 0);
        }
        count = 0;
    }

    /**
     * Writes the sums of all groups but {@code except} as a row at {@code start}, clears them, and returns the row's
     * end.
     */
    @NotInlined
    long drainTo(IntArray columns, RealArray rowWeights, long start, int except) {
        long end = start;
        for (long i = 0, used = count; i != used; i++) {
            int group = usedGroups.get(i);
            if (group != except) {
                columns.set(end, group);
                rowWeights.set(end++, weights.get(Integer.toUnsignedLong(group)));
            }
            weights.set(Integer.toUnsignedLong(group), 0);
        }
        count = 0;
        return end;
    }

    /** Returns the length of the row that {@link #drainInParts} would write. */
    @NotInlined
    long countParts(int except) {
        long parts = 0;
        for (long i = 0, used = count; i != used; i++) {
            int group = usedGroups.get(i);
            parts +=
                    group == except ? 0 : ((long) weights.get(Integer.toUnsignedLong(group)) + MAX_PART - 1) / MAX_PART;
        }
        return parts;
    }

    /** As {@link #drainTo}, for whole sums and weights of one byte. A larger sum is written as several arcs. */
    @NotInlined
    long drainInParts(IntArray columns, MemorySegment rowWeights, long start, int except) {
        long end = start;
        weights.set(except, 0);
        // One flat loop serves all groups, since nearly all have one part.
        for (long i = 0, used = count; i != used; ) {
            long group = Integer.toUnsignedLong(usedGroups.get(i));
            double left = weights.get(group);
            if (left > 0) {
                columns.set(end, (int) group);
                rowWeights.set(ValueLayout.JAVA_BYTE, end++, (byte) (left > MAX_PART ? MAX_PART : (int) left));
            }
            if (left > MAX_PART) {
                weights.set(group, left - MAX_PART);
            } else {
                weights.set(group, 0);
                i++;
            }
        }
        count = 0;
        return end;
    }

    /**
     * Adds the arc at a place in the batch, and returns the bit of that place if the group's sum was zero until now.
     */
    private long addArc(int place, int group, double weight) {
        double before = weights.get(Integer.toUnsignedLong(group));

        weights.set(Integer.toUnsignedLong(group), before + weight);
        return (((Double.doubleToRawLongBits(before) - 1) & -Double.doubleToRawLongBits(before + weight)) >>> 63)
                << place;
    }

    /**
     * Lists the groups of some arcs of the batch. Doing so while adding would hold up each arc's loads until the last
     * arc's had arrived.
     */
    private void list(long places) {
        long listed = count;
        for (long bits = places; bits != 0; bits &= bits - 1) {
            usedGroups.set(listed++, arcGroups[Long.numberOfTrailingZeros(bits)]);
        }
        count = (int) listed;
    }
}
