package dev.quoin.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of {@code docs/jgrapht.md} compile and run. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    @Test
    void examplesRun(@TempDir Path folder) throws Exception {
        String blocks = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs/jgrapht.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("\"examples/", "\"" + ROOT + "/examples/")
                .replace("System.out.println", "printed.add");
        String imports = Stream.of(
                        "dev.quoin.algorithms.*",
                        "dev.quoin.core.*",
                        "dev.quoin.jgrapht.*",
                        "java.nio.file.*",
                        "java.time.*",
                        "java.util.*",
                        "org.jgrapht.Graphs",
                        "org.jgrapht.alg.flow.*",
                        "org.jgrapht.graph.*")
                .map(name -> "import " + name + ";")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Snippets.java"),
                imports + "public class Snippets { public static void all(List<Double> printed) throws Exception {"
                        + blocks + "}}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        List<Double> printed = new ArrayList<>();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Snippets").getMethod("all", List.class).invoke(null, printed);
        }
        // Each of the other two days has the rank 1 / (3 + 2 × 0.85).
        assertThat(printed.getFirst()).isCloseTo(1 - 2 / 4.7, within(1e-5));
        assertThat(printed.getLast()).isGreaterThan(1);
    }
}
