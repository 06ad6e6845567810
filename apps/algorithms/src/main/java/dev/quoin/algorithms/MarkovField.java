package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.algorithms.internal.UaiFile;
import dev.quoin.core.Graph;
import dev.quoin.core.GraphBuilder;
import dev.quoin.core.InputException;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Resources;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Longs;
import dev.quoin.core.traversal.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A pairwise Markov random field, off the heap: discrete variables, numbered from 0, and factors over one or two
 * variables. Its graph has a vertex for each variable and an edge for each pairwise factor, whose weight is the
 * factor's number. The caller of {@link #read} must close the field or its graph. Runs may share a field, but not while
 * {@code observe} changes it.
 */
public final class MarkovField implements AutoCloseable {
    private static final int MAX_STATES = 4096;

    private final Graph graph;
    private final Ints states;
    private final int maxStates;

    /** The logarithms of each variable's unary potentials. */
    private final Doubles priors;

    /**
     * The offset of each factor's table in {@link #tables}. A table has a row for each state of its lower-numbered
     * variable.
     */
    private final Longs starts;

    private final Doubles tables;

    /** Reads the rest of the model from {@code in}, which is positioned after the number of variables. */
    private MarkovField(Graph graph, UaiFile in) throws IOException {
        this.graph = graph;
        Workspace memory = Workspace.of(graph);
        states = memory.ints(graph.vertexCount());
        for (int variable = 0; variable < states.length(); variable++) {
            states.set(variable, readStates(in));
        }
        maxStates =
                IntStream.range(0, graph.vertexCount()).map(states::get).max().orElse(1);
        priors = memory.doubles(states.length() * maxStates);
        starts = memory.longs(readFactorCount(in) + 1L);
        try (Workspace scratch = memory.child()) {
            Longs scopes = scratch.longs(starts.length() - 1);
            for (long factor = 0; factor < scopes.length(); factor++) {
                long scope = readScope(in, graph.vertexCount());
                scopes.set(factor, scope);
                starts.set(
                        factor + 1,
                        starts.get(factor)
                                + (first(scope) == (int) scope
                                        ? 0
                                        : (long) states(first(scope)) * states((int) scope)));
            }
            tables = memory.doubles(starts.get(scopes.length()));
            for (long factor = 0; factor < scopes.length(); factor++) {
                readTable(in, first(scopes.get(factor)), (int) scopes.get(factor), starts.get(factor));
            }
        }
        if (in.hasMore()) {
            throw in.fault("there is more after the last factor's table");
        }
    }

    /**
     * Reads a {@code MARKOV} or {@code BAYES} model in the UAI format, which may be compressed with gzip.
     *
     * @throws InputException if the file is malformed, or a factor has more than two variables
     */
    public static MarkovField read(Path file, Resources resources) throws IOException {
        Graph graph = readGraph(file, resources);
        return ModelFiles.closeOnFailure(graph, () -> {
            try (UaiFile in = new UaiFile(file)) {
                int _ = readVariableCount(in);
                return new MarkovField(graph, in);
            } catch (NotEnoughMemoryException e) {
                throw new NotEnoughMemoryException("reading the model", e.needed(), e.limit());
            }
        });
    }

    /** Returns the graph to run {@link BeliefPropagation} on. */
    public Graph graph() {
        return graph;
    }

    /** Returns the number of states of a variable. */
    public int states(int variable) {
        return states.get(variable);
    }

    /** Fixes {@code variable} to {@code state} permanently. This must not be called during a run. */
    public void observe(int variable, int state) {
        Objects.checkIndex(state, states(variable));
        for (int other = 0; other < states(variable); other++) {
            if (other != state) {
                priors.set((long) variable * maxStates + other, Double.NEGATIVE_INFINITY);
            }
        }
    }

