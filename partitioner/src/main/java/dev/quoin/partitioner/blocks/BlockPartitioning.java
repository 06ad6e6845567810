package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.layout.DirectedLayouts;

/** A method of dividing a graph's vertices into blocks. Equal instances produce equal blocks. */
public interface BlockPartitioning {
    /** The most vertices in a block, since a worker keeps a block's state on the heap. Larger blocks are split. */
    int LARGEST_BLOCK = 1 << 16;

    /**
     * Returns a label for each vertex index, less than {@code vertices}. Blocks are laid out in the order of their
     * labels.
     *
     * @param undirected the graph without its edge directions
     */
    IntArray labels(int vertices, DirectedLayouts undirected, WorkerPool workers, Region region);

    /** Blocks of {@code size} consecutive indices. */
    record Ranges(int size) implements BlockPartitioning {
        @Override
        public IntArray labels(int vertices, DirectedLayouts undirected, WorkerPool workers, Region region) {
            IntArray labels = region.ints(vertices);
            for (int index = 0; index < vertices; index++) {
                labels.set(index, index / size);
            }
            return labels;
        }
    }

    /** Connected blocks of at most {@code size} vertices, with few edges between them. */
    record Connected(int size) implements BlockPartitioning {
        @Override
        public IntArray labels(int vertices, DirectedLayouts undirected, WorkerPool workers, Region region) {
            return MultilevelPartitioner.partition(undirected, size, workers, region);
        }
    }

    /** Cubes with the given {@code side}, for a lattice whose indices run along x first, then y, then z. */
    record Boxes(int width, int height, int side) implements BlockPartitioning {
        @Override
        public IntArray labels(int vertices, DirectedLayouts undirected, WorkerPool workers, Region region) {
            if (vertices % ((long) width * height) != 0) {
                throw new IllegalArgumentException(
                        vertices + " vertices do not fill layers of " + width + " by " + height);
            }
            IntArray labels = region.ints(vertices);
            for (int index = 0; index < vertices; index++) {
                int x = index % width / side;
                int y = index / width % height / side;
                int z = index / width / height / side;
                labels.set(index, (z * Math.ceilDiv(height, side) + y) * Math.ceilDiv(width, side) + x);
            }
            return labels;
        }
    }
}
