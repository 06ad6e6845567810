package dev.quoin.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.core.Spellings.Cell;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random conditions on {@link Spellings}, against a plain evaluator: on a file, in a subgraph, in a query, and on the
 * changes of a live graph.
 */
class SpelledConditionsTest {
    private static final ReadOptions OPTIONS =
            ReadOptions.defaults().resources(Resources.defaults().threads(1));

    /** A condition, and its outcome for a value that is present. */
    private record Check(String text, Predicate<BigDecimal> holds) {}

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void conditionsKeepWhatAPlainEvaluatorKeeps(int group) throws IOException {
        int refusals = 0;
        for (int seed = 200 * group; seed < 200 * (group + 1); seed++) {
            Random random = new Random(seed);
            Spellings.Style style = Spellings.random(random);
            List<Cell> cells = new ArrayList<>(Stream.generate(style.cells())
                    .limit(random.nextBoolean() ? 3 : 80)
                    .toList());
            Check test = randomCheck(style, List.copyOf(cells), random, 2);
            int strays = random.nextInt(3);
            Stream.of("", "#REF!", "unknown").limit(strays + 1).forEach(text -> cells.add(new Cell(text, null, "")));
            Filter filter = Filter.all().where(test.text);
            String about = "seed " + seed + ": " + test.text + " on "
                    + cells.getFirst().text();
            try {
                check(cells, test, filter, strays, about);
            } catch (InputException ambiguous) {
                assertThat(ambiguous).as(about).hasMessageContaining("choose one");
                refusals++;
            }
            check(cells, test, style.notation().apply(filter), strays, about);
        }
        assertThat(refusals).isLessThan(20);
    }

    @Test
    void aLongListAndALongChainWork() {
        GraphBuilder builder =
                Graph.builder().edgeColumn("n", ColumnType.INTEGER).edgeColumn("s", ColumnType.TEXT);
        IntStream.range(0, 30_000)
                .forEach(n -> builder.addEdge(-1, n, n).with("n", n).with("s", "v" + n));
        String numbers = IntStream.range(0, 10_000)
                .mapToObj(n -> Integer.toString(3 * n))
                .collect(Collectors.joining(","));
        Filter chain = Filter.all();
        for (int n = 0; n < 3000; n++) {
            chain = chain.where("n != ?", 2 * n);
        }
        try (LiveGraph live = LiveGraph.of(builder.build());
                Query query = live.query()) {
            live.apply(new Batch()
                    .addEdge(-1, -2, 3)
                    .with("n", 3)
                    .with("s", "v3")
                    .addEdge(-1, -3, 4)
                    .with("n", 4)
                    .with("s", "v4"));
            for (String list : List.of(
                    "n in (" + numbers + ")",
                    "weight in (" + numbers + ")",
                    "s in (" + numbers.replaceAll("\\d+", "'v$0'") + ")")) {
                assertThat(query.filter(Filter.all().where(list)).degree(-1)).isEqualTo(10_001);
                assertThat(query.filter(Filter.all().where("not " + list)).degree(-1))
                        .isEqualTo(20_001);
            }
            assertThat(query.filter(chain).degree(-1)).isEqualTo(27_001);
        }
    }

    private static void check(List<Cell> cells, Check test, Filter filter, int strays, String about)
            throws IOException {
        List<Long> expected = LongStream.range(0, cells.size())
                .filter(row -> cells.get((int) row).value() != null
                        && test.holds.test(cells.get((int) row).value()))
                .boxed()
                .toList();
        String csv = "source,target,x"
                + IntStream.range(0, cells.size())
                        .mapToObj(row -> "\n-1," + row + ",\"" + cells.get(row).text() + "\"")
                        .collect(Collectors.joining());
        try (Graph filtered = read(csv, OPTIONS.filter(filter));
                Graph whole = read(csv, OPTIONS.edgeColumns("x").directed(false));
                Graph part = whole.subgraph(filter);
                Query ofFiltered = filtered.query();
                Query ofPart = part.query()) {
            assertThat(targets(ofFiltered, -1)).as(about).isEqualTo(expected);
            assertThat(targets(ofPart, -1)).as(about).isEqualTo(expected);
            if (strays > 0) {
                assertThat(List.of(filtered, part))
                        .as(about)
                        .allMatch(graph -> graph.info().notes().stream()
                                .anyMatch(note -> note.contains("has " + strays + " value")));
            }
            if (whole.edgeColumns().get("x") == ColumnType.TEXT) {
                Batch again = new Batch();
                IntStream.range(0, cells.size())
                        .forEach(row ->
                                again.addEdge(-2, row).with("x", cells.get(row).text()));
                try (LiveGraph live = LiveGraph.of(whole);
                        Query query = live.query().filter(filter)) {
                    live.apply(again);
                    assertThat(List.of(targets(query, -1), targets(query, -2)))
                            .as(about)
                            .containsOnly(expected);
                    live.compact();
                    assertThat(targets(query, -2)).as(about).isEqualTo(expected);
                }
            }
        }
    }

    private static Graph read(String csv, ReadOptions options) throws IOException {
        return Graph.read(new ByteArrayInputStream(csv.getBytes(UTF_8)), "a.csv", options);
    }

    private static List<Long> targets(Query query, long source) {
        Answer edges = query.neighbours(source);
        return IntStream.range(0, edges.size())
                .mapToObj(edges::integerId)
                .sorted()
                .toList();
    }

    /** Every comparison is on the one column, so a missing value makes the whole condition unknown. */
    private static Check randomCheck(Spellings.Style style, List<Cell> cells, Random random, int depth) {
        if (depth > 0 && random.nextBoolean()) {
            Check first = randomCheck(style, cells, random, depth - 1);
            Check second = randomCheck(style, cells, random, depth - 1);
            return switch (random.nextInt(3)) {
                case 0 -> new Check("not (" + first.text + ")", first.holds.negate());
                case 1 -> new Check("(" + first.text + ") and (" + second.text + ")", first.holds.and(second.holds));
                default -> new Check(first.text + " or " + second.text, first.holds.or(second.holds));
            };
        }
        Supplier<Cell> literals = () -> random.nextBoolean()
                ? cells.get(random.nextInt(cells.size()))
                : style.cells().get();
        if (random.nextInt(5) == 0) {
            List<Cell> list =
                    Stream.generate(literals).limit(random.nextInt(1, 25)).toList();
            return new Check(
                    list.stream().map(Cell::literal).collect(Collectors.joining(", ", "x in (", ")")),
                    value -> list.stream().anyMatch(cell -> cell.value().compareTo(value) == 0));
        }
        Cell literal = literals.get();
        String operator = List.of("=", "!=", "<", "<=", ">", ">=").get(random.nextInt(style.ordered() ? 6 : 2));
        // In quotes, a number with three decimals would be read by the column's own mark. These have at most two.
        String quote = operator.matches("[<>]=?") && random.nextBoolean() ? "'" : "";
        return new Check("x " + operator + " " + quote + literal.literal() + quote, value -> {
            int order = value.compareTo(literal.value());
            return operator.equals("!=") ? order != 0 : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        });
    }
}
