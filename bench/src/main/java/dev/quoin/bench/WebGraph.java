package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;

/** The library WebGraph, whose jars lie in a folder. */
record WebGraph(Path jars) {
    private static final String HYPER_BALL = """
        import it.unimi.dsi.webgraph.*;
        import it.unimi.dsi.webgraph.algo.HyperBall;

        List<Callable<DoubleSupplier>> jobs(int n, int[][] arcs, int threads) {
            int[][] pairs = Arrays.stream(arcs).map(arc -> Arrays.copyOf(arc, 2)).sorted(Arrays::compare).toArray(int[][]::new);
            var forward = new ArrayListMutableGraph(n, pairs).immutableView();
            var reverse = new ArrayListMutableGraph(Transform.transpose(forward)).immutableView();
            return List.of(() -> pairs(forward, reverse, threads), () -> pairs(reverse, forward, threads));
        }

        DoubleSupplier pairs(ImmutableGraph graph, ImmutableGraph transpose, int threads) throws IOException {
            try (var balls = new HyperBall(graph, transpose, 6, null, threads, 0, 0, false)) {
                balls.run();
                return () -> balls.neighbourhoodFunction.getDouble(balls.neighbourhoodFunction.size() - 1) - graph.numNodes();
            }
        }
        """;

    /**
     * The graph is uncompressed and has its transpose, and the balls grow in either direction. The figure is the number
     * of reachable pairs.
     */
    JvmDriver.Measured hyperBall(Workload workload, int trials) throws IOException, InterruptedException {
        return JvmDriver.run(HYPER_BALL, jars, workload.graph(), trials);
    }
}
