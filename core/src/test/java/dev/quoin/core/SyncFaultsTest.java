package dev.quoin.core;

import static dev.quoin.core.FolderContentionTest.assertOk;
import static dev.quoin.core.FolderContentionTest.batchesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a durable graph asks of the system, and what it does when a sync fails. strace shows the calls and injects the
 * faults.
 */
@Timeout(120)
@Tag("slow")
class SyncFaultsTest {
    @TempDir
    Path folder;

    @TempDir
    Path scratch;

    @BeforeEach
    void requireStrace() throws Exception {
        assumeTrue(
                new ProcessBuilder("bash", "-c", "strace -o /dev/null true")
                                .start()
                                .waitFor()
                        == 0,
                "strace is not installed, or may not trace");
    }

    @Test
    void aFolderThatCannotBeSyncedIsAnErrorUnlessItsSystemSyncsNoFolders() throws IOException {
        try (FolderOwner owner = traced(folder, "-e inject=fsync:error=EIO")) {
            assertThat(owner.ask("create")).contains("could not be synced");
        }
        try (FolderOwner owner = traced(folder, "-e inject=fsync:error=EINVAL")) {
            assertOk(owner, "create", "apply", "compact", "apply");
        }
        assertThat(trace()).contains("EINVAL");
        assertThat(batchesIn(folder)).isEqualTo(2);
    }

    @Test
    void aBatchWhoseSyncFailsIsRefusedAndSoAreLaterOnes() throws IOException {
        try (FolderOwner owner = traced(log(), "-e inject=fsync:error=EIO:delay_enter=200000:when=2")) {
            assertOk(owner, "create", "apply");
            try (LiveGraph follower = LiveGraph.follow(folder)) {
                assertThat(owner.ask("apply")).contains("could not be written");
                assertThat(owner.ask("apply")).contains("an earlier write failed");
                assertThat(follower.position())
                        .as("the refused batch lay in the log during its slow sync")
                        .isOne();
            }
        }
        assertThat(batchesIn(folder)).isOne();
    }

    @Test
    void reopeningWritesTheUnsyncedRecordsAgainBeforeItSyncs() throws IOException {
        long synced;
        byte[] killed;
        try (LiveGraph live =
                DurableWriter.create(folder, DurableOptions.defaults().syncInterval(Duration.ofDays(1)))) {
            live.apply(DurableWriter.batch(1));
            synced = Files.size(log());
            live.sync();
            live.apply(DurableWriter.batch(2));
            live.apply(DurableWriter.batch(3));
            killed = Files.readAllBytes(log());
        }
        Files.write(log(), killed);
        try (FolderOwner owner = traced(log(), "-s 0 -e trace=write,fsync")) {
            assertOk(owner, "open");
        }
        String beforeSync = trace().substring(0, trace().indexOf("fsync("));
        long written = Pattern.compile("= (\\d+)")
                .matcher(beforeSync)
                .results()
                .mapToLong(call -> Long.parseLong(call.group(1)))
                .sum();
        assertThat(written).isEqualTo(killed.length - synced);
        assertThat(Files.readAllBytes(log())).startsWith(killed);
    }

    /**
     * Only a channel's sync flushes the drive's cache on macOS, so the log must not be synced by
     * {@code FileDescriptor.sync}.
     */
    @Test
    void theLogIsSyncedThroughAChannel() throws IOException {
        try (FolderOwner owner = traced(log(), "-k -e trace=fsync")) {
            assertOk(owner, "create", "apply");
        }
        assertThat(trace()).contains("fsync(", "libnio").doesNotContain("FileDescriptor_sync");
    }

    private FolderOwner traced(Path file, String options) throws IOException {
        return new FolderOwner(
                folder,
                false,
                "strace -f --seccomp-bpf -e trace=fsync -o '" + scratch.resolve("trace") + "' -P '" + file + "' "
                        + options);
    }

    private Path log() {
        return folder.resolve("00000001.log");
    }

    private String trace() throws IOException {
        return Files.readString(scratch.resolve("trace"));
    }
}
