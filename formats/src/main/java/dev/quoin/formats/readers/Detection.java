package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.TextSample;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Detects the format of a text file from its content and, where that leaves doubt, from its name. */
final class Detection {
    /**
     * The fewest distinct row lengths that suggest adjacency lists. Two lengths more likely mean a faulty edge list.
     */
    private static final int MIN_ROW_LENGTHS = 3;

    private static final Map<String, FileFormat> EXTENSIONS = Map.ofEntries(
            Map.entry("mtx", FileFormat.MTX),
            Map.entry("gr", FileFormat.DIMACS),
            Map.entry("graph", FileFormat.METIS),
            Map.entry("metis", FileFormat.METIS),
            Map.entry("adj", FileFormat.ADJACENCY),
            Map.entry("adjlist", FileFormat.ADJACENCY),
            Map.entry("graph-txt", FileFormat.WEBGRAPH),
            Map.entry("graphml", FileFormat.GRAPHML),
            Map.entry("gexf", FileFormat.GEXF),
            Map.entry("gml", FileFormat.GML),
            Map.entry("json", FileFormat.JSON),
            Map.entry("jsonl", FileFormat.JSON),
            Map.entry("ndjson", FileFormat.JSON),
            Map.entry("nt", FileFormat.NTRIPLES),
            Map.entry("nq", FileFormat.NTRIPLES),
            Map.entry("tntp", FileFormat.TNTP),
            Map.entry("sif", FileFormat.SIF),
            Map.entry("lgl", FileFormat.LGL));

    private Detection() {}

    /** Returns the format that the text's signature or the file's name identifies, if either does. */
    static Optional<FileFormat> declared(Content content) {
        String head = new String(content.head(), StandardCharsets.ISO_8859_1);
        String name = content.source().plainName();
        // No format declares itself with a digit, so a plain edge list does not pay for compiling the patterns.
        Optional<FileFormat> bySignature =
                head.isEmpty() || Character.isDigit(head.charAt(0)) ? Optional.empty() : Signatures.of(head);
        if (bySignature.isPresent() || name.endsWith("dir-input") || name.endsWith("directed-input")) {
            return bySignature.or(() -> Optional.of(FileFormat.ADJACENCY));
        }
        return name.contains(".")
                ? Optional.ofNullable(EXTENSIONS.get(name.substring(name.lastIndexOf('.') + 1)))
                : Optional.empty();
    }

    /**
     * Returns the format of a text without a signature, judged by its rows: a table, or some form of adjacency lists.
     */
    static FileFormat byShape(TextSample sample, ReadState state) {
        if (sample.delimiter != RowSplitter.BLANKS) {
            return FileFormat.CSV;
        }
        List<Line> rows = sample.rows;
        if (isLgl(sample)) {
            state.note("read as LGL, since lines '# vertex' stand above lines of neighbours; --format overrules that");
            return FileFormat.LGL;
        }
        if (AdjacencyLists.haveColons(sample)) {
            state.note(
                    "read as lists of neighbours, since each row starts with a vertex and a colon; --format overrules that");
            return FileFormat.ADJACENCY;
        }
        long lengths = rows.stream().map(Line::width).distinct().count();
        if (lengths < 2 || !rows.stream().allMatch(row -> row.fields().stream().allMatch(Detection::isDigits))) {
            return FileFormat.EDGES;
        }
        if (Metis.fits(sample) && (sample.complete || lengths >= MIN_ROW_LENGTHS)) {
            state.note("read as METIS, since the first row counts the others; --format overrules that");
            return FileFormat.METIS;
        }
        if (lengths >= MIN_ROW_LENGTHS && WebGraphText.fits(sample)) {
            state.note("read as a count of vertices and the successors of each; --format overrules that");
            return FileFormat.WEBGRAPH;
        }
        if (lengths >= MIN_ROW_LENGTHS
                && rows.stream().map(row -> row.field(0)).distinct().count() == rows.size()) {
            state.note("read as lists of neighbours, since the rows differ in length; --format overrules that");
            return FileFormat.ADJACENCY;
        }
        return FileFormat.EDGES;
    }

