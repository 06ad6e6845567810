package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of pairs and sources, lists of routes, names beside results, and the tables that go with a store or a bipartite
 * graph.
 */
class ManyQuestionsTest {
    @TempDir
    Path folder;

    private CaseFiles files;

    @BeforeEach
    void writeGraphs() throws IOException {
        files = new CaseFiles(folder);
        files.write("g.csv: source,target,weight,day,toll / a,b,1,2,9 / b,c,2,1,9 / a,c,5,3,1 / c,a,1,4, / c,d,1,5,2"
                + " // n.csv: id,name / a,Ann / b,Bob / c,Cy / e,Eve"
                + " // stars.csv: user,film / 1,1 / 1,2 / 2,2 / 2,3 / 3,9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            p.txt: c d / a c / c d / d a             | path @g.csv --pairs @p.txt                  | source,target,distance c,d,1 a,c,3 c,d,1 d,a,inf
            p.csv: note;to;from / x;c;a              | path @g.csv --pairs @p.csv --max-hops 1     | source,target,distance a,c,5
            p.csv: source,target / a,c / a,d         | path @g.csv --pairs @p.csv --increasing day | source,target,distance a,c,5 a,d,6
            p.csv: source,target                     | path @g.csv --pairs @p.csv                  | source,target,distance
            p.jsonl: {"source":"b","target":"d"}     | path @g.csv --pairs @p.jsonl --no-weights   | source,target,distance b,d,2
            p.txt: a b / b d                         | similar @g.csv --pairs @p.txt               | source,target,similarity a,b,0.5 b,d,0
            s.txt: target / c / b / c                | distances @g.csv --sources-file @s.txt --targets-file @s.txt | source,target,distance c,c,0 c,b,2 b,c,2 b,b,0
            s.csv: name,id / x,b / y,a               | similar @g.csv --sources-file @s.csv --vertices @n.csv --with name | source,target,similarity,name b,a,0.5,Ann a,b,0.5,Bob
            p.csv: user,film / 1,2                   | path @stars.csv --bipartite --pairs @p.csv  | source,target,distance left:1,right:2,1
            s.txt: 9 / 2                             | bfs @stars.csv --bipartite --sources-file @s.txt --direction reverse --top 3 -o - | vertex,hops,nearest right:2,0,right:2 right:9,0,right:9 left:1,1,right:2
                                                     | sssp @g.csv --sources b,d --max-distance 2 -o - | vertex,distance,nearest a,inf, b,0,b c,2,b d,0,d
                                                     | sssp @g.csv --source d --direction reverse --max-distance 3 -o - | vertex,distance a,inf b,3 c,1 d,0
                                                     | paths @g.csv --source a --target c --weighted | path,vertex,distance 1,a,0 1,b,1 1,c,3 2,a,0 2,c,5
                                                     | cycles @g.csv --max-hops 3 --increasing day | cycle,vertex,hops 1,a,0 1,c,1 1,a,2
                                                     | cycles @g.csv --max-hops 3 --min-hops 3     | cycle,vertex,hops 1,a,0 1,b,1 1,c,2 1,a,3
                                                     | cycle @g.csv --source c --min-hops 3        | vertex,hops c,0 a,1 b,2 c,3
                                                     | groups @g.csv --by scc --top 1              | group,size,inner_weight,outer_weight,top_vertex a,3,9,1,c
                                                     | groups @g.csv --by scc --edges              | source,target,weight a,d,1
                                                     | groups @stars.csv --bipartite --by side     | group,size,inner_weight,outer_weight,top_vertex right,4,0,5,right:2 left,3,0,5,left:1
                                                     | bridges @g.csv -o -                         | source,target,weight c,d,1
                                                     | articulation-points @g.csv --vertices @n.csv --with name -o - | vertex,splits,name c,1,Cy
                                                     | degrees @g.csv --weighted --top 1 --vertices @n.csv --with name -o - | vertex,in_degree,out_degree,name c,7,2,Cy
                                                     | run @g.csv --algorithms kcore,degrees --top 1 --vertices @n.csv --with name | vertex,core,in_degree,out_degree,name a,2,1,2,Ann
            h.csv: source,target / #a,#b / #b,c // s.txt: #a / # note / c | distances @h.csv --sources-file @s.txt --targets-file @s.txt | source,target,distance "#a","#a",0 "#a",c,2 c,"#a",inf c,c,0
            h.csv: source,target / a,#b / #b,c // p.txt: #b,c / a,c | path @h.csv --pairs @p.txt | source,target,distance "#b",c,1 a,c,2
            h.txt: 0 1 / 1 2 // s.csv: Unnamed: 0,user / 0,2 / 1,1 // t.csv: ,0 / 0,2 / 1,0 | distances @h.txt --sources-file @s.csv --targets-file @t.csv | source,target,distance 2,2,0 2,0,inf 1,2,1 1,0,inf
            h.csv: source,target / id,a // s.csv: id,count / a,3 // t.json: a | distances @h.csv --sources-file @s.csv --targets-file @t.json | source,target,distance a,a,0
            s.csv: id, / c, / b, // t.csv: sep=, / id / d // u.csv: sep=; / d | distances @g.csv --sources-file @s.csv --targets-file @t.csv --vertices @u.csv | source,target,distance c,d,1 b,d,3
            s.csv: sep=, / c // t.csv: d;            | distances @g.csv --sources-file @s.csv --targets-file @t.csv | source,target,distance c,d,1
            f.csv: id; / New York; / a;              | degrees @g.csv --vertices @f.csv -o -       | vertex,in_degree,out_degree New York,0,0 a,1,2 b,1,1 c,2,2 d,1,0
            f.csv: sep=; / film;title / 1;One        | run @stars.csv --vertices @f.csv --with title | vertex,title 1,One 2, 3, 9,
            f.csv: All films, / , / film,title / 1,One | run @stars.csv --vertices @f.csv --with title | vertex,title 1,One 2, 3, 9,
            p.csv: user,film / 1.0,2.0               | path @stars.csv --bipartite --pairs @p.csv  | source,target,distance left:1,right:2,1
            f.csv: film,title / 1,One                | run @stars.csv --bipartite --vertices @f.csv --with title,side --vertex-where title='One' | vertex,title,side right:1,One,right
            f.csv: id,title / 9,Nine                 | run @stars.csv --bipartite --vertices @f.csv --with title --vertex-where title='Nine' | vertex,title right:9,Nine
            f.csv: id,age / 1,30 / 2,40 / 3,50       | run @stars.csv --bipartite --vertices @f.csv --with age --vertex-where age=30 | vertex,age left:1,30
            f.csv: id,side / left:1,own              | run @stars.csv --bipartite --vertices @f.csv --with side --vertex-where side='own' | vertex,side left:1,own
            """)
    void aCommandWritesItsRowsInOrder(String inputs, String command, String rows) throws IOException {
        files.write(inputs);
        assertThat(lines(command)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            p.csv: source,target / a,b /  / a,x      | path @g.csv --pairs @p.csv                  | 1 | p.csv, line 4: the graph has no vertex with the id 'x'
            p.csv: source,target / a,b / c,          | path @g.csv --pairs @p.csv                  | 1 | p.csv, line 3:
            p.txt: a b / c d                         | path @g.csv --pairs @p.txt --avoid d        | 1 | line 2: the filter leaves out the vertex 'd'
            p.csv: depot,shop / a,b                  | path @g.csv --pairs @p.csv                  | 1 | name its columns 'source' and 'target'
            s.txt: a / x                             | personal-ranks @g.csv --sources-file @s.txt | 1 | s.txt, line 2:
            s.txt: a / b Texas                       | similar @g.csv --sources-file @s.txt        | 1 | line 2: the graph has no vertex with the id 'b Texas'
            s.txt: 1 / #N/A / 2                      | similar @stars.csv --sources-file @s.txt    | 1 | line 2: the graph has no vertex with the id '#N/A'
            s.txt: 1                                 | similar @stars.csv --bipartite --sources-file @s.txt | 1 | line 1: ids such as '1' may be of either side
            f.csv: id,title / 1,One / 2,Two          | info @stars.csv --bipartite --vertices @f.csv | 1 | may be of either side
                                                     | path @g.csv --pairs @none.csv               | 1 | none.csv: no such file
                                                     | path @g.csv --source a                      | 2 | --target
                                                     | path @g.csv --pairs @g.csv --source a       | 2 | do not go together
                                                     | cycles @g.csv                               | 2 | --max-hops is needed
                                                     | cycle @g.csv --source a --increasing hour   | 1 | no column 'hour'
                                                     | groups @g.csv --by side                     | 1 | no column 'side'
                                                     | bridges @g.csv --with name                  | 2 | a row for each vertex
                                                     | sssp @g.csv --sources a --source b          | 2 | do not go together
            """)
    void aFaultIsNamedAndLeavesAnEarlierOutputAsItWas(String inputs, String command, int status, String message)
            throws IOException {
        files.write(inputs);
        files.write("out.csv: earlier");
        for (String output : command.startsWith("info") ? List.of("") : List.of("", " -o @out.csv")) {
            Outcome outcome = files.run(command + output);
            assertThat(outcome.err()).contains(message).doesNotContain("could not be written");
            assertThat(outcome.status()).isEqualTo(status);
            assertThat(outcome.out()).isEmpty();
        }
        assertThat(folder.resolve("out.csv")).hasContent("earlier");
    }

    @Test
    void parquetServesAsAListAndAsAStreamedTable() {
        lines("export @g.csv -o @pairs.parquet");
        lines("path @g.csv --pairs @pairs.parquet -o @table.parquet");
        assertThat(CaseFiles.rows(files.run("export @table.parquet --weight-column distance -o -")))
                .isEqualTo("a,b,1 a,c,3 b,c,2 c,a,1 c,d,1");
        lines("wcc @g.csv -o @all.parquet");
        assertThat(lines("distances @g.csv --sources-file @all.parquet --targets-file @all.parquet")
                        .split(" ", -1))
                .hasSize(17);
    }

    @Test
    void aListOfRoutesSaysWhyItEndsEarly() throws IOException {
        Files.write(
                folder.resolve("dense.txt"),
                IntStream.range(0, 900)
                        .mapToObj(edge -> edge / 30 + " " + edge % 30)
                        .toList());
        Outcome limited = files.run("cycles @dense.txt --max-hops 3 --min-hops 3 --limit 2");
        assertThat(limited.out().lines()).hasSize(9);
        assertThat(limited.err()).contains("--limit leaves some cycles out");
        for (String command : List.of(
                "cycles @dense.txt --max-hops 30",
                "paths @dense.txt --source 0 --target 1 --weighted --limit 2000000000")) {
            Outcome timed = files.run(command + " --timeout 0.05");
            assertThat(timed.status()).isZero();
            assertThat(timed.err()).contains("--timeout stopped the search early");
            assertThat(timed.out()).endsWith("\n");
        }
    }

    @Test
    void aSummaryShowsTheNames() {
        assertThat(files.run("pagerank @g.csv --vertices @n.csv --with name --top 1")
                        .out())
                .containsPattern("vertex +pagerank +name\nc +[0-9.]+ +Cy\n$");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--routes --edge-columns day,toll", "--undirected --routes", "--grid-only"})
    void aStoreWithATableOfVerticesEqualsTheFileWithIt(String options) throws IOException {
        files.write("s.txt: e / d / a");
        lines("import @g.csv -o @g.quoin " + options);
        String file = options.contains("undirected") ? "@g.csv --undirected" : "@g.csv";
        for (String command : List.of(
                "run %s --algorithms degrees,wcc,kcore --with name",
                "pagerank %s --iterations 3 --engine pull --precision single --top 2 --with name -o -",
                "run %s --algorithms degrees --vertex-where name>'B'",
                "distances %s --sources-file @s.txt --targets-file @s.txt")) {
            assertThat(lines(command.formatted("@g.quoin") + " --vertices @n.csv"))
                    .isEqualTo(lines(command.formatted(file) + " --vertices @n.csv"));
        }
        assertThat(lines("path @g.quoin --vertices @n.csv --pairs @g.csv --stats - -o @out.csv"))
                .contains(options.contains("routes") ? "route-index" : "pair-search");
    }

    @Test
    void aVertexThatATableAddsToABipartiteStoreHasItsSide() throws IOException {
        files.write("f.csv: film,title / 1,One / 77,Unseen");
        lines("import @stars.csv --bipartite -o @stars.quoin");
        assertThat(lines("run @stars.quoin --vertices @f.csv --with side,title"))
                .contains("left:1,left, ", "right:1,right,One", "right:77,right,Unseen");
    }

    @Test
    void aStoreTakesAnyKeptColumnAsItsWeight() {
        lines("import @g.csv --edge-columns day,toll --routes -o @g.quoin");
        for (String options : List.of(
                "day", "day --where weight>2", "toll --where toll>0", "day --undirected --merge-parallel sum")) {
            assertThat(lines("degrees @g.quoin --weighted -o - --weight-column " + options))
                    .isEqualTo(lines("degrees @g.csv --weighted -o - --weight-column " + options));
        }
        assertThat(lines("path @g.quoin --pairs @g.csv --weight-column day"))
                .startsWith("source,target,distance a,b,2 b,c,1 a,c,3");
        assertThat(files.run("info @g.quoin --weight-column toll").err()).contains("no finite value");
        assertThat(files.run("info @g.quoin --weight-column fee").err())
                .contains("no column 'fee'; they have 'day', 'toll'");
    }

    private String lines(String command) {
        Outcome outcome = files.run(command);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return String.join(" ", outcome.out().lines().toList());
    }
}
