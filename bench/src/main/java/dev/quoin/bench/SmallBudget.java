package dev.quoin.bench;

import dev.quoin.core.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "budget",
        description = "Traversals on kron with room and within a small budget, which must give the same answers.")
final class SmallBudget implements Callable<Integer> {
    @Mixin
    Setting setting = new Setting();

    @Option(names = "--memory", description = "Default: ${DEFAULT-VALUE}. With 'none', each job runs only with room.")
    String budget = "256m";

    @Option(names = "--commands", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<String> commands = List.of("kcore", "triangles", "betweenness --samples 8", "cdlp", "leiden");

    @Override
    public Integer call() throws IOException, InterruptedException {
        KronFiles kron = KronFiles.of(setting);
        long edges;
        try (Graph graph = Graph.read(kron.store())) {
            edges = graph.edgeCount();
        }
        Table.start(
                "Whole processes on kron at scale " + setting.scale
                        + ", with the store cached. In brackets is the time over that with room.",
                List.of("command", "seconds with room", "ns an edge", "peak MB", "seconds in " + budget, "peak MB")
                        .subList(0, budget.equals("none") ? 4 : 6));
        for (String command : commands) {
            Finished roomy = run(command, kron, kron.file("csv"));
            List<Object> row = new ArrayList<>(
                    List.of(command, roomy.seconds(), 1e9 * roomy.seconds() / (double) edges, roomy.peakMegabytes()));
            if (!budget.equals("none")) {
                Finished tight = run(command + " --memory " + budget, kron, kron.file("tight.csv"));
                if (Files.mismatch(kron.file("csv"), kron.file("tight.csv")) >= 0) {
                    throw new IllegalStateException(command + " gives another answer in " + budget);
                }
                row.addAll(List.of(Timing.ratio(tight.seconds(), roomy.seconds()), tight.peakMegabytes()));
            }
            Table.row(row);
        }
        return 0;
    }

    private static Finished run(String command, KronFiles kron, Path answer) throws IOException, InterruptedException {
        LargeGraph.cache(kron.store());
        List<Object> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
        arguments.addAll(List.of(kron.store(), "-o", answer));
        return QuoinProcess.SMALL_HEAP.run(arguments.toArray());
    }
}
