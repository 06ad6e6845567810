package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that could be read as another graph. Each is read right, or refused by its cause. The expected rows were worked
 * out from the files.
 */
class GraphCasesTest {
    private CaseFiles files;

    @BeforeEach
    void open(@TempDir Path scratch) {
        files = new CaseFiles(scratch);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            ¦ export @09-hex-floats.graphml                        ¦ n0,n1,1.5 n1,n2,8 ¦
            ¦ export @10-period-as-ends.csv                        ¦ k1,acme k2,acme k2,bolt ¦ source 'person'
            ¦ export @11-wide-table.csv                            ¦ k1,k2 k2,k3 k3,k1 ¦ 'originator_id'
            ¦ export @12-partition-first.paj                       ¦ snail,carp,1.5 weed,snail,4.5 ¦
            ¦ export @13-relation-prefix.net --edge-columns relation ¦ k1,k2,3,1 k2,k3,5,2 ¦
            ¦ degrees @14-two-header-rows.xlsx                     ¦ k1,0,1 k2,1,1 k3,1,0 k4,0,0 ¦
            ¦ export @15-matrix-sheet.xlsx                         ¦ k1,k2 k2,k3 ¦ the sheet 'network'
            ¦ export @16-roads.tntp --edge-columns capacity        ¦ 1,2,4,800 1,3,9,200 2,3,3,600 ¦
            ¦ run @18-yed-labels.graphml --with label              ¦ n0,Order n1,Pack n2,Ship ¦
            ¦ export @19-nested-direction.json                     ¦ 1,2 2,3 ¦ --undirected
            ¦ run @nodedef.dot --with shape                        ¦ a,box b,box c,circle d,box ¦
            ¦ export @ent.gml                                      ¦ Müller,André ¦
            ¦ export @strids.parquet                               ¦ 1,2 1.0,2 2,3 ¦ '1' and '1.0'
            ¦ export @cell-formats.xlsx --edge-columns amount,wait,day,share ¦ a,b,1.125,100,1.5,2024-03-01T00:00:00Z,1.125 b,c,12.5,2500,2.5,2024-03-02T00:00:00Z,2.375 ¦
            ¦ export @headerless_dates.xlsx                         ¦ 1,2 2,3 3,4 ¦
            ¦ run @v.csv --vertices @last-row.csv --with age,country ¦ a,,DE b,30,BE c,, ¦ the last one counts
            ¦ run @handles.csv --vertices @last-row.csv --with age --vertex-where age>0 ¦ b,30 ¦ no vertex in the table of vertices has an edge
            g.dot: digraph { a; node [k=1]; a -> b; subgraph { node [k=2]; c } d } ¦ run @g.dot --with k ¦ a, b,1 c,2 d,1 ¦
            g.gexf: <gexf><graph><edges><edge source="a" target="b" kind="pay"/></edges></graph></gexf> ¦ export @g.gexf --edge-columns kind ¦ a,b,pay ¦
            g.csv: who,firm,from,to / a,x,"May 1, 2016",present / b,x,"Jun 2, 2017", ¦ export @g.csv ¦ a,x b,x ¦ source 'who'
            g.csv: who,firm,from,to / a,x,2016,2019 / b,x,2017,2020 ¦ export @g.csv ¦ 2016,2019 2017,2020 ¦ look like years
            g.csv: source,target / a,#REF! / b,c                   ¦ export @g.csv ¦ a,"#REF!" b,c ¦ looks like a missing value
            g.json: [{"source":"1","target":"1.0"}]                ¦ export @g.json ¦ 1,1.0 ¦ --ids integer
            g.csv: who,room,from,to / a,x,09:00,10:00 / b,x,10:00,11:30 ¦ export @g.csv ¦ a,x b,x ¦ source 'who'
            g.csv: customer_id,product_id,supplier_id / 1,101,7 / 2,101,8 ¦ export @g.csv ¦ 1,101 2,101 ¦ --bipartite
            g.dot: digraph { node [label="\\N"]; subgraph s { node [k=1]; a } subgraph s { b } c } ¦ run @g.dot --with label,k ¦ a,a,1 b,b,1 c,c, ¦
            g.graphml: <graphml><key id="k" for="node" attr.name="label"/><graph><node id="a"><data key="y"><NodeLabel>Al</NodeLabel></data></node><node id="b"><data key="k">x</data></node></graph></graphml> ¦ run @g.graphml --with label ¦ a, b,x ¦
            g.gexf: <gexf><graph><edges><edge source="a" target="b" label="1.10" startopen="2001"/></edges></graph></gexf> ¦ export @g.gexf --edge-columns label,start ¦ a,b,1.10,2001 ¦
            g.net: *Vertices 2 / *Edges :1 / 1 2 / *Edges :2 / 2 1 ¦ export @g.net ¦ 1,2 ¦ --edge-columns relation
            g.net: *Vertices 2 / *Edges :1 / 1 2 / *Edges :2 / 2 1 ¦ export @g.net --edge-columns relation ¦ 1,2,1 1,2,2 ¦
            g.json: [{"source":1,"target":2,"length":"1,500","weight":2}] ¦ export @g.json ¦ 1,2,2 ¦
            g.json: [{"source":1,"target":2,"value":"2nd cousin"}] ¦ export @g.json ¦ 1,2 ¦ it is not the weight
            g.gdf: nodedef>name / edgedef>node1,node2,directed BOOLEAN default true,city VARCHAR default 'Rome' / b,a,,Oslo / a,b ¦ export @g.gdf --edge-columns city ¦ a,b,Rome b,a,Oslo ¦
            g.csv: creditor,debtor / a,b / b,c                     ¦ export @g.csv ¦ a,b b,c ¦
            g.csv: customer,product,qty,billing_address,shipping_address / c,p,2,Elm,Elm / d,q,1,Oak,Ash ¦ export @g.csv ¦ c,p d,q ¦
            g.json: {"types":[{"directed":false}],"layout":{"directed":false},"links":[[1,2],[2,1]]} ¦ export @g.json ¦ 1,2 2,1 ¦
            g.json: [{"source":1,"target":2,"value":"P31"}]        ¦ export @g.json ¦ 1,2 ¦ it is not the weight
            a.csv: source,target / TP53,MDM2 // b.csv: EGFR,KRAS / CDK2,RB1 ¦ export @a.csv @b.csv ¦ CDK2,RB1 EGFR,KRAS TP53,MDM2 ¦ was read as an edge
            a.csv: source,target / al,bo // b.csv: cy,di / u1,ed   ¦ export @a.csv @b.csv ¦ al,bo cy,di u1,ed ¦ was read as an edge
            a.csv: sender,receiver / a,b // b.csv: b,c / c,d        ¦ export @a.csv @b.csv ¦ a,b b,c c,d ¦
            a.csv: source,target / a,b // b.csv: dst,src / c,b     ¦ export @a.csv @b.csv ¦ a,b b,c ¦
            """)
    void theGraphIsTheRightOne(String text, String command, String rows, String note) throws IOException {
        files.write(text);
        Outcome outcome = files.run(command + " -o -");
        assertThat(CaseFiles.rows(outcome)).isEqualTo(rows);
        assertThat(outcome.err()).contains(note == null ? "" : note);
    }

    /**
     * If there are options, the message must name each of their flags, and with them the command must give the rows.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            ¦ @jan.csv @feb2.csv           ¦ its columns are not those of ¦ ¦
            ¦ @e1.csv @e2.csv              ¦ its columns are not those of ¦ ¦
            ¦ @e1.csv @e2.csv --header     ¦ its columns are not those of ¦ ¦
            ¦ @e1.csv @e2.csv --source-column account --target-column email ¦ its columns are not those of ¦ ¦
            ¦ @pivot.xlsx                  ¦ 'Data', 'Pivot' ¦ --entry Data ¦ a,b b,a
            ¦ @hashnum.csv                  ¦ line 3: '#N/A,3' starts with an error cell ¦ ¦
            ¦ @formula_big.xlsx            ¦ lost its last digits ¦ ¦
            ¦ @24-length-dropped.json      ¦ 'length' ¦ --decimal comma ¦ k1,k2,4.5 k2,k3,2.25
            g.txt: #N/A 3 / 1 2 / 2 3      ¦ @g.txt ¦ starts with an error cell ¦ ¦
            g.json: [{"source":1,"target":2,"length":"4 km"}] ¦ @g.json ¦ 'length' holds '4 km' ¦ --no-weights ¦ 1,2
            a.csv: user,mail / u1,a@b // b.csv: user,mail / u2,c@d ¦ @a.csv @b.csv ¦ is also that of ¦ --header ¦ u1,a@b u2,c@d
            a.jsonl: {"who":1,"whom":2} / {"who":2,"whom":3} // b.jsonl: {"whom":4,"who":3} / {"whom":5,"who":4} ¦ @a.jsonl @b.jsonl ¦ its columns are not those of ¦ ¦
            g.csv: no,desk,day,giver_id,taker_id / 7,x,mo,k1,k2 / 9,y,tu,k2,k3 ¦ @g.csv ¦ 'giver_id' and 'taker_id' ¦ --source-column giver_id --target-column taker_id ¦ k1,k2 k2,k3
            a.csv: Source,Target / Aldi,Lidl // b.csv: Target,Aldi ¦ @a.csv @b.csv ¦ if that row is an edge ¦ --source-column 1 --target-column 2 ¦ Aldi,Lidl Target,Aldi
            a.csv: admin,root / u1,h1 // b.csv: admin,web / u3,h1 ¦ @a.csv @b.csv ¦ have no headers ¦ --no-header ¦ admin,root admin,web u1,h1 u3,h1
            v.json: {"users":[{"id":1},{"id":4}]} ¦ @v.csv --vertices @v.json ¦ an object for each vertex ¦ ¦
            v.json: {"a":1,"b":2}          ¦ @v.csv --vertices @v.json ¦ an object for each vertex ¦ ¦
            v.json: [["id","age"],[1,5]]   ¦ @v.csv --vertices @v.json ¦ an object for each vertex ¦ ¦
            g.tntp: <NUMBER OF LINKS> 2 / 1 2 5 6 ; ¦ @g.tntp ¦ cut off ¦ ¦
            """)
    void aRefusalNamesItsCauseAndItsAdviceWorks(String text, String input, String cause, String options, String rows)
            throws IOException {
        files.write(text);
        Outcome outcome = files.run("export -o - " + input);
        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains(cause);
        if (options != null) {
            assertThat(outcome.err())
                    .contains(Stream.of(options.split(" ", -1))
                            .filter(word -> word.startsWith("--"))
                            .toList());
            assertThat(CaseFiles.rows(files.run("export -o - " + input + " " + options)))
                    .isEqualTo(rows);
        }
    }

