package dev.quoin.partitioner.edges;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.ids.DictionaryIndexer;
import dev.quoin.partitioner.ids.IdIndexing;
import dev.quoin.partitioner.ids.IdMerger;
import java.util.ArrayList;
import java.util.List;

/**
 * Indexes more ids than fit the memory budget, by an external merge sort. The dictionary of each {@link IdBatch} is
 * sorted and written out as a run, and the batch's edges are rewritten to positions in that run. Merging the runs maps
 * each position to a vertex index.
 */
final class ExternalIdSorter {
    private final PagePool pages;
    private final boolean asIntegers;
    private final WorkerPool workers;
    private final Region region;
    private final IdMerger merger;
    private final List<EdgeList> edgesOfBatch = new ArrayList<>();

    ExternalIdSorter(PagePool pages, boolean asIntegers, WorkerPool workers, Region region) {
        this.pages = pages;
        this.asIntegers = asIntegers;
        this.workers = workers;
        this.region = region;
        merger = new IdMerger(pages, asIntegers);
    }

    /** Indexes the ids of {@code first} and of all overflows. The ids are allocated in {@code keep}. */
    EdgeBuffer.Indexed index(IdBatch first, List<OverflowEdges> overflows, double dictionaryShare, Region keep) {
        writeRun(first);
        for (int done = 0; done < overflows.size(); ) {
            IdBatch batch = new IdBatch(pages, dictionaryShare, region);
            EdgeList.Writer edges = batch.edges.writer();
            while (done < overflows.size() && overflows.get(done).replay(batch.dictionary, edges)) {
                done++;
            }
            writeRun(batch);
        }
        IdMerger.Merged merged = merger.merge(keep);
        return new EdgeBuffer.Indexed(
                merged.ids(),
                new ArcFeed(
                        edgesOfBatch.stream().mapToLong(EdgeList::size).sum(),
                        edgesOfBatch.stream()
                                .map(EdgeList::weighting)
                                .reduce(WeightStorage.NONE, WeightStorage::widest),
                        false,
                        sink -> drain(merged.indices(), sink)));
    }

    private void writeRun(IdBatch batch) {
        IdIndexing indexing =
                DictionaryIndexer.index(batch.dictionary, asIntegers, workers, batch.memory, batch.memory);
        merger.add(indexing.ids());
        EdgeList placed = new EdgeList(pages);
        PerWorker<EdgeList.Writer> writers = new PerWorker<>(workers, placed::writer);
        batch.edges.read(true, workers, (worker, arcs) -> {
            arcs.replaceEnds(indexing.indices());
            EdgeList.Writer writer = writers.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.add(arcs.rows[i], arcs.columns[i], arcs.weights[i]);
            }
        });
        placed.seal();
        edgesOfBatch.add(placed);
        batch.memory.close();
    }

    private void drain(List<PagedBuffer> indicesOfBatch, Arcs.Sink sink) {
        try (Region scratch = region.child()) {
            IntArray indices = new IntArray(scratch.bytes(
                    indicesOfBatch.stream().mapToLong(PagedBuffer::size).max().orElse(0)));
            for (int batch = 0; batch < indicesOfBatch.size(); batch++) {
                PagedBuffer buffer = indicesOfBatch.get(batch);
                buffer.read(true).read(indices.segment(), buffer.size());
                edgesOfBatch.get(batch).read(true, workers, (worker, arcs) -> {
                    arcs.replaceEnds(IdIndexing.TokenMapper.from(indices, 0));
                    sink.accept(worker, arcs);
                });
            }
        }
    }
}
