package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.DecodedText;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.TokenSet;
import dev.quoin.formats.table.Delimiters;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.formats.table.Tables;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the text files of one input, each in the format that is asked for or detected. */
final class TextReader {
    /** The number of leading bytes that format detection examines when the usual buffer holds too few rows. */
    private static final int LONG_HEAD_BYTES = 1 << 20;

    static final String JSON_LIBRARY = "com.fasterxml.jackson.core:jackson-core";

    private static final int MIN_SAMPLE_ROWS = 3;
    private static final Set<FileFormat> TABLES =
            EnumSet.of(FileFormat.EDGES, FileFormat.CSV, FileFormat.GRAPHALYTICS, FileFormat.MATRIX);

    private final ReadState state;
    private final ReadRequest request;
    private final Tables tables;
    private @Nullable TokenSet declared;

    /** Is told a file's format before the file is read, and may reject it by throwing. */
    interface FormatListener {
        void found(FileFormat format) throws BadInputException;
    }

    /** Creates a reader. {@code onlyFile} says whether the input is a single file. */
    TextReader(ReadState state, boolean onlyFile) {
        this.state = state;
        this.request = state.request;
        this.tables = new Tables(state, onlyFile);
    }

    /** Reads the vertex file of a Graphalytics pair. The edges that follow may name only its vertices. */
    void readVertexFile(Content text) throws IOException {
        declared = declared != null ? declared : new TokenSet(state.region);
        Graphalytics.readVertices(text, declared, state);
        if (declared.gaveUp()) {
            state.edgeBuffer.allowOnlyListedVertices();
        }
    }

    /** As {@link Tables#readSplit}. */
    void readSplit(Content text) throws IOException {
        tables.readSplit(text);
    }

    /** Reads the tab-separated text of a spreadsheet. */
    void readSheet(Content text) throws IOException {
        Content sampled = withEnoughRows(text);
        tables.read(sampled, new TextSample(sampled, (byte) '\t'), null);
    }

    void read(DecodedText decoded, FormatListener listener) throws IOException {
        Content text = decoded.content();
        FileFormat format = request.format() != null
                ? request.format()
                : Detection.declared(text).orElse(null);
        if (format == null) {
            ForeignFormats.refuse(text);
        } else if (!TABLES.contains(format)) {
            listener.found(format);
            readNonTabular(format, decoded);
            return;
        }
        text = withEnoughRows(text);
        TextSample sample = Delimiters.sample(text, request);
        boolean doubleColons = request.delimiter() == null && Delimiters.areDoubleColons(sample);
        if (doubleColons) {
            text = text.convertedTo(new DoubleColons(text));
            sample = new TextSample(text, (byte) '\t');
        }
        if (format == null) {
            refuseEndlessRow(text, sample);
            boolean isTable = declared != null || !request.columns().isEmpty() || request.header() != null;
            format = isTable && sample.delimiter == RowSplitter.BLANKS
                    ? FileFormat.EDGES
                    : Detection.byShape(sample, state);
        }
        listener.found(format);
        if (doubleColons) {
            state.detail("delimiter", "'::'");
        }
        if (TABLES.contains(format)) {
            tables.read(text, sample, declared);
        } else {
            readNonTabular(format, new DecodedText(text, decoded.encoding()));
        }
    }

    private static Content withEnoughRows(Content text) throws IOException {
        byte[] head = text.head();
        int lineEnds = 0;
        for (int at = 0; at < head.length && lineEnds <= MIN_SAMPLE_ROWS; at++) {
            lineEnds +=
                    head[at] == '\n' || (head[at] == '\r' && (at + 1 == head.length || head[at + 1] != '\n')) ? 1 : 0;
        }
        return text.fitsInHead() || lineEnds > MIN_SAMPLE_ROWS ? text : text.withHead(LONG_HEAD_BYTES);
    }

    private static void refuseEndlessRow(Content text, TextSample sample) throws BadInputException {
        if (sample.rows.isEmpty() && sample.commentRows.isEmpty() && sample.end.start() == 0 && !sample.complete) {
            throw new BadInputException(
                    text.name(),
                    1,
                    "the row is longer than " + LONG_HEAD_BYTES + " bytes, or a quote is not closed;"
                            + " if it is no edge, use --format matrix, --format adjacency, or --format transposed for an edge in each column");
        }
    }

    private void readNonTabular(FileFormat format, DecodedText decoded) throws IOException {
        if (decoded.content().source().split().isSample()) {
            return;
        }
        Content text = decoded.content();
        FormatOptions.check(format, text.name(), request);
        switch (format) {
            case MTX -> MatrixMarket.read(text, state);
            case DIMACS -> Dimacs.read(text, state);
            case METIS -> Metis.read(text, state);
            case KONECT -> Konect.read(text, state);
            case ADJACENCY -> AdjacencyLists.read(text, state);
            case TRANSPOSED -> TransposedEdges.read(text, state);
            case WEBGRAPH -> WebGraphText.read(text, state);
            case NTRIPLES -> LineFormats.readTriples(text, state);
            case SIF -> LineFormats.readSif(text, state);
            default -> readNodesAndLinks(format, decoded);
        }
    }

    private void readNodesAndLinks(FileFormat format, DecodedText decoded) throws IOException {
        Content text = decoded.content();
        try (NodeLinkBuffer graph = new NodeLinkBuffer(text.name(), state)) {
            switch (format) {
                case GRAPHML -> GraphMl.read(decoded, graph, state);
                case GEXF -> Gexf.read(decoded, graph, state);
                case JSON -> JsonGraph.read(text, graph, state);
                case GML -> Gml.read(text, graph, state);
                case PAJEK -> Pajek.read(text, graph, state);
                case DOT -> Dot.read(text, graph, state);
                case LGL -> LineFormats.readLgl(text, graph);
                case GDF -> LineFormats.readGdf(text, graph);
                case TNTP -> Tntp.read(text, graph, state);
                default -> throw new IllegalStateException(format + " is not text");
            }
        } catch (NoClassDefFoundError e) {
            throw BadInputException.missingLibrary(
                    text.name(), format, format == FileFormat.JSON ? JSON_LIBRARY : "java.xml of the JDK");
        }
    }

    /** Turns each {@code ::} into a tab. */
    private static final class DoubleColons extends InputStream {
        private final Content text;

        DoubleColons(Content text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            int next = text.read();
            return next == ':' && text.peek() == ':' && text.read() == ':' ? '\t' : next;
        }

        @Override
        public int read(byte[] into, int at, int maxCount) throws IOException {
            int count = 0;
            for (int next; count < maxCount && (next = read()) >= 0; ) {
                into[at + count++] = (byte) next;
            }
            return count == 0 && maxCount > 0 ? -1 : count;
        }
    }
}
