package dev.quoin.stress;

import static dev.quoin.stress.PathGraphs.CLOSED;
import static dev.quoin.stress.PathGraphs.TIMEOUT;
import static dev.quoin.stress.PathGraphs.awaitPromptly;
import static dev.quoin.stress.PathGraphs.detour;
import static dev.quoin.stress.PathGraphs.leftAfterClosing;
import static dev.quoin.stress.PathGraphs.longerDetour;
import static dev.quoin.stress.PathGraphs.orClosed;
import static dev.quoin.stress.PathGraphs.path;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Batch;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.UnknownVertexException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * The handovers of kept results. Each race starts with the path 1, 2, 3, and most keep the distances from 1. Its last
 * figure is the memory that is left after closing. An outcome that is not listed fails.
 */
public final class KeptResultRaces {
    private static final int UNKNOWN = -2;

    private KeptResultRaces() {}

    /** The second batch resets and repairs the buffer that the reader may still be reading. */
    @JCStressTest
    @State
    @Outcome(id = "200, 0, 0", expect = ACCEPTABLE, desc = "Only the values of whole batches, and never back")
    public static class ReadAndBufferReuse {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void read(III_Result result) {
            readUntilLast(() -> (int) distances.get(3), List.of(2, 20, 200), result);
        }

        @Actor
        public void write() {
            live.apply(detour());
            live.apply(longerDetour());
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /**
     * A label takes two reads: the vertex's component, and that component's smallest id. A split and a join change
     * both.
     */
    @JCStressTest
    @State
    @Outcome(id = "0, 0, 0", expect = ACCEPTABLE, desc = "Labels of whole batches, and never back")
    public static class LabelAndSplit {
        private final LiveGraph live = path();
        private final LabelResult components = live.maintain(WeakComponents.defaults());

        @Actor
        public void read(III_Result result) {
            readUntilLast(() -> Integer.parseInt(components.get(3)), List.of(1, 3, 0), result);
        }

        @Actor
        public void write() {
            live.apply(new Batch().removeEdges(2, 3));
            live.apply(new Batch().addEdge(0, 3));
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** A copy pins its buffer, and the writer must then take another. */
    @JCStressTest
    @State
    @Outcome(
            id = {"0, 2, 0", "1, 20, 0", "2, 200, 0"},
            expect = ACCEPTABLE,
            desc = "The values of the copy's position")
    public static class CopyAndPublish {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void copy(III_Result result) {
            try (DoubleResult copy = Result.copyOf(distances)) {
                result.r1 = (int) copy.position();
                result.r2 = (int) copy.get(3);
            }
        }

        @Actor
        public void write() {
            live.apply(detour());
            live.apply(longerDetour());
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /**
     * Batches that come during the first computation go to the background thread, which hands the work back to the
     * writer.
     */
    @JCStressTest
    @State
    @Outcome(
            id = {"1, 200, 0"},
            expect = ACCEPTABLE,
            desc = "No batch is lost")
    public static class StartAndBatches {
        private final LiveGraph live = path();
        private @Nullable DoubleResult distances;

        @Actor
        public void start() {
            distances = live.maintain(ShortestPaths.from(1));
        }

        @Actor
        public void write() {
            live.apply(detour());
            live.apply(longerDetour());
        }

        @Arbiter
        public void check(III_Result result) {
            result.r1 = awaitPromptly(live, 2);
            result.r2 = (int) Objects.requireNonNull(distances).get(3);
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The waiter is signalled by the graph and by the result. */
    @JCStressTest
    @State
    @Outcome(
            id = {"1, 20, 0"},
            expect = ACCEPTABLE,
            desc = "Woken, and the result is there")
    public static class WaitAndBatch {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void await(III_Result result) {
            result.r1 = awaitPromptly(live, 1);
            result.r2 = (int) distances.get(3);
        }

        @Actor
        public void write() {
            live.apply(detour());
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The position never comes, so only the close can end the wait. */
    @JCStressTest
    @State
    @Outcome(
            id = {"-1, 0, 0"},
            expect = ACCEPTABLE,
            desc = "Refused at once, and no interrupt")
    public static class WaitAndClose {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void await(III_Result result) {
            result.r1 = awaitPromptly(live, 1);
            result.r2 = orClosed(distances::size) == CLOSED && !Thread.interrupted() ? 0 : 1;
        }

        @Actor
        public void close() {
            live.close();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The values move to larger buffers, and then to new vertex numbers. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 2, 0", "2, 20, 0", "20, 20, 0"},
            expect = ACCEPTABLE,
            desc = "The old or the new value, by id and by index")
    public static class ReadAndRenumbering {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void read(III_Result result) {
            result.r1 = (int) distances.get(3);
            // The vertex 3 has the index 2 both before and after the batch.
            result.r2 = (int) distances.at(2);
        }

        @Actor
        public void write() {
            Batch batch = detour().removeVertex(2).addVertex(0);
            LongStream.range(10, 310).forEach(leaf -> batch.addEdge(3, leaf));
            live.apply(batch);
            live.compact();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** A batch removes the source, and the next brings it back. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 2, 0", "2, -2, 0", "2, 7, 0", "-2, -2, 0", "-2, 7, 0", "7, 7, 0"},
            expect = ACCEPTABLE,
            desc = "The old value, the failure and the new value, in that order")
    public static class ReadAndFailure {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void read(III_Result result) {
            result.r1 = orUnknown(distances);
            result.r2 = orUnknown(distances);
        }

        @Actor
        public void write() {
            live.apply(new Batch().removeVertex(1));
            live.apply(new Batch().addEdge(1, 3, 7));
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The writer repairs a result that another thread is closing. */
    @JCStressTest
    @State
    @Outcome(
            id = {"1, 20, 0", "1, -1, 0"},
            expect = ACCEPTABLE,
            desc = "The batch takes effect, and a read gets it or a refusal")
    public static class BatchAndClosingTheResult {
        private final LiveGraph live = path();
        private final DoubleResult distances = live.maintain(ShortestPaths.from(1));

        @Actor
        public void write(III_Result result) {
            result.r1 = (int) live.apply(detour(), TIMEOUT);
            result.r2 = orClosed(() -> (int) distances.top(3).getLast().value());
        }

        @Actor
        public void close() {
            distances.close();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /** The graph is closed while its first values are computed. */
    @JCStressTest
    @State
    @Outcome(
            id = {"2, 0, 0", "-1, 0, 0"},
            expect = ACCEPTABLE,
            desc = "The value or a refusal, and no interrupt")
    public static class StartAndClose {
        private final LiveGraph live = path();

        @Actor
        public void start(III_Result result) {
            result.r1 =
                    orClosed(() -> (int) live.maintain(ShortestPaths.from(1)).get(3));
            result.r2 = Thread.interrupted() ? 1 : 0;
        }

        @Actor
        public void close() {
            live.close();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(live);
        }
    }

    /**
     * Reads until it gets the last of some values, or one that is not in their order. It notes that value, and 1 in the
     * second case.
     */
    private static void readUntilLast(IntSupplier read, List<Integer> values, III_Result result) {
        for (int reached = 0; reached < values.size() - 1 && result.r2 == 0; ) {
            result.r1 = read.getAsInt();
            result.r2 = values.indexOf(result.r1) < reached ? 1 : 0;
            reached = values.indexOf(result.r1);
        }
    }

    private static int orUnknown(DoubleResult distances) {
        try {
            return (int) distances.get(3);
        } catch (UnknownVertexException noSource) {
            return UNKNOWN;
        }
    }
}
