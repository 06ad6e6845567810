package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The Graph Based Benchmark Suite, whose programs for cores, triangles and strong components are built in
 * {@code folder}.
 */
record Gbbs(Path folder) implements Peer {
    @Override
    public String name() {
        return "GBBS";
    }

    @Override
    public List<Candidate> candidates(Job job, Workload workload) {
        return Stream.of(false, true)
                .flatMap(byDegree -> switch (job) {
                    case CORES -> Stream.of(candidate(job, workload, byDegree, "k_\\{max} = (\\d+)", "KCore", "-s"));
                    case TRIANGLES ->
                        Stream.of(candidate(job, workload, byDegree, "triangles = (\\d+)", "Triangle", "-s"));
                    case SCC ->
                        workload.graph().directed()
                                ? Stream.of(candidate(
                                        job,
                                        workload,
                                        byDegree,
                                        "n_scc = (\\d+)",
                                        "StronglyConnectedComponents",
                                        "-stats"))
                                : Stream.<Candidate>empty();
                    default -> Stream.<Candidate>empty();
                })
                .toList();
    }

    /** Returns the graph in the text format of GBBS and PASGAL. */
    static Path adjacency(Workload workload, boolean byDegree, boolean symmetric) throws IOException {
        return workload.file((symmetric ? "both." : "") + (byDegree ? "degree." : "") + "adj", file -> {
            PlainGraph graph = symmetric ? workload.graph().undirected() : workload.graph();
            GraphFiles.writeAdjacency(byDegree ? graph.renumbered(graph.degreeOrder()) : graph, file);
        });
    }

    private Candidate candidate(
            Job job, Workload workload, boolean byDegree, String figure, String program, String... flags) {
        return trials -> {
            List<Object> arguments = new ArrayList<>(List.of(flags));
            arguments.addAll(List.of("-rounds", trials, adjacency(workload, byDegree, job != Job.SCC)));
            Finished process = Peer.run(folder.resolve(program), arguments.toArray());
            Answers.checkFigure(job, workload, process.number(figure));
            return Timing.median(Arrays.stream(process.numbers("Running Time: (\\S+)")));
        };
    }
}
