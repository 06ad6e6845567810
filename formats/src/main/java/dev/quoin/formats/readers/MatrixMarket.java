package dev.quoin.formats.readers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ExportMarks;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.EdgeRows;
import dev.quoin.formats.table.EndRules;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.Table;
import dev.quoin.formats.table.TextSample;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIndex;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads Matrix Market coordinate files. The entry in row i and column j is an edge from i to j, and a matrix that is
 * not square is a bipartite graph. Files from the Network Repository may lack the banner, or have their size in a
 * comment.
 */
final class MatrixMarket {
    private static final String FORMAT_HINT = "; for a plain list of edges, use --format edges";

    private final Content content;
    private final ReadState state;
    private final Preamble preamble;
    private final TextSample sample;
    private String field = "pattern";
    private String symmetry = "general";
    /** The number of ids that comments have listed, or -1. */
    private long namedVertices = -1;

    private MatrixMarket(Content content, ReadState state) {
        this.content = content;
        this.state = state;
        preamble = new Preamble(content);
        sample = new TextSample(content, RowSplitter.BLANKS);
    }

    static void read(Content content, ReadState state) throws IOException {
        boolean followsNames = state.namesNumberedVertices();
        MatrixMarket file = new MatrixMarket(content, state);
        List<String> size = file.readPreamble();
        if (followsNames || (file.namedVertices >= 0 && state.edgeBuffer.edgeCount() > 0)) {
            throw new BadInputException(content.name(), "a matrix that lists its ids must be read alone");
        }
        file.readEntries(size);
    }

    /** Reads up to the first entry, and returns the counts of rows, columns and entries. */
    private List<String> readPreamble() throws IOException {
        Line commented = commentedSize();
        List<String> line = preamble.next();
        if (!line.isEmpty() && line.getFirst().matches("%+matrixmarket")) {
            parseBanner(line);
        } else {
            field = sample.rows.size() > 1 && sample.rows.getLast().width() > 2 ? "real" : "pattern";
            state.note(
                    "it has no Matrix Market banner, so it was read as a directed graph; --undirected overrules that");
        }
        while (!line.isEmpty() && line.getFirst().startsWith("%")) {
            if (commented != null && preamble.linesBefore() == commented.number()) {
                return commented.fields();
            }
            if (line.getFirst().equals(ExportMarks.IDS_LINE) && line.size() == 2) {
                readIds(preamble.count(line.get(1)));
            }
            if (line.equals(List.of("%" + ExportMarks.TEXT_IDS))) {
                state.declareTextIds();
            }
            line = preamble.next();
        }
        if (line.size() != 3) {
            throw preamble.fault("the counts of rows, columns and entries should stand here" + FORMAT_HINT);
        }
        return line;
    }

    /**
     * Returns the last comment above the entries if it holds the matrix size and the first row does not; otherwise
     * null.
     */
    private @Nullable Line commentedSize() {
        Line first = sample.rows.isEmpty() ? null : sample.rows.getFirst();
        Line last = first == null
                ? null
                : sample.commentRows.stream()
                        .filter(row -> row.number() < first.number())
                        .reduce((_, later) -> later)
                        .orElse(null);
        if (first == null || last == null) {
            return null;
        }
        Line size = new Line(
                List.of(String.join(" ", last.fields())
                        .replaceFirst("^%+ ?", "")
                        .split(" ", -1)),
                last.number(),
                last.start());
        boolean firstIsSize = first.width() == 3
                && first.isAllWhole()
                && (sample.complete ? first.number(2) == sample.rows.size() - 1 : first.number(2) >= sample.rows.size())
                && sample.rows.stream()
                        .allMatch(row -> row.number(0) <= first.number(0) && row.number(1) <= first.number(1));
        return size.width() == 3
                        && size.isAllWhole()
                        && !firstIsSize
                        && !size.fields().equals(first.fields())
                ? size
                : null;
    }

    /** Reads the comments in which an export lists the ids of the rows and columns. */
    private void readIds(long count) throws IOException {
        // The ids wait in pages until they have been seen, so that a false count cannot take memory.
        PagedBuffer listed = new PagedBuffer(state.edgeBuffer.pages());
        try {
            for (long number = 0; number < count; number++) {
                String line = preamble.nextVerbatim();
                if (!line.startsWith("% ")) {
                    throw new BadRowException("it is cut short");
                }
                byte[] id = Ids.check(ExportMarks.unescape(line.substring(2))).getBytes(UTF_8);
                listed.writeText(id, id.length);
            }
        } catch (IllegalArgumentException e) {
            throw preamble.fault("the list of ids is damaged: " + e.getMessage());
        }
        TextIndex names = new TextIndex(count, listed.size(), state.region);
        byte[] id = new byte[Ids.MAX_ID_BYTES];
        for (PagedBuffer.Reader reader = listed.read(true); reader.left() > 0; ) {
            int _ = names.add(id, reader.readText(id));
        }
        namedVertices = count;
        state.nameNumberedVertices(names);
    }

    private void parseBanner(List<String> banner) throws BadInputException {
        if (banner.size() < 5) {
            throw preamble.fault(
                    "it does not start like '%%MatrixMarket matrix coordinate real general'" + FORMAT_HINT);
        }
        field = banner.get(3);
        symmetry = banner.get(4);
        if (!banner.get(2).equals("coordinate")
                || !field.matches("pattern|(unsigned-)?integer|real|double")
                || !symmetry.matches("general|symmetric|skew-symmetric")) {
            throw preamble.fault(BadInputException.quote(String.join(" ", banner.subList(2, 5)))
                    + " is not read: only coordinate files of pattern, integer or real entries that are general,"
                    + " symmetric or skew-symmetric");
        }
    }

    private void readEntries(List<String> size) throws IOException {
        boolean square = preamble.count(size.get(0)) == preamble.count(size.get(1));
        if (namedVertices >= 0 && (!square || namedVertices != preamble.count(size.get(0)))) {
            throw preamble.fault("the matrix does not have a row and a column for each listed id; remove the comments");
        }

        if (!square && !symmetry.equals("general")) {
            throw preamble.fault(
                    "the matrix is " + size.get(0) + " by " + size.get(1) + ", so it cannot be " + symmetry);
        }
        if (!square) {
            state.note("the matrix is not square, so it is a bipartite graph: rows are left:N and columns are right:N");
        }
        boolean bipartite = state.declareIdSpaces(content.name(), square ? "" : "left right");
        long entries = preamble.count(size.get(2));
        long rows = preamble.vertices(size.get(0), Side.ofSources(bipartite), state);
        long columns = preamble.vertices(size.get(1), Side.ofTargets(bipartite), state);
        boolean weights = state.request.weights();
        boolean weighted = weights && !field.equals("pattern");
        boolean undirected = symmetry.equals("symmetric") && !bipartite;
        state.detail("matrix", field + " " + symmetry);
        state.declareKind(content.name(), !undirected, weighted);
        Table table = Table.fixed(
                RowSplitter.BLANKS, new Columns(0, 1, weighted ? 2 : Columns.NONE), weighted || !weights ? 3 : 2);
        int mirror = undirected || symmetry.equals("general") ? 0 : symmetry.equals("symmetric") ? 1 : -1;
        EndRules ends = EndRules.ofMatrix(rows, columns, mirror, bipartite);
        Preamble.checkCount(
                content,
                "entries",
                entries,
                EdgeRows.readRest(content, preamble.linesBefore(), table, ends, state)
                        .edges());
    }
}
