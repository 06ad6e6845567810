package dev.quoin.bench;

import java.nio.file.Path;
import java.util.List;

/** GVE-Leiden's built program, which reports the mean of its own trials. It ignores directions and repeated edges. */
final class GveLeiden implements Peer {
    private final Path program;
    private double modularity = Double.NaN;

    GveLeiden(Path program) {
        this.program = program;
    }

    @Override
    public String name() {
        return "GVE-Leiden";
    }

    @Override
    public double modularity() {
        return modularity;
    }

    @Override
    public List<Candidate> candidates(Job job, Workload workload) {
        return job != Job.LEIDEN
                ? List.of()
                : List.of(_ -> {
                    Finished process = Peer.run(
                            program,
                            workload.file(
                                    "mtx",
                                    file -> GraphFiles.writeMatrixMarket(
                                            workload.graph().undirected(), file)),
                            1,
                            0);
                    modularity = process.number("(\\S+) modularity.*leidenStatic");
                    return process.number("\\{([\\d.]+)ms.*leidenStatic") / 1000;
                });
    }
}
