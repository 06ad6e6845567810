package dev.quoin.partitioner.generate;

import java.util.SplittableRandom;

/**
 * Generates synthetic graphs on the ids from 0 to 2^scale - 1. All are undirected, and list each edge in one direction.
 * No edges are kept in memory, so the Kronecker and uniform graphs may have parallel edges and self-loops.
 */
public enum Generator {
    /** Graph500's Kronecker graph, with its ids shuffled. A few vertices have most of the edges. */
    KRONECKER {
        @Override
        void pairs(int scale, int edgeFactor, SplittableRandom random, Pairs pairs) {
            IdPermutation permutation = new IdPermutation(scale, random);
            for (long edge = 0; edge < (long) edgeFactor << scale; edge++) {
                long source = 0;
                long target = 0;
                for (int level = 0; level < scale; level++) {
                    // The quadrant, 0 to 3, is the number of thresholds that the draw exceeds.
                    long draw = random.nextLong() >>> 1;
                    long quadrant = ((UP_TO_A - draw) >>> 63) + ((UP_TO_B - draw) >>> 63) + ((UP_TO_C - draw) >>> 63);
                    source = (source << 1) | (quadrant >>> 1);
                    target = (target << 1) | (quadrant & 1);
                }
                pairs.add(permutation.apply(source), permutation.apply(target));
            }
        }
    },

    /** A graph in which both ends of each edge are drawn uniformly at random. */
    UNIFORM {
        @Override
        void pairs(int scale, int edgeFactor, SplittableRandom random, Pairs pairs) {
            for (long edge = 0; edge < (long) edgeFactor << scale; edge++) {
                pairs.add(random.nextLong(1L << scale), random.nextLong(1L << scale));
            }
        }
    },

    /**
     * A lattice, numbered by rows, that keeps 65% of its edges. It models a road network, and ignores the edge factor.
     */
    MESH {
        @Override
        void pairs(int scale, int edgeFactor, SplittableRandom random, Pairs pairs) {
            long count = 1L << scale;
            long width = 1L << ((scale + 1) / 2);
            for (long vertex = 0; vertex < count; vertex++) {
                if ((vertex + 1) % width != 0 && random.nextDouble() < MESH_EDGE_PROBABILITY) {
                    pairs.add(vertex, vertex + 1);
                }
                if (vertex + width < count && random.nextDouble() < MESH_EDGE_PROBABILITY) {
                    pairs.add(vertex, vertex + width);
                }
            }
        }
    };

    public static final int MAX_SCALE = 32;

    private static final long UP_TO_A = (long) (0.57 * 0x1p63);
    private static final long UP_TO_B = (long) ((0.57 + 0.19) * 0x1p63);
    private static final long UP_TO_C = (long) ((0.57 + 0.19 + 0.19) * 0x1p63);
    private static final double MESH_EDGE_PROBABILITY = 0.65;
    private static final int MAX_WEIGHT = 255;

    /** Receives the generated edges. */
    public interface Edges {
        /** The weight is a whole number from 1 to 255. */
        void add(long source, long target, int weight);
    }

    interface Pairs {
        void add(long source, long target);
    }

    /** Passes a graph's edges to {@code edges}. The same arguments always give the same edges. */
    public void generate(int scale, int edgeFactor, long seed, Edges edges) {
        SplittableRandom random = new SplittableRandom(seed);
        SplittableRandom weights = random.split();
        pairs(
                scale,
                edgeFactor,
                random,
                (source, target) -> edges.add(source, target, 1 + weights.nextInt(MAX_WEIGHT)));
    }

    abstract void pairs(int scale, int edgeFactor, SplittableRandom random, Pairs pairs);
}
