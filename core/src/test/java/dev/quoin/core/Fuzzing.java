package dev.quoin.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.SpelledTimes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The targets of {@code scripts/fuzz}. Each may refuse its input in the promised way, and fails on any other exception
 * or on an answer that contradicts another.
 */
public final class Fuzzing {
    private static final ReadOptions SMALL =
            ReadOptions.defaults().resources(Resources.defaults().threads(1).memory(4 << 20));

    private Fuzzing() {}

    /** Jazzer's entry. The system property {@code target} names a format, or one of the other targets. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        run(System.getProperty("target"), input);
    }

    static void run(String target, byte[] input) throws IOException {
        switch (target) {
            case "detect" -> read(input, SMALL);
            case "plain" -> plainRows(input);
            case "values" -> vertexValues(input);
            case "store" -> store(input);
            case "condition" -> condition(new String(input, StandardCharsets.UTF_8));
            case "npy" -> sparseArrays(input);
            case "spelling" -> spelling(new String(input, StandardCharsets.UTF_8));
            case "vertices" -> vertexTable(input);
            case "tntp" ->
                read(
                        ("<NUMBER OF ZONES> 1\n" + new String(input, StandardCharsets.ISO_8859_1))
                                .getBytes(StandardCharsets.ISO_8859_1),
                        SMALL);
            default -> read(input, SMALL.format(Format.valueOf(target.toUpperCase(Locale.ROOT))));
        }
    }

    /** The arcs, or an empty string for a refusal. */
    private static String read(byte[] input, ReadOptions options) throws IOException {
        try (Graph graph = Graph.read(new ByteArrayInputStream(input), "input", options)) {
            long arcs = graph.isDirected()
                    ? graph.edgeCount()
                    : 2 * graph.edgeCount() - graph.info().selfLoops();
            assertThat(graph.streamEdges((_, _, weight) -> Double.isFinite(weight) ? 1 : 0))
                    .isEqualTo((double) arcs);
            return Graphs.arcs(graph);
        } catch (InputException | NotEnoughMemoryException e) {
            return "";
        }
    }

    /**
     * A zip file's checksums would stop nearly every mutation, so the input is cut at each "||" into the arrays of one.
     */
    private static void sparseArrays(byte[] input) throws IOException {
        String[] parts = new String(input, StandardCharsets.ISO_8859_1).split("\\|\\|", -1);
        List<String> names = List.of("format", "shape", "data", "indptr", "indices", "row", "col");
        Map<String, byte[]> arrays = new HashMap<>();
        for (int i = 0; i < Math.min(parts.length, names.size()); i++) {
            arrays.put(names.get(i) + ".npy", parts[i].getBytes(StandardCharsets.ISO_8859_1));
        }
        String _ = read(ArchivesTest.zip(arrays), SMALL);
    }

    /** The fast path for numbers against the JDK's parsers. */
    private static void plainRows(byte[] input) throws IOException {
        String row = new String(input, StandardCharsets.ISO_8859_1);
        String arcs = read(
                ("0 0 1\n" + row + "\n").getBytes(StandardCharsets.ISO_8859_1),
                SMALL.format(Format.EDGES).header(false).delimiter(' ').decimalComma(false));
        Matcher fields = Pattern.compile("(\\d{1,25}) (\\d{1,25}) ([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)")
                .matcher(row);
        if (fields.matches() && Double.isFinite(Double.parseDouble(fields.group(3)))) {
            double weight = Double.parseDouble(fields.group(3)) + 0.0;
            assertThat(arcs.split(" ", -1))
                    .containsExactlyInAnyOrder(
                            "0>0", fields.group(1) + ">" + fields.group(2) + (weight == 1 ? "" : ":" + weight));
        }
    }

    /**
     * A condition is refused with a position, or it and its negation share out the edges, since no value is missing.
     */
    private static void condition(String text) throws IOException {
        try (Graph graph = Graphs.parse(
                "a.csv",
                "source,target,weight,s,n,x,t,m,d,b / 1,2,3,a,4,0.5,2024-03-01,$5,1/13/2020,yes / 2,3,0.5,b,-9,1e9,1960-01-01,$0.25,2/1/2020,no / 3,1,1,c,0,-2,2024-03-01T12:00,($7),3/3/1999,true",
                SMALL.edgeColumns("s", "n", "x", "t", "m", "d", "b"))) {
            long passing;
            try (Graph part = graph.subgraph(Filter.all().where(text))) {
                passing = part.edgeCount();
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("position");
                return;
            }
            if (text.chars().filter(next -> next == '(').count() < 90) {
                try (Graph rest = graph.subgraph(Filter.all().where("not (" + text + ")"))) {
                    assertThat(passing + rest.edgeCount()).isEqualTo(3);
                }
            }
        }
    }

    /**
     * No text makes the readers of numbers and times throw, and they agree with the JDK's parsers where those accept
     * it.
     */
    private static void spelling(String text) {
        BigDecimal number = SpelledNumbers.read(text).under(false);
        BigDecimal time = SpelledTimes.read(text).under(null);
        if (text.matches("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?")) {
            assertThat(number).isEqualByComparingTo(text);
        }
        if (text.matches("\\d{4}-.*")) {
            Instant expected;
            try {
                expected = OffsetDateTime.parse(text).toInstant();
            } catch (DateTimeException notIso) {
                return;
            }
            if (text.matches(".*\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[-+]\\d\\d:\\d\\d)")) {
                assertThat(time)
                        .isEqualByComparingTo(
                                BigDecimal.valueOf(expected.getEpochSecond() * 1_000_000 + expected.getNano() / 1000));
            }
        }
    }

    /** A table of vertices is refused, or adds to the graph and leaves its edge. */
    private static void vertexTable(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ""), input);
        try {
            assertThat(read("1 2".getBytes(StandardCharsets.UTF_8), SMALL.vertices(file)))
                    .isIn("", "1>2");
        } finally {
            Files.delete(file);
        }
    }

    private static void vertexValues(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".csv"), input);
        try (Graph graph = Graph.builder().addEdge("1", "a").build()) {
            try {
                assertThat(VertexValues.readIds(graph, file)).isSubsetOf("1", "a");
            } catch (InputException e) {
                assertThat(VertexValues.read(graph, file).at(0)).isFinite();
            }
        } catch (InputException e) {
            assertThat(e.file()).isEqualTo(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    /** The input gets a right checksum, so that the header behind it is reached. */
    private static void store(byte[] input) throws IOException {
        Path file = Files.createTempFile("fuzz", ".quoin");
        CRC32C sum = new CRC32C();
        sum.update(input);
        Files.write(
                file,
                ByteBuffer.allocate(input.length + Integer.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(input)
                        .putInt((int) sum.getValue())
                        .array());
        try (Graph graph = Graph.read(file, SMALL)) {
            assertThat(graph.info().reading()).containsKey("store");
        } catch (StoreException e) {
            assertThat(e).hasMessageContaining("store");
        } finally {
            Files.delete(file);
        }
    }
}
