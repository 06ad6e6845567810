package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes contend for a durable folder. Every batch that one of them acknowledged survives. */
@Timeout(120)
@Tag("slow")
class FolderContentionTest {
    private static final String IN_USE = "another live graph has this folder open";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSecondProcessIsRefusedAfterTheOwnerHasReadEveryFile(boolean nativeAccess) throws IOException {
        try (FolderOwner first = new FolderOwner(folder, nativeAccess, "");
                FolderOwner second = new FolderOwner(folder, !nativeAccess, "")) {
            assertOk(first, "create", "apply");
            assertThat(first.ask("open-in-another-loader")).contains(IN_USE);
            assertThat(second.ask("open")).contains(IN_USE);
            assertOk(first, "read");
            assertThat(second.ask("open")).contains(IN_USE);
            assertThatThrownBy(() -> LiveGraph.open(folder)).hasMessageContaining(IN_USE);
            assertOk(first, "apply", "close");
            assertOk(second, "open", "apply", "read");
            assertThat(first.ask("open")).contains(IN_USE);
        }
        assertThat(batchesIn(folder)).isEqualTo(3);
    }

    @Test
    void aCopyOfAnOpenFolderOpensAndCanBeRestored(@TempDir Path copy) throws IOException {
        try (FolderOwner owner = new FolderOwner(folder, false, "")) {
            assertOk(owner, "create", "apply");
            copyFiles(folder, copy);
            byte[] lockFile = Files.readAllBytes(copy.resolve("lock"));
            assertThat(batchesIn(copy)).isOne();
            assertOk(owner, "apply", "close");
            copyFiles(copy, folder);
            Files.write(folder.resolve("lock"), lockFile);
            assertThat(batchesIn(folder)).isOne();
        }
    }

    /**
     * Removing the lock file lets a second process in, as another container gets in when the owner has no native
     * access.
     */
    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void ofTwoProcessesPastTheLockOnlyTheFirstToWriteGoesOn(boolean newcomerWins, boolean compacts) throws IOException {
        try (FolderOwner owner = new FolderOwner(folder, false, "");
                FolderOwner newcomer = new FolderOwner(folder, false, "")) {
            assertOk(owner, "create", "apply");
            Files.delete(folder.resolve("lock"));
            assertOk(newcomer, "open");
            FolderOwner winner = newcomerWins ? newcomer : owner;
            FolderOwner loser = newcomerWins ? owner : newcomer;
            assertOk(winner, compacts ? "compact" : "apply", "apply");
            assertThat(loser.ask("apply")).contains("another process has changed");
            assertThat(loser.ask("compact")).contains("another process has changed");
            assertOk(loser, "close");
            assertOk(winner, "apply", "compact", "apply");
        }
        assertThat(batchesIn(folder)).isEqualTo(compacts ? 4 : 5);
    }

    /** After a sync, a log ends as if it were sealed. A failed checkpoint has left an empty log after it. */
    @Test
    void aNewcomerThatStartsOnALaterLogStopsTheOwner() throws IOException {
        try (FolderOwner owner = new FolderOwner(folder, false, "");
                FolderOwner newcomer = new FolderOwner(folder, false, "")) {
            assertOk(owner, "create-with-interval", "apply", "sync", "leave-empty-log");
            Files.delete(folder.resolve("lock"));
            assertOk(newcomer, "open", "apply");
            assertThat(owner.ask("apply")).contains("another process has changed");
        }
        assertThat(batchesIn(folder)).isEqualTo(2);
    }

    @Test
    void aClosedFolderOpensWhileChildProcessesAreStarted() throws IOException {
        DurableWriter.create(folder, DurableOptions.defaults()).close();
        CompletableFuture<Void> children = CompletableFuture.runAsync(() -> {
            for (int child = 0; child < 200; child++) {
                try {
                    new ProcessBuilder("true").start().onExit().join();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
        while (!children.isDone()) {
            assertThat(batchesIn(folder)).isZero();
        }
        children.join();
    }

    static void assertOk(FolderOwner process, String... commands) throws IOException {
        for (String command : commands) {
            assertThat(process.ask(command)).as(command).isEqualTo("ok");
        }
    }

    static long batchesIn(Path folder) throws IOException {
        try (LiveGraph live = LiveGraph.open(folder)) {
            return DurableWriter.batchesIn(live);
        }
    }

    private static void copyFiles(Path from, Path to) throws IOException {
        for (String name : from.toFile().list()) {
            Files.write(to.resolve(name), Files.readAllBytes(from.resolve(name)));
        }
    }
}
