package dev.quoin.partitioner.edges;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.Pages;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.ids.DenseRanker;
import dev.quoin.partitioner.ids.DictionaryRanker;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.Ranking;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** All that a reader or a builder has gathered: edges, vertices that were named by themselves, and their ids. */
public final class Intake implements AutoCloseable {
    /** A bit for each possible id may cost as much as the edges do; sparser ids go through the dictionary. */
    private static final int BITS_PER_EDGE = 64;

    private static final int BITS_ALWAYS_ALLOWED = 1 << 16;
    private static final double DENSE_SHARE = 0.4;

    private final Region memory;
    private final Pages pages;
    private final List<EdgeWriter> writers = new CopyOnWriteArrayList<>();
    private Epoch epoch;
    private boolean onlyListed;

    /** The ids of a graph, and its edges between their ranks. */
    public record Ranked(Ids ids, ArcFeed edges) {}

    public Intake(Region parent) {
        memory = parent.child();
        pages = new Pages(memory);
        epoch = new Epoch(pages, memory);
    }

    /** Pages that live as long as the intake. Those of the edges become free as the edges are drained. */
    public Pages pages() {
        return pages;
    }

    /** For one thread. All must have stopped before anything else here is used. */
    public EdgeWriter writer() {
        EdgeWriter writer = new EdgeWriter(epoch, pages);
        writers.add(writer);
        return writer;
    }

    public long edgeCount() {
        return epoch.edges.size()
                + backlogs().stream().mapToLong(Backlog::edges).sum();
    }

    /** Has ranking refuse more vertices than were added by themselves. */
    public void allowOnlyListedVertices() {
        onlyListed = true;
    }

    /**
     * Puts the ids in order.
     *
     * @param asText whether ids are text even if all of them are whole numbers
     * @param keep where the ids will live
     */
    public Ranked rank(boolean asText, WorkerPool workers, Region keep) {
        long listed = writers.stream().mapToLong(EdgeWriter::listedVertices).sum();
        Ranked ranked = !asText && isDense() ? rankDense(workers, keep) : rankBySorting(asText, workers, keep);
        if (onlyListed && ranked.ids().count() > listed) {
            throw new IllegalArgumentException("the edges name vertices that are not in the .v file");
        }
        return ranked;
    }

    @Override
    public void close() {
        memory.close();
    }

    private boolean isDense() {
        long bound = epoch.plainBound();
        return epoch.dictionary.isEmpty()
                && bound <= (epoch.edges.size() + epoch.vertices.size()) * BITS_PER_EDGE + BITS_ALWAYS_ALLOWED
                && memory.budget().allow(DenseRanker.bytes(bound), DENSE_SHARE) == DenseRanker.bytes(bound);
    }

    private Ranked rankDense(WorkerPool workers, Region keep) {
        DenseRanker present = new DenseRanker(epoch.plainBound(), workers.threads(), epoch.memory);
        Arcs.Sink mark = (worker, arcs) -> {
            present.mark(worker, arcs.rows, arcs.count);
            present.mark(worker, arcs.columns, arcs.count);
        };
        epoch.edges.read(false, workers, mark);
        epoch.vertices.read(true, workers, mark);
        return ranked(present.rank(keep), workers);
    }

    private Ranked rankBySorting(boolean asText, WorkerPool workers, Region keep) {
        boolean asIntegers = !asText
                && epoch.dictionary.holdsOnlyWholeNumbers()
                && backlogs().stream().allMatch(Backlog::holdsOnlyWholeNumbers);
        if (epoch.plainBound() > 0) {
            spellOut(workers);
        }
        epoch.vertices.read(true, workers, (_, _) -> {});
        if (backlogs().isEmpty()) {
            return ranked(DictionaryRanker.rank(epoch.dictionary, asIntegers, keep, epoch.memory), workers);
        }
        return new Epochs(pages, asIntegers, workers, memory).rank(epoch, backlogs(), keep);
    }

    /** Takes the ids that were their own tokens into the dictionary. */
    private void spellOut(WorkerPool workers) {
        Epoch plain = epoch;
        epoch = new Epoch(pages, plain);
        PerWorker<EdgeWriter> spellers = new PerWorker<>(workers, this::writer);
        plain.edges.read(true, workers, (worker, arcs) -> {
            EdgeWriter writer = spellers.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.addEdge(writer.spellOut(arcs.rows[i]), writer.spellOut(arcs.columns[i]), arcs.weights[i]);
            }
        });
        plain.vertices.read(true, workers, (worker, arcs) -> {
            EdgeWriter writer = spellers.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.addVertex(writer.spellOut(arcs.rows[i]));
            }
        });
    }

    private Ranked ranked(Ranking ranking, WorkerPool workers) {
        EdgeList edges = epoch.edges;
        return new Ranked(ranking.ids(), new ArcFeed(edges.size(), edges.weighting(), edges.isSymmetric(), sink -> {
            edges.read(true, workers, (worker, arcs) -> {
                arcs.replaceEnds(ranking.ranks());
                sink.accept(worker, arcs);
            });
            epoch.memory.close();
        }));
    }

    private List<Backlog> backlogs() {
        return writers.stream().flatMap(writer -> writer.backlog().stream()).toList();
    }
}
