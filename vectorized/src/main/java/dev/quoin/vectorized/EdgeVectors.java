package dev.quoin.vectorized;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import org.jspecify.annotations.Nullable;

/**
 * In-edges as the kernels stream them. Edge vector {@code v} holds {@link Kernels#LANES} edges, one for each slot of
 * group {@code groups[v]}. Groups ascend.
 *
 * @param sources the source of each lane, or {@code padding} where a lane has no edge
 * @param weights the weight of each lane; null if every weight is 1, or no weights were asked for
 * @param padding one past the last vertex
 */
public record EdgeVectors(
        IntArray sources, IntArray groups, @Nullable RealArray weights, int padding) {
    public long count() {
        return groups.length();
    }
}
