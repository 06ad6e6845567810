package dev.quoin.partitioner.rows;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.memory.workers.WorkerPool;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a graph's vertex numbers. A graph without locality is sorted by descending in-degree, which packs the most
 * frequently read values into few cache lines.
 *
 * <p>If neighbours already have nearby indices, as in a web crawl, a full sort would scatter them, so the vertices are
 * sorted only within windows. That still gives neighbouring rows similar lengths, which makes loops over rows
 * predictable. If all degrees are low, the order of {@link TileOrdering} takes the place of the indices.
 */
public final class VertexOrdering {
    private static final int WINDOW = 1024;
    /** Short windows keep most vertices behind their parent in the search that made their tile. */
    private static final int TILE_WINDOW = 64;

    /** Degrees from this one on count as equal. */
    private static final int MAX_KEY = 1024;

    private static final int WINDOWS_PER_TASK = 64;

    private final Adjacency in;
    private final Mappings mappings;

    private VertexOrdering(Adjacency in, Mappings mappings) {
        this.in = in;
        this.mappings = mappings;
    }

    /**
     * Returns the order, in {@code region} or in its temporary files.
     *
     * @param in rows of in-edges, in which each vertex's number is its index
     */
    public static VertexOrder of(
            Adjacency in, GraphProfile profile, boolean hasLocality, WorkerPool workers, Region region) {
        VertexOrdering ordering = new VertexOrdering(in, region.mappings());
        VertexOrder order = new VertexOrder(ints(in.rows(), region), ints(in.rows(), region));
        int range = profile.isRoadLike() ? TILE_WINDOW : hasLocality ? WINDOW : Integer.MAX_VALUE;
        int cap = (int) Math.min(MAX_KEY, profile.counts().maxInDegree());
        try (Region scratch = region.child()) {
            IntArray tiles = profile.isRoadLike() ? ints(in.rows(), scratch) : null;
            if (tiles != null) {
                // The sort below overwrites the marks that this leaves in the order.
                new TileOrdering(in, order.vertexOfIndex(), tiles, region.mappings()).list();
            }
            workers.runRanges(in.rows(), Math.max(range, WINDOWS_PER_TASK * WINDOW), (_, from, to) -> {
                int[] indices = new int[WINDOW];
                int[] keys = new int[WINDOW];
                for (long start = from; start < to; start += range) {
                    ordering.sort(tiles, (int) start, (int) Math.min(to, start + range), cap, order, indices, keys);
                }
            });
        }
        return order;
    }

    private static IntArray ints(int length, Region region) {
        return new IntArray(SpillableArray.zeros(length * IntArray.BYTES, region));
    }

    /**
     * Numbers a range of {@code list}, or of the indices if it is null, by descending degree with a stable counting
     * sort. Degrees from {@code cap} on are equal. The two arrays are scratch space.
     */
    private void sort(
            @Nullable IntArray list, int from, int to, int cap, VertexOrder order, int[] indices, int[] keys) {
        int[] places = new int[cap + 1];
        for (int start = from; start < to; start += WINDOW) {
            for (int i = 0, count = readKeys(list, start, to, cap, indices, keys); i < count; i++) {
                places[keys[i]]++;
            }
        }
        for (int degree = cap, next = from; degree >= 0; degree--) {
            next += places[degree];
            places[degree] = next - places[degree];
        }
        for (int start = from; start < to; start += WINDOW) {
            int count = readKeys(list, start, to, cap, indices, keys);
            for (int i = 0; i < count; i++) {
                keys[i] = places[keys[i]]++;
            }
            scatter(indices, keys, count, order.indexOfVertex());
            scatter(keys, indices, count, order.vertexOfIndex());
        }
    }

    /**
     * Reads up to a window of {@code list}, with the capped degree of each entry, and returns how many entries it read.
     */
    private int readKeys(@Nullable IntArray list, int from, int to, int cap, int[] indices, int[] keys) {
        CancellationCheck.check();
        int count = Math.min(WINDOW, to - from);
        if (list == null) {
            Arrays.setAll(indices, i -> from + i);
        } else {
            mappings.recordAccess(list.segment(), from * IntArray.BYTES);
            list.read(from, indices, 0, count);
        }
        recordAccesses(in.offsets().segment(), LongArray.BYTES, indices, count);
        for (int i = 0; i < count; i++) {
            keys[i] = (int) Math.min(cap, in.degree(indices[i]));
        }
        return count;
    }

    private void scatter(int[] values, int[] positions, int count, IntArray into) {
        recordAccesses(into.segment(), IntArray.BYTES, positions, count);
        for (int i = 0; i < count; i++) {
            into.set(positions[i], values[i]);
        }
    }

    private void recordAccesses(MemorySegment array, long width, int[] positions, int count) {
        if (mappings.exceedBudget()) {
            for (int i = 0; i < count; i++) {
                mappings.recordAccess(array, positions[i] * width);
            }
        }
    }
}
