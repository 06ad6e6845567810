package dev.quoin.bench;

import dev.quoin.algorithms.BreadthFirstSearch;
import dev.quoin.algorithms.CoreNumbers;
import dev.quoin.algorithms.Leiden;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.ShortestPaths;
import dev.quoin.algorithms.StrongComponents;
import dev.quoin.algorithms.Triangles;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Precision;
import dev.quoin.core.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What is timed. */
enum Job {
    PAGERANK_DOUBLE("PageRank, 10 rounds", "pagerank"),
    PAGERANK_SINGLE("the same in single precision", "pagerank"),
    PAGERANK_SETTLED("PageRank to the same residual", "pagerank"),
    BFS("BFS", "bfs"),
    COMPONENTS("components", "wcc"),
    SSSP("SSSP", "sssp"),
    LEIDEN("Leiden", "leiden"),
    TRIANGLES("triangles", "triangles"),
    CORES("cores", "kcore"),
    SCC("SCC", "scc");

    static final int ROUNDS = 10;
    /** The L1 change below which GAPBS's {@code pr} is told to stop. It is Quoin's default. */
    static final double TOLERANCE = 1e-6;

    final String title;
    final String command;

    Job(String title, String command) {
        this.title = title;
        this.command = command;
    }

    /** Returns the job as the library runs it. */
    Algorithm<?> algorithm(Workload workload) throws IOException {
        return algorithm(this == BFS || this == SSSP ? workload.source() : "");
    }

    /** As the other {@code algorithm}, with the vertex where a search starts. */
    Algorithm<?> algorithm(String source) {
        return switch (this) {
            case PAGERANK_SINGLE, PAGERANK_DOUBLE -> PageRank.defaults().iterations(ROUNDS);
            case PAGERANK_SETTLED -> PageRank.defaults().tolerance(TOLERANCE);
            case BFS -> BreadthFirstSearch.from(source);
            case COMPONENTS -> WeakComponents.defaults();
            case SSSP -> ShortestPaths.from(source);
            case LEIDEN -> Leiden.defaults();
            case TRIANGLES -> Triangles.defaults();
            case CORES -> CoreNumbers.defaults();
            case SCC -> StrongComponents.defaults();
        };
    }

    RunOptions options() {
        return RunOptions.defaults().precision(this == PAGERANK_SINGLE ? Precision.SINGLE : Precision.DOUBLE);
    }

    /** Returns the job as the command line runs it on {@code graph}. Settled PageRank keeps its default tolerance. */
    List<Object> arguments(Workload workload, Path graph) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(command, graph));
        arguments.addAll(
                switch (this) {
                    case PAGERANK_SINGLE -> List.of("--iterations", ROUNDS, "--precision", "single", "--no-weights");
                    case PAGERANK_DOUBLE -> List.of("--iterations", ROUNDS, "--no-weights");
                    case BFS -> List.of("--source", workload.source(), "--no-weights");
                    case SSSP -> List.of("--source", workload.source());
                    default -> List.of("--no-weights");
                });
        return arguments;
    }

    /** Returns a number of untimed runs that gives the JIT about two seconds. */
    int warmUps(Workload workload) {
        double nanosPerArc = switch (this) {
            case BFS, COMPONENTS, SCC -> 1.5;
            case PAGERANK_SINGLE, PAGERANK_DOUBLE -> 6;
            case PAGERANK_SETTLED, SSSP, CORES -> 12;
            case TRIANGLES -> 40;
            case LEIDEN -> 150;
        };
        double seconds = (nanosPerArc * (double) workload.arcs() + 25.0 * workload.vertices()) / 1e9;
        return Math.clamp((long) (2 / seconds), 3, 2000);
    }
}
