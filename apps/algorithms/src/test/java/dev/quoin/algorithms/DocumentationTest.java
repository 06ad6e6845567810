package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.RunOptions;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java examples of the docs compile, and the fold program among them gives the right answer. */
class DocumentationTest {
    private static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    @TempDir
    Path folder;

    @Test
    void examplesCompileAndTheWidestPathIsRight() throws Exception {
        String docs = Files.readString(ROOT.resolve("README.md")) + Files.readString(ROOT.resolve("docs/library.md"));
        Map<Boolean, String> code = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(docs)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.partitioningBy(block -> block.startsWith("import"), Collectors.joining()));
        Path program = Files.writeString(folder.resolve("WidestPath.java"), code.get(true));
        Path snippets = Files.writeString(folder.resolve("Snippets.java"), """
                import dev.quoin.algorithms.*;
                import dev.quoin.core.*;
                import java.nio.file.*;
                class Snippets { Graph graph; void all() throws Exception { %s } }
                """.formatted(code.get(false)));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", program.toString(), snippets.toString());
        assertThat(status).isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                Graph graph = Graph.builder()
                        .addEdge("a", "b", 5)
                        .addEdge("b", "c", 4)
                        .addEdge("a", "c", 3)
                        .addEdge("d", "a", 9)
                        .build()) {
            DoubleProgram widest = (DoubleProgram)
                    loader.loadClass("WidestPath").getConstructor(List.class).newInstance(List.of("a"));
            for (Engine engine : Engine.values()) {
                assertThat(graph.run(widest, RunOptions.defaults().engine(engine))
                                .values())
                        .containsExactly(Double.POSITIVE_INFINITY, 5.0, 4.0, Double.NEGATIVE_INFINITY);
            }
        }
    }
}
