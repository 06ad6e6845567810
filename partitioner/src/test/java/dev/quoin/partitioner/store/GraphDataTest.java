package dev.quoin.partitioner.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.memory.Budget;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.RandomRows;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.EdgeWriter;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.GraphRows;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.rows.UndirectedRows;
import dev.quoin.partitioner.rows.VertexOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** From ids and edges to the rows and the grid, under any budget, against sorted maps. */
class GraphDataTest {
    private record Arc(String source, String target, double weight) {
        Arc reversed() {
            return new Arc(target, source, weight);
        }
    }

    private static final List<IntFunction<String>> ID_KINDS = List.of(
            Integer::toString,
            id -> Integer.toString(id * 100_003),
            id -> Long.toString((id - 40L) * 90_000_000),
            id -> "user-" + id,
            id -> id % 50 == 49 ? "é".repeat(300) + id : Integer.toString(id));

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 120);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theRowsAndTheGridHoldTheArcsInEachDirection(int seed) {
        Random random = new Random(seed);
        IntFunction<String> id = ID_KINDS.get(seed % ID_KINDS.size());
        int ids = 1 + random.nextInt(1 << random.nextInt(1, 12));
        int weights = random.nextInt(3);
        List<Arc> arcs = Stream.generate(() -> new Arc(
                        id.apply(random.nextInt(1 + random.nextInt(ids))),
                        id.apply(random.nextInt(ids)),
                        weights == 0 ? 1 : (random.nextInt(-2, 4) + 0.0) / (weights == 1 ? 2 : 3)))
                .limit(random.nextInt(6000))
                .toList();
        boolean directed = random.nextBoolean();
        MergeRule merge = random.nextBoolean()
                ? MergeRule.KEEP
                : List.of(MergeRule.values()).get(random.nextInt(4));
        ReciprocalRule reciprocal = seed % 3 == 0 ? ReciprocalRule.KEEP : ReciprocalRule.MERGE;
        int shift = random.nextInt(Chunks.MAX_SHIFT + 1);
        Budget budget = Budget.of(random.nextBoolean() ? 1L << 30 : 100_000);

        try (Region region = new Region(budget, folder);
                WorkerPool workers = new WorkerPool(1 + random.nextInt(4))) {
            EdgeBuffer edgeBuffer = new EdgeBuffer(region);
            List<EdgeWriter> writers = List.of(edgeBuffer.writer(), edgeBuffer.writer());
            for (Arc arc : arcs) {
                EdgeWriter writer = writers.get(random.nextInt(2));
                writer.addEdge(writer.token(arc.source), writer.token(arc.target), arc.weight);
            }
            writers.getFirst().addVertex(writers.getFirst().token(id.apply(ids)));
            GraphData contents = GraphData.build(
                    edgeBuffer,
                    new ReadReport(new EdgeRules(directed, reciprocal, merge), weights > 0, false, Map.of(), List.of()),
                    new GraphData.Rules(false, count -> new Chunks(count, shift), (_, _) -> {}),
                    workers,
                    region);

            List<String> names = IntStream.range(0, contents.ids().count())
                    .mapToObj(contents.ids()::text)
                    .toList();
            Set<String> expectedNames = new HashSet<>(List.of(id.apply(ids)));
            arcs.forEach(arc -> expectedNames.addAll(List.of(arc.source, arc.target)));
            Comparator<String> order =
                    contents.textIds() ? Comparator.naturalOrder() : Comparator.comparingLong(Long::parseLong);
            assertThat(names).isEqualTo(expectedNames.stream().sorted(order).toList());

            boolean symmetric = mirrored(arcs).size() == arcs.size();
            boolean everyRow = reciprocal == ReciprocalRule.KEEP || (merge == MergeRule.SUM && !symmetric);
            List<Arc> bothWays = Stream.concat(
                            arcs.stream(),
                            arcs.stream()
                                    .filter(arc -> !arc.source.equals(arc.target))
                                    .map(Arc::reversed))
                    .toList();
            List<Arc> expected = merged(directed ? arcs : everyRow ? bothWays : mirrored(arcs), merge);
            LayoutCache cache = new LayoutCache(workers, region);
            GraphRows rows = new GraphRows(contents.arcs(), cache);
            DirectedLayouts forward = DirectedLayouts.forward(rows, null, cache);
            assertArcs(forward, expected, names, region);
            assertFacts(forward, expected, names);
            if (directed) {
                List<Arc> reversed = expected.stream().map(Arc::reversed).toList();
                assertArcs(DirectedLayouts.reverse(rows, cache), reversed, names, region);
                assertFacts(DirectedLayouts.reverse(rows, cache), reversed, names);
                assertArcs(
                        DirectedLayouts.undirected(rows, UndirectedRows.FOLDED, cache),
                        mirrored(expected),
                        names,
                        region);
                assertFacts(DirectedLayouts.undirected(rows, UndirectedRows.FOLDED, cache), mirrored(expected), names);
                assertArcs(
                        DirectedLayouts.undirected(rows, UndirectedRows.EVERY_EDGE, cache),
                        Stream.concat(
                                        expected.stream(),
                                        reversed.stream().filter(arc -> !arc.source.equals(arc.target)))
                                .toList(),
                        names,
                        region);
                assertArcs(
                        DirectedLayouts.undirected(rows, UndirectedRows.DOUBLED, cache),
                        Stream.concat(expected.stream(), reversed.stream()).toList(),
                        names,
                        region);
            }
        }
        assertThat(budget.used()).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    private static void assertFacts(DirectedLayouts layouts, List<Arc> arcs, List<String> names) {
        GraphCounts facts = layouts.profile().counts();
        List<Arc> edges = arcs.stream()
                .filter(arc -> facts.directed() || arc.source.compareTo(arc.target) <= 0)
                .toList();
        Map<String, Long> out = arcs.stream().collect(Collectors.groupingBy(Arc::source, Collectors.counting()));
        Map<String, Long> in = arcs.stream().collect(Collectors.groupingBy(Arc::target, Collectors.counting()));
        assertThat(facts.edges()).isEqualTo(edges.size());
        assertThat(facts.selfLoops())
                .isEqualTo(edges.stream()
                        .filter(arc -> arc.source.equals(arc.target))
                        .count());
        assertThat(facts.parallelEdges())
                .isEqualTo(edges.size() - merged(edges, MergeRule.MIN).size());
        assertThat(facts.isolated())
                .isEqualTo(names.stream()
                        .filter(name -> !in.containsKey(name) && !out.containsKey(name))
                        .count());
        assertThat(facts.maxInDegree()).isEqualTo(in.values().stream().reduce(0L, Math::max));
        assertThat(facts.minWeight())
                .isEqualTo(arcs.stream().mapToDouble(Arc::weight).min().orElse(1));
        assertThat(IntStream.range(0, names.size())
                        .map(layouts.order()::vertex)
                        .map(layouts.grid().outDegrees()::get)
                        .toArray())
                .isEqualTo(names.stream()
                        .mapToInt(name -> out.getOrDefault(name, 0L).intValue())
                        .toArray());
    }

    private static List<Arc> mirrored(List<Arc> arcs) {
        Map<Arc, Long> given = arcs.stream().collect(Collectors.groupingBy(arc -> arc, Collectors.counting()));
        Map<Arc, Long> both = new HashMap<>(given);
        given.forEach((arc, count) -> both.merge(arc.reversed(), count, Math::max));
        return both.entrySet().stream()
                .flatMap(entry -> Collections.nCopies(entry.getValue().intValue(), entry.getKey()).stream())
                .toList();
    }

    private static List<Arc> merged(List<Arc> arcs, MergeRule rule) {
        Map<List<String>, Double> weights = new HashMap<>();
        arcs.stream()
                .sorted(Comparator.comparingDouble(Arc::weight))
                .forEach(arc -> weights.merge(
                        List.of(arc.source, arc.target),
                        arc.weight,
                        rule == MergeRule.SUM ? Double::sum : rule == MergeRule.MIN ? Math::min : Math::max));
        return rule == MergeRule.KEEP
                ? arcs
                : weights.entrySet().stream()
                        .map(entry ->
                                new Arc(entry.getKey().get(0), entry.getKey().get(1), entry.getValue()))
                        .toList();
    }

    /** Checks the rows in the order of the ids, and the grid in the graph's vertex order. */
    private static void assertArcs(DirectedLayouts layouts, List<Arc> expected, List<String> names, Region region) {
        Map<String, Integer> index =
                IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> i));
        List<RandomRows.Arc> sorted = expected.stream()
                .map(arc -> new RandomRows.Arc(index.get(arc.source), index.get(arc.target), arc.weight))
                .sorted(RandomRows.BY_TARGET)
                .toList();
        try (Region scope = region.child()) {
            assertThat(RandomRows.list(layouts.rowsByIndex(scope))).isEqualTo(sorted);
        }
        Grid _ = layouts.grid().get(names.size() % 2 == 0);
        Grid grid = layouts.grid().get(true);
        GridScanner scanner = new GridScanner(grid, region.mappings());
        List<RandomRows.Arc> found = new ArrayList<>();
        for (int column = 0; column < grid.columnCount(); column++) {
            scanner.scanColumn(column, batch -> RandomRows.addTo(found, batch));
        }
        VertexOrder order = layouts.order();
        assertThat(found.stream()
                        .map(arc ->
                                new RandomRows.Arc(order.index(arc.source()), order.index(arc.target()), arc.weight()))
                        .sorted(RandomRows.BY_TARGET)
                        .toList())
                .isEqualTo(sorted);
    }
}
