package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class DurableGraphTest {
    private static final DurableOptions BY_HAND =
            DurableOptions.defaults().syncInterval(ChronoUnit.FOREVER.getDuration());

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void randomEditsSurviveRestartsAndCheckpoints(int seed) throws IOException {
        Random random = new Random(seed);
        PlainModel model = new PlainModel(seed % 2 == 0, seed == 3 ? Merge.SUM : null, seed < 2);
        model.vertices.add(model.id(0));
        DurableOptions options = DurableOptions.defaults().syncInterval(Duration.ofMillis(seed));
        LiveGraph.create(folder, model.build(Resources.defaults()), options).close();
        for (int start = 0; start < 5; start++) {
            try (LiveGraph live = LiveGraph.open(folder, options)) {
                try (Graph graph = live.snapshot()) {
                    model.checkQueries(graph, random, 200);
                }
                for (int step = 0; step < 10; step++) {
                    live.apply(model.change(random, 30, 200));
                    if (random.nextInt(12) == 0) {
                        live.compact();
                    }
                }
            }
        }
        try (LiveGraph live = LiveGraph.open(folder)) {
            live.compact();
        }
        assertThat(files(".log"))
                .singleElement()
                .satisfies(log -> assertThat(Files.size(log)).isLessThan(100));
        assertThat(files(".quoin")).hasSize(1);
        try (Graph stored = Graph.read(files(".quoin").getFirst())) {
            model.checkQueries(stored, random, 200);
            model.checkCompacted(stored);
        }
    }

    @Test
    void aLongLogIsTrimmedByItself() throws Exception {
        try (LiveGraph live = DurableWriter.create(folder, BY_HAND)) {
            for (int number = 1; number <= 1500; number++) {
                live.apply(DurableWriter.batch(number));
            }
            while (live.metrics().count(Metrics.Operation.CHECKPOINT) == 0) {
                Thread.sleep(5);
            }
        }
        assertThat(folder.resolve("00000001.log")).doesNotExist();
        assertThat(reopened()).isEqualTo(1500);
    }

    @Test
    @Tag("slow")
    void aKilledProcessLosesNoSyncedBatch() throws Exception {
        DurableWriter.create(folder, BY_HAND).close();
        Random random = new Random(1);
        for (int kill = 0; kill < 6; kill++) {
            Process writer = DurableWriter.start("", folder, 7);
            long synced = 0;
            try (BufferedReader out = writer.inputReader()) {
                for (int lines = 1 + random.nextInt(250); lines > 0; lines--) {
                    synced = Long.parseLong(out.readLine());
                }
                assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining("another live graph");
                LockSupport.parkNanos(random.nextInt(3_000_000));
                writer.toHandle().destroyForcibly();
                synced = out.lines().mapToLong(Long::parseLong).max().orElse(synced);
            }
            writer.waitFor();
            assertThat(reopened()).isBetween(synced, synced + 1);
            assertThat(files("draft")).isEmpty();
        }
    }

    @Test
    void aFullDiskRefusesABatchAndLosesNoOther() throws Exception {
        DurableWriter.create(folder, BY_HAND).close();
        try (BufferedReader out =
                DurableWriter.start("ulimit -f 40;", folder, 1_000_000).inputReader()) {
            List<String> lines = out.lines().toList();
            assertThat(lines).hasSizeGreaterThan(5).endsWith("refused");
            assertThat(reopened()).isEqualTo(lines.size() - 1);
        }
    }

    @Test
    void aLogThatIsCutAnywhereKeepsItsWholeBatches() throws IOException {
        List<Long> ends = writeBatches(3);
        Path log = files(".log").getFirst();
        byte[] whole = Files.readAllBytes(log);
        Random random = new Random(1);
        for (int length = 20; length < whole.length; length += 1 + random.nextInt(90)) {
            byte[] tail = new byte[random.nextInt(3) * 700];
            if (random.nextBoolean()) {
                random.nextBytes(tail);
            }
            Files.write(log, Arrays.copyOf(whole, length));
            Files.write(log, tail, StandardOpenOption.APPEND);
            long sound = Arrays.mismatch(whole, Files.readAllBytes(log));
            long expected = ends.stream().filter(end -> end <= sound).count();
            try (LiveGraph live = LiveGraph.open(folder, BY_HAND)) {
                assertThat(DurableWriter.batchesIn(live)).isEqualTo(expected);
                live.apply(DurableWriter.batch(expected + 1));
            }
            assertThat(reopened()).isEqualTo(expected + 1);
        }
    }

    @Test
    void damageIsReportedAndChangesNoFile() throws IOException {
        long end = writeBatches(3).getLast();
        Path log = files(".log").getFirst();
        byte[] whole = Files.readAllBytes(log);
        for (int at = 0; at < end; at += at < 60 ? 1 : 37) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x10;
            Files.write(log, damaged);
            assertThatThrownBy(() -> LiveGraph.open(folder)).as("byte %d", at).isInstanceOf(StoreException.class);
            assertThat(log).hasBinaryContent(damaged);
        }
        Files.delete(log);
        assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining("missing");
    }

    @Test
    void aSectorOfZerosIsDamageOnlyIfItWasSynced() throws IOException {
        List<Long> ends = writeBatches(4);
        Path log = files(".log").getFirst();
        byte[] bytes = Files.readAllBytes(log);
        Arrays.fill(bytes, 1536, 2048, (byte) 0);
        Files.write(log, bytes);
        assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining("damaged");
        // Without the seal, nothing says that the second batch had reached the disk.
        Files.write(log, Arrays.copyOf(bytes, ends.getLast().intValue()));
        assertThat(reopened()).isOne();
    }

    @Test
    void aSyncByHandIsRecordedSoThatLaterDamageShows() throws IOException {
        byte[] killed;
        try (LiveGraph live = DurableWriter.create(folder, BY_HAND)) {
            IntStream.rangeClosed(1, 4).forEach(number -> live.apply(DurableWriter.batch(number)));
            live.sync();
            killed = Files.readAllBytes(files(".log").getFirst());
        }
        Arrays.fill(killed, 1536, 2048, (byte) 0);
        Files.write(files(".log").getFirst(), killed);
        assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining("damaged");
    }

    @Test
    void aFolderIsNeitherSharedNorOverwritten() throws IOException {
        assertThatThrownBy(() -> LiveGraph.open(folder)).isInstanceOf(NoSuchFileException.class);
        try (LiveGraph _ = DurableWriter.create(folder, BY_HAND)) {
            assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining("another live graph");
        }
        try (Graph other = Graph.builder().addEdge(5, 6).build()) {
            assertThatThrownBy(() -> LiveGraph.create(folder, other)).hasMessageContaining("already");
            assertThat(other.edgeCount()).isOne();
        }
        assertThat(reopened()).isZero();
    }

    @Test
    void anInterruptedWriterLeavesTheLogUsable() throws IOException {
        try (LiveGraph live = DurableWriter.create(folder, DurableOptions.defaults())) {
            Thread.currentThread().interrupt();
            live.sync();
            assertThatThrownBy(() -> live.apply(DurableWriter.batch(1))).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            live.apply(DurableWriter.batch(1));
        }
        assertThat(reopened()).isOne();
    }

    @Test
    void anInterruptAtAnyPointOfACheckpointIsACancellation() throws Exception {
        Thread caller = Thread.currentThread();
        Random random = new Random(1);
        int batches = 60;
        try (LiveGraph live = DurableWriter.create(folder, BY_HAND)) {
            long nanos = 0;
            for (int number = 1; number <= batches; number++) {
                live.apply(DurableWriter.batch(number));
                long delay = number <= 5 ? 0 : random.nextLong(nanos);
                Thread interrupter = Thread.ofPlatform().start(() -> {
                    if (delay > 0) {
                        LockSupport.parkNanos(delay);
                        caller.interrupt();
                    }
                });
                long start = System.nanoTime();
                Throwable failure = catchThrowable(live::compact);
                nanos = delay == 0 ? System.nanoTime() - start : nanos;
                while (interrupter.isAlive()) {
                    Thread.onSpinWait();
                }
                assertThat(Thread.interrupted()).isEqualTo(delay > 0);
                assertThat(failure)
                        .satisfiesAnyOf(
                                none -> assertThat(none).isNull(),
                                cancelled -> assertThat(cancelled).isInstanceOf(CancellationException.class));
            }
        }
        assertThat(reopened()).isEqualTo(batches);
    }

    /** Returns where each batch ends in the log. */
    private List<Long> writeBatches(int count) throws IOException {
        List<Long> ends = new ArrayList<>();
        try (LiveGraph live = DurableWriter.create(folder, BY_HAND)) {
            for (int number = 1; number <= count; number++) {
                live.apply(DurableWriter.batch(number));
                ends.add(Files.size(files(".log").getFirst()));
            }
        }
        return ends;
    }

    private long reopened() throws IOException {
        try (LiveGraph live = LiveGraph.open(folder, BY_HAND)) {
            return DurableWriter.batchesIn(live);
        }
    }

    private List<Path> files(String suffix) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(suffix)).toList();
        }
    }
}
