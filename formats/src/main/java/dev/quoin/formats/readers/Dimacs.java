package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.EdgeRows;
import dev.quoin.formats.table.EndRules;
import dev.quoin.formats.table.Table;
import java.io.IOException;
import java.util.List;

/**
 * Reads DIMACS graphs: the shortest-path files of the ninth challenge, the undirected {@code p edge} files of the
 * second, and the files of the PACE challenges, whose edges are bare pairs. Lines that describe a vertex are skipped.
 */
final class Dimacs {
    /** The kinds of problem that may follow the {@code p}. */
    static final String KINDS = "sp|max|edges?|col|tww?|td|ds|vc|cep";

    private Dimacs() {}

    static void read(Content content, ReadState state) throws IOException {
        Preamble preamble = new Preamble(content);
        List<String> problem = preamble.next();
        while (!problem.isEmpty() && problem.getFirst().startsWith("c")) {
            problem = preamble.next();
        }
        if (problem.size() != 4
                || !problem.get(0).equals("p")
                || !problem.get(1).matches(KINDS)) {
            throw preamble.fault(
                    "'p sp VERTICES ARCS' should stand here; for a plain list of edges, use --format edges");
        }
        boolean arcs = problem.get(1).matches("sp|max");
        char prefix = arcs ? 'a' : problem.get(1).matches("edges?|col") ? 'e' : '\0';
        long declared = preamble.count(problem.get(3));
        long vertices = preamble.vertices(problem.get(2), Side.BOTH, state);
        boolean weighted = arcs && state.request.weights();
        state.declareKind(content.name(), arcs, weighted);
        int first = prefix == 0 ? 0 : 1;
        int width = first + (arcs || !state.request.weights() ? 3 : 2);
        Table table = Table.fixed(
                RowSplitter.BLANKS, new Columns(first, first + 1, weighted ? first + 2 : Columns.NONE), width);
        EdgeRows.Totals read =
                EdgeRows.readRest(content, preamble.linesBefore(), table, EndRules.ofDimacs(vertices, prefix), state);
        Preamble.checkCount(content, "arcs", declared, read.edges());
    }
}
