package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * A set of vertices, such as the frontier of a search. It is sparse (a list), dense (a bitmap) or both, and converts
 * itself when an operation needs the other form. The order of its list does not depend on the threads. Not thread-safe,
 * except that any threads may call {@link #contains} once one call has returned and while nothing changes the set.
 */
public final class VertexSubset {
    /** The words of the bitmap in one task of a pass that works on each vertex. */
    static final int WORDS_PER_TASK = 256;

    /** A pass that counts or lists the members is so quick that a shorter range would not repay its task. */
    private static final int WORDS_PER_COUNT = 1024;

    private static final int INITIAL_LIST_LENGTH = 1024;
    private static final int SHORT_LIST_DIVISOR = 16;
    private static final int VERTICES_PER_TASK = 1 << 13;

    private final Region region;
    private final WorkerPool workers;
    private final int vertices;

    /** All zero unless {@link #dense}. */
    private final LongArray words;

    /** For each task of a pass over the words, the number of members before its range. */
    private final IntArray counts;

    private IntArray list;
    private int size;
    private boolean sparse = true;
    private boolean dense;
    private boolean counted;

    VertexSubset(Traversal traversal) {
        region = traversal.run.scratch();
        workers = traversal.workers;
        vertices = traversal.vertexCount();
        words = region.longs(Math.ceilDiv(vertices, Long.SIZE));
        counts = region.ints(Math.ceilDiv(words.length(), WORDS_PER_COUNT) + 1);
        list = region.ints(Math.min(INITIAL_LIST_LENGTH, vertices + 1L));
    }

    /** Creates an empty subset in the memory of another, which becomes stale. */
    VertexSubset(VertexSubset reused) {
        reused.clear();
        region = reused.region;
        workers = reused.workers;
        vertices = reused.vertices;
        words = reused.words;
        counts = reused.counts;
        list = reused.list;
        // With neither form, every use goes through a check.
        reused.sparse = false;
    }

    /** Returns the number of members. */
    public int size() {
        requireFresh();
        return size;
    }

    /** Returns whether the set is empty. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns whether a vertex is a member. */
    public boolean contains(int vertex) {
        return (words().get(vertex >>> 6) & (1L << vertex)) != 0;
    }

    /** Copies the list of the members to {@code into}, from its element {@code at} on. */
    public void copyTo(Ints into, long at) {
        into.array().copy(at, list(), 0, size);
    }

    /** Returns the member at a place in the list, from 0 up to {@link #size()}. */
    public int get(int place) {
        return list().get(Objects.checkIndex(place, size));
    }

    /** Adds a vertex, unless it is a member already. */
    public void add(int vertex) {
        if (!contains(Objects.checkIndex(vertex, vertices))) {
            words.set(vertex >>> 6, words.get(vertex >>> 6) | (1L << vertex));
            if (sparse) {
                reserve(size + 1L).set(size, vertex);
            }
            size++;
            counted = false;
        }
    }

    /** Removes a vertex, if it is a member. */
    public void remove(int vertex) {
        if (contains(vertex)) {
            words.set(vertex >>> 6, words.get(vertex >>> 6) & ~(1L << vertex));
            changedWords(-1);
        }
    }

    /** Removes all members. That takes time proportional to their number if the set is sparse. */
    public void clear() {
        requireFresh();
        if (dense && sparse && size < words.length()) {
            for (int place = 0; place < size; place++) {
                words.set(list.get(place) >>> 6, 0);
            }
        } else if (dense) {
            words.segment().fill((byte) 0);
        }
        setList(0, false);
    }

    /** Calls {@code action} for each member, in parallel. */
    public void forEach(IntConsumer action) {
        requireFresh();
        if (!sparse) {
            forEachBit(0, action);
            return;
        }
        workers.runRanges(size, VERTICES_PER_TASK, (_, from, to) -> {
            for (long place = from; place < to; place++) {
                action.accept(list.get(place));
            }
        });
    }

    /** Calls {@code action} for each vertex that is not a member, in parallel. */
    public void forEachAbsent(IntConsumer action) {
        LongArray _ = words();
        forEachBit(-1L, action);
    }

    /** Sets {@code labels} to {@code label} for each member. Unlike {@link #forEach}, it needs no call per member. */
    void label(IntArray labels, int label) {
        workers.runRanges(
                sparse ? size : words.length(), sparse ? VERTICES_PER_TASK : WORDS_PER_TASK, (_, from, to) -> {
                    for (long place = from; sparse && place < to; place++) {
                        labels.set(list.get(place), label);
                    }
                    for (long word = from; !sparse && word < to; word++) {
                        for (long bits = words.get(word); bits != 0; bits &= bits - 1) {
                            labels.set((word << 6) + Long.numberOfTrailingZeros(bits), label);
                        }
                    }
                });
    }

    /** Returns a mask of the bits in {@code word} that stand for existing vertices. */
    static long validBits(long word, int vertices) {
        return word == vertices >>> 6 ? (1L << vertices) - 1 : -1L;
    }

    boolean isSparse() {
        return sparse;
    }

    /** Returns the bitmap, which is filled from the list if need be. */
    LongArray words() {
        if (!dense) {
            requireFresh();
            for (int place = 0; place < size; place++) {
                int vertex = list.get(place);
                words.set(vertex >>> 6, words.get(vertex >>> 6) | (1L << vertex));
            }
            dense = true;
        }
        return words;
    }

    /** Returns the list, which is filled from the bitmap in ascending order if need be. */
    IntArray list() {
        if (!sparse) {
            requireFresh();
            if (!counted) {
                countWords((_, _, _) -> {});
            }
            IntArray into = reserve(size);
            workers.runRanges(words.length(), WORDS_PER_COUNT, (_, from, to) -> {
                long tail = counts.get(from / WORDS_PER_COUNT);
                for (long word = from; word < to; word++) {
                    for (long bits = words.get(word); bits != 0; bits &= bits - 1) {
                        into.set(tail++, (int) (word << 6) + Long.numberOfTrailingZeros(bits));
                    }
                }
            });
            sparse = true;
        }
        return list;
    }

    /**
     * Returns the list with room for {@code entries} entries. It grows at most twice, since a list that it leaves is
     * not freed before the run ends: first to a small share of the vertices, and then to one entry more than there are
     * vertices.
     */
    IntArray reserve(long entries) {
        if (entries > list.length() && list.length() <= vertices) {
            long length = entries <= vertices / SHORT_LIST_DIVISOR ? vertices / SHORT_LIST_DIVISOR : vertices + 1L;
            list = list.grown(length, region);
        }
        return list;
    }

    /**
     * Declares the first {@code members} entries of the list to be the set. With {@code marked}, the bitmap holds them
     * too.
     */
    void setList(int members, boolean marked) {
        size = members;
        sparse = true;
        dense = marked;
        counted = false;
    }

    /** Declares the bitmap to be the set, after a direct change to the bitmap that added {@code added} members. */
    void changedWords(int added) {
        size += added;
        sparse = false;
        counted = false;
    }

    /**
     * Declares the bitmap to be the set, and counts it. {@code prepare} may change each range of words before it is
     * counted.
     */
    void countWords(WorkerPool.RangeTask prepare) {
        workers.runRanges(words.length(), WORDS_PER_COUNT, (worker, from, to) -> {
            prepare.run(worker, from, to);
            int count = 0;
            for (long word = from; word < to; word++) {
                count += Long.bitCount(words.get(word));
            }
            counts.set(from / WORDS_PER_COUNT + 1, count);
        });
        counts.accumulate();
        size = counts.get(counts.length() - 1);
        sparse = false;
        counted = true;
    }

    void requireFresh() {
        if (!sparse && !dense) {
            throw new IllegalStateException(
                    "a later step of the edge map has replaced this subset; copy its members before that step");
        }
    }

    private void forEachBit(long flip, IntConsumer action) {
        workers.runRanges(words.length(), WORDS_PER_TASK, (_, from, to) -> {
            for (long word = from; word < to; word++) {
                for (long bits = (words.get(word) ^ flip) & validBits(word, vertices); bits != 0; bits &= bits - 1) {
                    action.accept((int) (word << 6) + Long.numberOfTrailingZeros(bits));
                }
            }
        });
    }
}
