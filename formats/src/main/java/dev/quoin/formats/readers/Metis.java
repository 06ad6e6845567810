package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.WordReader;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads METIS graphs: after the counts, line i lists the neighbours of vertex i. Vertex sizes and weights are ignored.
 */
final class Metis {
    private static final int MAX_NUMBER_BYTES = 100;
    private static final String FORMAT_HINT = "; for other text, use --format edges or --format adjacency";

    private final Content content;
    private final ReadState state;
    private final WordReader words;
    private final EdgeSink sink;
    private final RealParser reals = new RealParser();

    private long vertices;
    private long vertexFields;
    private boolean hasWeights;
    private long arcs;
    private long loops;

    /**
     * A symmetry check: each arc adds a hash of its edge and the reverse arc subtracts it, so a valid file sums to 0.
     */
    private long symmetryHash;

    private Metis(Content content, ReadState state) {
        this.content = content;
        this.state = state;
        this.words = new WordReader(content, MAX_NUMBER_BYTES);
        this.sink = state.sink(0);
    }

    static void read(Content content, ReadState state) throws IOException {
        Metis metis = new Metis(content, state);
        try {
            metis.readLists(metis.readCounts());
        } catch (IllegalArgumentException e) {
            throw metis.words.fault(e.getMessage() + FORMAT_HINT);
        }
    }

    /** Returns whether the sample's first row is a METIS header whose counts agree with the other rows. */
    static boolean fits(TextSample sample) {
        Line counts = sample.rows.getFirst();
        if (counts.width() < 2 || counts.width() > 4 || !counts.field(2).matches("[01]{0,3}")) {
            return false;
        }
        double lists = sample.rows.size() - 1;
        double numbers = sample.rows.stream().skip(1).mapToInt(Line::width).sum();
        double vertices = RealParser.parse(counts.field(0));
        double arcs = 2 * RealParser.parse(counts.field(1));
        boolean plain = !counts.field(2).contains("1");
        return lists <= vertices
                && (sample.complete ? plain ? numbers == arcs : numbers > arcs : !plain || numbers <= arcs);
    }

    private long readCounts() throws IOException {
        List<Long> counts = new ArrayList<>();
        while (counts.isEmpty() && words.nextLine()) {
            while (counts.size() <= 4 && words.nextWord()) {
                counts.add(EdgeSink.parseInteger(words.word(), 0, words.length()));
            }
        }
        long form = counts.size() > 2 ? counts.get(2) : 0;
        if (counts.size() < 2
                || counts.size() > 4
                || counts.stream().anyMatch(count -> count < 0)
                || !Long.toString(form).matches("[01]{1,3}")) {
            throw new BadRowException("METIS starts with the counts of vertices and edges, then perhaps fmt and ncon");
        }
        vertices = counts.get(0);
        state.declareVertices(Side.BOTH, vertices);
        state.declareReciprocal(ReciprocalRule.LISTED_TWICE);
        hasWeights = form % 10 == 1;
        vertexFields = form / 100 + (form / 10 % 10 == 0 ? 0 : counts.size() > 3 ? Math.max(1, counts.get(3)) : 1);
        state.declareKind(content.name(), false, hasWeights && state.request.weights());
        return counts.get(1);
    }

    private void readLists(long edges) throws IOException {
        long vertex = 0;
        while (words.nextLine()) {
            if (++vertex <= vertices) {
                readList((int) vertex);
            } else if (words.nextWord()) {
                throw new BadRowException("there are more lines than the " + vertices + " vertices declared");
            }
        }
        // Trailing empty lines (isolated vertices) are easily lost, so only the edge count is checked, not the line
        // count.
        if (arcs != 2 * edges) {
            Preamble.checkCount(content, "edges", edges, (arcs + loops) / 2);
        }
        if (symmetryHash != 0) {
            throw new BadInputException(
                    content.name(),
                    "METIS lists each edge at both ends, with one weight, and this file does not" + FORMAT_HINT);
        }
    }

    private void readList(int vertex) throws IOException {
        for (long i = 0; i < vertexFields; i++) {
            if (!words.nextWord()) {
                throw new BadRowException("the size or weights of vertex " + vertex + " are missing");
            }
        }
        while (words.nextWord()) {
            int neighbour = EdgeSink.parseNumberedId(words.word(), 0, words.length(), vertices);
            double weight =
                    !hasWeights ? 1 : words.nextWord() ? reals.parse(words.word(), 0, words.length()) : Double.NaN;
            if (!Double.isFinite(weight)) {
                throw new BadRowException("neighbour " + neighbour + " is not followed by a weight");
            }
            sink.addEdge(vertex, neighbour, state.request.weights() ? weight : 1);
            arcs++;
            loops += neighbour == vertex ? 1 : 0;
            long edge = ((long) Math.min(vertex, neighbour) << 32) | Math.max(vertex, neighbour);
            symmetryHash += Integer.signum(vertex - neighbour) * mix(mix(edge) + Double.doubleToLongBits(weight));
        }
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 31)) * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
}
