package dev.quoin.partitioner.edges;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.TemporarySpace;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.ids.DenseIdIndexer;
import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.DictionaryIndexer;
import dev.quoin.partitioner.ids.IdIndexing;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.SparseIdIndexer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Collects the edges, explicitly listed vertices and ids that a reader or a builder supplies, and then indexes the ids.
 */
public final class EdgeBuffer implements AutoCloseable {
    /** A bitmap of all possible ids may take as much memory as the edges. Sparser ids are indexed by a hash table. */
    private static final int BITS_PER_EDGE = 64;

    private static final int BITS_ALWAYS_ALLOWED = 1 << 16;
    private static final double DENSE_SHARE = 0.4;

    /** The sort keys of any graph that is large enough to fill a disk take at least this much. */
    private static final int MIN_KEY_BYTES = 4;

    private final Region memory;
    private final PagePool pages;
    private final double dictionaryShare;
    private final List<EdgeWriter> writers = new CopyOnWriteArrayList<>();
    private IdBatch idBatch;
    private boolean onlyListed;

    /** The ids of a graph, and its edges between vertex indices. */
    public record Indexed(Ids ids, ArcFeed edges) {}

    public EdgeBuffer(Region parent) {
        this(parent, Dictionary.BUDGET_SHARE);
    }

    /** {@code dictionaryShare} is the fraction of the budget that the ids may take before they spill. */
    public EdgeBuffer(Region parent, double dictionaryShare) {
        this.dictionaryShare = dictionaryShare;
        memory = parent.child();
        pages = new PagePool(memory);
        idBatch = new IdBatch(pages, dictionaryShare, memory);
    }

    /**
     * Returns the page pool, which lives as long as this buffer. The edges' pages become free as the edges are drained.
     */
    public PagePool pages() {
        return pages;
    }

    /** Returns a new writer for one thread. All writers must have stopped before any other method is called. */
    public EdgeWriter writer() {
        EdgeWriter writer = new EdgeWriter(idBatch, pages);
        writers.add(writer);
        return writer;
    }

    public long edgeCount() {
        return idBatch.edges.size()
                + overflows().stream().mapToLong(OverflowEdges::edges).sum();
    }

    /** Returns whether the ids can be integers. */
    public boolean holdsOnlyWholeNumbers() {
        return idBatch.dictionary.holdsOnlyWholeNumbers()
                && overflows().stream().allMatch(OverflowEdges::holdsOnlyWholeNumbers);
    }

    /** Makes {@link #index} throw if there are more vertices than were listed with {@link EdgeWriter#addVertex}. */
    public void allowOnlyListedVertices() {
        onlyListed = true;
    }

    /**
     * Sorts the ids, which gives each vertex its index.
     *
     * @param asText whether ids are text even if all of them are whole numbers
     * @param keep the region that will own the ids
     */
    public Indexed index(boolean asText, WorkerPool workers, Region keep) {
        long listed = writers.stream().mapToLong(EdgeWriter::listedVertices).sum();
        IdIndexing plain = asText || !idBatch.dictionary.isEmpty()
                ? null
                : isDense() ? indexDense(workers, keep) : indexSparse(workers, keep);
        Indexed indexed = plain != null ? indexed(plain, workers) : indexBySorting(asText, workers, keep);
        if (onlyListed && indexed.ids().count() > listed) {
            throw new IllegalArgumentException("the edges name vertices that are not in the .v file");
        }
        return indexed;
    }

    /**
     * Throws if the temporary folder cannot take the least that sorting these edges needs: their keys, beyond the
     * budget and the file that the edges take now. {@code mirrored} tells whether each edge will be sorted in both
     * directions.
     */
    public void requireSortingSpace(boolean mirrored) {
        long keys = idBatch.edges.size()
                * (mirrored && !idBatch.edges.isSymmetric() ? 2 : 1)
                * (MIN_KEY_BYTES + idBatch.edges.weighting().bytes());
        TemporarySpace.require(keys - memory.budget().capToLimit(keys, 1) - pages.fileBytes(), memory);
    }

    @Override
    public void close() {
        memory.close();
    }

    private boolean isDense() {
        long bound = idBatch.plainBound();
        return bound <= (idBatch.edges.size() + idBatch.vertices.size()) * BITS_PER_EDGE + BITS_ALWAYS_ALLOWED
                && memory.budget().capToLimit(DenseIdIndexer.bytes(bound), DENSE_SHARE) == DenseIdIndexer.bytes(bound);
    }

    private IdIndexing indexDense(WorkerPool workers, Region keep) {
        DenseIdIndexer indexer = new DenseIdIndexer(idBatch.plainBound(), workers, idBatch.memory);
        Arcs.Sink mark = (worker, arcs) -> {
            indexer.mark(worker, arcs.rows, arcs.count);
            indexer.mark(worker, arcs.columns, arcs.count);
        };
        idBatch.edges.read(false, workers, mark);
        idBatch.vertices.read(true, workers, mark);
        return indexer.index(keep);
    }

    /** Returns null if the ids do not fit the budget, and then leaves the edges and the vertices as they were. */
    private @Nullable IdIndexing indexSparse(WorkerPool workers, Region keep) {
        SparseIdIndexer indexer = new SparseIdIndexer(idBatch.edges.size(), idBatch.memory);
        Arcs.Sink mark = (_, arcs) -> {
            indexer.mark(arcs.rows, arcs.count);
            indexer.mark(arcs.columns, arcs.count);
        };
        idBatch.edges.read(false, workers, mark);
        idBatch.vertices.read(false, workers, mark);
        return indexer.index(keep);
    }

    private Indexed indexBySorting(boolean asText, WorkerPool workers, Region keep) {
        boolean asIntegers = !asText && holdsOnlyWholeNumbers();
        if (idBatch.plainBound() > 0) {
            internPlainIds(workers);
        }
        idBatch.vertices.read(true, workers, (_, _) -> {});
        if (overflows().isEmpty()) {
            return indexed(
                    DictionaryIndexer.index(idBatch.dictionary, asIntegers, workers, keep, idBatch.memory), workers);
        }
        return new ExternalIdSorter(pages, asIntegers, workers, memory)
                .index(idBatch, overflows(), dictionaryShare, keep);
    }

    /**
     * Adds the ids that were their own tokens to the dictionary, and rewrites the edges and vertices with the new
     * tokens.
     */
    private void internPlainIds(WorkerPool workers) {
        IdBatch plain = idBatch;
        idBatch = new IdBatch(pages, plain);
        PerWorker<EdgeWriter> internWriters = new PerWorker<>(workers, this::writer);
        plain.edges.read(true, workers, (worker, arcs) -> {
            EdgeWriter writer = internWriters.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.addEdge(writer.intern(arcs.rows[i]), writer.intern(arcs.columns[i]), arcs.weights[i]);
            }
        });
        plain.vertices.read(true, workers, (worker, arcs) -> {
            EdgeWriter writer = internWriters.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.addVertex(writer.intern(arcs.rows[i]));
            }
        });
    }

    private Indexed indexed(IdIndexing indexing, WorkerPool workers) {
        EdgeList edges = idBatch.edges;
        return new Indexed(indexing.ids(), new ArcFeed(edges.size(), edges.weighting(), edges.isSymmetric(), sink -> {
            edges.read(true, workers, (worker, arcs) -> {
                arcs.replaceEnds(indexing.indices());
                sink.accept(worker, arcs);
            });
            idBatch.memory.close();
        }));
    }

    private List<OverflowEdges> overflows() {
        return writers.stream().flatMap(writer -> writer.overflow().stream()).toList();
    }
}
