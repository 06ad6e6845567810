package dev.quoin.cli;

import static dev.quoin.cli.Outcome.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Filters, bounded searches, recommendations and tables on the example files. The expected rows were worked out from
 * those files.
 */
class PartsAndTablesTest {
    private static final String PAYMENTS = example("payments.csv") + " --vertices " + example("accounts.csv");
    private static final String FOLLOWS = example("follows.csv") + " --vertices " + example("users.csv");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        wcc -o - --where "type = 'pay' and time >= 2024-03-01"                    | vertex,component a1,a1 a2,a1 a3,a1 a4,a4 a5,a1 a6,a6 a7,a6
        degrees -o - --vertex-where "country in ('NL', 'BE')" --largest-component | vertex,in_degree,out_degree a1,1,2 a2,2,2 a3,2,1 a5,1,1
        degrees -o - --vertex-where "not country != 'DE' or country is null"      | vertex,in_degree,out_degree a4,0,0 a7,0,0
        path --source a1 --target a3 --avoid a2 --max-hops 3 --edge-columns type  | vertex,distance,type a1,0, a4,1,pay a5,2,pay a3,3,pay
        path --source a1 --target a3 --avoid a2 --max-hops 2 --edge-columns type  | vertex,distance,type
        paths --source a2 --target a1 --limit 2 --edge-columns amount             | path,vertex,hops,amount 1,a2,0, 1,a3,1,880 1,a1,2,850 2,a2,0, 2,a5,1,120 2,a3,2,115 2,a1,3,850
        cycle --source a1 --where type='pay' --edge-columns amount                | vertex,hops,amount a1,0, a2,1,900 a3,2,880 a1,3,850
        bfs -o - --source a5 --parents --largest-component                        | vertex,hops,parent a1,2,a3 a2,3,a1 a3,1,a5 a4,3,a1 a5,0,
        topological-order -o - --vertex-where "opened > 2024-01-01"               | vertex,position a2,0 a3,1
        run --algorithms wcc,bfs --set bfs.source=a5 --with country --vertex-where country='BE' | vertex,component,hops,country a3,a3,1,BE a5,a3,0,BE
        export -o - --edge-columns type --where "amount = 25"                     | source,target,type a1,a2,fee
        """)
    void aFileAndItsStoreGiveTheSameRows(String command, String rows) {
        Path store = folder.resolve("payments.quoin");
        assertThat(run("", "import " + PAYMENTS + " --edge-columns amount,type,time -o " + store)
                        .status())
                .isZero();
        for (String input : List.of(PAYMENTS, store.toString())) {
            Outcome outcome = run("", command + " " + input);
            assertThat(outcome.out().lines()).as(outcome.err()).containsExactly(rows.split(" ", -1));
        }
    }

    @Test
    void recommendationsLeaveOutWhatIsFollowedAndWhatIsNoCandidate() {
        assertThat(run("", "similar --source u1 --measure common " + FOLLOWS)
                        .out()
                        .lines())
                .containsExactly("vertex,similarity", "u8,3", "u7,2", "u2,1");
        assertThat(run("", "similar --top 1 " + FOLLOWS).out().lines())
                .contains("source,target,similarity", "u1,u8,1", "u8,u1,1");
        assertThat(run("", "personal-ranks --seeds u1,u1 --exclude-neighbours --candidates language='en' " + FOLLOWS)
                        .out()
                        .lines()
                        .map(row -> row.substring(0, 2)))
                .containsExactly("ve", "u6", "u8", "u7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        wcc --where "type = 'pay' and tim > 3" | position 18: the edges have no column 'tim'
        bfs --source a1 --vertex-where "id = 'a2'" | 'a1' that passes the filter
        topological-order                      | it has the cycle
        katz --alpha 2                         | did not converge
        run --algorithms pagerank,path         | 'path' is no algorithm
        run --algorithms wcc --with age        | 'age'
        modularity --column age                | 'age'
        """)
    void aFaultIsNamedAndNothingIsPrinted(String command, String message) {
        Outcome outcome = run("", command + " " + PAYMENTS);
        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void communitiesAreScoredOnAStoreAsOnItsFile() {
        Path store = folder.resolve("follows.quoin");
        Path communities = folder.resolve("communities.csv");
        run("", "import " + FOLLOWS + " -o " + store);
        run("", "leiden " + store + " -o " + communities);
        String scored =
                run("", "modularity " + store + " --vertices " + communities).out();
        assertThat(scored)
                .startsWith("0.")
                .isEqualTo(run("", "modularity " + example("follows.csv") + " --vertices " + communities)
                        .out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run - --algorithms pagerank                    | --set pagerank.weighted
        export - -o - --no-weights --edge-columns cost | read the file with --no-weights
        path - --source 3 --target 1 --largest-component | the filter
        bfs - --source 3 --largest-component           | the filter
        """)
    void adviceFitsTheCommand(String command, String advice) {
        assertThat(run("source,target,cost / 1,2,5 / 3,4,6", command).err()).contains(advice);
    }

    @Test
    void parquetGoesThroughAFilterToParquet() {
        Path all = folder.resolve("all.parquet");
        Path large = folder.resolve("large.parquet");
        run("", "export " + PAYMENTS + " --edge-columns amount,time -o " + all);
        run("", "export " + all + " --where amount>890 --edge-columns time -o " + large);
        assertThat(run("", "export " + large + " --edge-columns time -o -").out())
                .isEqualTo("source,target,time\na1,a2,2024-03-02T09:15:00Z\n");
    }

    /** The same command on the store's graph as GraphML is the reference. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "degrees -o -",
                "eigenvector -o - --iterations 1000",
                "katz -o - --alpha 0.01",
                "hits -o -",
                "spanning-forest -o -",
                "betweenness --weighted -o - --where weight>0",
                "closeness --weighted -o -",
                "leiden --levels -o -",
                "similar --top 2",
                "run --algorithms kcore,wcc",
                "wcc -o - --where weight>1 --largest-component",
                "cycle --source ID",
                "bfs --source ID --parents -o -",
                "sssp --source ID --parents -o -",
                "paths --source ID --target OTHER --limit 1000 --max-hops 3"
            })
    void aStoreOfTheLastReleaseWorksWithEveryNewCommand(String command) {
        Path store = Shell.ROOT.resolve("core/src/test/resources/dev/quoin/core/version-1-bytes.quoin");
        Path text = folder.resolve("graph.graphml");
        run("", "export " + store + " -o " + text);
        List<String> ids = run("", "wcc -o - " + store)
                .out()
                .lines()
                .map(row -> row.substring(0, row.indexOf(',')))
                .toList();
        String filled = command.replace("ID", ids.get(1)).replace("OTHER", ids.get(2));
        Outcome outcome = run("", filled + " " + store);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out().lines())
                .hasSizeGreaterThan(1)
                .containsExactlyInAnyOrderElementsOf(
                        run("", filled + " " + text).out().lines().toList());
    }

    private static String example(String name) {
        return Shell.ROOT.resolve("examples").resolve(name).toString();
    }
}
