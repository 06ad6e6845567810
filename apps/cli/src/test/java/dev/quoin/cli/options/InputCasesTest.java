package dev.quoin.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * The kinds of file that people bring. Each is read right or refused by its cause, and an option that a message
 * suggests leads to the right graph. A case is a fixture in {@code awkward}, or a name and a text in which " / " ends a
 * line and → is a tab.
 */
class InputCasesTest {
    private static final Path FIXTURES =
            Path.of(System.getProperty("quoin.root"), "apps/cli/src/test/resources/awkward");

    @TempDir
    Path folder;

    /** The last column is a part of a note, "-" where there must be none, or empty where that does not matter. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a.tsv ¦ #node1→node2→node1_internal_id→node2_internal_id→combined_score / G1→G2→44→45→0.9 / G2→G3→45→46→0.5 ¦ 3: G1>G2:0.9 G2>G3:0.5 ¦ -
            a.txt ¦ #Interaction ID→Gene Interactor A→Gene Interactor B→Symbol A→Symbol B / 101→11→22→G1→G2 / 102→22→33→G2→G3 ¦ 3: 11>22 22>33 ¦ Gene Interactor A
            a.txt ¦ # id source target / 1 10 20 / 2 20 30                            ¦ 3: 10>20 20>30 ¦ -
            a.txt ¦ # FromNodeId→ToNodeId→Sign / 1→2→-1 / 2→3→1                       ¦ 3: 1>2:-1.0 2>3 ¦ 'Sign' was read as the weight
            a.txt ¦ # my small graph / 1 2 5 / 2 3 6                                  ¦ 3: 1>2:5.0 2>3:6.0 ¦ -
            a.csv ¦ #from,to,road_id / 1,2,901 / 2,3,902                              ¦ 3: 1>2 2>3 ¦ -
            a.csv ¦ id,user_a,user_b / 1,10,20 / 2,20,30 / 3,30,10                    ¦ 3: 10>20 20>30 30>10 ¦ user_a
            a.csv ¦ edge_id,who,whom / 7,10,20 / 9,20,30                              ¦ 3: 10>20 20>30 ¦ who
            a.csv ¦ id,manager_id,salary / 1,3,500 / 2,3,600                          ¦ 3: 1>3 2>3 ¦ salary
            a.csv ¦ 1,10,20 / 2,20,30 / 3,30,10                                       ¦ 3: 10>20 20>30 30>10 ¦ source 2, target 3
            a.csv ¦ 0,a,b,2.5 / 1,b,c,3.5                                             ¦ 3: a>b:2.5 b>c:3.5 ¦ source 2, target 3
            a.csv ¦ date,who,whom / 2020-01-01,a,b / 2020-01-02,b,c                   ¦ 3: a>b b>c ¦ who
            a.csv ¦ 2020-01-01,a,b / 2020-01-02,b,c                                   ¦ 3: a>b b>c ¦ source 2, target 3
            a.csv ¦ hash,to_address,from_address / 0x1,0xb,0xa / 0x2,0xc,0xb          ¦ 3: 0xa>0xb 0xb>0xc ¦ from_address
            a.csv ¦ gene1,gene2,source / TP53,MDM2,mint / MDM2,ATM,dip                ¦ 3: MDM2>ATM TP53>MDM2 ¦ gene1
            a.csv ¦ from,to,source / A,B,web / B,C,book                               ¦ 3: A>B B>C ¦ -
            a.csv ¦ id1,id2,target / 5,6,0                                            ¦ 2: 5>6 ¦ column 'target'
            a.tsv ¦ #source→target→pmid / A→B→22909821                                ¦ 2: A>B ¦ -
            a.tsv ¦ 00260881→_hypernym→00260622 / 01332730→_also→03122748             ¦ 4: 00260881>00260622 01332730>03122748 ¦ target 3
            a.tsv ¦ g1→GO:1→PM:11 / g2→GO:1→PM:12 / g3→GO:1→PM:13 / g4→GO:1→PM:14     ¦ 5: g1>GO:1 g2>GO:1 g3>GO:1 g4>GO:1 ¦ column 3
            a.sif ¦ source→metaedge→target / a b→GpBP→c                               ¦ 2: a b>c ¦ -
            a.csv ¦ "","a","b" / "a",NA,2 / "b",TRUE,NA                               ¦ 2: a>b:2.0 b>a ¦ no edge
            a.txt ¦ 0 5 inf 9 / inf 0 3 inf / inf inf 0 inf / inf inf inf 0           ¦ 4: 0>1:5.0 0>3:9.0 1>2:3.0 ¦ no edge
            a.csv ¦ 11,25,37,49 / 0,1,0,0 / 0,0,1,0 / 0,0,0,0 / 0,0,0,0               ¦ 4: 11>25 25>37 ¦ adjacency matrix
            a.csv ¦ 5,0,1,0,0 / 6,0,0,1,0 / 7,0,0,0,0 / 8,0,0,0,0                     ¦ 4: 5>6 6>7 ¦ adjacency matrix
            a.csv ¦ a,b,start,end / 1,2,1990,1995 / 2,3,1991,1999                     ¦ 3: 1>2 2>3 ¦ source 'a'
            a.csv ¦ ,,weight / 1,2,2 / 2,3,3 / 1,3,10                                 ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦
            a.tsv ¦ subject→predicate→object / a→knows→b / b→knows→c / c→likes→d      ¦ 4: a>b b>c c>d ¦ object
            a.tsv ¦ a→knows→b / b→likes→c                                             ¦ 3: a>b b>c ¦ target 3
            a.txt ¦ a b friend / b c foe / c a friend                                 ¦ 3: a>b b>c c>a ¦ column 3 holds text
            a.sif ¦ a pp b c / d / c pd a                                             ¦ 4: a>b a>c c>a ¦ -
            a     ¦ <e:a> <e:p> <e:b> . / # x / _:n <e:p> "x \\" y"@en <e:g> .        ¦ 4: <e:a>><e:b> _:n>"x \\" y"@en ¦ -
            a.csv ¦ 0,1,1,0 / 1,0,1,0 / 1,1,0,1 / 0,0,1,0                             ¦ 4: 0>1 0>2 1>0 1>2 2>0 2>1 2>3 3>2 ¦ adjacency matrix
            a.txt ¦ 0 1 0 / 0 0 1 / 0 0 0                                             ¦ 3: 0>1 1>2 ¦ adjacency matrix
            a.txt ¦ 0 1 2 / 1 2 3 / 2 0 4                                             ¦ 3: 0>1:2.0 1>2:3.0 2>0:4.0 ¦ -
            a.csv ¦ ,a,b,c / a,0,1,0 / b,,,2 / c,0,0,0                                ¦ 3: a>b b>c:2.0 ¦ -
            a.csv ¦ ;p;q / p;0,0;2,5 / q;1,5;0,0                                      ¦ 2: p>q:2.5 q>p:1.5 ¦ -
            a.csv ¦ "","X7","X8","X9" / "7",0,1,0 / "8",0,0,1 / "9",0,0,0             ¦ 3: 7>8 8>9 ¦ adjacency matrix
            a.txt ¦ "a" "b" "c" / "a" 0 1 0 / "b" 0 0 1 / "c" 0 0 0                   ¦ 3: a>b b>c ¦
            a.csv ¦ a,b,c,d / 0,1,0,0 / 0,0,1,0 / 0,0,0,0 / 0,0,0,0                   ¦ 4: a>b b>c ¦ adjacency matrix
            a.csv ¦ a,0,1,0,0 / b,0,0,1,0 / c,0,0,0,0 / d,0,0,0,0                     ¦ 4: a>b b>c ¦ adjacency matrix
            a.csv ¦ 0,1,2,3 / 0,1,0,0 / 0,0,1,0 / 0,0,0,0 / 0,0,0,0                   ¦ 4: 0>1 1>2 ¦ adjacency matrix
            a.csv ¦ src,2,3,4 / 1,1,0,0 / 2,0,5,1                                     ¦ 4: 1>2 2>3:5.0 2>4 ¦ not square
            a.csv ¦ ,0,1,2 / 0,7,8,5 / 1,8,9,6 / 2,9,7,1                              ¦ 3: 7>8 8>9 9>7 ¦ column '2'
            a.csv ¦ :START_ID(Person),:END_ID(Movie),weight:float,:TYPE / 1,1,2.5,R / 2,1,4,R ¦ 3: left:1>right:1:2.5 left:2>right:1:4.0 ¦ two id spaces
            a.csv ¦ :START_ID(Person),:END_ID(Person) / 1,2                           ¦ 2: 1>2 ¦ -
            a.txt ¦ # Undirected graph: x.txt / # FromNodeId→ToNodeId / 1→2           ¦ 2: 1>2 2>1 ¦ -
            a.csv ¦ source,target,type / a,b,pay / b,c,pay                            ¦ 3: a>b b>c ¦ -
            a.txt ¦ 0.000000000000000000e+00 1.000000000000000000e+00 / 1.000000000000000000e+00 2.000000000000000000e+00 ¦ 3: 0>1 1>2 ¦ -
            a.csv ¦ "","from","to" / "1",99999,1e+05 / "2",100000,100001              ¦ 3: 100000>100001 99999>100000 ¦ -
            a.csv ¦ src,dst / 9999999.0,1.0E7 / 1.0E7,1.0000001E7                     ¦ 3: 10000000>10000001 9999999>10000000 ¦ -
            a.csv ¦ source,target / a,1e5 / b,100000 / c,1e+05                        ¦ 6: a>1e5 b>100000 c>1e+05 ¦ -
            a     ¦ nodedef>name VARCHAR / a / b / 'c, d' / edgedef>node1,node2,weight DOUBLE,directed / a,'c, d',2,true ¦ 3: a>c, d:2.0 ¦ -
            a     ¦ # a / b 1.5 / # c / # b / d 2                                     ¦ 4: a>b:1.5 b>a:1.5 b>d:2.0 d>b:2.0 ¦ LGL
            a.adjlist ¦ # made by NetworkX / (0, 0) (1, 0) (0, 1) / (0, 1)            ¦ 3: (0, 0)>(0, 1) (0, 0)>(1, 0) ¦ -
            a.txt ¦ (0, 0) (1, 0) {} / (1, 0) (1, 1) {'weight': 2}                    ¦ 3: (0, 0)>(1, 0) (1, 0)>(1, 1):2.0 ¦
            a.txt ¦ 1: 2 3 / 2: 3                                                     ¦ 3: 1>2 1>3 2>3 ¦ lists of neighbours
            out.a ¦ % sym positive / % 3 2 2 / 1 2 1 100 / 2 1 1 200 / 1 2 1 300      ¦ 2: 1>2 1>2 1>2 2>1 2>1 2>1 ¦ -
            out.a ¦ % sym unweighted / % 2 5 5 / 1 2 / 2 3                            ¦ 5: 1>2 2>1 2>3 3>2 ¦ -
            out.a ¦ % bip unweighted / % 1 2 3 / 1 1                                  ¦ 5: left:1>right:1 right:1>left:1 ¦ left:
            a.txt ¦ protein1 protein2 combined_score / 9.P1 9.P2 490 / 9.P2 9.P3 900  ¦ 3: 9.P1>9.P2:490.0 9.P2>9.P3:900.0 ¦ header
            a.tsv ¦ 1→2→rt→#a / 2→3→rt→#a→#b / 3→1→rt→#a                              ¦ 3: 1>2 2>3 3>1 ¦ more fields
            a.csv ¦ source,target,note / 1,2,yes / 2,3,yes, and more                  ¦ 3: 1>2 2>3 ¦ more fields
            a.tsv ¦ from→to / 1→10→20 / 2→20→30 / 3→30→10                             ¦ 3: 10>20 20>30 30>10 ¦ row name
            a.dat ¦ 1::10::5::978300760 / 1::20::3::978302109                         ¦ 3: 1>10:5.0 1>20:3.0 ¦ --bipartite
            a.txt ¦ std::map std::pair / std::set std::pair                           ¦ 3: std::map>std::pair std::set>std::pair ¦
            a.csv ¦ source,target,note / a,b,"x \\"y\\", z" / "5\\"",c,ok             ¦ 4: 5">c a>b ¦ -
            a.csv ¦ source,target / "C:\\",b                                          ¦ 2: C:\\>b ¦ -
            a.mtx ¦ 4 4 2 / 2 1 / 3 2                                                 ¦ 4: 2>1 3>2 ¦ banner
            a.mtx ¦ %%MatrixMarket matrix coordinate pattern symmetric / % 4 4 1 / 2 1 ¦ 4: 1>2 2>1 ¦ -
            a.mtx ¦ %%MatrixMarket matrix coordinate integer general / % 3 3 2 / 3 3 7 / 1 2 4 ¦ 3: 1>2:4.0 3>3:7.0 ¦ -
            a.edges ¦ % sym unweighted / 1,2                                          ¦ 2: 1>2 2>1 ¦ -
            a.mtx ¦ %%MatrixMarket matrix coordinate unsigned-integer general / 2 2 1 / 2 1 3 ¦ 2: 2>1:3.0 ¦ -
            a.mtx ¦ %%MatrixMarket matrix coordinate real general / 3 3 2 / 1 2 2.0D+00 / 2 3 .3D1 ¦ 3: 1>2:2.0 2>3:3.0 ¦ -
            a.mtx ¦ %%MatrixMarket matrix coordinate pattern general / 2 3 1 / 1 3    ¦ 5: left:1>right:3 ¦ bipartite
            a.col ¦ c x / p edge 3 1 / n 1 5 / e 1 2                                  ¦ 3: 1>2 2>1 ¦ -
            a.gr  ¦ c x / p tw 3 1 / c y / 1 2                                        ¦ 3: 1>2 2>1 ¦ -
            a.graph-txt ¦ 4 / 1 2 /  / 0 /  / #                                       ¦ 4: 0>1 0>2 2>0 ¦ -
            a.csv ¦ Roads of the town / 1,2 / 2,3                                     ¦ 3: 1>2 2>3 ¦ skipped
            a.txt ¦ Road lengths / 1 2 0.5 / 2 3 1.5                                  ¦ 3: 1>2:0.5 2>3:1.5 ¦ skipped
            a.txt ¦ 3 / 2 / 0 1 / 1 2                                                 ¦ 3: 0>1 1>2 ¦ skipped
            a.txt ¦ 3 2 / 1 2 5 / 2 3 6                                               ¦ 3: 1>2:5.0 2>3:6.0 ¦ skipped
            a.txt ¦ a b / b c / d e / 9 0                                             ¦ 7: 9>0 a>b b>c d>e ¦
            a.csv ¦ source;target;weight / a;b;1 234,5 / b;c;12 000                   ¦ 3: a>b:1234.5 b>c:12000.0 ¦ -
            a.md  ¦ | source | target | / |---|---| / | a | b |                       ¦ 2: a>b ¦ -
            """)
    void textIsReadRight(String name, String text, String graph, String note) throws IOException {
        assertReads(write(name, text), "", graph, note);
    }

    @Test
    void aDenseMatrixThatIsLongerThanTheSampleIsOne() throws IOException {
        Random random = new Random(1);
        String cells = Stream.generate(() ->
                        random.ints(300, 1, 40).mapToObj(Integer::toString).collect(Collectors.joining(",")))
                .limit(300)
                .collect(Collectors.joining("\n"));
        try (Graph graph = read(write("a.csv", cells), "")) {
            assertThat(graph.edgeCount()).isEqualTo(300 * 300);
        }
    }

    @Test
    void aMarkdownFenceIsNoRow() throws IOException {
        assertReads(write("a", "```csv / source,target / a,b / ```"), "", "2: a>b", "-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            gephi-folder        ¦ 3: 1>2 2>3                  ¦ table of vertices
            ogb                 ¦ 3: 0>1 1>2 2>0              ¦ num-node-list
            ga                  ¦ 3: 1>2:0.5 2>1:0.5 2>3:0.25 3>2:0.25 ¦ -
            ga/g.e              ¦ 3: 1>2:0.5 2>1:0.5 2>3:0.25 3>2:0.25 ¦ -
            hive_weight         ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ -
            hive_source_count   ¦ 3: 1>2 1>3 2>3              ¦ column 'count'
            index_named.parquet ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ source 'follower'
            groupby.parquet     ¦ 3: 1>2 1>3 2>3              ¦ column 'n'
            multiindex.parquet  ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ index_level_0
            struct.parquet      ¦ 3: 1>2 2>3                  ¦
            c_lz4.parquet       ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ -
            c_brotli.parquet    ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ -
            dots.parquet        ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ -
            parts_empty         ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0 ¦ read as one graph
            leaf.parquet        ¦ 3: 1>2:0.5 2>3:0.25         ¦ -
            types.parquet       ¦ 3: 1>2:1.5 2>3:1.5          ¦ source 'a'
            binary-ids.parquet  ¦ 3: 00ff>6162 6162>9001      ¦ hexadecimal
            e.xlsx              ¦ 3: 1>2:1.5 2>3:2.0 3>1:3.0  ¦ -
            e.csv.zip           ¦ 3: 1>2:1.5 2>3:2.0 3>1:3.0  ¦ -
            e.tar.gz            ¦ 3: 1>2 2>3 3>1              ¦ -
            g.npz               ¦ 4: 0>1 0>2 1>0 1>2 2>0 2>1 2>3 3>2 ¦ -
            pdadj.xlsx          ¦ 4: Zoë>a b:1.5 a b>c:2.0 c>Zoë:3.0 ¦ -
            two.xlsx            ¦ 4: Zoë>a b:1.5 a b>c:2.0 c>Zoë:3.0 ¦ sheet 'Data'
            pd-off.xlsx         ¦ 3: Zoë>a b:1.5 a b>c:2.0 c>Zoë:3.0 ¦ source 3
            """)
    void filesAreReadRight(String name, String graph, String note) throws IOException {
        assertReads(FIXTURES.resolve(name), "", graph, note);
    }

    @ParameterizedTest
    @CsvSource({
        "k.net, 34, 78",
        "k.dot, 34, 78",
        "k.lgl, 34, 78",
        "k-coo.npz, 34, 156",
        "k-csc.npz, 34, 156",
        "rect.npz, 37, 35"
    })
    void theKarateClubHasItsSize(String name, int vertices, long edges) throws IOException {
        try (Graph graph = Graph.read(FIXTURES.resolve(name))) {
            assertThat(graph.vertexCount()).isEqualTo(vertices);
            assertThat(graph.edgeCount()).isEqualTo(edges);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            delta              ¦                                                      ¦ Delta Lake
            duck_huge.parquet  ¦                                                      ¦ 2^53
            nullstruct.parquet ¦                                                      ¦ row 2: column 'src.id' is null
            lists.parquet      ¦                                                      ¦ columns of lists
            pdadj.parquet      ¦                                                      ¦ adjacency matrix
            k-bsr.npz          ¦                                                      ¦ tocsr
            a.edgelist         ¦ New York Los Angeles / Los Angeles San Diego         ¦ If ids hold spaces
            a.adjlist          ¦ a 1 / b {'weight': 2}                                ¦ multiline adjacency list
            a.csv              ¦ ,a,b / a,0,about 2 / b,1,0                           ¦ 'about 2'
            a.txt              ¦ a 2 / b {} / c {}                                    ¦ multiline adjacency list
            a.csv              ¦ source,target,note / a,b,x / Smith, Jo,b,x           ¦ needs quotes
            a.csv              ¦ source,target,weight / 1,2,0,5 / 2,3,1,5             ¦ needs quotes
            a.tsv              ¦ source→target→weight / a→b→1 / c→d                   ¦ 'c\\td'
            a.txt              ¦ @prefix e: <e:> . / e:a e:p e:b .                    ¦ Turtle
            a.txt              ¦ dl n=3 / format = edgelist1 / data: / 1 2            ¦ UCINET
            a.txt              ¦ version https://git-lfs.github.com/spec/v1 / size 5  ¦ Git LFS
            a.csv              ¦ <!DOCTYPE html> / <html lang="en">                   ¦ web page
            a.tgf              ¦ 1 a / 2 b / # / 1 2                                  ¦ Trivial Graph Format
            a.graph-txt        ¦ 3 / 1 2 / 0                                          ¦ cut off
            """)
    void whatCannotBeReadIsRefusedByItsCause(String name, String text, String cause) throws IOException {
        Path file = text == null ? FIXTURES.resolve(name) : write(name, text);
        assertThatThrownBy(() -> read(file, "").close())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    /** The message, a note or a refusal, must name each flag that is then given. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a.csv ¦ userId,movieId,rating / 1,1,4.0 / 1,2,4.0 / 2,1,4.0   ¦ --bipartite            ¦ 4: left:1>right:1 left:1>right:2 left:2>right:1
            a.csv ¦ Source,Target,Type / a,b,Non orienté                  ¦ --undirected           ¦ 2: a>b b>a
            a.csv ¦ Source,Target,Type / a,b,Directed / b,c,Undirected    ¦ --directed             ¦ 3: a>b b>c
            a.txt ¦ 1 2 1082040961 / 2 3 1082155839                       ¦ --no-weights           ¦ 3: 1>2 2>3
            a.txt ¦ a b / b c 2.5 / a c                                   ¦ --no-weights           ¦ 3: a>b a>c b>c
            out.a ¦ % asym positive / 1 2 7 / 2 3 1                       ¦ --no-weights           ¦ 3: 1>2 2>3
            a.txt ¦ 1 2 {'length': 2.5, 'name': 'a b'}                    ¦ --weight-column length ¦ 2: 1>2:2.5
            score.parquet ¦                                               ¦ --weight-column score  ¦ 3: 1>2:2.0 1>3:10.0 2>3:3.0
            a.gml ¦ graph [ directed 1 node [ id 1 ] edge [ source 1 target 1 id 4 flow 3 ] ] ¦ --weight-column flow ¦ 1: 1>1:3.0
            a.csv ¦ source,target,road_id,name,km / 1,2,77,A1,4           ¦ --weight-column km     ¦ 2: 1>2:4.0
            a.csv ¦ 0,1 / 10,20 / 20,30                                   ¦ --header               ¦ 3: 10>20 20>30
            a.csv ¦ 0,1,2 / 10,20,5 / 20,30,6                             ¦ --header               ¦ 3: 10>20:5.0 20>30:6.0
            a.txt ¦ 5 4 / 1 2 / 2 3 / 3 4 / 1 4                           ¦ --header               ¦ 4: 1>2 1>4 2>3 3>4
            a.csv ¦ who,whom / a,b                                        ¦ --header               ¦ 2: a>b
            a.csv ¦ parent,child / a,b                                    ¦ --no-header            ¦ 4: a>b parent>child
            a.tsv ¦ a→b→c / c→d→e                                         ¦ --source-column 1 --target-column 2 ¦ 4: a>b c>d
            a.csv ¦ 0,5,6 / 1,6,9 / 2,0,5                                 ¦ --source-column 2 --target-column 3 ¦ 4: 0>5 5>6 6>9
            a.tsv ¦ ITA7→3679→ACHA→1134→0.73                              ¦ --source-column 1 --target-column 3 ¦ 2: ITA7>ACHA
            a.csv ¦ id,name / 1,a                                         ¦ --source-column 1 --target-column 2 ¦ 2: 1>a
            a.txt ¦ 0 1 2 3 4 / 1 2 3 4 0                                 ¦ --format transposed    ¦ 5: 0>1 1>2 2>3 3>4 4>0
            a.txt ¦ 0 1 1 / 1 0 1 / 1 1 0                                 ¦ --format edges         ¦ 2: 0>1 1>0 1>1:0.0
            a.txt ¦ 1 2 3 4 / 5 6 7 8 / 9 0 0 0 / 1 1 0 0                 ¦ --format matrix        ¦ 4: 0>0 0>1:2.0 0>2:3.0 0>3:4.0 1>0:5.0 1>1:6.0 1>2:7.0 1>3:8.0 2>0:9.0 3>0 3>1
            a.txt ¦ 0 1 0 0 / 1 0 0 1                                     ¦ --format matrix --bipartite ¦ 6: left:0>right:1 left:1>right:0 left:1>right:3
            a.txt ¦ a b c / b c a / c a                                   ¦ --format adjacency     ¦ 3: a>b a>c b>a b>c c>a
            a.csv ¦ a;b / b;c;d / e;a                                     ¦ --format adjacency     ¦ 5: a>b b>c b>d e>a
            a.mtx ¦ 1 2 / 2 3                                             ¦ --format edges         ¦ 3: 1>2 2>3
            a.mtx ¦ 2 2 1 / 2 1                                           ¦ --undirected           ¦ 2: 1>2 2>1
            a.txt ¦ # Undirected graph / 1 2 / 2 1 / 2 3                  ¦ --reciprocal keep      ¦ 3: 1>2 1>2 2>1 2>1 2>3 3>2
            a.csv ¦ src,dst / 1,1.23457E+11                               ¦ --ids text             ¦ 2: 1>1.23457E+11
            a.csv ¦ source,target,weight / 1,2,"1,500"                    ¦ --decimal comma        ¦ 2: 1>2:1.5
            two.xlsx ¦                                                    ¦ --entry Data           ¦ 3: Zoë>a b:1.5 a b>c:2.0 c>Zoë:3.0
            """)
    void aSuggestedOptionGivesTheRightGraph(String name, String text, String options, String graph) throws IOException {
        Path file = text == null ? FIXTURES.resolve(name) : write(name, text);
        String message;
        try (Graph guessed = read(file, "")) {
            message = String.join("\n", guessed.info().notes());
        } catch (InputException e) {
            message = e.getMessage();
        }
        assertThat(message)
                .contains(Stream.of(options.split(" ", -1))
                        .filter(word -> word.startsWith("--"))
                        .toList());
        assertThat(message).doesNotContain("column 'road_id'", "column 'name'", "attribute 'id'");
        assertReads(file, options, graph, null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--header",
                "--source-column node1 --target-column node2",
                "--header --weight-column combined_score"
            })
    void optionsWorkWithAHeaderBehindAMark(String options) throws IOException {
        assertReads(
                write("a", "#node1→node2→n1_id→n2_id→combined_score / G1→G2→44→45→0.9"), options, "2: G1>G2:0.9", "-");
        assertReads(write("b", "# who whom / 1 2"), "--header", "2: 1>2", null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 / 9",
                "id / 9 / 1",
                "name,id / x,9",
                "node→age / 9→3",
                ",who,age / 0,9,3 / 1,1,4",
                "# ids / 9.0"
            })
    void aTableOfVerticesDeclaresThem(String text) throws IOException {
        assertReads(
                write("g", "1 2"),
                "--vertices " + write("v", text),
                "3: 1>2",
                text.matches("(name|node).*") ? "no vertex in the table of vertices has an edge" : "-");
    }

    @Test
    void verticesComeFromParquetAndMayHoldSpaces() throws IOException {
        assertReads(write("g", "1 2"), "--vertices " + FIXTURES.resolve("vertices.parquet"), "3: 1>2", "-");
        assertReads(
                write("g", "source,target / New York,Rome"),
                "--vertices " + write("v", "New York / San Diego"),
                "3: New York>Rome",
                "-");
        assertReads(write("g", "1 2"), "--bipartite --vertices " + write("v", "right:1"), "3: left:1>right:2", "-");
    }

    private void assertReads(Path file, String options, String expected, String note) throws IOException {
        try (Graph graph = read(file, options)) {
            List<String> arcs = Collections.synchronizedList(new ArrayList<>());
            graph.streamEdges((source, target, weight) -> {
                arcs.add(graph.id(source) + ">" + graph.id(target) + (weight == 1 ? "" : ":" + weight));
                return 0;
            });
            assertThat(graph.vertexCount() + ": " + arcs.stream().sorted().collect(Collectors.joining(" ")))
                    .isEqualTo(expected);
            if ("-".equals(note)) {
                assertThat(graph.info().notes()).isEmpty();
            } else if (note != null) {
                assertThat(graph.info().notes()).anyMatch(given -> given.contains(note));
            }
        }
    }

    private static Graph read(Path file, String options) throws IOException {
        GraphInput input = new GraphInput();
        new CommandLine(input).setCaseInsensitiveEnumValuesAllowed(true).parseArgs((file + " " + options).split(" "));
        return Graph.read(input.paths, input.options());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace(" / ", "\n").replace('→', '\t') + "\n");
    }
}
