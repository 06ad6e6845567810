package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole processes, through {@code ./quoin}: limits, missing features, and the commands in the docs. */
@Tag("slow")
class LauncherIT {
    private static final List<String> LINKED = List.of("quoin", "examples");

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void open() throws IOException {
        shell = new Shell(folder);
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), Shell.ROOT.resolve(name));
        }
    }

    @AfterEach
    void unlink() throws IOException {
        for (String name : LINKED) {
            Files.delete(folder.resolve(name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "QUOIN_OPTS=-Xmx128m"})
    void theReadmesCommandRunsWithFewFilesAndNoWarning(String setting) throws Exception {
        assertThat(shell.run("ulimit -n 64; " + setting + " quoin pagerank examples/jdk-modules.csv --top 1"))
                .startsWith("69 vertices")
                .contains("java.base")
                .doesNotContainIgnoringCase("warning");
    }

    @Test
    void withoutTheVectorModuleOrNativeAccessItStillRunsAndNamesTheFlags() throws Exception {
        String plain = "'%s/bin/java' -cp '%2$s/quoin-cli.jar:%2$s/lib/*' dev.quoin.cli.Main"
                .formatted(System.getProperty("java.home"), Shell.ROOT.resolve("apps/cli/target"));
        assertThat(shell.run("quoin generate uniform --scale 15 -o g.txt; " + plain + " wcc g.txt --memory 2m; " + plain
                        + " pagerank g.txt"))
                .contains(
                        "--add-modules jdk.incubator.vector", "--enable-native-access", "32,768 vertices", "pagerank");
    }

    @Test
    void theVectorModuleIsLoadedForALongRunOnlyAndStatisticsChangeNothing() throws Exception {
        assertThat(shell.run("""
    quoin generate kronecker --scale 10 -o g.txt
    for options in '' '--stats s.json' '--trials 2'; do
      QUOIN_OPTS=-Xlog:class+load quoin pagerank g.txt --weighted $options -o "ranks${#options}.csv" | grep -c 'vector.DoubleVector '
    done
    cmp ranks0.csv ranks14.csv && echo same
    """)).isEqualTo("0\n0\n1\nsame\n");
    }

    @Test
    void onlyASingleRunOnASmallFileGoesWithoutUnrolling() throws Exception {
        assertThat(shell.run("""
        quoin generate uniform --scale 8 -o g.txt
        for arguments in 'wcc g.txt' 'wcc g.txt --trials 2' 'wcc g.txt g.txt'; do
          QUOIN_OPTS=-XX:+PrintCommandLineFlags quoin $arguments | grep -c LoopUnrollLimit=0
        done
        """)).startsWith("1\n0\n0\n");
    }

    @Test
    void segmentAccessIsInlinedEvenWithoutAProfile() throws Exception {
        String unprofiled = "-Xbatch -XX:+UnlockDiagnosticVMOptions -XX:+PrintInlining -XX:CompileCommand="
                + "CompileThresholdScaling,jdk.internal.misc.ScopedMemoryAccess::getIntUnalignedInternal,1000000.0";
        assertThat(shell.run("""
                        quoin generate uniform --scale 12 -o g.txt
                        QUOIN_OPTS='%s' quoin pagerank g.txt | grep -o 'Unsafe::getIntUnaligned ([0-9]* bytes) *[a-z :]*' | sort -u
                        """.formatted(unprofiled)))
                .contains("force inline")
                .doesNotContain("low call site frequency");
    }

    @Test
    void withoutLinuxsCallsTheAnswersAreTheSame() throws Exception {
        assertThat(shell.run("""
            quoin generate uniform --scale 16 -o g.txt
            for options in '--memory 2m' '--engine pull --sockets 0/1'; do
              quoin pagerank g.txt $options -o linux.csv
              QUOIN_OPTS=-Dos.name=FreeBSD quoin pagerank g.txt $options -o other.csv && cmp linux.csv other.csv && echo same
            done
            """))
                .contains("huge pages are off (they need Linux)")
                .containsPattern("(?s)same\n.*same\n");
    }

    @Test
    void aCollectorThatTheEnvironmentChoosesIsKept() throws Exception {
        assertThat(shell.run("JAVA_TOOL_OPTIONS=-XX:+UseG1GC quoin --version"))
                .contains("kernels", "Picked up JAVA_TOOL_OPTIONS: -XX:+UseG1GC\n")
                .doesNotContain("WARNING");
    }

    @Test
    void aSlowJobShowsABarOnATerminal() throws Exception {
        // The first start may be slow, and the input would then be there before the job waits for it.
        assertThat(shell.run("echo 1 2 | quoin wcc -")).contains("1 component");
        assertThat(shell.run("(sleep 2; echo 1 2; sleep 1) | QUOIN_OPTS=-Dquoin.terminal=true quoin wcc -"))
                .contains("\r", "1 component")
                .doesNotContain("Exception", "Error");
    }

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Shell.ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(Shell.ROOT.resolve("README.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    /** Each line of a block marked {@code sh} that calls the launcher. */
    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsInTheDocsSucceed(Path page) throws Exception {
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .flatMap(block -> block.group(1).lines())
                .filter(line -> line.startsWith("./quoin"))
                .collect(Collectors.joining("\n"));
        assertThat(shell.run("set -ex\n" + script + "\necho all done")).endsWith("all done\n");
    }

    /** macOS ships bash 3.2, which has none of these. */
    @Test
    void theScriptsUseNoSyntaxOfLaterShells() throws Exception {
        String later =
                "[ =][@+!?*]\\([^)]*\\||\\$\\{[a-z_]+(,,|\\^\\^|\\[-)|\\b(mapfile|readarray|coproc|wait -n)\\b|(declare|local) -[Agn]|&>>|\\|&|;;&";
        try (Stream<Path> scripts = Files.list(Shell.ROOT.resolve("scripts"))) {
            for (Path script : Stream.concat(scripts, Stream.of(Shell.ROOT.resolve("quoin")))
                    .filter(Files::isRegularFile)
                    .toList()) {
                assertThat(Files.readString(script)).as("%s", script).doesNotContainPattern(later);
            }
        }
    }
}
