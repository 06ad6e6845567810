package dev.quoin.bench;

import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.IdList;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.ResultTable;
import dev.quoin.core.Statistics;
import dev.quoin.core.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "pairs",
        description =
                "Files of pairs and tables of distances on an indexed road network, as whole processes beside warm queries.")
final class ManyRoutes implements Callable<Integer> {
    private static final int PAIRS = 100_000;
    private static final int SIDE = 1000;

    @Mixin
    Setting setting = new Setting();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds. A process runs from the store to a CSV file, and its start is a process with one pair.",
                List.of(
                        "graph",
                        "start",
                        "100,000 warm queries on one thread",
                        "the same on all",
                        "their process",
                        "process for a table of 1,000 by 1,000",
                        "the table, warm",
                        "process for its pairs"));
        for (Dataset dataset : setting.graphs(Dataset.NE)) {
            measure(setting.workload(dataset, setting.scale));
        }
        return 0;
    }

    private void measure(Workload workload) throws IOException, InterruptedException {
        Path store = workload.file("routes.quoin", file -> {
            try (Graph graph = workload.open(true, Resources.defaults())) {
                graph.indexRoutes();
                graph.save(file);
            }
        });
        int[] ends = new SplittableRandom(1)
                .ints(0, workload.vertices())
                .distinct()
                .limit(2 * PAIRS)
                .toArray();
        Path one = list(workload, "one", 1, pair -> ends[0] + "," + ends[1]);
        Path pairs = list(workload, "pairs", PAIRS, pair -> ends[2 * pair] + "," + ends[2 * pair + 1]);
        Path sources = list(workload, "sources", SIDE, place -> Integer.toString(ends[2 * place]));
        Path targets = list(workload, "targets", SIDE, place -> Integer.toString(ends[2 * place + 1]));
        Path cells =
                list(workload, "cells", SIDE * SIDE, cell -> ends[cell / SIDE * 2] + "," + ends[cell % SIDE * 2 + 1]);

        QuoinProcess quoin = QuoinProcess.DEFAULT;
        Map<String, ProcessTimes.Launch> launches = new LinkedHashMap<>();
        launches.put("start", () -> quoin.run("path", store, "--pairs", one, "-o", workload.file("one.csv")));
        launches.put("pairs", () -> quoin.run("path", store, "--pairs", pairs, "-o", workload.file("pairs.csv")));
        launches.put(
                "table",
                () -> quoin.run(
                        "distances",
                        store,
                        "--sources-file",
                        sources,
                        "--targets-file",
                        targets,
                        "-o",
                        workload.file("table.csv")));
        ProcessTimes processes = new ProcessTimes(launches, setting.trials);
        Finished ofCells = quoin.run("path", store, "--pairs", cells, "-o", workload.file("cells.csv"));
        if (Files.mismatch(workload.file("cells.csv"), workload.file("table.csv")) >= 0) {
            throw new IllegalStateException("the table differs from its pairs");
        }

        try (Graph graph = Graph.read(store)) {
            double[] lengths = new double[PAIRS];
            double onAll = Timing.medianOfCalls(
                    3, () -> ask(graph, ends, lengths, Runtime.getRuntime().availableProcessors()));
            double onOne = Timing.medianOfCalls(3, () -> ask(graph, ends, lengths, 1));
            requireLengths(workload.file("pairs.csv"), lengths);
            double table = Timing.medianOfCalls(3, () -> {
                try (Query query = graph.query()) {
                    Statistics _ = ResultTable.distances(query, IdList.in(sources), IdList.in(targets))
                            .write(OutputStream.nullOutputStream(), WriteOptions.defaults());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            Table.row(
                    workload.name(),
                    processes.seconds("start"),
                    onOne,
                    onAll,
                    processes.seconds("pairs"),
                    processes.seconds("table"),
                    table,
                    ofCells.seconds());
        }
    }

    private static Path list(Workload workload, String name, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                workload.file(name + ".txt"),
                IntStream.range(0, rows).mapToObj(row).toList());
    }

    private static void ask(Graph graph, int[] ends, double[] lengths, int threads) {
        IntStream.range(0, threads).parallel().forEach(thread -> {
            try (Query query = graph.query()) {
                for (int pair = thread; pair < PAIRS; pair += threads) {
                    Answer path = query.shortestPath(ends[2 * pair], ends[2 * pair + 1]);
                    lengths[pair] = path.value(path.size() - 1);
                }
            }
        });
    }

    private static void requireLengths(Path table, double[] lengths) throws IOException {
        try (Stream<String> rows = Files.lines(table)) {
            if (!Arrays.equals(
                    rows.skip(1)
                            .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
                            .toArray(),
                    lengths)) {
                throw new IllegalStateException("the file's distances differ from those of the queries");
            }
        }
    }
}
