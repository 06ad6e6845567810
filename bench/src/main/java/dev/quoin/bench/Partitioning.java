package dev.quoin.bench;

import dev.quoin.core.Blocking;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.Merge;
import dev.quoin.core.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "partition", description = "The built-in partitioner's edge cut and time, beside gpmetis.")
final class Partitioning implements Callable<Integer> {
    private static final int TRIALS = 9;

    @Parameters(arity = "1..*", paramLabel = "GRAPH", description = "Read as undirected, without loops and repeats.")
    List<Path> files = List.of();

    @Option(names = "--gpmetis", paramLabel = "FILE", description = "The gpmetis program.")
    @Nullable
    Path gpmetis;

    @Option(names = "--sizes", split = ",", description = "Vertices in a block. Default: ${DEFAULT-VALUE}.")
    List<Integer> sizes = List.of(128, 400);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "gpmetis gets as few parts as the size allows; its time is that of partitioning alone.",
                List.of("graph", "size", "blocks", "cut", "seconds", "first run", "gpmetis parts", "cut", "seconds"));
        ReadOptions simple =
                ReadOptions.defaults().directed(false).weights(false).mergeParallel(Merge.MIN);
        for (Path file : files) {
            for (int size : sizes) {
                double[] seconds = new double[TRIALS];
                for (int trial = 0; trial < TRIALS; trial++) {
                    try (Graph graph = Graph.read(file, simple)) {
                        LabelResult blocks = graph.run(Blocking.connected(size));
                        seconds[trial] = Timing.seconds(blocks.statistics().layoutTime());
                        if (trial == TRIALS - 1) {
                            List<Object> row = new ArrayList<>(List.of(
                                    file.getFileName(),
                                    size,
                                    blocks.groupCount(),
                                    cut(graph, blocks),
                                    Timing.median(Arrays.stream(seconds)),
                                    seconds[0]));
                            row.addAll(gpmetis == null ? List.of("", "", "") : peer(gpmetis, graph, size));
                            Table.row(row);
                        }
                    }
                }
            }
        }
        return 0;
    }

    private static long cut(Graph graph, LabelResult blocks) {
        List<String> labels = blocks.entries().map(LabelResult.Entry::label).toList();
        return (long)
                graph.streamEdges((source, target, _) -> labels.get(source).equals(labels.get(target)) ? 0 : 0.5);
    }

    private static List<Object> peer(Path program, Graph graph, int size) throws IOException, InterruptedException {
        List<StringJoiner> rows = Stream.generate(() -> new StringJoiner(" "))
                .limit(graph.vertexCount())
                .toList();
        double edges = graph.streamEdges((source, target, _) -> {
            if (source != target) {
                rows.get(target).add(Integer.toString(source + 1));
            }
            return source == target ? 0 : 0.5;
        });
        int parts = Math.ceilDiv(graph.vertexCount(), size);
        Path input = Files.createTempFile("benchmark", ".graph");
        Path partition = Path.of(input + ".part." + parts);
        try {
            Files.write(
                    input,
                    Stream.concat(
                                    Stream.of(rows.size() + " " + (long) edges),
                                    rows.stream().map(StringJoiner::toString))
                            .toList());
            double[] seconds = new double[3];
            for (int trial = 0; trial < seconds.length; trial++) {
                seconds[trial] =
                        Finished.run(Map.of(), List.of(program, input, parts)).number("Partitioning:\\s*(\\S+)");
            }
            return List.of(
                    parts, cut(graph, graph.run(Blocking.fromMetis(partition))), Timing.median(Arrays.stream(seconds)));
        } finally {
            Files.delete(input);
            Files.deleteIfExists(partition);
        }
    }
}
