package dev.quoin.core;

import dev.quoin.core.engine.block.BlockingChoice;
import dev.quoin.core.engine.block.ListedBlocks;
import dev.quoin.partitioner.blocks.BlockPartitioning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * A way to partition a graph into blocks for the {@linkplain Engine#BLOCK block engine}. A graph caches the layout of
 * each blocking that it was run with. When run as an algorithm, a blocking labels each vertex with the smallest id in
 * its block. Immutable, and not for users to implement.
 */
public interface Blocking extends Algorithm<LabelResult> {

    /** Returns connected blocks with few edges between them. {@code size}, up to 65,536, limits a block's vertices. */
    static Blocking connected(int size) {
        return BlockingChoice.checkSize(size) == 1
                ? ranges(1)
                : new BlockingChoice(new BlockPartitioning.Connected(size));
    }

    /**
     * Returns blocks of {@code size} consecutive ids, which cost nothing to find. Size 1 updates one vertex at a time.
     */
    static Blocking ranges(int size) {
        return new BlockingChoice(new BlockPartitioning.Ranges(BlockingChoice.checkSize(size)));
    }

    /** Returns squares or cubes of the given side, for a lattice whose ids run along x first, then y, then z. */
    static Blocking boxes(int width, int height, int side) {
        if (width < 1 || height < 1 || side < 1) {
            throw new IllegalArgumentException("the width, the height and the side of a box must be positive");
        }
        return new BlockingChoice(new BlockPartitioning.Boxes(width, height, side));
    }

    /**
     * Returns the blocks listed in a METIS partition file, which has a line for each vertex in order of id. The first
     * run that uses the blocking reads the file, and reports a fault as an {@link InputException} inside an
     * {@link UncheckedIOException}.
     */
    static Blocking fromMetis(Path file) throws IOException {
        return new BlockingChoice(
                new ListedBlocks(file, Files.getLastModifiedTime(file).to(TimeUnit.NANOSECONDS)));
    }
}
