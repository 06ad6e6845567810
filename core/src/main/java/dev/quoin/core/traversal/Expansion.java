package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Implements the sparse push, dense push and pull of {@link EdgeMap#expand}, and holds their buffers. Not thread-safe.
 */
final class Expansion {
    /** A small frontier is pushed in slices of this many vertices, which bounds the workers' lists. */
    private static final int SLICE_VERTICES = 32 * TopDownStep.BATCH;

    /** The threads of a dense push take about this many edges at a time. */
    private static final long TASK_EDGES = 1024;

    private final Neighbours out;
    private final WorkerPool workers;
    private final List<TopDownStep> topDown = new ArrayList<>();
    private final PerWorker<BottomUpStep> bottomUp;
    private final PerWorker<BitmapPush> pushes;

    private @Nullable VertexSubset lastFound;
    private @Nullable VertexSubset lastVisited;
    private int lastSizes;
    private int listed;

    Expansion(Neighbours out, @Nullable Neighbours in) {
        this.out = out;
        workers = out.traversal.workers;
        pushes = new PerWorker<>(workers, () -> new BitmapPush(out.rows(), out.traversal.run.scratch()));
        NeighbourPrefix prefix = in == null ? null : in.prefix();
        bottomUp = new PerWorker<>(workers, () -> new BottomUpStep(Objects.requireNonNull(prefix)));
    }

    /** Returns whether {@code frontier} is what the last step found and added to {@code visited}. */
    boolean isLastResult(VertexSubset frontier, VertexSubset visited) {
        return frontier.equals(lastFound)
                && visited.equals(lastVisited)
                && frontier.size() + visited.size() == lastSizes;
    }

    /**
     * Pushes a frontier with few edges, as every frontier of a road network is. The workers read the edges in parallel,
     * but the new vertices are listed in the order in which one thread would find them. Returns the number of edges
     * read.
     */
    long pushSparse(
            VertexSubset frontier, VertexSubset visited, VertexSubset next, @Nullable IntArray labels, int label) {
        IntArray sources = frontier.list();
        LongArray seen = visited.words();
        long edges = 0;
        listed = 0;
        for (int first = 0; first < frontier.size(); first += SLICE_VERTICES) {
            edges += pushSlice(
                    sources, first, Math.min(SLICE_VERTICES, frontier.size() - first), seen, next, labels, label);
        }
        next.setList(listed, false);
        visited.changedWords(next.size());
        return edges;
    }

    /** Pushes into a bitmap for each thread, and then merges the bitmaps. Returns {@code edges}. */
    long pushDense(VertexSubset frontier, long edges, VertexSubset visited, VertexSubset next) {
        LongArray found = next.words();
        IntArray sources = frontier.list();
        int lanes = Math.clamp(
                edges / Math.max(2 * found.length(), TASK_EDGES),
                1,
                1
                        + out.traversal
                                .run
                                .scratch()
                                .budget()
                                .spareCount(workers.threads() - 1, found.length() * LongArray.BYTES));
        int grain = Math.clamp(frontier.size() * TASK_EDGES / edges, 1, RowBatch.CAPACITY);
        workers.runRangesOn(lanes, frontier.size(), grain, (lane, from, to) -> {
            BitmapPush push = pushes.get(lane);
            push.push(sources, from, (int) (to - from), lane == 0 ? found : push.ownBitmap(found.length()));
        });
        List<LongArray> others = new ArrayList<>();
        pushes.all().forEach(push -> push.handOver(others));
        mergeAndVisit(visited, next, others);
        return edges;
    }

    /** Has each unvisited vertex look for an in-neighbour in the frontier, and returns the number of edges read. */
    long pull(VertexSubset frontier, VertexSubset visited, VertexSubset next) {
        LongArray active = frontier.words();
        LongArray seen = visited.words();
        LongArray found = next.words();
        long edges = workers.sumRanges(
                Math.ceilDiv(out.rows().rows(), Long.SIZE),
                VertexSubset.WORDS_PER_TASK,
                (worker, from, to) -> bottomUp.get(worker).search(from, to, active, seen, found));
        mergeAndVisit(visited, next, List.of());
        return edges;
    }

    private long pushSlice(
            IntArray sources,
            int first,
            int count,
            LongArray seen,
            VertexSubset next,
            @Nullable IntArray labels,
            int label) {
        // With one part each, a worker gets the same region of the frontier in every step, and still has it in its
        // cache.
        int batchCount = Math.ceilDiv(count, TopDownStep.BATCH);
        int parts = Math.clamp(count / TopDownStep.BATCH, 1, workers.threads());
        while (topDown.size() < parts) {
            topDown.add(new TopDownStep(out.prefix()));
        }
        workers.run(parts, (_, part) -> {
            int from = first + batchCount * part / parts * TopDownStep.BATCH;
            int to = first + Math.min(count, batchCount * (part + 1) / parts * TopDownStep.BATCH);
            topDown.get(part).collect(sources, from, to, seen);
            for (int place = from; labels != null && place < to; place++) {
                labels.set(sources.get(place), label);
            }
            // The first part can append at once. Another part that sees its marks only drops vertices that it would
            // drop later anyway.
            if (part == 0) {
                listed = topDown.getFirst().append(seen, next, listed);
            }
        });
        long edges = topDown.getFirst().edges;
        for (int part = 1; part < parts; part++) {
            listed = topDown.get(part).append(seen, next, listed);
            edges += topDown.get(part).edges;
        }
        return edges;
    }

    /** Merges other bitmaps into {@code next}, drops the visited vertices from it, and marks the rest as visited. */
    private void mergeAndVisit(VertexSubset visited, VertexSubset next, List<LongArray> others) {
        LongArray seen = visited.words();
        LongArray found = next.words();
        next.countWords((_, from, to) -> {
            for (LongArray other : others) {
                for (long word = from; word < to; word++) {
                    found.set(word, found.get(word) | other.get(word));
                }
            }
            for (long word = from; word < to; word++) {
                long fresh = found.get(word) & ~seen.get(word);
                found.set(word, fresh);
                seen.set(word, seen.get(word) | fresh);
            }
        });
        visited.changedWords(next.size());
    }

    /** Records the result of a step, for {@link #isLastResult}. */
    void remember(VertexSubset visited, VertexSubset next) {
        lastFound = next;
        lastVisited = visited;
        lastSizes = next.size() + visited.size();
    }
}
