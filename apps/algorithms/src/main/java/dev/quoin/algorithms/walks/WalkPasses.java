package dev.quoin.algorithms.walks;

import dev.quoin.algorithms.wide.Hashes;
import dev.quoin.core.IntResult;
import dev.quoin.core.Round;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes a walk from every vertex, pass after pass. The workers fill batches side by side, and the caller drains them in
 * order.
 */
public final class WalkPasses {
    private static final int BATCH_BYTES = 1 << 18;
    private static final int BATCHES_PER_THREAD = 4;
    private static final int MAX_BATCHES = 64;

    /** A worker advances this many walks in turn, so that their cache misses overlap. */
    private static final int INTERLEAVED_WALKS = 16;

    private final Traversal traversal;
    private final Walker walker;
    private final int length;
    private final long seed;
    private final List<WalkBatch> batches;
    private final int walksPerBatch;

    /** The number of vertices in each vertex's last walk. */
    private final Ints lengths;

    public WalkPasses(Traversal traversal, Walker walker, int length, long seed, Supplier<WalkBatch> newBatch) {
        this.traversal = traversal;
        this.walker = walker;
        this.length = length;
        this.seed = seed;
        batches = Stream.generate(newBatch)
                .limit(Math.min(MAX_BATCHES, BATCHES_PER_THREAD * traversal.threads()))
                .toList();
        walksPerBatch = Math.max(1, BATCH_BYTES / length / batches.getFirst().bytesPerStep());
        lengths = traversal.resultInts();
    }

    /** Runs the passes, and ends the traversal with the length of each vertex's last walk. */
    public IntResult run(int passes) {
        int vertices = traversal.vertexCount();
        traversal.expectRounds(passes);
        for (int pass = 0; pass < passes; pass++) {
            long passSeed = Hashes.of(seed, pass);
            for (int done = 0, count; done < vertices; done += count) {
                int first = done;
                count = Math.min(vertices - done, batches.size() * walksPerBatch);
                traversal.forEach(
                        count,
                        walksPerBatch,
                        (_, from, to) -> fill(batches.get(from / walksPerBatch), first + from, first + to, passSeed));
                batches.forEach(WalkBatch::drain);
                traversal.advanceRound((double) done / vertices);
            }
            traversal.endRound(Round.Mode.SEARCH, vertices);
        }
        return traversal.scores("length", lengths);
    }

    /** Adds the walks from the vertices with the indices {@code from} to {@code to}. */
    private void fill(WalkBatch batch, int from, int to, long passSeed) {
        int[][] walks = new int[Math.min(INTERLEAVED_WALKS, to - from)][length];
        SplittableRandom[] randoms = new SplittableRandom[walks.length];
        int[] counts = new int[walks.length];
        long steps = 0;
        for (int first = from, width; first < to; first += width) {
            width = Math.min(walks.length, to - first);
            for (int i = 0; i < width; i++) {
                walks[i][0] = traversal.vertexAt(first + i);
                randoms[i] = new SplittableRandom(Hashes.of(passSeed, first + i));
                counts[i] = 1;
            }
            int count = 1;
            while (count < length && extend(walks, width, counts, count, randoms)) {
                count++;
            }
            for (int i = 0; i < width; i++) {
                batch.add(walks[i], counts[i]);
                lengths.set(walks[i][0], counts[i]);
                steps += counts[i] - 1;
            }
        }
        traversal.countEdges(steps);
    }

    /** Takes a step in each walk that has {@code count} vertices, and returns whether any could. */
    private boolean extend(int[][] walks, int width, int[] counts, int count, SplittableRandom[] randoms) {
        boolean moved = false;
        for (int i = 0; i < width; i++) {
            if (counts[i] == count) {
                int next = walker.step(count == 1 ? Walker.NONE : walks[i][count - 2], walks[i][count - 1], randoms[i]);
                if (next != Walker.NONE) {
                    walks[i][counts[i]++] = next;
                    moved = true;
                }
            }
        }
        return moved;
    }
}
