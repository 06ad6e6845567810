package dev.quoin.bench;

import dev.quoin.algorithms.ArticulationPoints;
import dev.quoin.algorithms.Bridges;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.ResultTable;
import dev.quoin.core.Similarity;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "growth",
        description =
                "How the time of searches for routes, cuts and groups grows at ten times the size, on a long path, a star and a grid.")
final class Growth implements Callable<Integer> {
    private static final int TABLE_SIDE = 4;

    /** Each edge has an opposite one. The column {@code time} rises from vertex 0 on. */
    private enum Shape {
        PATH,
        STAR,
        GRID
    }

    /** {@code last} is the vertex that is farthest from vertex 1, and {@code pairs} pairs each vertex with 0 or 1. */
    private record Subject(Graph graph, Query query, int last, IdList pairs) {}

    private interface Work {
        void run(Subject subject) throws IOException;
    }

    @Option(names = "--vertices", description = "The smaller size. Default: ${DEFAULT-VALUE}.")
    int vertices = 100_000;

    @Option(names = "--equal-weights", description = "Let every edge weigh 1, so that many paths tie.")
    boolean equalWeights;

    @Override
    public Integer call() {
        Map<String, Work> jobs = jobs();
        Map<String, List<Object>> rows = new LinkedHashMap<>();
        jobs.keySet().forEach(name -> rows.put(name, new ArrayList<>(List.of(name))));
        for (Shape shape : Shape.values()) {
            try (Graph small = build(shape, vertices);
                    Graph large = build(shape, 10 * vertices)) {
                jobs.forEach((name, work) -> {
                    double slow = seconds(large, work);
                    Objects.requireNonNull(rows.get(name)).add(Timing.ratio(slow, seconds(small, work)));
                });
            }
        }
        Table.start(
                "Seconds at ten times " + vertices + " vertices, and in brackets the growth.",
                List.of("job", "path", "star", "grid"));
        rows.values().forEach(Table::row);
        return 0;
    }

    private static Map<String, Work> jobs() {
        Map<String, Work> jobs = new LinkedHashMap<>();
        jobs.put("ten lightest paths", on -> on.query.weighted(true).forEachPath(1, on.last, 10, _ -> {}));
        jobs.put("ten paths of fewest hops", on -> on.query.forEachPath(1, on.last, 10, _ -> {}));
        jobs.put(
                "ten lightest rising paths",
                on -> on.query.weighted(true).increasing("time").forEachPath(1, on.last, 10, _ -> {}));
        jobs.put("a rising path", on -> on.query.increasing("time").fewestHops(1, on.last));
        jobs.put("a cycle of at least 3 hops", on -> on.query.minHops(3).cycle(0));
        jobs.put("cycles of up to 4 hops", on -> on.query.maxHops(4).forEachCycle(Long.MAX_VALUE, _ -> {}));
        jobs.put(
                "rising cycles of up to 4 hops",
                on -> on.query.maxHops(4).increasing("time").forEachCycle(Long.MAX_VALUE, _ -> {}));
        jobs.put(
                "similarities of each vertex to vertex 0 or 1",
                on -> ResultTable.similarities(on.query, on.pairs, Similarity.ADAMIC_ADAR)
                        .forEach(_ -> {}));
        jobs.put(
                "distances from all vertices to four",
                on -> ResultTable.distances(on.query, IdList.all(), ids(TABLE_SIDE, place -> place))
                        .forEach(_ -> {}));
        jobs.put(
                "the nearest of every hundredth vertex",
                on -> on.graph
                        .run(ShortestPaths.from(IntStream.range(0, on.last / 100)
                                        .mapToObj(place -> Integer.toString(100 * place))
                                        .toList())
                                .withNearest())
                        .close());
        jobs.put("bridges", on -> on.graph.run(Bridges.defaults()).close());
        jobs.put(
                "articulation points",
                on -> on.graph.run(ArticulationPoints.defaults()).close());
        jobs.put("groups of ten, and their edges", on -> {
            ResultTable.groups(on.graph, "group").forEach(_ -> {});
            ResultTable.groupEdges(on.graph, "group").forEach(_ -> {});
        });
        return jobs;
    }

    private static IdList ids(int count, IntUnaryOperator id) {
        return IdList.of(
                IntStream.range(0, count).map(id).mapToObj(Integer::toString).toList());
    }

    private static double seconds(Graph graph, Work work) {
        int last = graph.vertexCount() - 1;
        // Collecting millions of new strings would take longer than the job.
        IdList pairs = ids(2 * last, place -> place % 2 == 0 ? place / 2 % 2 : place / 2);
        try (Query query = graph.query()) {
            return Timing.medianOfCalls(3, () -> {
                try {
                    work.run(new Subject(graph, query, last, pairs));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private Graph build(Shape shape, int count) {
        SplittableRandom random = new SplittableRandom(1);
        int width = (int) Math.sqrt(count);
        GraphBuilder builder =
                Graph.builder().edgeColumn("time", ColumnType.INTEGER).vertexColumn("group", ColumnType.INTEGER);
        for (int vertex = 0; vertex < count; vertex++) {
            builder.addVertex(vertex).with("group", vertex / 10);
            int[] earlier = switch (shape) {
                case PATH -> new int[] {vertex - 1};
                case STAR -> new int[] {vertex == 0 ? -1 : 0};
                case GRID -> new int[] {vertex % width == 0 ? -1 : vertex - 1, vertex - width};
            };
            for (int other : earlier) {
                if (other >= 0) {
                    builder.addEdge(other, vertex, equalWeights ? 1 : random.nextInt(1, 100))
                            .with("time", 2L * vertex);
                    builder.addEdge(vertex, other, equalWeights ? 1 : random.nextInt(1, 100))
                            .with("time", 2L * vertex + 1);
                }
            }
        }
        return builder.build();
    }
}
