package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.spill.Windows;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Arcs;
import dev.quoin.partitioner.edges.GraphCounts;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Counts the degrees, the loops and the parallel edges of CSR rows that need no checking, within any budget. */
public final class RowCounts {
    private static final int SAMPLED_ARCS = 512;
    private static final int ARCS_PER_TASK = 1 << 18;
    private static final int BATCH = 1 << 12;
    private static final int MAX_HEAP_COUNTS = 1 << 19;
    /** A worker gets counters of its own only if it has this many arcs for each. */
    private static final int ARCS_PER_COUNTER = 4;

    private RowCounts() {}

    /** The counts of some rows of in-edges. */
    private static final class Tally {
        long loops;
        long repeats;
        long repeatedLoops;
        long isolated;
        long maxInDegree;
        long maxOutDegree;
        double minWeight = Double.POSITIVE_INFINITY;
        double maxWeight = Double.NEGATIVE_INFINITY;

        private long lastArc = Long.MAX_VALUE;

        void countVertices(int[] inDegrees, int[] outDegrees, int count) {
            for (int i = 0; i < count; i++) {
                isolated += ((inDegrees[i] | outDegrees[i]) - 1) >>> 31;
                maxInDegree = Math.max(maxInDegree, inDegrees[i]);
                maxOutDegree = Math.max(maxOutDegree, outDegrees[i]);
            }
        }

        void countArcs(Arcs arcs) {
            long last = lastArc;
            int repeated = 0;
            for (int i = 0; i < arcs.count; i++) {
                long arc = ((long) arcs.rows[i] << Integer.SIZE) + arcs.columns[i];
                repeated += (int) (((arc ^ last) - 1) >>> 63);
                if (arcs.rows[i] == arcs.columns[i]) {
                    loops++;
                    repeatedLoops += arc == last ? 1 : 0;
                }
                last = arc;
            }
            lastArc = last;
            repeats += repeated;
        }

        void countWeights(Arcs arcs) {
            for (int i = 0; i < arcs.count; i++) {
                minWeight = Math.min(minWeight, arcs.weights[i]);
                maxWeight = Math.max(maxWeight, arcs.weights[i]);
            }
        }

        synchronized void add(Tally other) {
            loops += other.loops;
            repeats += other.repeats;
            repeatedLoops += other.repeatedLoops;
            isolated += other.isolated;
            maxInDegree = Math.max(maxInDegree, other.maxInDegree);
            maxOutDegree = Math.max(maxOutDegree, other.maxOutDegree);
            minWeight = Math.min(minWeight, other.minWeight);
            maxWeight = Math.max(maxWeight, other.maxWeight);
        }
    }

    /**
     * Returns the counts of the graph that has these sorted rows of in-edges.
     *
     * @param weighted whether weights were given, even if all are 1
     */
    public static GraphCounts of(
            Adjacency in, IntArray outDegrees, boolean directed, boolean weighted, WorkerPool workers, Region region) {
        Tally all = new Tally();
        in.forRanges(workers, region.mappings(), (_, from, to) -> {
            Tally tally = new Tally();
            int[] outgoing = new int[(int) Math.min(BATCH, to - from)];
            forDegrees(in, from, to, (first, incoming, count) -> {
                outDegrees.read(first, outgoing, 0, count);
                tally.countVertices(incoming, outgoing, count);
            });
            in.scan(in.start(from), in.start(to), new Arcs(), arcs -> {
                tally.countArcs(arcs);
                if (in.weights() != null) {
                    tally.countWeights(arcs);
                }
            });
            all.add(tally);
        });
        boolean hasWeights = all.minWeight <= all.maxWeight;
        return new GraphCounts(
                directed,
                weighted || hasWeights,
                directed ? in.arcs() : (in.arcs() + all.loops) / 2,
                all.loops,
                directed ? all.repeats : (all.repeats + all.repeatedLoops) / 2,
                all.isolated,
                all.maxInDegree,
                all.maxOutDegree,
                hasWeights ? all.minWeight : 1,
                hasWeights ? all.maxWeight : 1);
    }

    /** Returns the length of each row, in {@code region}. */
    public static IntArray lengths(Adjacency rows, WorkerPool workers, Region region) {
        IntArray lengths = new IntArray(SpillableArray.zeros(rows.rows() * IntArray.BYTES, region));
        workers.runRanges(rows.rows(), ARCS_PER_TASK, (_, from, to) -> {
            forDegrees(rows, from, to, (first, degrees, count) -> lengths.write(first, degrees, 0, count));
            region.mappings().touch((to - from) * (IntArray.BYTES + LongArray.BYTES));
        });
        return lengths;
    }

