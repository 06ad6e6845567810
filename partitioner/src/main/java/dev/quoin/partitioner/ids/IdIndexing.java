package dev.quoin.partitioner.ids;

import dev.quoin.memory.IntArray;

/** The sorted ids of a graph, and the map from each token to its vertex index. */
public record IdIndexing(Ids ids, TokenMapper indices) {
    /** Replaces tokens by vertex indices, in batches. It may be called from any thread. */
    public interface TokenMapper {
        void replace(int[] tokens, int count);

        /**
         * Returns a mapper that reads {@code table[token]} if {@code flip} is 0, and {@code table[~token]} if it is -1.
         */
        static TokenMapper from(IntArray table, int flip) {
            return (tokens, count) -> {
                for (int i = 0; i < count; i++) {
                    tokens[i] = table.get(tokens[i] ^ flip);
                }
            };
        }
    }
}