    private static boolean isDigits(String field) {
        return !field.isEmpty() && field.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /**
     * Returns whether the sample looks like LGL. An edge list may also have one-word comments like {@code # vertex}, so
     * some row must differ from a pair of numeric ids.
     */
    private static boolean isLgl(TextSample sample) {
        return !sample.rows.isEmpty()
                && !sample.commentRows.isEmpty()
                && sample.commentRows.getFirst().number()
                        < sample.rows.getFirst().number()
                && sample.commentRows.getLast().number()
                        > sample.rows.getFirst().number()
                && sample.commentRows.stream()
                        .allMatch(row -> row.width() == 2 && row.field(0).equals("#"))
                && sample.rows.stream().allMatch(row -> row.width() == 1 || (row.width() == 2 && row.isNumber(1)))
                && sample.rows.stream().anyMatch(row -> row.width() == 1 || !row.isWhole(1) || !row.isNumber(0));
    }

    /** The patterns with which the files of each format start, after any comments. */
    private static final class Signatures {
        private static final String XML_PROLOG =
                "(?s)(?:\\s*+<(?:\\?.*?\\?|!--.*?--|!DOCTYPE(?:[^\\[>]++|\\[.*?])*+)>)*+\\s*+<(?:\\w++:)?";
        private static final String HASH_COMMENTS = "(?:\\s*+#[^\\r\\n]*+)*+\\s*+";

        private static final List<Map.Entry<FileFormat, Pattern>> ALL = List.of(
                signature(FileFormat.MTX, "(?i)\\s*+%++matrixmarket"),
                signature(FileFormat.KONECT, "(?i)\\s*+%[ \\t]*+(?:sym|asym|bip)\\s"),
                signature(
                        FileFormat.DIMACS,
                        "(?i)(?:\\s*+c[^\\r\\n]*+)*+\\s*+p[ \\t]++(?:" + Dimacs.KINDS + ")[ \\t]++\\d++[ \\t]++\\d"),
                signature(FileFormat.GRAPHML, XML_PROLOG + "graphml[\\s>]"),
                signature(FileFormat.GEXF, XML_PROLOG + "gexf[\\s>]"),
                signature(
                        FileFormat.NTRIPLES,
                        HASH_COMMENTS
                                + "(?:<[^<>\\s]*+>|_:\\S++)[ \\t]++<[^<>\\s]*+>[ \\t]++[^\\r\\n]*\\.[ \\t]*+(?:[\\r\\n]|$)"),
                signature(
                        FileFormat.JSON,
                        "\\s*+(?:\\{\\s*+\"[^\"]*+\"\\s*+:|\\[\\s*+[\\[{]|\\[[\"\\d][^\\]\\r\\n]*+][ \\t]*+(?:[\\r\\n]|$))"),
                signature(
                        FileFormat.GML,
                        HASH_COMMENTS + "(?:\\w++[ \\t]++(?:\"[^\"]*+\"|[\\d.]++)" + HASH_COMMENTS
                                + "){0,9}graph\\s*+\\["),
                signature(
                        FileFormat.DOT,
                        "(?is)(?:\\s*+(?:(?:#|//)[^\\r\\n]*+|/\\*.*?\\*/))*+\\s*+(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|[^\\s{]++)?\\s*+\\{"),
                signature(
                        FileFormat.PAJEK,
                        "(?i)(?:\\s*+[^*\\d\\s][^\\r\\n]*+)*+\\s*+\\*(?:vertices[ \\t]++\\d|network\\b|(?:partition|vector|permutation|cluster)\\b[^\\r\\n]*+\\s*+\\*vertices[ \\t])"),
                signature(FileFormat.TNTP, "(?i)(?:\\s*+~[^\\r\\n]*+)*+\\s*+<NUMBER OF (?:ZONES|NODES|LINKS)>"),
                signature(FileFormat.GDF, "(?i)\\s*+nodedef>"));

        static Optional<FileFormat> of(String head) {
            return ALL.stream()
                    .filter(signature -> signature.getValue().matcher(head).lookingAt())
                    .map(Map.Entry::getKey)
                    .findFirst();
        }

        private static Map.Entry<FileFormat, Pattern> signature(FileFormat format, String start) {
            return Map.entry(format, Pattern.compile(start));
        }
    }
}
