package dev.quoin.partitioner.layout;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.workers.RefCount;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.RowCounts;
import dev.quoin.partitioner.rows.RowSorter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a graph that has just been read: CSR rows of in-edges in which each vertex's number is its index. They
 * are freed once they have been copied into the graph's vertex order. Thread-safe.
 */
public final class SortedInput {
    private final Adjacency in;
    private final IntArray outDegrees;
    private final long memoryBytes;
    private final RefCount users;

    /** A graph's arcs, with notes for the user about what the rules did to them. */
    public record Built(GraphArcs arcs, List<String> notes) {}

    /**
     * How to sort a graph's arcs.
     *
     * @param directed whether the graph is directed. It is not if the rules mirror the arcs, or if the arcs have their
     *     mirrors already
     * @param weighted whether weights were given, even if all are 1
     */
    public record Settings(
            Chunks chunks, EdgeRules rules, boolean directed, boolean weighted, RowSorter.Progress progress) {}

    private SortedInput(Adjacency in, IntArray outDegrees, long memoryBytes, RefCount users) {
        this.memoryBytes = memoryBytes;
        this.outDegrees = outDegrees;
        this.in = in;
        this.users = users;
    }

    /**
     * Sorts and counts arcs between indices, with memory from {@code pages}. {@code sorted} runs once the pages are
     * free again.
     */
    public static Built build(
            ArcFeed feed, Settings settings, PagePool pages, Runnable sorted, WorkerPool workers, Region region) {
        Region memory = region.child();
        RowSorter.Outcome outcome = RowSorter.sort(
                feed, settings.chunks.vertices(), settings.rules, settings.progress, pages, workers, memory);
        sorted.run();
        Adjacency in = outcome.in();
        IntArray outDegrees =
                settings.directed ? RowCounts.occurrences(in, workers, region) : RowCounts.lengths(in, workers, region);
        GraphCounts counts = RowCounts.of(in, outDegrees, settings.directed, settings.weighted, workers, region);
        GraphProfile profile = new GraphProfile(settings.chunks, in.weighting(), counts);
        return new Built(
                new GraphArcs(
                        profile,
                        new SortedInput(in, outDegrees, memory.chargedBytes(), new RefCount(memory::close)),
                        null,
                        null),
                outcome.notes(counts));
    }

    /** As the other {@code build}, with pages of its own. */
    public static Built build(ArcFeed feed, Settings settings, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            return build(feed, settings, new PagePool(scratch), scratch::close, workers, region);
        }
    }

    /** Returns the rows, which then stay until {@code scope} closes, or null if they are freed already. */
    @Nullable
    Adjacency borrow(Region scope) {
        if (!users.tryRetain()) {
            return null;
        }
        try {
            scope.onClose(users::release);
        } catch (RuntimeException e) {
            users.release();
            throw e;
        }
        return in;
    }

    /** Returns the out-degree of each index. They outlast the rows. */
    public IntArray outDegrees() {
        return outDegrees;
    }

    /** Returns the arrays of the rows, only to tell where they lie. */
    public List<Section> sections(Region region) {
        return CheckedRows.of(in, region).sections();
    }

    /** Returns the memory that freeing the rows would give back. */
    long releasableBytes() {
        return memoryBytes;
    }

    /** Frees the rows as soon as nobody has borrowed them. Call it at most once. */
    void release() {
        users.release();
    }

    SortedInput unweighted() {
        return new SortedInput(in.unweighted(), outDegrees, memoryBytes, users);
    }
}
