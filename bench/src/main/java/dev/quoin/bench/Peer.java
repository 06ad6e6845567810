package dev.quoin.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A built program of another project, which is timed beside Quoin. */
interface Peer {
    /** A way to run a job, with its options fixed. */
    interface Candidate {
        /** Runs a process, checks its answer, and returns the median seconds of its trials. */
        double seconds(int trials) throws IOException, InterruptedException;
    }

    String name();

    /** Returns the ways in which this peer can run a job, of which the fastest counts. There may be none. */
    List<Candidate> candidates(Job job, Workload workload) throws IOException, InterruptedException;

    /** Returns the modularity that the last run of Leiden reached, or NaN. */
    default double modularity() {
        return Double.NaN;
    }

    /** Runs a peer's program with huge pages. */
    static Finished run(Path program, Object... arguments) throws IOException, InterruptedException {
        return Finished.run(
                Map.of("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
                Stream.concat(Stream.of(program), Arrays.stream(arguments)).toList());
    }
}