    /**
     * Returns how often each vertex occurs in the rows, in {@code region}. For rows of in-edges, that is its
     * out-degree.
     */
    public static IntArray occurrences(Adjacency rows, WorkerPool workers, Region region) {
        long bytes = rows.rows() * IntArray.BYTES;
        IntArray counts = new IntArray(SpillableArray.zeros(bytes, region));
        int wanted =
                Math.clamp(rows.arcs() / (ARCS_PER_COUNTER * (long) rows.rows() + ARCS_PER_TASK), 1, workers.threads());
        int parts = region.budget().hasRoom((wanted - 1) * bytes, 0.25) ? wanted : 1;
        try (Region scratch = region.child()) {
            IntArray[] partCounts = new IntArray[parts];
            Arrays.setAll(partCounts, part -> part == 0 ? counts : scratch.ints(rows.rows()));
            Windows.forEach(
                    counts.segment(),
                    IntArray.BYTES,
                    region,
                    (first, end) -> workers.run(parts, (_, part) -> {
                        IntArray own = rows.columns()
                                .slice(
                                        rows.arcs() * part / parts,
                                        rows.arcs() * (part + 1) / parts - rows.arcs() * part / parts);
                        count(own, first, end, partCounts[part], region.mappings());
                    }));
            workers.runRanges(parts == 1 ? 0 : rows.rows(), ARCS_PER_TASK, (_, from, to) -> {
                for (int part = 1; part < parts; part++) {
                    for (long vertex = from; vertex < to; vertex++) {
                        counts.set(vertex, Math.addExact(counts.get(vertex), partCounts[part].get(vertex)));
                    }
                }
            });
        } catch (ArithmeticException e) {
            throw tooManyEdges();
        }
        return counts;
    }

    /**
     * Returns whether most arcs of an evenly spaced sample join vertices with nearby indices, as in a web crawl.
     *
     * @param index gives the index of a vertex of the rows
     */
    public static boolean hasLocality(CheckedRows side, IntUnaryOperator index, Mappings mappings) {
        Adjacency rows = side.unchecked();
        side.accessAllOffsets();
        int samples = (int) Math.min(SAMPLED_ARCS, rows.arcs());
        int near = Math.min(1 << Chunks.MAX_SHIFT, rows.rows() / 32);
        int nearArcs = 0;
        for (int sample = 0; sample < samples; sample++) {
            long arc = rows.arcs() * sample / samples;
            int row = rows.rowOf(arc);
            mappings.recordAccess(rows.offsets().segment(), row * LongArray.BYTES);
            side.accessArcs(arc, arc + 1);
            nearArcs += Math.abs(index.applyAsInt(row)
                                    - index.applyAsInt(rows.columns().get(arc)))
                            <= near
                    ? 1
                    : 0;
        }
        return 2 * nearArcs > samples;
    }

    private interface Degrees {
        void accept(long firstRow, int[] degrees, int count);
    }

    private static void forDegrees(Adjacency rows, long from, long to, Degrees action) {
        int[] degrees = new int[(int) Math.min(BATCH, to - from)];
        long[] ends = new long[degrees.length + 1];
        for (long first = from; first < to; first += BATCH) {
            int count = (int) Math.min(BATCH, to - first);
            try {
                rows.degrees(first, count, ends, degrees);
            } catch (ArithmeticException e) {
                throw tooManyEdges();
            }
            action.accept(first, degrees, count);
        }
    }

    private static void count(IntArray vertices, long first, long end, IntArray counts, Mappings mappings) {
        int[] batch = new int[BATCH];
        // A new JVM counts several times as fast on the heap.
        int[] onHeap = counts.length() <= MAX_HEAP_COUNTS
                        && vertices.length() < Integer.MAX_VALUE
                        && end - first == counts.length()
                ? new int[(int) counts.length()]
                : null;
        for (long from = 0; from < vertices.length(); from += BATCH) {
            CancellationCheck.check();
            int size = (int) Math.min(BATCH, vertices.length() - from);
            vertices.read(from, batch, 0, size);
            if (onHeap != null) {
                countBatch(batch, size, onHeap);
            } else {
                countBatch(batch, size, first, end, counts);
            }
            if (from % ARCS_PER_TASK == 0) {
                mappings.release(
                        vertices.segment(), Math.max(0, from - ARCS_PER_TASK) * IntArray.BYTES, from * IntArray.BYTES);
            }
        }
        if (onHeap != null) {
            counts.write(0, onHeap, 0, onHeap.length);
        }
    }

    private static void countBatch(int[] batch, int size, int[] counts) {
        for (int i = 0; i < size; i++) {
            counts[batch[i]]++;
        }
    }

    private static void countBatch(int[] batch, int size, long first, long end, IntArray counts) {
        for (int i = 0; i < size; i++) {
            if (batch[i] >= first && batch[i] < end) {
                counts.set(batch[i], Math.incrementExact(counts.get(batch[i])));
            }
        }
    }

    private static IllegalArgumentException tooManyEdges() {
        return new IllegalArgumentException("a vertex may have at most " + Integer.MAX_VALUE + " edges each way");
    }
}
