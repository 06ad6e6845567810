package dev.quoin.core.traversal;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The bucket that a {@link BucketQueue} is processing, as a list of <em>pieces</em>. A piece is a chunk of one worker's
 * entries, which stay where they are. Not thread-safe, but workers may read it concurrently.
 */
final class CurrentBucket {
    private static final int OWNER_SHIFT = 44;

    /** The number of entries. */
    long size;

    private int pieces;

    /** Each piece is cut into 2 to the power of this many tasks. */
    private int cuts;

    private final Region region;

    private List<WorkerBuckets> owners = List.of();
    private List<LongArray> pools = List.of();

    /** For each piece: its owner in the high bits, and the end of its chunk in the others. */
    private LongArray table;

    CurrentBucket(Region region) {
        this.region = region;
        table = region.longs(WorkerBuckets.CHUNK);
    }

    /** Frees the pieces, takes those of {@code bucket} from all workers, and returns whether there are any. */
    boolean collect(List<WorkerBuckets> workers, int bucket) {
        for (; pieces > 0; pieces--) {
            owners.get(owner(pieces - 1)).free(end(pieces - 1));
        }
        size = 0;
        owners = workers;
        cuts = 0;
        for (int owner = 0; owner < workers.size(); owner++) {
            for (long end; (end = workers.get(owner).detach(bucket)) != WorkerBuckets.NONE; ) {
                add(owner, end);
            }
        }
        if (pieces > 0) {
            pools = new ArrayList<>();
            workers.forEach(own -> pools.add(own.pool()));
        }
        return pieces > 0;
    }

    /**
     * Cuts the pieces into about {@code wanted} tasks, or leaves them whole if they are more, and returns the number of
     * tasks.
     */
    int cutInto(long wanted) {
        cuts = Long.numberOfTrailingZeros(
                Long.highestOneBit(Math.clamp(wanted / Math.max(1, pieces), 1, WorkerBuckets.CHUNK)));
        return pieces << cuts;
    }

    /** Copies the entries of a task to {@code into}, and returns how many they are. */
    int read(int task, long[] into) {
        int piece = task >> cuts;
        int part = task - (piece << cuts);
        long start = WorkerBuckets.start(end(piece));
        int length = (int) (end(piece) - start);
        int from = (length * part) >> cuts;
        int to = (length * (part + 1)) >> cuts;
        pools.get(owner(piece)).read(start + from, into, 0, to - from);
        return to - from;
    }

    void forEachEntry(LongConsumer action) {
        long[] entries = new long[WorkerBuckets.CHUNK];
        for (int task = 0; task < pieces << cuts; task++) {
            CancellationCheck.checkAt(task, WorkerBuckets.CHUNK);
            for (int i = 0, count = read(task, entries); i < count; i++) {
                action.accept(entries[i]);
            }
        }
    }

    private int owner(int piece) {
        return (int) (table.get(piece) >>> OWNER_SHIFT);
    }

    private long end(int piece) {
        return table.get(piece) & ((1L << OWNER_SHIFT) - 1);
    }

    private void add(int owner, long end) {
        if (pieces == table.length()) {
            table = table.grown(2 * table.length(), region);
        }
        table.set(pieces++, ((long) owner << OWNER_SHIFT) | end);
        size += end - WorkerBuckets.start(end);
    }
}
