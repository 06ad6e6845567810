package dev.quoin.bench;

import dev.quoin.core.Graph;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Resources;
import dev.quoin.core.Synthetic;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The graphs that the benchmarks run on. The real ones have no weights, and get seeded log-normal ones (μ = 7, σ = 1).
 */
enum Dataset {
    WEB("web", "large/cnr-2000.graph-txt.gz", true),
    WEB_SHUFFLED("web-shuffled", "large/cnr-2000.graph-txt.gz", true),
    NE("NE", "large/NE.gr.xz", false),
    NE_SHUFFLED("NE-shuffled", "large/NE.gr.xz", false),
    NW("NW", "large/NW.gr.xz", false),
    NW_SHUFFLED("NW-shuffled", "large/NW.gr.xz", false),
    TWITTER("twitter", "large/ego-twitter.txt.xz", true),
    TWITTER_SHUFFLED("twitter-shuffled", "large/ego-twitter.txt.xz", true),
    METAMATH("metamath", "large/metamath.txt.xz", true),
    METAMATH_SHUFFLED("metamath-shuffled", "large/metamath.txt.xz", true),
    VOTE("wiki-Vote", "real/wiki-Vote.txt", true),
    ENRON("email-Enron", "real/email-Enron.txt.gz", false),
    KRONECKER("kron", "", false),
    UNIFORM("urand", "", false),
    MESH("mesh", "", false);

    private static final int SEED = 1;

    final String title;
    private final String file;
    final boolean directed;

    Dataset(String title, String file, boolean directed) {
        this.title = title;
        this.file = file;
        this.directed = directed;
    }

    boolean isGenerated() {
        return file.isEmpty();
    }

    Path path(Path data) {
        return data.resolve(file);
    }

    /** Reads a real graph from the folder {@code data}. */
    PlainGraph read(Path data) throws IOException {
        PlainGraph.Builder builder = new PlainGraph.Builder(directed);
        try (Graph graph = Graph.read(
                path(data),
                ReadOptions.defaults()
                        .directed(directed)
                        .resources(Resources.defaults().threads(1)))) {
            Random random = new Random(SEED);
            List<Integer> numbers = numbers(graph.vertexCount(), random);
            double _ = graph.streamEdges((source, target, _) -> {
                if (directed || source < target) {
                    builder.addEdge(numbers.get(source), numbers.get(target), (int)
                            Math.ceil(Math.exp(7 + random.nextGaussian())));
                }
                return 0;
            });
        }
        return builder.build();
    }

    /** Returns the number that the last vertex of the file has in the graph that {@link #read} returns. */
    int lastVertex(int vertices) {
        return numbers(vertices, new Random(SEED)).getLast();
    }

    private List<Integer> numbers(int vertices, Random random) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, vertices).boxed().toList());
        if (title.endsWith("-shuffled")) {
            Collections.shuffle(numbers, random);
        }
        return numbers;
    }

    /** Generates a graph by way of the file {@code scratch}. A one-way graph loses one direction of half its edges. */
    PlainGraph generate(int scale, boolean oneWay, Path scratch) throws IOException {
        Synthetic.of(Synthetic.Kind.valueOf(name()), scale).weighted(true).write(scratch);
        PlainGraph.Builder builder = new PlainGraph.Builder(oneWay);
        SplittableRandom random = new SplittableRandom(1);
        try (BufferedReader in = Files.newBufferedReader(scratch)) {
            for (String line; (line = in.readLine()) != null; ) {
                String[] fields = line.split(" ", -1);
                int dropped = oneWay ? random.nextInt(4) : -1;
                for (int end = 0; end < 2; end++) {
                    if (end != dropped) {
                        builder.addArc(
                                Integer.parseInt(fields[end]),
                                Integer.parseInt(fields[1 - end]),
                                Integer.parseInt(fields[2]));
                    }
                }
            }
        }
        Files.delete(scratch);
        return builder.build();
    }
}
