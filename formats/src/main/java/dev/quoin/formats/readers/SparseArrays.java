package dev.quoin.formats.readers;

import dev.quoin.formats.input.Archive;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.NumPyReader;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a sparse matrix from SciPy's {@code save_npz}: a zip file of NumPy arrays in the CSR, CSC or COO layout. The
 * entry in row i and column j is an edge from i to j, counted from 0. A matrix that is not square is a bipartite graph.
 */
final class SparseArrays implements Closeable {
    private final Archive zip;
    private final ReadState state;
    private final EdgeSink sink;
    private final List<Content> open = new ArrayList<>();
    private final long[] extents = new long[2];
    private boolean bipartite;
    private boolean weighted;

    private SparseArrays(Archive zip, ReadState state) {
        this.zip = zip;
        this.state = state;
        sink = state.sink(0);
    }

    static void read(Archive zip, ReadState state) throws IOException {
        try (SparseArrays matrix = new SparseArrays(zip, state)) {
            matrix.read();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(zip.name(), String.valueOf(e.getMessage()));
        }
    }

    private void read() throws IOException {
        String layout = array("format").nextText();
        readShape();
        NumPyReader data = array("data");
        weighted = state.request.weights() && !data.isBoolean();
        state.detail("matrix", extents[0] + " by " + extents[1] + ", " + layout);
        state.declareKind(zip.name(), true, weighted);
        switch (layout) {
            case "csr", "csc" -> readCompressed(data, layout.equals("csr"));
            case "coo" -> {
                NumPyReader rows = array("row");
                NumPyReader columns = array("col");
                for (long entry = 0; entry < data.cells(); entry++) {
                    add(rows.nextInteger(), columns.nextInteger(), data);
                }
            }
            default ->
                throw new BadRowException("the layout " + BadInputException.quote(layout)
                        + " is not read; save the matrix after tocsr()");
        }
    }

    private void readShape() throws IOException {
        NumPyReader shape = array("shape");
        if (shape.cells() != 2) {
            throw new BadRowException("the array does not have two dimensions");
        }
        extents[0] = shape.nextInteger();
        extents[1] = shape.nextInteger();
        if (extents[0] != extents[1]) {
            state.note("the matrix is not square, so it is a bipartite graph: rows are left:N and columns are right:N");
        }
        bipartite = state.declareIdSpaces(zip.name(), extents[0] == extents[1] ? "" : "left right");
        state.numberFromZero();
        state.declareVertices(Side.ofSources(bipartite), extents[0]);
        state.declareVertices(Side.ofTargets(bipartite), extents[1]);
    }

    private void readCompressed(NumPyReader data, boolean byRow) throws IOException {
        NumPyReader starts = array("indptr");
        NumPyReader indices = array("indices");
        long entry = starts.nextInteger();
        for (long line = 0; line < extents[byRow ? 0 : 1]; line++) {
            long end = starts.nextInteger();
            if (end < entry || (line == 0 && entry != 0)) {
                throw new BadRowException("its indptr does not rise from 0");
            }
            for (; entry < end; entry++) {
                long index = indices.nextInteger();
                add(byRow ? line : index, byRow ? index : line, data);
            }
        }
    }

    /** Adds the edge for one entry. A stored False is not an edge, while a stored zero is an edge of weight 0. */
    private void add(long row, long column, NumPyReader data) throws IOException {
        double value = data.nextNumber();
        if (row < 0 || row >= extents[0] || column < 0 || column >= extents[1]) {
            throw new BadRowException("the entry at " + row + ", " + column + " lies outside the matrix");
        }
        if (weighted && !Double.isFinite(value)) {
            throw new BadRowException(
                    "the entry at " + row + ", " + column + " is not a finite number; mend it, or use --no-weights");
        }
        if (value != 0 || !data.isBoolean()) {
            sink.addEdge(
                    sink.token(Side.ofSources(bipartite), row),
                    sink.token(Side.ofTargets(bipartite), column),
                    weighted ? value : 1);
        }
    }

    private NumPyReader array(String name) throws IOException {
        if (!zip.paths().contains(name + ".npy")) {
            throw new BadRowException(
                    "it has no array '" + name + "', so it is not a matrix that scipy.sparse.save_npz wrote");
        }
        open.add(Content.open(new Source.Archived(zip, name + ".npy"), _ -> {}));
        return new NumPyReader(open.getLast());
    }

    @Override
    public void close() throws IOException {
        for (Content content : open) {
            content.close();
        }
    }
}
