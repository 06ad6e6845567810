package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.EdgeRows;
import dev.quoin.formats.table.EndRules;
import dev.quoin.formats.table.Table;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads KONECT edge lists. The first line gives the kind of graph, and the second may give counts. Timestamps are
 * ignored.
 */
final class Konect {
    /** The kinds in which two vertices may have several edges, each on a line of its own. */
    private static final Pattern MULTIPLE_EDGES = Pattern.compile("positive|multi\\w+");

    private Konect() {}

    static void read(Content content, ReadState state) throws IOException {
        TextSample blanks = new TextSample(content, RowSplitter.BLANKS);
        // The Network Repository's copies of these files have commas.
        TextSample sample = !blanks.rows.isEmpty() && blanks.rows.stream().allMatch(row -> row.width() == 1)
                ? new TextSample(content, (byte) ',')
                : blanks;
        List<String> kind = commentWords(blanks, 0);
        if (kind.isEmpty() || !kind.getFirst().matches("sym|asym|bip")) {
            throw new BadInputException(
                    content.name(),
                    1,
                    "its first line does not say sym, asym or bip; for a plain list of edges, use --format edges");
        }
        String weights = kind.size() > 1 ? kind.get(1) : "unweighted";
        if (weights.equals("dynamic")) {
            throw new BadInputException(
                    content.name(),
                    1,
                    "its rows add and remove edges; to read each as an edge, use --format edges --no-weights");
        }
        boolean weighted = state.request.weights()
                && !weights.equals("unweighted")
                && sample.rows.stream().anyMatch(row -> row.width() > 2);
        if (weighted
                && weights.equals("positive")
                && sample.rows.stream().anyMatch(row -> row.width() > 2 && row.number(2) != 1)) {
            state.note(
                    "the third column counts how often an edge occurs, and was read as its weight, which is no length;"
                            + " --no-weights ignores it");
        }
        if (kind.getFirst().equals("bip")) {
            state.note("the two sides of this bipartite graph share their numbers, so ids start with left: or right:;"
                    + " --format edges keeps the numbers, and merges the sides");
        }
        boolean bipartite =
                state.declareIdSpaces(content.name(), kind.getFirst().equals("bip") ? "left right" : "");
        if (MULTIPLE_EDGES.matcher(weights).matches()) {
            state.declareReciprocal(ReciprocalRule.KEEP);
        }
        state.detail("kind", String.join(" ", kind));
        state.declareKind(content.name(), kind.getFirst().equals("asym"), weighted);
        Table table = Table.fixed(sample.delimiter, new Columns(0, 1, weighted ? 2 : Columns.NONE), Table.ANY_WIDTH);
        long edges = EdgeRows.readRest(content, 0, table, EndRules.named(bipartite, null), state)
                .edges();
        List<String> counts = commentWords(blanks, 1);
        if (counts.size() == 3 && counts.stream().allMatch(count -> count.matches("\\d{1,18}"))) {
            applyCounts(
                    counts.stream().mapToLong(Long::parseLong).toArray(),
                    edges,
                    sample,
                    bipartite,
                    content.name(),
                    state);
        }
    }

    /** Applies the header's counts of edge lines, sources and targets. Vertices are numbered from 1. */
    private static void applyCounts(
            long[] counts, long edges, TextSample sample, boolean bipartite, String file, ReadState state) {
        if (counts[0] > edges) {
            state.note(file + " counts " + counts[0] + " edges and has " + edges + "; it may be cut off");
        }
        boolean numbered = Math.max(counts[1], counts[2]) <= Ids.MAX_VERTICES
                && sample.rows.stream()
                        .allMatch(row -> IntStream.of(0, 1)
                                .allMatch(end -> row.isWhole(end)
                                        && row.number(end) >= 1
                                        && row.number(end) <= (double) counts[end + 1]));
        if (numbered) {
            state.declareVertices(Side.ofSources(bipartite), counts[1]);
            state.declareVertices(Side.ofTargets(bipartite), counts[2]);
        }
    }

    private static List<String> commentWords(TextSample sample, int comment) {
        if (comment >= sample.commentRows.size()) {
            return List.of();
        }
        String text = String.join(" ", sample.commentRows.get(comment).fields());
        return List.of(text.substring(1).strip().toLowerCase(Locale.ROOT).split(" ", -1));
    }
}
