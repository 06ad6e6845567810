package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.text.Placeholders;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a text that lists vertices of a loaded graph. It is laid out as {@linkplain VertexRows a table of vertices} is,
 * but the graph's ids settle what is doubtful there: whether a row is a header or a comment, and whether a space or a
 * comma is part of an id.
 */
final class ListRows implements ParallelParser.Parser {
    /** Further names of the one column of a list. The empty one is that of a data frame's index. */
    private static final Pattern LIST_NAME = Pattern.compile("(source|target|seed)s?|left|right|");

    private final ListSink list;
    private final int idColumn;
    private final boolean guarded;

    private ListRows(ListSink list, int idColumn, boolean guarded) {
        this.list = list;
        this.idColumn = idColumn;
        this.guarded = guarded;
    }

    static void read(Content content, ListSink list) throws IOException {
        TextSample split = Delimiters.sampleOfVertices(content);
        TextSample sample = split.delimiter == RowSplitter.BLANKS && !hasColumns(split.rows, list)
                ? new TextSample(content, (byte) '\t')
                : split;
        List<Line> rows = sample.rows.isEmpty() || isKnown(sample.rows.getFirst(), list)
                ? sample.rows
                : VertexRows.withoutTitles(sample.rows);
        List<Line> below = rows.stream().skip(1).toList();
        Line start = rows.size() == sample.rows.size()
                ? new Line(List.of(), 1, 0)
                : firstBelow(sample.rows.getFirst(), rows, sample);
        int idColumn = 0;
        if (!rows.isEmpty() && isHeader(rows.getFirst(), below, list)) {
            Line header = rows.getFirst();
            idColumn = TableShapes.vertices(
                            new TableSample(header.fields(), TableSample.Header.FIRST_ROW, below, false, List.of()))
                    .idColumn();
            list.nameColumns(
                    List.of(header.field(idColumn)), hasStandardName(Line.of(List.of(header.field(idColumn)))));
            start = firstBelow(header, below, sample);
        }
        content.skipHead(start.start());
        ParallelParser.parseInOrder(
                content, sample.delimiter, start.number() - 1, new ListRows(list, idColumn, sample.hasGuards()));
    }

    /** Returns the first of {@code rows} and the comments below {@code top}. A comment may turn out to be an id. */
    private static Line firstBelow(Line top, List<Line> rows, TextSample sample) {
        return Stream.concat(sample.commentRows.stream(), rows.stream())
                .filter(row -> row.number() > top.number())
                .min(Comparator.comparingInt(Line::number))
                .orElse(sample.end);
    }

    /** Returns whether spaces separate columns. Otherwise they belong to names such as "New York". */
    private static boolean hasColumns(List<Line> rows, ListSink list) {
        List<Line> wide = rows.stream().filter(row -> row.width() > 1).toList();
        return wide.stream().noneMatch(row -> list.knows(String.join(" ", row.fields())))
                && (wide.size() == rows.size() || wide.stream().allMatch(row -> row.isNumber(0) || row.isNumber(1)));
    }

    private static boolean isHeader(Line top, List<Line> below, ListSink list) {
        boolean isAboveNumbers = VertexRows.isAboveNumbers(top, below);
        return isKnown(top, list)
                ? hasStandardName(top) && isAboveNumbers && top.width() > 1
                : (hasStandardName(top) || isAboveNumbers);
    }

    private static boolean hasStandardName(Line row) {
        return VertexRows.hasNames(row)
                || LIST_NAME.matcher(row.field(0).toLowerCase(Locale.ROOT)).matches();
    }

    private static boolean isKnown(Line row, ListSink list) {
        return list.knows(row.field(0)) || list.knows(String.join(" ", row.fields()));
    }

    @Override
    public void parse(RowSplitter row) {
        while (row.hasNext()) {
            if (row.peek() == '#' || row.peek() == '%') {
                row.nextLine();
                if (!list.knows(row.field(0))
                        && !list.knows(row.rawText())
                        && !Placeholders.ERROR_CELLS.contains(row.field(0))) {
                    continue;
                }
                row.rewind();
            }
            row.next();
            if (row.count() > 0 && (!TextSample.isDecoration(row) || list.knows(row.rawText()))) {
                list.addVertex(list.token(Side.BOTH, id(row)));
            }
        }
    }

    private String id(RowSplitter row) {
        // An id may hold the delimiter without standing in quotes.
        if (row.count() > 1 && list.knows(row.rawText())) {
            return row.rawText();
        }
        String id = idColumn < row.count() ? row.field(idColumn) : "";
        if (id.isEmpty()) {
            throw EdgeFields.fault(row, "has no id in column " + (idColumn + 1));
        }
        return guarded ? FormulaGuard.remove(id) : id;
    }
}
