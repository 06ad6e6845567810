package dev.quoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole processes, through {@code ./quoin}: limits, kills and full disks. */
class LauncherIT {
    private static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    @TempDir
    Path folder;

    @Test
    void theReadmesCommandRunsFromAnyFolderWithFewFilesAndASmallHeap() throws Exception {
        assertThat(shell("ulimit -n 64; QUOIN_OPTS=-Xmx128m quoin pagerank '" + ROOT
                        + "/examples/jdk-modules.csv' --top 1"))
                .contains("java.base");
    }

    @Test
    void withoutTheVectorModuleOrNativeAccessItStillRunsAndNamesTheFlags() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String plain = "'" + java + "' -cp '" + ROOT + "/apps/cli/target/quoin-cli.jar:" + ROOT
                + "/apps/cli/target/lib/*' dev.quoin.cli.Main";
        assertThat(shell("quoin generate uniform --scale 15 -o g.txt; " + plain + " wcc g.txt --memory 2m; " + plain
                        + " pagerank g.txt"))
                .contains(
                        "--add-modules jdk.incubator.vector", "--enable-native-access", "32,768 vertices", "pagerank");
    }

    @Test
    void aSlowJobShowsABarOnATerminal() throws Exception {
        assertThat(shell("(sleep 2; echo 1 2; sleep 1) | QUOIN_OPTS=-Dquoin.terminal=true quoin wcc -"))
                .contains("\r", "1 component")
                .doesNotContain("Exception", "Error");
    }

    @Test
    void aFullDiskLeavesTheOldStore() throws Exception {
        shell("echo 1 2 | quoin import - -o store; quoin generate uniform --scale 14 -o g.txt");
        byte[] old = Files.readAllBytes(folder.resolve("store"));
        assertThat(shell("ulimit -f 200; quoin import g.txt -o store; echo status $?"))
                .contains("store: could not be written", "status 1");
        assertThat(shell("ulimit -f 200; quoin import g.txt -o store --memory 1m; echo status $?"))
                .contains("--temp-dir", "status 1");
        assertThat(folder.resolve("store")).hasBinaryContent(old);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("store", "g.txt");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKilledImportLeavesAWholeStore(boolean forcibly) throws Exception {
        shell("echo 1 2 | quoin import - -o store; quoin generate uniform --scale 18 -o g.txt");
        Process process = start("exec quoin import g.txt -o store --memory 8m");
        awaitFile(process, folder, file -> file.getName().endsWith("draft") && file.length() > 0);
        (forcibly ? process.destroyForcibly() : destroy(process)).waitFor();
        assertThat(shell("quoin verify store")).contains("store: ok");
        if (forcibly) {
            shell("echo 1 2 | quoin import - -o store");
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("store", "g.txt");
    }

    @Test
    void aKilledRunResumesToTheSameAnswer() throws Exception {
        shell("quoin generate kronecker --scale 14 -o g.txt; mkdir saved");
        String run = "quoin pagerank g.txt --memory 1m --iterations 1000 ";
        Process process = start("exec " + run + "--checkpoint saved -o resumed.csv");
        awaitFile(process, folder.resolve("saved"), file -> file.getName().endsWith(".checkpoint"));
        process.destroyForcibly().waitFor();
        assertThat(shell(run + "--checkpoint saved -o resumed.csv; " + run + "-o straight.csv"))
                .contains("resumed from the checkpoint");
        assertThat(folder.resolve("resumed.csv")).hasSameBinaryContentAs(folder.resolve("straight.csv"));
    }

    private static Process destroy(Process process) {
        process.destroy();
        return process;
    }

    private static void awaitFile(Process process, Path in, Predicate<File> wanted) throws InterruptedException {
        while (process.isAlive() && Arrays.stream(in.toFile().listFiles()).noneMatch(wanted)) {
            Thread.sleep(1);
        }
    }

    private String shell(String script) throws IOException, InterruptedException {
        Process process = start(script);
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }

    private Process start(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().merge("PATH", ROOT.toString(), (path, root) -> root + File.pathSeparator + path);
        return builder.start();
    }
}
