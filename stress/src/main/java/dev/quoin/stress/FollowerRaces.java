package dev.quoin.stress;

import static dev.quoin.stress.PathGraphs.ONE_THREAD;
import static dev.quoin.stress.PathGraphs.awaitPromptly;
import static dev.quoin.stress.PathGraphs.detour;
import static dev.quoin.stress.PathGraphs.leftAfterClosing;
import static dev.quoin.stress.PathGraphs.length;
import static dev.quoin.stress.PathGraphs.longerDetour;
import static dev.quoin.stress.PathGraphs.path;
import static dev.quoin.stress.PathGraphs.pathGraph;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * The handovers between a writer and a follower of the path 1, 2, 3. The last figure is the memory that both have left
 * after closing. An outcome that is not listed fails.
 */
public final class FollowerRaces {
    private FollowerRaces() {}

    /** The follower opens a store and a log that the checkpoints are removing. */
    @JCStressTest
    @State
    @Outcome(
            id = {"1, 200, 0"},
            expect = ACCEPTABLE,
            desc = "The writer's graph")
    public static class FollowAndCheckpoints {
        private final Folder folder = new Folder();

        @Actor
        public void follow(III_Result result) {
            try (LiveGraph follower = folder.follow();
                    Query query = follower.query()) {
                result.r1 = awaitPromptly(follower, 2);
                result.r2 = length(query);
            }
        }

        @Actor
        public void write() {
            folder.writer.apply(detour());
            folder.writer.compact();
            folder.writer.apply(longerDetour());
            folder.writer.compact();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = folder.close();
        }
    }

    /** The follower's thread moves to the next log, or jumps to the newest store, under a reader of its kept result. */
    @JCStressTest
    @State
    @Outcome(
            id = {"20, 200, 0", "200, 200, 0"},
            expect = ACCEPTABLE,
            desc = "Each position that was awaited, or a later one")
    public static class KeptResultAndCheckpoints {
        private final Folder folder = new Folder();
        private final LiveGraph follower = folder.follow();
        private final DoubleResult distances = follower.maintain(ShortestPaths.from(1));

        @Actor
        public void read(III_Result result) {
            result.r1 = awaitPromptly(follower, 1) * (int) distances.get(3);
            result.r2 = awaitPromptly(follower, 2) * (int) distances.get(3);
        }

        @Actor
        public void write() {
            folder.writer.apply(detour());
            folder.writer.compact();
            folder.writer.apply(longerDetour());
            folder.writer.compact();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(follower) + folder.close();
        }
    }

    /** The follower is closed while its thread applies a batch, and while a reader waits for that batch. */
    @JCStressTest
    @State
    @Outcome(
            id = {"1, 0, 0", "-1, 0, 0"},
            expect = ACCEPTABLE,
            desc = "The position or a refusal, and no interrupt")
    public static class BatchAndClose {
        private final Folder folder = new Folder();
        private final LiveGraph follower = folder.follow();

        @Actor
        public void await(III_Result result) {
            result.r1 = awaitPromptly(follower, 1);
            result.r2 = Thread.interrupted() ? 1 : 0;
        }

        @Actor
        public void writeAndClose() {
            folder.writer.apply(detour());
            // The follower polls every millisecond.
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(2_000_000));
            follower.close();
        }

        @Arbiter
        public void check(III_Result result) {
            result.r3 = leftAfterClosing(follower) + folder.close();
        }
    }

    /** A temporary folder with its writer. */
    private static final class Folder {
        private final Path path;
        private final LiveGraph writer;

        Folder() {
            try {
                path = Files.createTempDirectory("quoin-race");
                writer = LiveGraph.create(path, pathGraph());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        LiveGraph follow() {
            try {
                return LiveGraph.follow(path, ONE_THREAD);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Removes the folder, and returns the memory that its writer has left. */
        int close() {
            int left = leftAfterClosing(writer);
            try (Stream<Path> files = Files.list(path)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
                Files.delete(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return left;
        }
    }
}
