package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which an algorithm has no answer or a hard one, and the messages that say so. */
class AlgorithmCasesTest {
    private static final String TRIANGLES = "g.txt: 1 2 W / 2 3 W / 3 1 W / 4 5 W / 5 6 W / 6 4 W / 1 4 W / 1 3 W";

    private CaseFiles files;

    @BeforeEach
    void open(@TempDir Path scratch) {
        files = new CaseFiles(scratch);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@21-katz-diverges.txt --undirected",
                "@21-katz-diverges.txt --undirected --alpha 5",
                "@heavy.csv --weighted"
            })
    void katzNamesAnAlphaThatConverges(String input) {
        Outcome refused = files.run("katz -o - " + input);
        Matcher alpha = Pattern.compile("and (\\S+) is small enough").matcher(refused.err());
        assertThat(alpha.find()).as(refused.err()).isTrue();
        assertThat(refused.out()).isEmpty();
        String plain = "katz -o - " + input.replace(" --alpha 5", "") + " --alpha ";
        assertThat(files.run(plain + alpha.group(1)))
                .satisfies(
                        outcome -> assertThat(outcome.status() + outcome.err()).isEqualTo("0"));
        assertThat(files.run(plain + 1.3 * Double.parseDouble(alpha.group(1))).status())
                .isNotZero();
    }

    @Test
    void eigenvectorSaysThatThereIsNoCycle() {
        assertThat(files.run("eigenvector @22-eigenvector-acyclic.txt").err())
                .contains("no cycle", "katz", "--undirected")
                .doesNotContain("--iterations");
        assertThat(files.run("katz @22-eigenvector-acyclic.txt").err()).isEmpty();
        assertThat(files.run("eigenvector @22-eigenvector-acyclic.txt --undirected")
                        .err())
                .isEmpty();
    }

    /** The values are those of NetworkX. */
    @Test
    void oneHeavyEdgeDoesNotStopTheEigenvector() {
        Outcome outcome = files.run("eigenvector @heavy.csv --weighted -o -");
        assertThat(outcome.err()).isEmpty();
        assertThat(value(outcome, "99")).isCloseTo(1, within(1e-9));
        assertThat(value(outcome, "0")).isCloseTo(2.16876e-08, withinPercentage(0.01));
        assertThat(value(outcome, "33")).isCloseTo(2.52804e-08, withinPercentage(0.01));
    }

    /** The values are NetworkX's. */
    @Test
    void aHeavyEdgeOutsideTheCycleIsNotTakenForConvergence() throws IOException {
        files.write("g.csv: source,target,weight / s,a,1e6 / a,b,1 / b,c,2 / c,a,3");
        Outcome outcome = files.run("eigenvector @g.csv --weighted --tolerance 1e-3 -o -");
        assertThat(value(outcome, "a")).isCloseTo(0.773, within(0.01));
        assertThat(value(outcome, "b")).isCloseTo(0.426, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hits --weighted",
                "eigenvector --weighted",
                "eigenvector --weighted --precision single",
                "pagerank --weighted",
                "leiden",
                "betweenness --weighted",
                "personal-ranks --weighted --source 1"
            })
    void extremeWeightsGiveTheSameAnswerOrARefusal(String command) throws IOException {
        files.write(TRIANGLES.replace("W", "1"));
        Outcome plain = files.run(command + " @g.txt -o -");
        for (String weight : List.of("5e-324", "1e-310", "1e-290", "1e-42", "1e40", "1e290", "1e308")) {
            files.write(TRIANGLES.replace("W", weight));
            Outcome outcome = files.run(command + " @g.txt -o -");
            if (outcome.status() != 0) {
                assertThat(outcome.err()).as(weight).contains("scale");
                continue;
            }
            for (String vertex : List.of("1", "2", "3", "4", "5", "6")) {
                assertThat(value(outcome, vertex)).as(weight).isCloseTo(value(plain, vertex), within(1e-4));
            }
        }
    }

    /** With damping d and shares s, a seed's rank is s / (1 + d), since c sends all that it gets back to the seeds. */
    @Test
    void seedsAreWeighted() {
        Outcome outcome = files.run("pagerank @v.csv --seeds-file @seeds.csv --tolerance 1e-10 -o -");
        assertThat(value(outcome, "a")).isCloseTo(0.9 / 1.85, within(1e-8));
        assertThat(value(outcome, "b")).isCloseTo(0.1 / 1.85, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "topic-rank @w.csv --topics @topics.csv",
                "personal-ranks @w.csv --source a",
                "similar @r.csv --weight-column rating --bipartite --source left:1",
                "similar @r.csv --weight-column rating --bipartite"
            })
    void unusedWeightsGetANote(String command) {
        assertThat(files.run(command).err()).contains("the edges have weights, which were not used", "--no-weights");
        assertThat(files.run(command.replace(" --weight-column rating", "") + " --no-weights")
                        .err())
                .doesNotContain("weights");
    }

    @ParameterizedTest
    @CsvSource({
        "neighbours --source right:1, reverse",
        "similar --source right:1, reverse",
        "degree --source right:1, reverse",
        "personal-ranks --source right:1, reverse",
        "common-neighbours --source right:1 --target right:2, reverse",
        "path --source left:1 --target left:2, both"
    })
    void anEmptyAnswerNamesTheDirectionThatHasOne(String query, String direction) {
        String command = query + " @r.csv --bipartite";
        Outcome empty = files.run(command);
        assertThat(empty.err()).contains("--direction " + direction);
        Outcome advised = files.run(command + " --direction " + direction);
        assertThat(advised.err()).doesNotContain("--direction");
        assertThat(CaseFiles.rows(advised)).isNotEmpty().isNotEqualTo(CaseFiles.rows(empty));
    }

    @Test
    void messagesNameWhatTheUserNeeds() throws IOException {
        assertThat(files.run("run @v.csv --algorithms wcc,scc").err())
                .contains("component is from wcc, component_2 is from scc");
        assertThat(files.run("louvain @v.csv").err()).contains("did you mean leiden?");
        assertThat(files.run("run @v.csv --algorithms louvain").err()).contains("did you mean leiden?");
        files.write(
                "g.jsonl: {\"source\":\"a\\u001b[2J\",\"target\":\"b\"} / {\"source\":\"b\",\"target\":\"a\\u001b[2J\"}");
        assertThat(files.run("topological-order @g.jsonl").err())
                .contains("a\\u001b[2J")
                .doesNotContain("\u001b");
    }

    @Test
    void theReportSaysWhichFilterAndWeightsItUsed() {
        assertThat(files.run("report @w.csv --where weight<5 --largest-component -o -")
                        .out())
                .contains("edges where weight&", "the largest component", "weights used for");
        assertThat(files.run("report @w.csv --no-weights -o -").out())
                .contains("ignored")
                .doesNotContain("weights used for");
    }

    /** At this size the quadratic searches took minutes. The limit is only there to end such a run. */
    @Test
    @Timeout(60)
    void longLinesAndHubsTakeLinearTime() throws IOException {
        int last = 200_000;
        files.write("line.txt: "
                + IntStream.range(0, last)
                        .mapToObj(vertex -> vertex + " " + (vertex + 1))
                        .collect(Collectors.joining("\n")));
        assertThat(files.run("paths @line.txt --source 0 --target " + last + " --limit 1 --undirected")
                        .out())
                .hasLineCount(last + 2);
        for (String hub : List.of("-1 %d", "%d -1")) {
            files.write("hub.txt: 0 -1 / -1 0 / "
                    + IntStream.range(1, last).mapToObj(hub::formatted).collect(Collectors.joining("\n")));
            assertThat(files.run("import @line.txt @hub.txt --routes -o @g.quoin")
                            .status())
                    .isZero();
            assertThat(files.run("path @g.quoin --source 0 --target 9").out())
                    .endsWith(hub.startsWith("-1") ? "9,2\n" : "9,9\n");
        }
    }

    private static double value(Outcome outcome, String vertex) {
        return outcome.out()
                .lines()
                .filter(line -> line.startsWith(vertex + ","))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .findFirst()
                .orElseThrow();
    }
}
