package dev.quoin.partitioner.ids;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.PairSort;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Indexes the ids of a dictionary by sorting them. Every id must be stored in it: none may be its own token. */
public final class DictionaryIndexer {
    /** A sort key holds seven bytes of text, and in its last byte how many are left, up to eight. */
    private static final int KEY_BYTES = 7;

    private static final int IDS_PER_TASK = 1 << 14;

    private final Dictionary dictionary;
    private final int size;
    private final PairSort tokens;
    private final IntArray indices;
    private final WorkerPool workers;

    private DictionaryIndexer(Dictionary dictionary, WorkerPool workers, Region scratch) {
        this.workers = workers;
        this.dictionary = dictionary;
        size = Ids.checkCount(dictionary.size());
        tokens = new PairSort(size, scratch);
        indices = scratch.ints(dictionary.tokenBound());
        for (int index = 0, listed = 0; listed < size; index++) {
            if (dictionary.holds(~index)) {
                tokens.set(listed++, 0, ~index);
            }
        }
    }

    /** Sorts the ids. They are allocated in {@code keep}, and the map from tokens to indices in {@code scratch}. */
    public static IdIndexing index(
            Dictionary dictionary, boolean asIntegers, WorkerPool workers, Region keep, Region scratch) {
        DictionaryIndexer indexer = new DictionaryIndexer(dictionary, workers, scratch);
        IntArray indices = indexer.indices;
        return new IdIndexing(
                asIntegers ? indexer.integers(keep) : indexer.texts(keep), IdIndexing.TokenMapper.from(indices, -1));
    }

    private Ids integers(Region keep) {
        byte[] id = new byte[Ids.MAX_ID_BYTES];
        for (int i = 0; i < size; i++) {
            int token = tokens.item(i);
            tokens.set(i, WholeNumbers.parse(id, 0, dictionary.read(token, 0, id.length, id)), token);
        }
        tokens.sort(0, size);
        LongArray values = keep.longs(size);
        int count = 0;
        for (int i = 0; i < size; i++) {
            // 7 and 7.0 are one vertex.
            if (i == 0 || tokens.key(i) != tokens.key(i - 1L)) {
                values.set(count++, tokens.key(i));
            }
            indices.set(~tokens.item(i), count - 1);
        }
        return new IntegerIds(values.slice(0, count), keep);
    }

    private Ids texts(Region keep) {
        workers.runRanges(size, IDS_PER_TASK, (_, from, to) -> setKeys((int) from, (int) to, 0));
        tokens.sort(0, size);
        // Each task starts at a new key. The starts are found first, since sorting the ties overwrites the keys.
        int[] starts = new int[Math.ceilDiv(size, IDS_PER_TASK) + 1];
        for (int task = 1; task < starts.length; task++) {
            int start = (int) Math.min(size, (long) task * IDS_PER_TASK);
            starts[task] = start <= starts[task - 1] ? starts[task - 1] : endOfTies(start - 1, size);
        }
        LongArray offsets = keep.longs(size + 1L);
        workers.run(starts.length - 1, (_, task) -> {
            sortTies(starts[task], starts[task + 1], 0);
            measure(starts[task], starts[task + 1], offsets);
        });
        offsets.accumulate();
        MemorySegment utf8 = keep.bytes(offsets.get(size));
        workers.runRanges(size, IDS_PER_TASK, (_, from, to) -> copy((int) from, (int) to, offsets, utf8));
        return new TextIds(offsets, utf8, keep);
    }

    private void measure(int from, int to, LongArray lengths) {
        for (int index = from; index < to; index++) {
            lengths.set(index + 1L, dictionary.length(tokens.item(index)));
            indices.set(~tokens.item(index), index);
        }
    }

    private void copy(int from, int to, LongArray offsets, MemorySegment utf8) {
        byte[] id = new byte[Ids.MAX_ID_BYTES];
        for (int index = from; index < to; index++) {
            int length = dictionary.read(tokens.item(index), 0, id.length, id);
            MemorySegment.copy(id, 0, utf8, ValueLayout.JAVA_BYTE, offsets.get(index), length);
        }
    }

    /**
     * Sorts each run of ids whose keys at {@code depth} are equal. The limit on an id's length bounds the recursion.
     */
    private void sortTies(int from, int to, int depth) {
        for (int start = from, end; start < to; start = end) {
            end = endOfTies(start, to);
            if (end - start > 1) {
                setKeys(start, end, depth + KEY_BYTES);
                tokens.sort(start, end);
                sortTies(start, end, depth + KEY_BYTES);
            }
        }
    }

    private int endOfTies(int start, int limit) {
        int end = start + 1;
        while (end < limit && tokens.key(end) == tokens.key(start)) {
            end++;
        }
        return end;
    }

    private void setKeys(int from, int to, int depth) {
        byte[] id = new byte[KEY_BYTES + 1];
        for (int i = from; i < to; i++) {
            tokens.set(i, key(tokens.item(i), depth, id), tokens.item(i));
        }
    }

    private long key(int token, int depth, byte[] id) {
        int left = dictionary.read(token, depth, KEY_BYTES + 1, id);
        long key = 0;
        for (int i = 0; i < KEY_BYTES; i++) {
            key = key << Byte.SIZE | (i < left ? id[i] & 0xFF : 0);
        }
        return (key << Byte.SIZE | left) ^ Long.MIN_VALUE;
    }
}
