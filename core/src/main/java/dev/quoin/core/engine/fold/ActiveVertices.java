package dev.quoin.core.engine.fold;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.function.IntFunction;

/**
 * The frontier of a propagating program: the <em>active</em> vertices, which changed in the last round, and those that
 * have <em>changed</em> in this one. The active vertices' edges are cut into equal shares, so all workers can share one
 * hub.
 */
public final class ActiveVertices {
    /**
     * Active edges are counted per chunk of this many bitmask words, so a share finds its start by scanning one chunk.
     */
    private static final int CHUNK_WORDS = 16;

    private static final int CHUNK = CHUNK_WORDS * Long.SIZE;

    /** With fewer edges than this, waking a worker costs more than it saves. */
    private static final int EDGES_PER_SHARE = 1 << 13;

    private static final int SHARES_PER_WORKER = 16;
    private static final int CHUNKS_PER_TASK = 64;
    private static final int CHUNKS_PER_FAULT = 256;

    /** Receives a batch of active vertices. */
    public interface Vertices {
        void accept(int worker, int[] vertices, int count);
    }

    private final FoldRun foldRun;
    private final WorkerPool workers;
    private final IntArray degrees;
    private final PerWorker<int[]> lists;

    /** The chunks that have active vertices. {@code edgesBefore} holds the prefix sums of their active edges. */
    private final IntArray chunks;

    private final LongArray edgesBefore;
    private int chunkCount;

    private Bitmask active;
    private Bitmask changed;
    private long vertexCount;

    public ActiveVertices(FoldRun foldRun) {
        this.foldRun = foldRun;
        workers = foldRun.run.workers();
        degrees = foldRun.attributes.outDegrees();
        Region region = foldRun.run.scratch();
        lists = new PerWorker<>(workers, () -> new int[2 * CHUNK]);
        active = new Bitmask(degrees.length(), region);
        changed = new Bitmask(degrees.length(), region);
        chunks = region.ints(Math.ceilDiv(degrees.length(), CHUNK));
        edgesBefore = region.longs(chunks.length() + 1);
    }

    /** Returns the bytes that a frontier over {@code vertices} vertices takes. */
    public static long bytes(long vertices) {
        return 2 * Bitmask.bytes(vertices) + (vertices / CHUNK + 16) * (IntArray.BYTES + LongArray.BYTES);
    }

    public Bitmask active() {
        return active;
    }

    /** Returns the bitmask in which this round marks the vertices that change. */
    public Bitmask changed() {
        return changed;
    }

    long vertices() {
        return vertexCount;
    }

    public long edges() {
        return edgesBefore.get(chunkCount);
    }

    /** Makes the changed vertices the active ones, and passes them to {@code action}. */
    void advance(Vertices action) {
        // A frontier grows gradually, so the last round's size predicts whether parallelism pays in this one.
        boolean small = vertexCount > 0 && edges() < EDGES_PER_SHARE;
        Bitmask old = active;
        active = changed;
        changed = old;
        changed.clear();
        chunkCount = 0;
        for (long word = active.nextWord(0);
                word < active.wordCount();
                word = active.nextWord((word / CHUNK_WORDS + 1) * CHUNK_WORDS)) {
            chunks.set(chunkCount++, (int) (word / CHUNK_WORDS));
        }

        vertexCount = workers.sumRanges(
                chunkCount,
                small ? Integer.MAX_VALUE : CHUNKS_PER_TASK,
                (worker, from, to) -> activate(worker, from, to, action));
        for (int i = 0; i < chunkCount; i++) {
            edgesBefore.set(i + 1L, edgesBefore.get(i) + edgesBefore.get(i + 1L));
        }
    }

    /** Passes all active vertices to {@code action}, in parallel. */
    public void forEachActive(Vertices action) {
        workers.runRanges(chunkCount, CHUNKS_PER_TASK, (worker, from, to) -> {
            int[] list = lists.get(worker);
            for (long i = from; i < to; i++) {
                action.accept(worker, list, listChunk(chunks.get(i), list, 0));
            }
        });
    }

    /**
     * Passes the active vertices' CSR rows, in equal shares of edges, to the pusher that {@code shares} has for each
     * worker.
     */
    public void forEachEdge(Adjacency rows, IntFunction<EdgePusher> shares) {
        int count = shares();
        workers.run(count, (worker, index) -> pushShare(worker, index, count, rows, shares.apply(worker)));
    }

    private int shares() {
        return workers.threads() == 1
                ? 1
                : Math.clamp(edges() / EDGES_PER_SHARE, 1, workers.threads() * SHARES_PER_WORKER);
    }

    private long activate(int worker, long from, long to, Vertices action) {
        int[] list = lists.get(worker);
        long total = 0;
        int listed = 0;
        for (long i = from; i < to; i++) {
            // If the arrays are mapped files, a page fault may also bring in the pages between two chunks.
            int gap = i == 0 ? CHUNKS_PER_FAULT : chunks.get(i) - chunks.get(i - 1);
            foldRun.touch((long) CHUNK * Math.min(gap, CHUNKS_PER_FAULT));
            if (listed > list.length - CHUNK) {
                action.accept(worker, list, listed);
                listed = 0;
            }
            int end = listChunk(chunks.get(i), list, listed);
            long edges = 0;
            for (int at = listed; at < end; at++) {
                edges += degrees.get(list[at]);
            }
            edgesBefore.set(i + 1, edges);
            total += end - listed;
            listed = end;
        }
        action.accept(worker, list, listed);
        return total;
    }

    /** Gives {@code share} the {@code index}-th of {@code count} equal parts of the active edges. */
    private void pushShare(int worker, int index, int count, Adjacency rows, EdgePusher share) {
        long from = edges() * index / count;
        long to = edges() * (index + 1) / count;
        int[] list = lists.get(worker);
        int first = chunkOfEdge(from);
        long passed = edgesBefore.get(first);
        share.start(count > 1);
        for (int i = first; passed < to; i++) {
            CancellationCheck.check();
            for (int at = 0, listed = listChunk(chunks.get(i), list, 0); at < listed && passed < to; at++) {
                long start = rows.start(list[at]);
                long end = rows.end(list[at]);
                long degree = degrees.get(list[at]);
                if (passed >= from && passed + degree <= to) {
                    share.add(list[at], start, end);
                } else if (passed + degree > from) {
                    share.add(list[at], start + Math.max(0, from - passed), start + Math.min(degree, to - passed));
                }
                passed += degree;
            }
        }
        share.finish();
    }

    private int chunkOfEdge(long edge) {
        return (int) edgesBefore.lowerBound(1, chunkCount, edge + 1) - 1;
    }

    /** Appends a chunk's active vertices to the list, and returns its new length. */
    private int listChunk(int chunk, int[] list, int listed) {
        int count = listed;
        long end = Math.min(active.wordCount(), (chunk + 1L) * CHUNK_WORDS);
        for (long word = (long) chunk * CHUNK_WORDS; word < end; word++) {
            for (long bits = active.word(word); bits != 0; bits &= bits - 1) {
                list[count++] = (int) (word * Long.SIZE) + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }
}
