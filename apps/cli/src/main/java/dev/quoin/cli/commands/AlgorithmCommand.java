package dev.quoin.cli.commands;

import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.formats.writers.NumPyWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Base class of the commands that read a graph in any format and run an algorithm on it. */
public abstract class AlgorithmCommand<R extends Result> extends RunCommand<R> {
    @Option(
            names = "--with",
            order = 10,
            split = ",",
            paramLabel = "A",
            description = "Add these vertex columns, such as a name.")
    List<String> with = new ArrayList<>();

    @Mixin
    GraphInput input = new GraphInput();

    /** Returns the files besides the graph that the algorithm will read. */
    protected List<Path> otherInputs() {
        return List.of();
    }

    /** Returns the vertex columns that the algorithm will read. */
    protected List<String> vertexColumns() {
        return List.of();
    }

    /** Returns the advice to print if the algorithm ignores the graph's weights, or empty if no note is needed. */
    protected Optional<String> unusedWeights() {
        return Optional.empty();
    }

    /** Returns the note to print if some options have no effect. */
    protected Optional<String> unusedOptions() {
        return Optional.empty();
    }

    @Override
    public void check() {
        with.replaceAll(String::strip);
        if (!with.isEmpty() && !hasRowForEachVertex()) {
            throw new IllegalArgumentException("--with needs a result that has a row for each vertex");
        }
        UsageChecks.requireNotBoth(
                !with.isEmpty(),
                output != null && NumPyWriter.isNamed(output),
                "--with and .npy, which holds only numbers,");
        input.needVertexColumns(vertexColumns());
        input.needVertexColumns(with);
        input.check();
        super.check();
    }

    @Override
    protected final List<String> shownColumns() {
        return with;
    }

    @Override
    protected final List<Path> inputs() {
        return Stream.concat(input.files().stream(), otherInputs().stream()).toList();
    }

    @Override
    protected final Graph open(Terminal terminal) throws IOException {
        unusedOptions().ifPresent(note -> terminal.note("note: " + note));
        Graph graph = input.read(terminal);
        noteUnusedWeights(graph, "--weighted", terminal);
        return graph;
    }

    /** Returns false if the rows that are written are other things than vertices, such as edges. */
    protected boolean hasRowForEachVertex() {
        return true;
    }

    /** {@code weighted} is how the user would write the option {@code --weighted}. */
    void noteUnusedWeights(Graph graph, String weighted, Terminal terminal) {
        unusedWeights()
                .ifPresent(advice ->
                        GraphInput.noteUnusedWeights(graph, advice.replace("--weighted", weighted), terminal));
    }
}
