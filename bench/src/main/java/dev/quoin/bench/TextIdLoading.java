package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "ids",
        description = "Components of a CSV file with dense integers, sparse integers and e-mail addresses as ids.")
final class TextIdLoading implements Callable<Integer> {
    /** Kron has 16 million edges at this scale. */
    private static final int SCALE = 20;

    /** The sparse ids are spread over the numbers of up to nine digits, as those of twitter are. */
    private static final int SPARSE_BOUND = 600_000_000;

    @Mixin
    Setting setting = new Setting();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds of a whole process, and in brackets the time over that with dense ids.",
                List.of("graph", "dense integers", "sparse integers", "e-mail addresses"));
        for (Dataset dataset : setting.graphs(Dataset.TWITTER, Dataset.WEB, Dataset.KRONECKER)) {
            Workload workload = setting.workload(dataset, SCALE);
            ProcessTimes times = new ProcessTimes(launches(workload), setting.trials);
            Table.row(
                    workload.name(),
                    times.seconds("integers"),
                    times.beside("sparse", "integers"),
                    times.beside("addresses", "integers"));
        }
        return 0;
    }

    private static Map<String, ProcessTimes.Launch> launches(Workload workload) throws IOException {
        int gap = SPARSE_BOUND / workload.vertices();
        Map<String, IntFunction<String>> kinds = Map.of(
                "integers", Integer::toString,
                "sparse", id -> Integer.toString(id * gap + Math.floorMod(id * 7919, gap)),
                "addresses", id -> "user" + id + "@example.org");
        Map<String, ProcessTimes.Launch> launches = new LinkedHashMap<>();
        for (Map.Entry<String, IntFunction<String>> kind : kinds.entrySet()) {
            IntFunction<String> ids = kind.getValue();
            Path csv = workload.file(
                    kind.getKey() + ".csv",
                    file -> GraphFiles.writeEdges(
                            workload.graph(),
                            "source,target\n",
                            (source, target) -> ids.apply(source) + "," + ids.apply(target),
                            file));
            launches.put(kind.getKey(), () -> QuoinProcess.DEFAULT.run("wcc", csv));
        }
        return launches;
    }
}
