package dev.quoin.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns come from every kind of input with the right types, and wrong conditions and values are refused. */
class ColumnsTest {
    private static final ReadOptions KEPT =
            ReadOptions.defaults().edgeColumns("kind", "time").vertexColumns("age");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        7; -3; NA                         | INTEGER | [7, -3, null]
        7; 2.50; 1e3                      | REAL    | [7.0, 2.5, 1000.0]
        0.1; -1e300; inf                  | REAL    | [0.1, -1.0E300, Infinity]
        9223372036854775807; -9223372036854775807; 0 | INTEGER | [9223372036854775807, -9223372036854775807, 0]
        007; 12; 1.50                     | TEXT    | [007, 12, 1.50]
        NA; NL; 12345678901234567890      | TEXT    | [NA, NL, 12345678901234567890]
        2024-03-01; 1969-12-31 23:59:59.5; 2024-03-01T12:00+01:00 | TIME | [2024-03-01T00:00:00Z, 1969-12-31T23:59:59.500Z, 2024-03-01T11:00:00Z]
        2024-02-30; 2024-03-01; 5         | TEXT    | [2024-02-30, 2024-03-01, 5]
        """)
    void theValuesDecideTheType(String values, ColumnType type, String expected) throws IOException {
        String[] fields = values.split("; ", -1);
        String rows = IntStream.range(0, 3)
                .mapToObj(row -> " / 0," + (row + 1) + "," + fields[row])
                .collect(Collectors.joining());
        try (Graph graph = Graphs.parse(
                        "a.csv",
                        "source,target,x" + rows,
                        ReadOptions.defaults().edgeColumns("x"));
                Query query = graph.query().edgeColumns("x")) {
            assertThat(graph.edgeColumns()).isEqualTo(Map.of("x", type));
            assertThat(IntStream.rangeClosed(1, 3)
                            .mapToObj(target -> query.fewestHops(0, target).edgeValue(1, "x"))
                            .toList())
                    .hasToString(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a.gml     | graph [ directed 1 node [ id 1 label "a" age 30 ] node [ id 2 label "b" ] edge [ source 1 target 2 kind "pay" time "2024-03-01" ] edge [ source 2 target 1 ] ]
        a.dot     | digraph { a [age=30]; a -> b [kind=pay, time="2024-03-01"]; b -> a }
        a.json    | {"nodes": [{"id": "a", "age": 30}, {"id": "b"}], "links": [{"source": "a", "target": "b", "kind": "pay", "time": "2024-03-01"}, {"source": "b", "target": "a", "kind": null}]}
        a.gdf     | nodedef>name VARCHAR,age INT / a,30 / b / edgedef>node1,node2,kind VARCHAR,time VARCHAR,directed BOOLEAN / a,b,pay,2024-03-01,true / b,a,,,true
        a.graphml | <graphml><key id="0" for="node" attr.name="age"/><key id="1" for="edge" attr.name="kind"/><key id="2" for="all" attr.name="time"/><graph edgedefault="directed"><node id="a"><data key="0">30</data></node><edge source="a" target="b"><data key="1">pay</data><data key="2">2024-03-01</data></edge><edge source="b" target="a"/></graph></graphml>
        a.gexf    | <gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="age"/></attributes><attributes class="edge"><attribute id="0" title="kind"/><attribute id="1" title="time"/></attributes><nodes><node id="a"><attvalues><attvalue for="0" value="30"/></attvalues></node></nodes><edges><edge source="a" target="b"><attvalues><attvalue for="0" value="pay"/><attvalue for="1" value="2024-03-01"/></attvalues></edge><edge source="b" target="a"/></edges></graph></gexf>
        """)
    void graphFormatsGiveTheirAttributes(String name, String text) throws IOException {
        try (Graph graph = Graphs.parse(name, text, KEPT)) {
            assertThat(table(graph)).isEqualTo("source,target,kind,time\na,b,pay,2024-03-01T00:00:00Z\nb,a,,\n");
            assertThat(Arrays.asList(graph.vertexValue("a", "age"), graph.vertexValue("b", "age")))
                    .containsExactly(30L, null);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        tipe = 'pay'             | position 1: the edges have no column 'tipe'; they have
        kind = pay               | position 8: expected a number, a date or a text in quotes, but found 'pay'
        kind = 'pay' and         | position 17: expected the name of a column, but found the end
        kind = 'pay              | position 8: this quote is not closed
        (n > 1                   | position 7: expected ')'
        n > 1 n < 3              | position 7: expected 'and', 'or' or the end
        kind > 3                 | position 8: the column 'kind' holds text
        n >= 2024-03-01          | such as 1709251200 for this time in Unix seconds
        n > 2024-13-01           | position 5: '2024-13-01' is no date
        n = null                 | 'is null'
        n = ?                    | more question marks than values
        """)
    void aWrongConditionIsRefusedWithItsPosition(String condition, String message) throws IOException {
        String text = "source,target,kind,n / 1,2,pay,3";
        try (Graph graph = Graphs.parse("a.csv", text, ReadOptions.defaults().edgeColumns("kind", "n"));
                Query query = graph.query()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> graph.subgraph(Filter.all().where(condition)))
                    .withMessageContaining(message);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> query.filter(Filter.all().where(condition)))
                    .withMessageContaining(message);
            assertThatThrownBy(() -> Graphs.parse(
                            "a.csv",
                            text,
                            ReadOptions.defaults().filter(Filter.all().where(condition))))
                    .hasMessageContaining(message);
        }
    }

    @Test
    void aConditionAppliesToRowsBeforeTheyAreMerged() throws IOException {
        String text = "source,target,weight,kind / 1,2,3,pay / 1,2,4,pay / 1,2,50,refund / 2,1,3,gift";
        ReadOptions options = ReadOptions.defaults().filter(Filter.all().where("kind != ?", "refund"));
        try (Graph summed = Graphs.parse("a.csv", text, options.mergeParallel(Merge.SUM));
                Graph folded = Graphs.parse("a.csv", text, options.directed(false));
                Graph kept = Graphs.parse(
                        "a.csv", text + " / 2,1,4,pay", options.directed(false).edgeColumns("kind"));
                Graph unweighted = Graphs.parse(
                        "a.csv",
                        text,
                        ReadOptions.defaults()
                                .weights(false)
                                .filter(Filter.all().where("weight > 3")))) {
            assertThat(Graphs.arcs(summed)).isEqualTo("1>2:7.0 2>1:3.0");
            assertThat(table(folded)).isEqualTo("source,target,weight\n1,2,3\n1,2,4\n");
            assertThat(table(kept)).isEqualTo("source,target,weight,kind\n1,2,3,gift\n1,2,3,pay\n1,2,4,pay\n");
            assertThat(table(unweighted)).isEqualTo("source,target\n1,2\n1,2\n");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> kept.save(
                            folder.resolve("store"), StoreOptions.defaults().gridOnly(true)));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Graphs.parse("a.csv", text, options.edgeColumns("kind").mergeParallel(Merge.MIN)))
                .withMessageContaining("--merge-parallel");
    }

    @Test
    void aCycleOfTwoParallelEdgesTakesBoth() {
        for (boolean directed : List.of(true, false)) {
            try (Graph graph = Graph.builder()
                            .directed(directed)
                            .edgeColumn("n", ColumnType.INTEGER)
                            .addEdge(1, 2, 7)
                            .with("n", 1)
                            .addEdge(1, 2, 3)
                            .with("n", 2)
                            .addEdge(1, 2, 3)
                            .with("n", 3)
                            .build();
                    Query query = graph.query()) {
                Answer cycle = query.direction(Direction.BOTH).edgeColumns("n").cycle(2);
                assertThat(List.of(cycle.edgeValue(1, "n"), cycle.edgeValue(2, "n")))
                        .containsExactlyInAnyOrder(2L, 3L);
            }
        }
    }

    @Test
    void nothingPassesAComparisonWithAMissingValueOrOnAColumnWithoutValues() {
        try (Graph graph = Graph.builder()
                        .edgeColumn("n", ColumnType.INTEGER)
                        .edgeColumn("empty", ColumnType.TEXT)
                        .addEdge(1, 2)
                        .with("n", 0)
                        .addEdge(1, 3)
                        .build();
                Query query = graph.query()) {
            for (String condition :
                    List.of("n = ?", "not n = ?", "weight >= ?", "n < ? or empty > 1 or not empty > 2024-03-01")) {
                assertThat(query.filter(Filter.all().where(condition, (Object) null))
                                .degree(1))
                        .as(condition)
                        .isZero();
            }
            assertThat(query.filter(Filter.all().where("n in (?, 0)", (Object) null))
                            .degree(1))
                    .isOne();
        }
    }

    @Test
    void removingParallelEdgesFromEitherEndCopiesNone() {
        GraphBuilder builder = Graph.builder().edgeColumn("n", ColumnType.INTEGER);
        Batch batch = new Batch();
        for (int n = 0; n < 600; n++) {
            builder.addEdge(1, 2).with("n", n);
            batch.removeEdges(1, 2).matching("n", n % 2 == 0 ? n / 4 : 599 - n / 4);
        }
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query()) {
            long before = live.metrics().memoryPeak();
            live.apply(batch);
            assertThat(query.degree(1)).isEqualTo(300);
            assertThat(live.metrics().memoryPeak() - before).isLessThan(300_000);
            assertThatIllegalStateException().isThrownBy(() -> batch.with("n", 1));
        }
    }

    @Test
    void pathsDoNotExploreARegionThatLeadsOnlyBackThroughTheSource() {
        GraphBuilder builder = Graph.builder().directed(false).addEdge(0, -1);
        for (int cell = 0; cell < 400; cell++) {
            builder.addEdge(cell, cell + 1).addEdge(cell, cell + 20);
        }
        try (Graph graph = builder.build();
                Query query = graph.query()) {
            assertThat(query.paths(0, -1, 10).size()).isEqualTo(2);
            assertThat(query.paths(-1, 419, 10).isTruncated()).isTrue();
        }
    }

    @Test
    void theBudgetThatAQueryAsksForCoversItsTexts() {
        LongConsumer ask = budget -> {
            GraphBuilder builder =
                    Graph.builder(Resources.defaults().memory(budget)).edgeColumn("text", ColumnType.TEXT);
            IntStream.range(0, 4000)
                    .forEach(target -> builder.addEdge(0, target).with("text", "x".repeat(3000)));
            try (Graph graph = builder.build();
                    Query query = graph.query()) {
                assertThat(query.edgeColumns("text").neighbours(0).size()).isEqualTo(4000);
            }
        };
        assertThatThrownBy(() -> ask.accept(8 << 20))
                .isInstanceOfSatisfying(NotEnoughMemoryException.class, refusal -> ask.accept(refusal.needed()));
    }

    @Test
    void theBudgetThatABatchAsksForCoversTheEdgesThatItAddsItself() {
        Batch batch = new Batch();
        IntStream.range(0, 1000).forEach(n -> batch.addEdge(5, 6).with("n", n));
        IntStream.range(0, 999).forEach(n -> batch.removeEdges(5, 6).matching("n", n * 7 % 1000));
        LongConsumer apply = budget -> {
            GraphBuilder builder =
                    Graph.builder(Resources.defaults().memory(budget)).edgeColumn("n", ColumnType.INTEGER);
            try (LiveGraph live = LiveGraph.of(builder.addEdge(1, 2).build());
                    Query query = live.query()) {
                live.apply(batch);
                assertThat(query.degree(5)).isOne();
            }
        };
        assertThatThrownBy(() -> apply.accept(2 << 20))
                .isInstanceOfSatisfying(NotEnoughMemoryException.class, refusal -> apply.accept(refusal.needed()));
    }

    @Test
    void aBatchWithAWrongValueChangesNothing() {
        try (LiveGraph live = LiveGraph.of(Graph.builder()
                        .edgeColumn("n", ColumnType.INTEGER)
                        .addEdge(1, 2)
                        .with("n", 5)
                        .build());
                Query query = live.query()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            live.apply(new Batch().addEdge(2, 3).addEdge(1, 3).with("n", 2.5)))
                    .withMessageContaining("holds integers");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> live.apply(new Batch().addEdge(2, 3).with("m", 2)))
                    .withMessageContaining("they have 'n'");
            assertThat(query.contains(3)).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "g.csv, true",
        "g.tsv.gz, false",
        "g.jsonl, true",
        "g.parquet, true",
        "g.parquet, false",
        "g.graphml, true",
        "g.graphml, false",
        "g.mtx, true",
        "g.mtx, false"
    })
    void anExportReadsBackAsTheSameGraph(String name, boolean directed) throws IOException {
        boolean whole = name.matches(".*(graphml|mtx)");
        List<String> ids = List.of("a b", "=1+1", "\"q\",;", "<é&>", "#x", "007", "line\nbreak", "%y");
        try (GraphBuilder builder = Graph.builder()
                .directed(directed)
                .reciprocal(Reciprocal.KEEP)
                .edgeColumn("kind", ColumnType.TEXT)
                .edgeColumn("time", ColumnType.TIME)
                .edgeColumn("n", ColumnType.INTEGER)) {
            Random random = new Random(1);
            for (int edge = 0; edge < 60; edge++) {
                builder.addEdge(ids.get(random.nextInt(8)), ids.get(random.nextInt(8)), random.nextInt(3) / 10.0)
                        .with("kind", ids.get(edge % 8))
                        .with("time", Instant.ofEpochMilli(random.nextInt()))
                        .with("n", edge % 5 == 0 ? null : random.nextLong());
            }
            try (Graph graph = (whole ? builder.addVertex("alone") : builder).build()) {
                long _ = graph.export(
                        folder.resolve(name), WriteOptions.defaults().exactIds(true));
                ReadOptions options = name.endsWith("mtx")
                        ? ReadOptions.defaults()
                        : ReadOptions.defaults().edgeColumns("kind", "time", "n");
                try (Graph read = Graph.read(
                        folder.resolve(name),
                        whole || name.endsWith("parquet") ? options : options.directed(directed))) {
                    assertThat(List.of(Graphs.arcs(read), read.vertexCount(), read.isDirected()))
                            .containsExactly(Graphs.arcs(graph), graph.vertexCount(), directed);
                    if (!name.endsWith("mtx")) {
                        assertThat(read.edgeColumns()).isEqualTo(graph.edgeColumns());
                        assertThat(table(read).lines().sorted())
                                .containsExactlyElementsOf(
                                        table(graph).lines().sorted().toList());
                    }
                }
            }
        }
    }

    private static String table(Graph graph) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long _ = graph.export(out, WriteOptions.defaults());
        return out.toString(UTF_8);
    }
}
