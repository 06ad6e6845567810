package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions on the columns that people bring. The expected rows were worked out from the files. */
class ConditionCasesTest {
    private CaseFiles files;

    @BeforeEach
    void open(@TempDir Path scratch) {
        files = new CaseFiles(scratch);
    }

    /** The last column is a part of a note, or "-" where none may speak of the column. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            01-month-name-dates.csv   ¦ booked  ¦ booked >= 2020-06-01         ¦ k2,k3 k3,k4       ¦ -
            01-month-name-dates.csv   ¦ booked  ¦ booked >= '2020-06-01'       ¦ k2,k3 k3,k4       ¦ -
            01-month-name-dates.csv   ¦ booked  ¦ booked < 'Jun 1, 2020'       ¦ k1,k2             ¦ -
            01-month-name-dates.csv   ¦ booked  ¦ booked >= '2021'             ¦ k2,k3             ¦ -
            01-month-name-dates.csv   ¦ booked  ¦ booked = '2021-02-03'        ¦ k2,k3             ¦ -
            04-zone-name.csv          ¦ at      ¦ at >= 2023-07-01             ¦ k2,k3             ¦ -
            02-money.csv              ¦ amount  ¦ amount > 500                 ¦ k1,k2 k3,k4       ¦ -
            02-money.csv              ¦ amount  ¦ amount > '$500'              ¦ k1,k2 k3,k4       ¦ -
            02-money.csv              ¦ amount  ¦ amount = '$75.10'            ¦ k2,k3             ¦ -
            25-number-marks.csv       ¦ amount  ¦ amount > 500                 ¦ k1,k2 k3,k4       ¦ -
            25-number-marks.csv       ¦ amount  ¦ amount > '500'               ¦ k1,k2 k3,k4       ¦ -
            03-mostly-numbers.graphml ¦ maxspeed ¦ maxspeed > 100              ¦ 1,2               ¦ 1 value that cannot be read as numbers, such as '['20', '40']'
            26-wrong-example.csv      ¦ amount  ¦ not amount > 100             ¦ k3,k4             ¦ such as '#REF!'
            08-nan-inf.gml            ¦ load    ¦ load > 2                     ¦ k1,k2             ¦ such as 'NAN'
            07-wide-integers.parquet  ¦ units   ¦ units > 1000                 ¦ k1,k2 k3,k4       ¦ -
            07-wide-integers.parquet  ¦ units   ¦ units < 30000000000000000001 and units > 2000000000000000000 ¦ k1,k2 ¦ -
            05-booleans.graphml       ¦ paved   ¦ paved = true                 ¦ k1,k2 k2,k3 k4,k1 ¦ -
            05-booleans.graphml       ¦ paved   ¦ paved = 'true'               ¦ k1,k2 k2,k3 k4,k1 ¦ -
            bool.csv                  ¦ fraud   ¦ fraud = true                 ¦ a,b               ¦ -
            06-float32.parquet        ¦ score   ¦ score >= 0.7                 ¦ k1,k2 k3,k4       ¦ -
            06-float32.parquet        ¦ score   ¦ score < 0.7 or score > 0.95  ¦ k2,k3             ¦ -
            types.parquet             ¦ bigdec  ¦ bigdec > 5                   ¦ 1,2 2,3           ¦ different ones may now be equal
            typed.graphml             ¦ version ¦ version = '1.10'             ¦ a,b               ¦
            typed.graphml             ¦ version ¦ version != '1.10'            ¦ b,c c,a           ¦
            typed.graphml             ¦ version ¦ version = 1.1                ¦ a,b b,c           ¦
            d1900.xlsx                ¦ time    ¦ time = 2024-06-01            ¦ b,c               ¦ -
            d1904.xlsx                ¦ time    ¦ time = 2024-06-01            ¦ b,c               ¦ -
            d1900.xlsx                ¦ ok      ¦ ok = true                    ¦ a,b               ¦ -
            spaces.jsonl              ¦ t       ¦ t = ' x ' or t = '  '        ¦ a,b a,d           ¦ -
            20-gexf-columns.gexf      ¦ start   ¦ start >= 2020-01-01          ¦ k2,k3             ¦
            """)
    void aFileAndItsStoreKeepTheRightEdges(String file, String column, String condition, String edges, String note) {
        Outcome imported = files.run("import @" + file + " --edge-columns " + column + " -o @g.quoin");
        for (String input : List.of(file, "g.quoin")) {
            Outcome outcome = files.run("export @" + input + " --where \"" + condition + "\" -o -");
            assertThat(CaseFiles.rows(outcome).replaceAll("(\\w+,\\w+)(,\"[^\"]*\"|,[^ ]*)?", "$1"))
                    .as(imported.err())
                    .isEqualTo(edges);
            if ("-".equals(note)) {
                assertThat(outcome.err()).doesNotContain("the column '" + column + "'");
            } else if (note != null) {
                assertThat(outcome.err()).contains(note);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        1.200;950;k.A.             ¦ --decimal comma ¦ x > 1000              ¦ 1   ¦ such as 'k.A.'
        1.200;950;k.A.             ¦                 ¦ x > 100               ¦ 2   ¦ '1.200' was read as 1.2; --decimal comma
        20/01/05;19/11/30          ¦                 ¦ x > 2020-01-01        ¦ 2   ¦ a year of two digits
        02134;10001-1234;94105     ¦                 ¦ x >= '1' and x < '2'  ¦ 2   ¦ ordered by its bytes
        1.9.0;1.10.12;2.1.20       ¦                 ¦ x >= '2.0.0'          ¦ 3   ¦ ordered by its bytes
        2020-01-01;0000-00-00      ¦                 ¦ x > '0000-00-00'      ¦ 1   ¦ ordered by its bytes
        """)
    void aNoteTellsHowADoubtfulColumnWasCompared(
            String values, String options, String condition, String kept, String note) throws IOException {
        writeColumn(values);
        String read = "@g.csv " + (options == null ? "" : options + " ");
        files.run("import " + read + "--edge-columns x -o @g.quoin");
        for (String input : List.of(read, "@g.quoin ")) {
            Outcome outcome = files.run("export " + input + "--where \"" + condition + "\" -o -");
            assertThat(CaseFiles.rows(outcome)).matches("0," + kept + "(,\\S*)?");
            assertThat(outcome.err()).contains(note);
        }
    }

    private void writeColumn(String values) throws IOException {
        String[] cells = values.split(";", -1);
        files.write("g.csv: source,target,x"
                + IntStream.range(0, cells.length)
                        .mapToObj(row -> " / 0," + (row + 1) + ",\"" + cells[row] + "\"")
                        .collect(Collectors.joining()));
    }

    /** The message must name the advice, which then takes the place of the question mark, or is added. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            01/02/2020;03/01/2020   ¦ x >= 2020-02-01   ¦ --dates dmy     ¦               ¦ 1
            01/02/2020;03/01/2020   ¦ x >= '2020-02-01' ¦ --dates mdy     ¦               ¦ 2
            01/02/2020;13/01/2020;01/14/2020 ¦ x > 2020-01-31 ¦ --dates dmy ¦             ¦ 1
            1,200;900               ¦ x > 1000          ¦ --decimal point ¦               ¦ 1
            1,200;900               ¦ x > 100           ¦ --decimal comma ¦               ¦ 2
            €1.200;€900             ¦ x > 1000          ¦ --decimal comma ¦               ¦ 1
            1709251199;1709251200   ¦ x >= 2024-03-01   ¦ 1709251200      ¦ x >= ?        ¦ 2
            1709251199000;1709251200000 ¦ x >= 2024-03-01 ¦ 1709251200000 ¦ x >= ?        ¦ 2
            20240229;20240301       ¦ x >= 2024-03-01   ¦ 20240301        ¦ x >= ?        ¦ 2
            45351;45352             ¦ x >= 2024-03-01   ¦ 45352           ¦ x >= ?        ¦ 2
            9/13/2020;10/1/2020     ¦ x > 9.30.2020     ¦ 2024-03-01      ¦ x > 2020-09-30 ¦ 2
            """)
    void adviceLeadsToTheRightEdges(String values, String condition, String advice, String mended, String kept)
            throws IOException {
        writeColumn(values);
        files.run("import @g.csv --edge-columns x -o @g.quoin");
        for (String input : List.of("@g.csv", "@g.quoin")) {
            Outcome refused = files.run("neighbours --source 0 " + input + " --where \"" + condition + "\"");
            assertThat(refused.status()).isNotZero();
            assertThat(refused.err()).containsPattern(advice + "\\b");
            String options = mended == null
                    ? "--where \"" + condition + "\" " + advice
                    : "--where \"" + mended.replace("?", advice) + "\"";
            assertThat(CaseFiles.rows(files.run("neighbours --source 0 " + input + " " + options)))
                    .matches(kept + ",1(,.*)?")
                    .doesNotContain(" ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            01-month-name-dates.csv ¦ booked > 500            ¦ none of it can be read as numbers
            01-month-name-dates.csv ¦ booked > '500'          ¦ holds dates, and '500' is none
            02-money.csv            ¦ amount > '2020-06-01'   ¦ holds numbers
            02-money.csv            ¦ amount = true           ¦ none of it can be read as true or false
            """)
    void aLiteralOfAnotherKindIsRefused(String file, String condition, String message) {
        Outcome outcome = files.run("wcc @" + file + " --where \"" + condition + "\"");
        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains(message).doesNotContain("in quotes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            ¦ @er.csv --source-column account --target-column email ¦ email ¦ A1,x@a.com A2,x@a.com A5,NULL A6,NULL
            g.csv: source,target / ,b / b,c                                      ¦ @g.csv   ¦ source ¦ b,c
            g.csv: source,target,cost / a,b, / b,c,2                             ¦ @g.csv   ¦ weight ¦ b,c,2
            g.jsonl: {"source":"a","target":null} / {"source":"b","target":"c"}  ¦ @g.jsonl ¦ target ¦ b,c
            """)
    void theAdvisedFilterRemovesRowsThatAreNoEdges(String text, String input, String column, String edges)
            throws IOException {
        files.write(text);
        String advice = "--where \"" + column + " is not null\"";
        assertThat(files.run("export -o - " + input).err()).contains(advice);
        assertThat(CaseFiles.rows(files.run("export -o - " + input + " " + advice)))
                .isEqualTo(edges);
        assertThat(files.run("export -o - " + input + " --where \"" + column + " is null or weight > 0\"")
                        .err())
                .contains(advice);
    }

    @Test
    void aFilterRemovesTheNullEndsOfParquet() {
        String input = "export -o - @../awkward/nullstruct.parquet";
        assertThat(files.run(input).err()).contains("--where \"src.id is not null\"");
        assertThat(CaseFiles.rows(files.run(input + " --where \"src.id is not null\"")))
                .isNotEmpty();
    }
}
