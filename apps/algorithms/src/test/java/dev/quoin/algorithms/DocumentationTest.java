package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.core.Algorithm;
import dev.quoin.core.ColumnType;
import dev.quoin.core.DoubleProgram;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IntResult;
import dev.quoin.core.Query;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import dev.quoin.core.RunOptions;
import dev.quoin.core.VertexProgram;
import dev.quoin.core.WideProgram;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java examples of the docs run, and the programs among them give the right answers. */
class DocumentationTest {
    private static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    @TempDir
    Path folder;

    @Test
    void examplesRunAndTheProgramsAreRight() throws Exception {
        List<String> sources = new ArrayList<>(List.of("-proc:none"));
        StringBuilder statements = new StringBuilder();
        for (String block : javaBlocks()) {
            Matcher type = Pattern.compile("public record (\\w+)").matcher(block);
            if (type.find()) {
                assertThat(block)
                        .doesNotContainPattern("dev\\.quoin\\.(?!(core|algorithms|core\\.traversal)\\.[A-Z*])");
                sources.add(Files.writeString(folder.resolve(type.group(1) + ".java"), block)
                        .toString());
            } else {
                // A block that opens a graph of its own has the name to itself.

                String own = block.contains("Graph graph =") ? block.replaceAll("\\bgraph\\b", "own") : block;
                statements.append("{"
                        + own.replace("\"examples/", "\"" + ROOT + "/examples/")
                                .replaceAll("Path\\.of\\(\"(?!/)", "Path.of(\"" + folder + "/")
                        + "}");
            }
        }
        Path snippets = Files.writeString(folder.resolve("Snippets.java"), """
                import dev.quoin.algorithms.*;
                import dev.quoin.core.*;
                import java.nio.file.*;
                import java.time.*;
                import java.util.*;
                public class Snippets { public static void all(Graph graph) throws Exception { %s } }
                """.formatted(statements));
        sources.add(snippets.toString());
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, sources.toArray(String[]::new)))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                Graph graph = Graph.builder()
                        .addEdge("a", "b", 5)
                        .addEdge("b", "c", 4)
                        .addEdge("a", "c", 3)
                        .addEdge("d", "a", 9)
                        .build()) {
            try (Graph modules = Graph.read(ROOT.resolve("examples/jdk-modules.csv"))) {
                loader.loadClass("Snippets").getMethod("all", Graph.class).invoke(null, modules);
            }
            DoubleProgram widest = (DoubleProgram)
                    loader.loadClass("WidestPath").getConstructor(List.class).newInstance(List.of("a"));
            VertexProgram heat = (VertexProgram)
                    loader.loadClass("Heat").getConstructor(List.class).newInstance(List.of("a"));
            assertThat(graph.run(heat).get("c")[0]).isCloseTo(0.9 * (1 + 0.9) / 2, within(1e-9));
            WideProgram landmarks = (WideProgram)
                    loader.loadClass("Landmarks").getConstructor(List.class).newInstance(List.of("d", "b"));
            assertThat(graph.run(landmarks).get("c")).containsExactly(12, 4);
            assertThat(graph.run(landmarks).get("a")).containsExactly(9, Double.POSITIVE_INFINITY);
            WideProgram influence = (WideProgram) loader.loadClass("Influence")
                    .getConstructor(List.class, double.class)
                    .newInstance(List.of("d", "b"), 1e-9);
            assertThat(graph.run(influence).get("c"))
                    .containsExactly(new double[] {0.05 * 0.05 * 1.05, 0.05}, within(1e-8));
            checkLatestDomestic((Algorithm<?>)
                    loader.loadClass("LatestDomestic").getConstructor().newInstance());

            assertThat(ask(
                            loader.loadClass("Recommender"),
                            "follows.csv",
                            ReadOptions.defaults().vertices(ROOT.resolve("examples/users.csv")),
                            "u1"))
                    .isEqualTo(List.of("u6", "u8"));
            ReadOptions columns = ReadOptions.defaults().edgeColumns("amount", "type", "time");
            assertThat(ask(loader.loadClass("FraudCheck"), "payments.csv", columns, "a1"))
                    .isEqualTo(List.of("a1 paid a2 900", "a2 paid a3 880", "a3 paid a1 850"));
            assertThat(ask(loader.loadClass("FraudCheck"), "payments.csv", columns, "a4"))
                    .isEqualTo(List.of());
            // The same ring, seen from its second account, runs backwards in time.
            assertThat(ask(loader.loadClass("FraudCheck"), "payments.csv", columns, "a2"))
                    .isEqualTo(List.of());
            Sample sample = Sample.random(new Random(1), 3000, 60_000);
            try (Graph random = sample.build(Resources.defaults().threads(2))) {
                Object cores = loader.loadClass("Cores").getConstructor().newInstance();
                Object triangles =
                        loader.loadClass("TriangleCount").getConstructor().newInstance();
                assertThat(((IntResult) random.run((Algorithm<?>) cores))
                                .values()
                                .toArray())
                        .isEqualTo(random.run(CoreNumbers.defaults()).values().toArray());
                assertThat(((DoubleResult) random.run((Algorithm<?>) triangles))
                                .values()
                                .toArray())
                        .isEqualTo(random.run(Triangles.defaults()).values().toArray());
            }
            for (Engine engine : Engine.values()) {
                assertThat(graph.run(widest, RunOptions.defaults().engine(engine))
                                .values())
                        .containsExactly(Double.POSITIVE_INFINITY, 5.0, 4.0, Double.NEGATIVE_INFINITY);
            }
        }
    }

    private static void checkLatestDomestic(Algorithm<?> latest) {
        GraphBuilder builder =
                Graph.builder().edgeColumn("time", ColumnType.TIME).vertexColumn("country", ColumnType.TEXT);
        Map.of("a", "NL", "b", "NL", "c", "BE", "d", "NL")
                .forEach((id, country) -> builder.addVertex(id).with("country", country));
        Map.of("b", 7, "c", 9, "d", 5)
                .forEach((id, second) -> builder.addEdge("a", id).with("time", Instant.ofEpochSecond(second)));
        try (Graph graph = builder.build()) {
            assertThat(((RecordResult) graph.run(latest)).get("a")).containsExactly(7e6);
        }
    }

    private static List<String> javaBlocks() throws IOException {
        StringBuilder docs = new StringBuilder(Files.readString(ROOT.resolve("README.md")));
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(ROOT.resolve("docs"), "*.md")) {
            for (Path page : pages) {
                docs.append(page.endsWith("spark.md") || page.endsWith("jgrapht.md") ? "" : Files.readString(page));
            }
        }
        return Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(docs)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static Object ask(Class<?> example, String file, ReadOptions options, String id) throws Exception {
        try (Graph graph = Graph.read(ROOT.resolve("examples").resolve(file), options);
                Query query = graph.query()) {
            return example.getMethod("apply", String.class)
                    .invoke(example.getConstructor(Query.class).newInstance(query), id);
        }
    }
}
