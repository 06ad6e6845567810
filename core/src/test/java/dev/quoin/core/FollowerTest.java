package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FollowerTest {
    private static final Duration LONG = Duration.ofSeconds(30);
    private static final DurableOptions BY_HAND =
            DurableOptions.defaults().syncInterval(ChronoUnit.FOREVER.getDuration());

    @TempDir
    Path folder;

    @TempDir
    Path other;

    @Test
    void aBatchIsShownOnlyOnceItIsSynced() throws IOException {
        try (LiveGraph writer = DurableWriter.create(folder, BY_HAND);
                LiveGraph follower = LiveGraph.follow(folder)) {
            writer.apply(DurableWriter.batch(1));
            assertThat(follower.awaitPosition(1, Duration.ofMillis(100))).isFalse();
            while (follower.metrics().followerLag().compareTo(Duration.ofMillis(50)) < 0) {
                Thread.onSpinWait();
            }
            writer.sync();
            assertThat(follower.awaitPosition(1, LONG)).isTrue();
            assertThat(DurableWriter.batchesIn(follower)).isOne();
            while (!follower.metrics().followerLag().isZero()) {
                Thread.onSpinWait();
            }
            assertThatThrownBy(() -> follower.apply(new Batch())).isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Test
    void aBatchThatAPowerCutTookBackIsNeverShown() throws IOException {
        Path log = folder.resolve("00000001.log");
        byte[] synced;
        byte[] unsynced;
        try (LiveGraph writer = DurableWriter.create(folder, BY_HAND)) {
            writer.apply(DurableWriter.batch(1));
            writer.sync();
            synced = Files.readAllBytes(log);
            writer.apply(DurableWriter.batch(7));
            unsynced = Files.readAllBytes(log);
        }
        Files.write(log, unsynced);
        try (LiveGraph follower = LiveGraph.follow(folder)) {
            try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "rw")) {
                file.setLength(synced.length);
            }
            try (LiveGraph writer = LiveGraph.open(folder)) {
                writer.apply(DurableWriter.batch(2));
            }
            assertThat(follower.awaitPosition(2, LONG)).isTrue();
            assertThat(DurableWriter.batchesIn(follower)).isEqualTo(2);
        }
    }

    /** The follower is stopped by a signal, so that checkpoints remove the logs that it has yet to read. */
    @Test
    void aFollowerThatFallsBehindOpensTheNewestStore() throws Exception {
        try (LiveGraph writer = DurableWriter.create(folder, DurableOptions.defaults())) {
            Process follower = startFollower();
            try (BufferedReader out = follower.inputReader()) {
                assertThat(out.readLine()).isEqualTo("0");
                signal("STOP", follower);
                for (int number = 1; number <= 5; number++) {
                    writer.apply(DurableWriter.batch(number));
                    if (number < 5) {
                        writer.compact();
                    }
                }
                assertThat(folder.resolve("00000002.log")).doesNotExist();
                signal("CONT", follower);
                assertThat(out.lines().anyMatch("5"::equals)).isTrue();
            } finally {
                follower.destroyForcibly();
            }
        }
    }

    /**
     * Each process checks that the graph at every position it sees is exactly that many batches, and ends otherwise.
     */
    @Test
    @Tag("slow")
    void aWriterAndAFollowerThatAreKilledAgreeAtEachPosition() throws Exception {
        DurableWriter.create(folder, BY_HAND).close();
        Random random = new Random(1);
        Process writer = DurableWriter.start("", folder, 9);
        Process follower = startFollower();
        long shown = 0;
        try {
            for (int kill = 0; kill < 6; kill++) {
                long written = 0;
                for (int lines = 1 + random.nextInt(60); lines > 0; lines--) {
                    written = Long.parseLong(writer.inputReader().readLine());
                }
                do {
                    long position = Long.parseLong(follower.inputReader().readLine());
                    assertThat(position).isGreaterThanOrEqualTo(shown);
                    shown = position;
                } while (shown < written);
                LockSupport.parkNanos(random.nextInt(3_000_000));
                (kill % 3 == 2 ? follower : writer).destroyForcibly().waitFor();
                follower = kill % 3 == 2 ? startFollower() : follower;
                writer = kill % 3 == 2 ? writer : DurableWriter.start("", folder, 9);
            }
            writer.destroyForcibly().waitFor();
            try (LiveGraph reopened = LiveGraph.open(folder)) {
                String last = Long.toString(DurableWriter.batchesIn(reopened));
                assertThat(reopened.position()).isGreaterThanOrEqualTo(shown);
                assertThat(follower.inputReader().lines().anyMatch(last::equals))
                        .isTrue();
            }
        } finally {
            writer.destroyForcibly().waitFor();
            follower.destroyForcibly().waitFor();
        }
    }

    @Test
    void aBatchThatIsTooLargeForAFollowerComesWithTheNextStore() throws IOException {
        try (LiveGraph writer = DurableWriter.create(folder, DurableOptions.defaults());
                LiveGraph follower =
                        LiveGraph.follow(folder, Resources.defaults().memory(1 << 20))) {
            Batch large = new Batch();
            IntStream.range(0, 20_000).forEach(vertex -> large.addEdge(vertex, vertex + 1));
            writer.apply(large);
            writer.compact();
            writer.apply(new Batch().addEdge(5, 0));
            assertThat(follower.awaitPosition(2, LONG)).isTrue();
            assertThat(follower.snapshot().edgeCount()).isEqualTo(20_002);
        }
    }

    @Test
    void damageToASyncedBatchIsReported() throws IOException {
        try (LiveGraph writer = DurableWriter.create(folder, DurableOptions.defaults())) {
            IntStream.rangeClosed(1, 3).forEach(number -> writer.apply(DurableWriter.batch(number)));
        }
        Path log = folder.resolve("00000001.log");
        byte[] whole = Files.readAllBytes(log);
        for (int at : List.of(3, 22, 100, 1500)) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x10;
            Files.write(log, damaged);
            assertThatThrownBy(() -> LiveGraph.follow(folder)).as("byte %d", at).isInstanceOf(StoreException.class);
        }
        assertThatThrownBy(() -> LiveGraph.follow(other)).isInstanceOf(NoSuchFileException.class);
    }

    @Test
    void aFollowerStopsWhenItsFolderGetsAnotherHistory() throws IOException {
        DurableWriter.create(other, BY_HAND).close();
        try (LiveGraph writer = DurableWriter.create(folder, BY_HAND)) {
            writer.apply(DurableWriter.batch(1));
        }
        try (LiveGraph follower = LiveGraph.follow(folder)) {
            Files.move(other.resolve("00000001.log"), folder.resolve("00000001.log"), StandardCopyOption.ATOMIC_MOVE);
            assertThatIllegalStateException()
                    .isThrownBy(() -> {
                        while (!follower.awaitPosition(2, Duration.ofMillis(10))) {
                            assertThat(follower.position()).isOne();
                        }
                    })
                    .withMessageContaining("replaced");
            assertThat(DurableWriter.batchesIn(follower)).isOne();
        }
    }

    /**
     * The other folder's store is of the next generation, or of a later one, as after the follower's own checkpoints.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFolderThatTakesThePlaceOfItsOwnIsNotTakenForACheckpoint(int checkpoints) throws IOException {
        Path replacement = other.resolve("replacement");
        DurableWriter.create(folder.resolve("graph"), DurableOptions.defaults()).close();
        try (LiveGraph writer = LiveGraph.create(replacement, Graph.builder().build())) {
            for (int checkpoint = 0; checkpoint <= checkpoints; checkpoint++) {
                writer.compact();
                writer.apply(new Batch().addEdge(100, 200 + checkpoint));
            }
        }
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("graph"));
        try (LiveGraph follower = LiveGraph.follow(link)) {
            Files.move(
                    Files.createSymbolicLink(folder.resolve("next"), replacement),
                    link,
                    StandardCopyOption.ATOMIC_MOVE);
            assertThatThrownBy(() -> {
                        while (!follower.awaitPosition(1, Duration.ofMillis(10))) {
                            Thread.onSpinWait();
                        }
                    })
                    .hasMessageContaining("replaced");
            assertThat(follower.position()).isZero();
        }
    }

    @Test
    void aBackupBesideAWriterHoldsExactlyItsPosition() throws Exception {
        try (LiveGraph writer = DurableWriter.create(folder, BY_HAND)) {
            CompletableFuture<Void> writing = CompletableFuture.runAsync(
                    () -> IntStream.rangeClosed(1, 1200).forEach(number -> writer.apply(DurableWriter.batch(number))),
                    Thread::startVirtualThread);
            for (int copy = 0; copy < 3; copy++) {
                assertThat(writer.awaitPosition(300L * copy + 1, LONG)).isTrue();
                Path backup = other.resolve("copy" + copy);
                long position = writer.backup(backup);
                try (LiveGraph restored = LiveGraph.open(backup)) {
                    assertThat(DurableWriter.batchesIn(restored))
                            .isEqualTo(position)
                            .isGreaterThan(300L * copy);
                }
                assertThatThrownBy(() -> writer.backup(backup)).isInstanceOf(FileAlreadyExistsException.class);
            }
            writing.get();
        }
    }

    @Test
    void eachOfSeveralWritersGetsThePositionOfItsOwnBatch() {
        try (LiveGraph live = LiveGraph.of(Graph.builder().build())) {
            assertThat(IntStream.range(0, 500)
                            .parallel()
                            .mapToLong(vertex -> live.apply(new Batch().addVertex(vertex), LONG))
                            .sorted()
                            .toArray())
                    .isEqualTo(LongStream.rangeClosed(1, 500).toArray());
        }
    }

    @Test
    void readingALiveGraphsFolderAsInputSaysHowToOpenIt() throws IOException {
        DurableWriter.create(folder, BY_HAND).close();

        assertThatThrownBy(() -> Graph.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("LiveGraph.open");
    }

    @Test
    void everyBatchCountsButOneThatFails() throws IOException {
        Path store = other.resolve("saved.quoin");
        try (LiveGraph live = DurableWriter.create(folder, BY_HAND)) {
            live.apply(new Batch().marker(-5));
            live.apply(new Batch());
            live.compact();
            live.apply(new Batch().addEdge(1, 2));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.apply(new Batch().marker(9).addVertex("text")));
        }
        try (LiveGraph live = LiveGraph.open(folder);
                Graph snapshot = live.snapshot()) {
            snapshot.save(store);
        }
        try (Graph saved = Graph.read(store)) {
            assertThat(List.of(saved.position(), saved.marker())).containsExactly(3L, -5L);
            assertThat(saved.info().reading()).containsEntry("position", "3");
            LiveGraph.create(other.resolve("new"), saved).close();
        }
        try (LiveGraph fresh = LiveGraph.open(other.resolve("new"))) {
            assertThat(List.of(fresh.position(), fresh.marker())).containsOnly(0L);
        }
    }

    private Process startFollower() throws IOException {
        return JavaProcess.start("", List.of(), FollowingProcess.class, folder.toString());
    }

    private static void signal(String name, Process process) throws Exception {
        assertThat(new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** A process that follows a folder, and prints the positions at which it has checked the graph. */
    static final class FollowingProcess {
        private FollowingProcess() {}

        static void main(String[] args) throws IOException {
            try (LiveGraph follower = LiveGraph.follow(Path.of(args[0]))) {
                for (long position = -1; follower.awaitPosition(position + 1, LONG); System.out.println(position)) {
                    position = DurableWriter.batchesIn(follower);
                }
            }
        }
    }
}
