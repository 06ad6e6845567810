package dev.quoin.partitioner.rows;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.sort.ArcSorter;
import dev.quoin.partitioner.sort.KeyFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Sorts arcs into CSR rows of in-edges within the memory budget, and mirrors and merges them on the way. */
public final class RowSorter {
    /** Receives the number of arcs sorted so far. It may be called from any thread. */
    public interface Progress {
        void advance(long done, long total);
    }

    /**
     * Sorted rows, with the counts that tell how many reciprocal input rows were folded into one edge.
     *
     * @param given the number of input rows
     * @param mirrors the number of reverse arcs that were added
     * @param unmerged the number of arcs left after folding, before parallel arcs were merged
     */
    public record Outcome(Adjacency in, EdgeRules rules, long given, long mirrors, long unmerged) {
        /**
         * Returns a note if rows were folded that the user may have meant as separate edges. A file that lists every
         * edge once in each direction gets none, and neither does a minimum or maximum, which folding cannot change.
         */
        public List<String> notes(GraphCounts counts) {
            boolean matters = rules.merge() == MergeRule.KEEP || rules.merge() == MergeRule.SUM;
            if (rules.directed() || rules.reciprocal() != ReciprocalRule.MERGE || !matters) {
                return List.of();
            }
            long folded = (mirrors > 0 || rules.merge() == MergeRule.SUM
                            ? given + mirrors - unmerged
                            : given - counts.selfLoops())
                    / 2;
            boolean symmetric = unmerged == given;
            boolean repeats = counts.parallelEdges() > 0 || in.arcs() < unmerged;
            return folded == 0 || (symmetric && !repeats) ? List.of() : List.of(foldingNote(folded));
        }
    }

    private RowSorter() {}

    public static String foldingNote(long folded) {
        return folded + (folded == 1 ? " row was" : " rows were")
                + " folded into a row of the same weight in the other direction; --reciprocal keep makes every row an edge";
    }

    /** Sorts the arcs as they are given. The rows lie in {@code region} or in its temporary files. */
    public static Adjacency sort(ArcFeed feed, int vertices, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            return sort(feed, vertices, EdgeRules.AS_GIVEN, (_, _) -> {}, new PagePool(scratch), workers, region).in;
        }
    }

    /** Sorts the arcs under some rules. The sort takes its memory from {@code pages}. */
    public static Outcome sort(
            ArcFeed feed,
            int vertices,
            EdgeRules rules,
            Progress progress,
            PagePool pages,
            WorkerPool workers,
            Region region) {
        boolean mirror = rules.needsMirrors(feed);
        long maxArcs = mirror ? 2 * feed.size() : feed.size();
        AtomicLong done = new AtomicLong();
        LongAdder asymmetry = new LongAdder();
        LongAdder given = new LongAdder();
        ArcSorter sorter = new ArcSorter(
                feed.peek(arcs -> {
                    given.add(arcs.count);
                    asymmetry.add(rules.foldsOnlyIfSymmetric() ? arcs.asymmetry() : 0);
                }),
                new KeyFormat(KeyFormat.bitsFor(vertices), 0),
                mirror,
                arcs -> progress.advance(done.addAndGet(arcs) / 2, maxArcs),
                pages,
                workers,
                region);
        boolean folds = mirror && rules.reciprocal() != ReciprocalRule.KEEP && asymmetry.sum() == 0;
        WeightStorage weighting = rules.merge() == MergeRule.SUM ? WeightStorage.DOUBLE : feed.weighting();
        RowOutput output = new RowOutput(vertices, sorter.size(), weighting, pages.memoryBytes(), region);
        LongAdder dropped = new LongAdder();
        sorter.sortInto(new ArcSorter.Output() {
            @Override
            public int bytesPerArc() {
                return output.bytesPerArc();
            }

            @Override
            public ArcSorter.Sink open(int capacity, Region memory) {
                boolean weighted = feed.weighting() != WeightStorage.NONE;
                return new ArcMerger(rules.merge(), folds, weighted, dropped, output.new Piece(capacity, memory));
            }

            @Override
            public void fail() {
                output.fail();
            }
        });
        return new Outcome(
                output.finish(), rules, given.sum(), sorter.size() - given.sum(), sorter.size() - dropped.sum());
    }
}
