package dev.quoin.bench;

import dev.quoin.core.Answer;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.Query;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Similarity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.SimpleGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "filters",
        description = "Filtered queries and recommendations beside JGraphT, and the time of a subgraph.")
final class FilterCosts implements Callable<Integer> {
    private static final int PAIRS = 500;
    private static final int TOP = 10;

    /** An edge in JGraphT, with its column. */
    private record Link(int source, int target, int share) {}

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--no-subgraph", description = "Only the queries.")
    boolean onlyQueries;

    @Override
    public Integer call() throws IOException {
        Table.start(
                "Microseconds of a call, as p50 / p99, and in brackets the time over that in the third column.",
                List.of("graph", "query", "Quoin", "beside it"));
        for (Dataset dataset : setting.graphs(Dataset.ENRON, Dataset.KRONECKER)) {
            queries(setting.workload(dataset, JGraphT.LARGEST_SCALE));
        }
        if (!onlyQueries) {
            subgraph(setting.workload(Dataset.KRONECKER, setting.scale));
        }
        return 0;
    }

    /**
     * An edge's share is below 100, except for one edge. Likewise one vertex is of another kind. So a filter must test
     * each.
     */
    private static Graph withColumns(Workload workload, Consumer<Link> links) {
        try (GraphBuilder builder = Graph.builder()
                .directed(false)
                .edgeColumn("share", ColumnType.INTEGER)
                .vertexColumn("kind", ColumnType.INTEGER)) {
            SplittableRandom random = new SplittableRandom(1);
            int extra = workload.vertices();
            IntStream.rangeClosed(0, extra)
                    .forEach(vertex -> builder.addVertex(vertex).with("kind", vertex / extra));
            builder.addEdge(extra, extra + 1L).with("share", 100);
            workload.graph().forEachEdge((source, target, _) -> {
                Link link = new Link(source, target, random.nextInt(100));
                builder.addEdge(source, target).with("share", link.share);
                links.accept(link);
            });
            return builder.build();
        }
    }

    private static void queries(Workload workload) {
        SimpleGraph<Integer, Link> peer = new SimpleGraph<>(null, null, false);
        IntStream.range(0, workload.vertices()).forEach(peer::addVertex);
        int[] ids =
                new SplittableRandom(2).ints(2 * PAIRS, 0, workload.vertices()).toArray();
        try (Graph graph = withColumns(workload, link -> peer.addEdge(link.source, link.target, link));
                Query query = graph.query()) {
            IntToDoubleFunction hops =
                    pair -> query.fewestHops(ids[2 * pair], ids[2 * pair + 1]).size() - 1;
            for (String condition : List.of("share <= 100", "share < 100", "kind = 0")) {
                query.filter(
                        condition.startsWith("kind")
                                ? Filter.all().vertexWhere(condition)
                                : Filter.all().where(condition));
                CallTimes filtered = CallTimes.of(PAIRS, hops);
                query.filter(Filter.all());
                CallTimes plain = CallTimes.of(PAIRS, hops);
                plain.requireSameAnswers(filtered);
                Table.row(
                        workload.name(),
                        "fewest hops, no filter",
                        plain,
                        "`" + condition + "` " + filtered.beside(plain));
            }
            query.filter(Filter.all().where("share < 50"));
            var search = new BidirectionalDijkstraShortestPath<>(
                    new MaskSubgraph<>(peer, _ -> false, link -> link.share >= 50));
            compare(workload, "fewest hops, half the edges pass", hops, pair -> {
                var path = search.getPath(ids[2 * pair], ids[2 * pair + 1]);
                return path == null ? -1 : path.getLength();
            });
            query.filter(Filter.all());
            compare(
                    workload,
                    "top 10 by Jaccard",
                    pair -> {
                        Answer best = query.similar(ids[pair], Similarity.JACCARD, TOP);
                        return best.size() == 0 ? 0 : best.value(best.size() - 1);
                    },
                    pair -> leastOfBest(peer, ids[pair]));
        }
    }

    /** JGraphT scores only given pairs, so this is the loop that its user would write. */
    private static double leastOfBest(SimpleGraph<Integer, Link> graph, int vertex) {
        Map<Integer, Integer> shared = new HashMap<>();
        for (Integer neighbour : Graphs.neighborListOf(graph, vertex)) {
            Graphs.neighborListOf(graph, neighbour).forEach(other -> shared.merge(other, 1, Integer::sum));
        }
        shared.remove(vertex);
        PriorityQueue<Double> best = new PriorityQueue<>();
        int degree = graph.degreeOf(vertex);
        shared.forEach((other, count) -> {
            best.add(count / (double) (degree + graph.degreeOf(other) - count));
            if (best.size() > TOP) {
                best.remove();
            }
        });
        return Objects.requireNonNullElse(best.peek(), 0.0);
    }

    private static void compare(Workload workload, String title, IntToDoubleFunction own, IntToDoubleFunction peer) {
        CallTimes ours = CallTimes.of(PAIRS, own);
        CallTimes theirs = CallTimes.of(PAIRS, peer);
        ours.requireSameAnswers(theirs);
        Table.row(workload.name(), title, ours, "JGraphT " + theirs.beside(ours));
    }

    private void subgraph(Workload workload) throws IOException {
        Path text = workload.text();
        double[] reads = new double[setting.trials];
        for (int trial = 0; trial < reads.length; trial++) {
            long start = System.nanoTime();
            Graph.read(text, ReadOptions.defaults().directed(false)).close();
            reads[trial] = (double) (System.nanoTime() - start) / 1e9;
        }
        long start = System.nanoTime();
        try (Graph graph = withColumns(workload, _ -> {})) {
            double building = (double) (System.nanoTime() - start) / 1e9;
            double half = Timing.median(DoubleStream.generate(() -> {
                        long before = System.nanoTime();
                        graph.subgraph(Filter.all().where("share < 50")).close();
                        return (double) (System.nanoTime() - before) / 1e9;
                    })
                    .limit(setting.trials));
            Table.start(
                    "Seconds in a warm JVM.",
                    List.of("graph", "reading the text", "a subgraph of half the edges", "building it with a column"));
            Table.row(
                    workload.name(),
                    Timing.median(DoubleStream.of(reads)),
                    Timing.ratio(half, Timing.median(DoubleStream.of(reads))),
                    building);
        }
    }
}