    /**
     * Calls {@link #observe(int, int)} for each pair in a UAI evidence file, which holds a count and then that many
     * pairs of a variable and its state.
     */
    public void observe(Path evidence) throws IOException {
        long words = 0;
        try (UaiFile in = new UaiFile(evidence)) {
            for (; in.hasMore(); words++) {
                String _ = in.readWord("a number");
            }
        }
        try (UaiFile in = new UaiFile(evidence)) {
            // The older format starts with the number of samples.
            int _ = words > 0 && words % 2 == 0 ? in.readInt("the number of samples", 1, 1) : 0;
            for (int left = in.readInt("the number of observed variables", (words - 1) / 2, (words - 1) / 2);
                    left > 0;
                    left--) {
                int variable = in.readInt("a variable", 0, states.length() - 1);
                observe(variable, in.readInt("the state of variable " + variable, 0, states(variable) - 1));
            }
        }
    }

    @Override
    public void close() {
        graph.close();
    }

    int maxStates() {
        return maxStates;
    }

    double logPrior(int variable, int state) {
        return priors.get((long) variable * maxStates + state);
    }

    /** Returns an entry of a pairwise factor's table, which is scaled so that its greatest entry is 1. */
    double potential(int factor, int entry) {
        return tables.get(starts.get(factor) + entry);
    }

    private static Graph readGraph(Path file, Resources resources) throws IOException {
        try (UaiFile in = new UaiFile(file);
                GraphBuilder builder = Graph.builder(resources).directed(false)) {
            int variables = readVariableCount(in);
            for (int variable = 0; variable < variables; variable++) {
                int _ = readStates(in);
                builder.addVertex(variable);
            }
            for (int factor = 0, factors = readFactorCount(in); factor < factors; factor++) {
                long scope = readScope(in, variables);
                if (first(scope) != (int) scope) {
                    builder.addEdge(first(scope), scope & 0xFFFFFFFFL, factor);
                }
            }
            return builder.build();
        }
    }

    private static int readVariableCount(UaiFile in) throws IOException {
        String kind = in.readWord("MARKOV or BAYES");
        if (!kind.matches("(?i)markov|bayes")) {
            throw in.fault("a UAI model starts with MARKOV or BAYES, not " + ModelFiles.quote(kind));
        }
        return in.readInt("the number of variables", 0, ModelFiles.MAX_VERTICES);
    }

    private static int readStates(UaiFile in) throws IOException {
        return in.readInt("the number of a variable's states", 1, MAX_STATES);
    }

    private static int readFactorCount(UaiFile in) throws IOException {
        return in.readInt("the number of factors", 0, Integer.MAX_VALUE - 1);
    }

    /**
     * Reads a factor's variables, and returns the first in the high half and the last in the low half (equal if unary).
     */
    private static long readScope(UaiFile in, int variables) throws IOException {
        boolean pair = in.readInt("the number of a factor's variables, in a pairwise model,", 1, 2) == 2;
        int first = in.readInt("a variable", 0, variables - 1);
        int last = pair ? in.readInt("a variable", 0, variables - 1) : first;
        if (pair && first == last) {
            throw in.fault("a factor names variable " + first + " twice");
        }
        return ((long) first << Integer.SIZE) | last;
    }

    private static int first(long scope) {
        return (int) (scope >>> Integer.SIZE);
    }

    /** Reads a factor's table. In the file, the state of the last variable changes fastest. */
    private void readTable(UaiFile in, int first, int last, long start) throws IOException {
        int rows = first == last ? 1 : states(first);
        int columns = states(last);
        int entries = in.readInt("the size of the factor's table", (long) rows * columns, (long) rows * columns);
        double greatest = Double.MIN_NORMAL;
        for (int entry = 0; entry < entries; entry++) {
            double potential = in.readPotential();
            greatest = Math.max(greatest, potential);
            if (first == last) {
                priors.set((long) first * maxStates + entry, logPrior(first, entry) + Math.log(potential));
            } else {
                tables.set(start + (first < last ? entry : entry % columns * rows + entry / columns), potential);
            }
        }
        for (int entry = 0; first != last && entry < entries; entry++) {
            tables.set(start + entry, tables.get(start + entry) / greatest);
        }
    }
}