    @Test
    void theEscapesOfAWorkbookAreDecoded() {
        files.run("export @esc.xlsx -o @g.jsonl");
        assertThat(files.scratch().resolve("g.jsonl"))
                .hasContent("{\"source\":\"a\\u000db\",\"target\":\"gene_x0041_1\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "jsonl", "parquet"})
    void communitiesAreReadBackWhateverTheirIds(String format) {
        files.run("leiden @handles.csv -o @groups." + format);
        files.run("import @handles.csv -o @g.quoin");
        for (String graph : List.of("@handles.csv", "@g.quoin")) {
            // Two triangles and an edge between them: 2 * (3/7 - (7/14)^2).
            assertThat(Double.parseDouble(files.run("modularity " + graph + " --vertices @groups." + format)
                            .out()))
                    .isCloseTo(5 / 14.0, within(1e-12));
            assertThat(files.run("modularity " + graph + " --vertices @last-row.csv --column age")
                            .err())
                    .contains("no vertex in the table of vertices");
        }
    }

    @Test
    void idsThatStartWithBlanksSurviveCsv() {
        files.run("export @blank-ids.jsonl -o @g.csv");
        assertThat(CaseFiles.rows(files.run("export @g.csv -o -"))).isEqualTo("x,\"\u00A0x\" x,\"\uFEFFx\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "parquet", "jsonl"})
    void aDeclaredStringStaysOneThroughAnExport(String format) {
        files.run("export @typed.graphml --edge-columns version -o @g." + format);
        assertThat(CaseFiles.rows(files.run("export @g." + format + " --where version='1.10' -o -")))
                .isEqualTo("a,b");
        assertThat(files.run("export @typed.graphml --edge-columns version -o -")
                        .err())
                .contains("'version' is text that reads back as real numbers");
    }

    @Test
    void theNoteOnApostrophesNamesAnOptionThatKeepsThem() throws IOException {
        files.write("g.csv: source,target / '@a,b");
        assertThat(files.run("degrees @g.csv --exact-ids -o -")).satisfies(outcome -> {
            assertThat(CaseFiles.rows(outcome)).isEqualTo("@a,0,1 b,1,0");
            assertThat(outcome.err()).contains("--keep-apostrophes");
        });
        assertThat(CaseFiles.rows(files.run("degrees @g.csv --exact-ids --keep-apostrophes -o -")))
                .isEqualTo("'@a,0,1 b,1,0");
    }
}
