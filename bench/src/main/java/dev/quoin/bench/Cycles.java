package dev.quoin.bench;

import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.Quoin;
import dev.quoin.core.Resources;
import dev.quoin.core.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
        name = "cycles",
        description = "Memory over 10,000 cycles of open, query and close. Bound the heap: QUOIN_OPTS=-Xmx32m.")
final class Cycles implements Callable<Integer> {
    private static final int CYCLES = 10_000;

    @Override
    public Integer call() throws IOException {
        Path store = Files.createTempFile("benchmark", ".quoin");
        try (Graph graph = Synthetic.of(Synthetic.Kind.UNIFORM, 7).build(Resources.defaults())) {
            graph.save(store);
        }
        Table.start(
                "Opening a store, querying it and closing it.", List.of("cycles", "Quoin's counter", "resident MB"));
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            try (Graph graph = Graph.read(store);
                    Query query = graph.query()) {
                Answer _ = query.shortestPath(0, 1);
            }
            if (cycle % (CYCLES / 5) == 0) {
                Table.row(cycle, Quoin.memoryUsed(), Finished.kilobytes(ProcessHandle.current(), "VmRSS") >> 10);
            }
        }
        Files.delete(store);
        return 0;
    }
}
