package dev.quoin.cli;

import dev.quoin.cli.terminal.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Runs the common commands on small generated graphs, while the JVM records its ahead-of-time cache. The cache then
 * holds their classes ready linked, and the profiles that let the JIT skip its slow profiling tier.
 */
final class Training {
    private static final int NAMED_EDGES = 150_000;
    private static final int SPARSE_GAP = 20_011;

    /** A word that starts with @ is a file in the working folder, and # and % are the ends of an edge in the store. */
    private static final String COMMANDS = """
        generate kronecker --scale 15 -o @skewed.txt
        generate kronecker --scale 14 --weighted -o @weighted.txt
        generate mesh --scale 17 -o @mesh.txt
        pagerank @skewed.txt -o @out.csv
        pagerank @mesh.txt --undirected -o @out.csv
        wcc @skewed.txt -o @out.csv
        wcc @mesh.txt --undirected
        wcc @named.csv -o @out.csv
        wcc @sparse.csv -o @out.csv
        leiden @skewed.txt -o @out.csv
        leiden @mesh.txt --undirected --iterations 1
        import @weighted.txt --undirected -o @store
        info @store
        --version
        triangles @skewed.txt -o @out.csv
        run @skewed.txt --algorithms pagerank,wcc,kcore,degrees -o @out.csv
        pagerank @store
        wcc @store
        bfs @store --source #
        sssp @store --source # -o @out.csv
        neighbours @store --source #
        path @store --source # --target %
        """;

    private Training() {}

    /** Works in the folder that the only argument names. */
    static void main(String[] args) throws IOException, InterruptedException, ClassNotFoundException {
        Path folder = Path.of(args[0]);
        Main.startPreloading("pagerank", "graph").join();
        // Training runs without vectors, but other runs ask this class how wide the vectors are.
        Method[] _ = Class.forName("jdk.internal.vm.vector.VectorSupport").getMethods();
        writeEdges(folder.resolve("named.csv"), vertex -> "user" + vertex + "@example.org");
        writeEdges(folder.resolve("sparse.csv"), vertex -> Integer.toString(vertex * SPARSE_GAP));
        for (String command : COMMANDS.lines().toList()) {
            List<String> words = new ArrayList<>();
            for (String word : command.split(" ", -1)) {
                words.add(
                        switch (word.charAt(0)) {
                            case '@' -> folder.resolve(word.substring(1)).toString();
                            case '#' -> endOfFirstEdge(folder, 0);
                            case '%' -> endOfFirstEdge(folder, 1);
                            default -> word;
                        });
            }
            if (Main.run(Terminal.ofProcess(), words.toArray(String[]::new)) != 0) {
                throw new IOException("training failed at: " + command);
            }
        }
    }

    private static void writeEdges(Path file, IntFunction<String> ids) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("source,target\n");
            for (int end = 0; end < 2 * NAMED_EDGES; end++) {
                out.write(ids.apply(random.nextInt(NAMED_EDGES / 8)) + (end % 2 == 0 ? "," : "\n"));
            }
        }
    }

    private static String endOfFirstEdge(Path folder, int end) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(folder.resolve("weighted.txt"))) {
            return in.readLine().split(" ", -1)[end];
        }
    }
}
