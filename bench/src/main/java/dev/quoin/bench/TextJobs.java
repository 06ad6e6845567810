package dev.quoin.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "text",
        description = "Whole processes from a text file to a CSV file, beside plain Java, NetworKit, igraph and GAPBS.")
final class TextJobs implements Callable<Integer> {
    /** The default tolerance of 1e-6 in the peers' measures leaves at most this residual. */
    private static final double RESIDUAL = 1e-5;

    /** Each script takes the job, the input, the direction and the output. */
    private static final String START = """
            import sys
            job, text, direction, output = sys.argv[1:]
            directed = direction == '--directed'
            """;

    private static final Map<String, String> SCRIPTS = Map.of("NetworKit", """
            import networkit as nk
            graph = nk.graphio.EdgeListReader(' ', 0, directed=directed and job != 'TRIANGLES').read(text)
            if job == 'PAGERANK_SETTLED':
                ranks = nk.centrality.PageRank(graph, tol=1e-6, distributeSinks=nk.centrality.SinkHandling.DistributeSinks)
                ranks.norm = nk.centrality.Norm.L1_NORM
                values = ranks.run().scores()
            elif job == 'COMPONENTS':
                found = (nk.components.WeaklyConnectedComponents if directed else nk.components.ConnectedComponents)(graph)
                values = found.run().getPartition().getVector()
            elif job == 'TRIANGLES':
                shares = nk.centrality.LocalClusteringCoefficient(graph, turbo=True).run().scores()
                degrees = nk.centrality.DegreeCentrality(graph).run().scores()
                values = [round(share * degree * (degree - 1) / 2) for share, degree in zip(shares, degrees)]
            else:
                values = nk.community.ParallelLeiden(nk.graphtools.toUndirected(graph) if directed else graph).run().getPartition().getVector()
            """, "igraph", """
            import igraph
            graph = igraph.Graph.Read_Edgelist(text, directed=directed)
            if job == 'PAGERANK_SETTLED':
                values = graph.pagerank()
            elif job == 'COMPONENTS':
                values = graph.connected_components('weak').membership
            elif job == 'TRIANGLES':
                graph.to_undirected()
                shares = graph.transitivity_local_undirected(mode='zero')
                values = [round(share * degree * (degree - 1) / 2) for share, degree in zip(shares, graph.degree())]
            else:
                graph.to_undirected('each')
                values = graph.community_leiden('modularity').membership
            """);

    private static final String END = """
            with open(output, 'w') as out:
                out.write('vertex,value\\n')
                out.writelines(f'{vertex},{value}\\n' for vertex, value in enumerate(values))
            """;

    @Mixin
    Setting setting = new Setting();

    @Option(names = "--gapbs", paramLabel = "DIR", description = "A folder in which GAPBS is built.")
    @Nullable
    Path gapbs;

    @Option(names = "--python", paramLabel = "FILE", description = "A Python that has NetworKit and igraph.")
    @Nullable
    Path python;

    @Option(names = "--jobs", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<Job> jobs = List.of(Job.PAGERANK_SETTLED, Job.COMPONENTS, Job.TRIANGLES, Job.LEIDEN);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table.start(
                "Seconds of a whole process, and in brackets the time over Quoin's. GAPBS writes nothing.",
                List.of("graph", "job", "Quoin", "plain Java", "NetworKit", "igraph", "GAPBS"));
        for (Dataset dataset : setting.graphs(Dataset.WEB, Dataset.NE, Dataset.NW, Dataset.TWITTER, Dataset.METAMATH)) {
            Workload workload = setting.workload(dataset, setting.scale);
            for (Job job : jobs) {
                ProcessTimes times = new ProcessTimes(launches(job, workload), setting.trials);
                check(job, workload);
                Table.row(
                        workload.name(),
                        job == Job.PAGERANK_SETTLED ? "PageRank" : job.title,
                        times.seconds("Quoin"),
                        times.beside("Java", "Quoin"),
                        times.beside("NetworKit", "Quoin"),
                        times.beside("igraph", "Quoin"),
                        times.beside("GAPBS", "Quoin"));
            }
        }
        return 0;
    }

    private Map<String, ProcessTimes.Launch> launches(Job job, Workload workload) throws IOException {
        Path text = workload.text();
        List<Object> arguments = job.arguments(workload, text);
        arguments.addAll(List.of(workload.direction(), "-o", workload.file("Quoin.csv")));
        Map<String, ProcessTimes.Launch> launches = new LinkedHashMap<>();
        launches.put("Quoin", () -> QuoinProcess.DEFAULT.run(arguments.toArray()));
        if (job == Job.PAGERANK_SETTLED) {
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");
            String jar = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
            launches.put(
                    "Java",
                    () -> Finished.run(
                            Map.of(),
                            List.of(
                                    java,
                                    "-cp",
                                    jar,
                                    PlainPageRank.class.getName(),
                                    text,
                                    workload.direction(),
                                    workload.file("Java.csv"))));
        }
        if (python != null) {
            Path interpreter = python;
            SCRIPTS.forEach((name, script) -> launches.put(
                    name,
                    () -> Peer.run(
                            interpreter,
                            "-c",
                            START + script + END,
                            job,
                            text,
                            workload.direction(),
                            workload.file(name + ".csv"))));
        }
        if (gapbs != null && (job == Job.PAGERANK_SETTLED || job == Job.COMPONENTS)) {
            List<Object> command = job == Job.COMPONENTS
                    ? List.of(gapbs.resolve("cc"))
                    : List.of(gapbs.resolve("pr"), "-i", 1000, "-t", 1e-6);
            launches.put(
                    "GAPBS", () -> Gapbs.run(command, "-n", 1, workload.graph().directed() ? "-f" : "-sf", text));
        }
        return launches;
    }

    /**
     * Checks the files that the processes wrote. The peers' communities need not be connected, so they are not checked.
     */
    private static void check(Job job, Workload workload) throws IOException {
        for (String name : List.of("Quoin", "Java", "NetworKit", "igraph")) {
            Path file = workload.file(name + ".csv");
            if (Files.exists(file) && (job != Job.LEIDEN || name.equals("Quoin"))) {
                double[] values = Answers.read(file, workload.vertices());
                Answers.check(job, workload, job == Job.COMPONENTS ? Answers.bySmallest(values) : values, RESIDUAL);
            }
            Files.deleteIfExists(file);
        }
    }
}
