package dev.quoin.vectorized;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pulls {@code $type$} messages in staged batches. The Vector API cannot gather from off-heap memory, so a scalar loop
 * copies the sources' values into a small array, and SIMD loops weigh and fold that. The scalar loop does nothing else,
 * which lets the CPU keep the most cache misses in flight.
 */
public final class $Type$Pull implements Pull {
    /**
     * What all workers of a run share.
     *
     * @param sent what each vertex sends, with the identity at the index of padding
     * @param weighing null if messages do not depend on weights
     * @param changes null to replace the slots by the folded messages; otherwise the messages improve the slots, and a
     *     source that sends the identity is silent
     */
    public record Job(
            EdgeVectors edges,
            $Type$Folds folds,
            Passes passes,
            $Type$Array sent,
            @Nullable $Type$Weighing weighing,
            $Type$Array slots,
            @Nullable Changes changes) {}

    private final Job job;
    private final int[] sources = new int[Batches.EDGES];
    private final int[] groups = new int[Batches.VECTORS];
    private final double[] weights = new double[Batches.EDGES];
    private final $type$[] gathered = new $type$[Batches.EDGES];
    private final $type$[] weighed = new $type$[Batches.EDGES];
    private final int[] positions = new int[Batches.EDGES];
    private final int[] changedLanes = new int[Batches.VECTORS];
    private int staged;
    private int resumed = -1;

    public $Type$Pull(Job job) {
        this.job = job;
        Arrays.fill(weights, 1);
    }

    @Override
    public void add(long from, long to) {
        for (long next = from; next < to; ) {
            int vectors = (int) Math.min(to - next, Batches.VECTORS - staged);
            stage(next, vectors);
            next += vectors;
            if (staged == Batches.VECTORS) {
                fold();
            }
        }
    }

    @Override
    public void finish() {
        if (staged > 0) {
            fold();
        }
        resumed = -1;
    }

    private void stage(long from, int vectors) {
        EdgeVectors edges = job.edges();
        gather(job.sent(), edges.sources(), from * LANES, gathered, staged * LANES, vectors * LANES);
        if (job.weighing() != null && job.changes() == null) {
            edges.sources().read(from * LANES, sources, staged * LANES, vectors * LANES);
        }
        edges.groups().read(from, groups, staged, vectors);
        RealArray stored = edges.weights();
        if (stored != null) {
            stored.read(from * LANES, weights, staged * LANES, vectors * LANES);
        }
        staged += vectors;
    }

    private void fold() {

        $type$[] messages = weigh();
        Changes changes = job.changes();
        if (changes == null) {
            job.folds().aggregate(messages, groups, staged, resumed, job.slots());
            resumed = groups[staged - 1];
        } else {
            int changed = job.folds().improve(messages, groups, staged, job.slots(), positions, changedLanes);
            for (int i = 0; i < changed; i++) {
                changes.changed(positions[i], changedLanes[i]);
            }
        }
        staged = 0;
    }

    private static void gather($Type$Array sent, IntArray sources, long from, $type$[] gathered, int at, int count) {
        for (int i = 0; i < count; i++) {
            gathered[at + i] = sent.get(Integer.toUnsignedLong(sources.get(from + i)));
        }
    }

    private $type$[] weigh() {
        $Type$Weighing weighing = job.weighing();
        if (weighing == null) {
            return gathered;
        }
        weighing.weigh(gathered, weights, weighed, staged * LANES);
        if (job.changes() != null) {
            job.folds().silence(gathered, weighed, staged);
        } else {
            int padded = job.passes().findPadding(sources, staged, job.edges().padding(), positions);
            for (int i = 0; i < padded; i++) {
                weighed[positions[i]] = job.folds().identity();
            }
        }
        return weighed;
    }
}
