package dev.quoin.stress;

import static dev.quoin.stress.PathGraphs.TIMEOUT;
import static dev.quoin.stress.PathGraphs.detour;
import static dev.quoin.stress.PathGraphs.leftAfterClosing;
import static dev.quoin.stress.PathGraphs.length;
import static dev.quoin.stress.PathGraphs.orClosed;
import static dev.quoin.stress.PathGraphs.patchedPath;
import static dev.quoin.stress.PathGraphs.path;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.quoin.core.Batch;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import java.util.stream.LongStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Each race starts with the path 1, 2, 3, whose length a reader asks for. Its last figure is the memory that is left
 * after closing. An outcome that is not listed fails.
 */
public final class Races {
    private Races() {}

    /** A batch moves the path to a new vertex. Half of it would leave no path, or another length. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 2, 0", "2, 20, 0", "20, 20, 0"},
            expect = ACCEPTABLE,
            desc = "All of the batch or none, and never back")
    public static class QueryAndSwap {
        private final LiveGraph live = path();
        private final Query query = live.query();

        @Actor
        public void read(III_Result result) {
            result.r1 = length(query);
            result.r2 = length(query);
        }

        @Actor
        public void swap() {
            live.apply(detour());
        }

        @Arbiter
        public void close(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The swaps drop the last other hold on what the reader is about to hold, and free its memory. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 3, 0", "20, 4, 0"},
            expect = ACCEPTABLE,
            desc = "One snapshot, alive until it is closed")
    public static class SnapshotAndCompaction {
        private final LiveGraph live = path();

        @Actor
        public void read(III_Result result) {
            try (Graph snapshot = live.snapshot();
                    Query query = snapshot.query()) {
                result.r1 = length(query);
                result.r2 = snapshot.vertexCount();
            }
        }

        @Actor
        public void swap() {
            live.apply(detour());
            live.compact();
        }

        @Arbiter
        public void close(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    @JCStressTest
    @State
    @Outcome(
            id = {"2, 0, 0", "-1, 0, 0"},
            expect = ACCEPTABLE,
            desc = "The answer or a refusal, and no interrupt")
    public static class QueryAndClose {
        private final LiveGraph live = path();
        private final Query query = live.query();

        @Actor
        public void read(III_Result result) {
            result.r1 = orClosed(() -> query.shortestPath(1, 3).size() - 1);
            result.r2 = Thread.interrupted() ? 1 : 0;
        }

        @Actor
        public void close() {
            live.close();
        }

        @Arbiter
        public void count(III_Result result) {
            result.r3 = (int) live.metrics().memoryUsed();
        }
    }

    @JCStressTest
    @State
    @Outcome(
            id = {"1, 0, 0", "-1, 0, 0"},
            expect = ACCEPTABLE,
            desc = "Done or refused, and no interrupt")
    public static class SwapAndClose {
        private final LiveGraph live = path();

        @Actor
        public void swap(III_Result result) {
            result.r1 = orClosed(() -> (int) live.apply(detour(), TIMEOUT));
            result.r2 = Thread.interrupted() ? 1 : 0;
        }

        @Actor
        public void close() {
            live.close();
        }

        @Arbiter
        public void count(III_Result result) {
            result.r3 = (int) live.metrics().memoryUsed();
        }
    }

    /** A compaction moves the batch to its new base, before or under the writers' lock. */
    @JCStressTest
    @State
    @Outcome(id = "20, 4, 0", expect = ACCEPTABLE, desc = "Both batches are kept")
    public static class BatchAndCompaction {
        private final LiveGraph live = patchedPath();

        @Actor
        public void swap() {
            live.apply(detour().removeVertex(5));
        }

        @Actor
        public void compact() {
            live.compact();
        }

        @Arbiter
        public void close(III_Result result) {
            try (Graph snapshot = live.snapshot();
                    Query query = snapshot.query()) {
                result.r1 = length(query);
                result.r2 = snapshot.vertexCount();
            }
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The writer links nodes into the patch that the reader walks, raises its head, and then takes a batch back. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 1, 0", "14, 1, 0"},
            expect = ACCEPTABLE,
            desc = "The row before or after the first batch")
    public static class RowAndPatch {
        private final LiveGraph live = patchedPath();
        private final Query query = live.query();

        @Actor
        public void read(III_Result result) {
            result.r1 = query.neighbours(1).size();
            result.r2 = query.hasEdge(1, 5) ? 1 : 0;
        }

        @Actor
        public void write() {
            Batch spokes = new Batch();
            LongStream.range(10, 22).forEach(leaf -> spokes.addEdge(1, leaf));
            live.apply(spokes);
            try {
                live.apply(new Batch().removeVertex(5).addVertex("no integer"));
            } catch (IllegalArgumentException expected) {
                // No reader may have seen the removal.
            }
        }

        @Arbiter
        public void close(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** Both ways of building something for a snapshot with patches, while the live graph adopts what they build. */
    @JCStressTest
    @State
    @Outcome(id = "5, 3, 0", expect = ACCEPTABLE, desc = "The same snapshot for both")
    public static class IdsAndCompaction {
        private final LiveGraph live = patchedPath();
        private final Graph snapshot = live.snapshot();

        @Actor
        public void ids(III_Result result) {
            result.r1 = Integer.parseInt(snapshot.id(3));
        }

        @Actor
        public void compact(III_Result result) {
            result.r2 = (int) snapshot.streamEdges((_, _, _) -> 1);
        }

        @Arbiter
        public void close(III_Result result) {
            snapshot.close();
            result.r3 = leftAfterClosing(live);
        }
    }
}
