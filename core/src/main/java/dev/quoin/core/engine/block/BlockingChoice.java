package dev.quoin.core.engine.block;

import dev.quoin.core.Blocking;
import dev.quoin.core.Direction;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.result.LabelVertexResult;
import dev.quoin.core.run.Run;
import dev.quoin.memory.IntArray;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.partitioner.blocks.BlockPartitioning;

/**
 * The one implementation of {@link Blocking}: a way to partition vertices into blocks. Running it labels them by block.
 */
public record BlockingChoice(BlockPartitioning partitioning) implements Blocking {
    public static int checkSize(int size) {
        if (size < 1 || size > BlockPartitioning.LARGEST_BLOCK) {
            throw new IllegalArgumentException(
                    "a block has from 1 to " + BlockPartitioning.LARGEST_BLOCK + " vertices, not " + size);
        }
        return size;
    }

    @Override
    public LabelResult runOn(Graph graph, RunOptions options) {
        OpenGraph open = OpenGraph.of(graph);
        return Run.on(
                open,
                options,
                run -> labels(run, open.layouts().blockLayout(open.directedLayouts(Direction.FORWARD), partitioning)));
    }

    private static LabelResult labels(Run run, BlockLayout layout) {
        IntArray labels = run.kept().ints(layout.vertices());
        for (int block = 0; block < layout.blocks(); block++) {
            labels.fill(
                    layout.start(block), layout.start(block + 1), layout.order().index(layout.start(block)));
        }
        run.reportRemoteReads(layout.remoteShare());
        return new LabelVertexResult(run.finish(Engine.BLOCK, true, layout.order(), "block"), labels);
    }
}
