package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the delimiter of a table by trying each on its first rows. */
public final class Delimiters {
    /** The delimiters to try. In a tie the earlier one wins, since it is less likely to be part of an id. */
    private static final byte[] CANDIDATES = {'\t', ';', '|', ',', RowSplitter.BLANKS};

    /**
     * The start of Quoin's own tables. If they hold text, it settles the delimiter however many spaces or bars the
     * fields have.
     */
    private static final Pattern OWN_HEADER = Pattern.compile("\"?(?:source|vertex)\"?([,\t])(?!\\s)");

    private Delimiters() {}

    public static TextSample sample(Content content, ReadRequest request) {
        Character given = request.delimiter();
        if (given != null) {
            return new TextSample(content, (byte) given.charValue());
        }
        TextSample best = null;
        long bestScore = 0;
        String head = new String(content.head(), StandardCharsets.ISO_8859_1);
        Matcher own = OWN_HEADER.matcher(head);
        if (own.lookingAt()) {
            TextSample sample = new TextSample(content, (byte) own.group(1).charAt(0));
            if (sample.rows.stream().allMatch(row -> row.width() >= 2)
                    && sample.rows.stream().skip(1).anyMatch(row -> row.numbers() < row.width())) {
                return sample;
            }
        }
        for (byte candidate : CANDIDATES) {
            if (candidate == RowSplitter.BLANKS || head.indexOf(candidate) >= 0) {
                TextSample sample = new TextSample(content, candidate);
                long score = score(sample, request);
                if (best == null || score > bestScore || (score == bestScore && blanksWin(sample, best))) {
                    best = sample;
                    bestScore = score;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /**
     * Samples a table of vertices. That may have a single column, after which a spreadsheet writes a delimiter in each
     * row.
     */
    static TextSample sampleOfVertices(Content content) {
        List<Line> lines = new TextSample(content, (byte) '\t').rows;
        for (char delimiter : new char[] {',', ';'}) {
            String end = String.valueOf(delimiter);
            if (!lines.isEmpty()
                    && lines.stream()
                            .allMatch(line -> line.width() == 1 && line.field(0).endsWith(end))) {
                return new TextSample(content, (byte) delimiter);
            }
        }
        return sample(content, ReadRequest.DETECT);
    }

    /**
     * Returns whether the fields are separated by {@code ::}, as in MovieLens. No other delimiter may split most rows.
     */
    public static boolean areDoubleColons(TextSample sample) {
        return !sample.rows.isEmpty()
                && sample.rows.stream().allMatch(row -> row.field(0).contains("::"))
                && 2 * sample.rows.stream().filter(row -> row.width() == 1).count() > sample.rows.size();
    }

    static String describe(byte delimiter) {
        return delimiter == RowSplitter.BLANKS ? "blanks" : delimiter == '\t' ? "tab" : "'" + (char) delimiter + "'";
    }

    /**
     * Scores a delimiter: a header counts most, then rows that start with two integers or a tuple, then rows of equal
     * width.
     */
    private static long score(TextSample sample, ReadRequest request) {
        List<Line> rows = sample.rows.isEmpty() ? sample.commentRows : sample.rows;
        int width = TextSample.usualWidth(
                rows.stream().filter(row -> row.width() >= 2).toList());
        boolean named = rows.stream()
                .limit(Headers.MAX_TITLE_ROWS)
                .anyMatch(row -> ColumnNames.namesEndpoints(row.fields(), request));
        long numeric =
                rows.stream().filter(row -> row.isWhole(0) && row.isWhole(1)).count();
        long regular = rows.stream().filter(row -> row.width() == width).count();
        long tuples = rows.stream().filter(Delimiters::startsWithTuple).count();
        // A few numeric rows among text ones, such as "Apollo,11", prove nothing.
        return (named ? 1 << 20 : 0) + (2 * numeric >= rows.size() ? numeric << 10 : 0) + (tuples << 10) + regular;
    }

    /**
     * Returns whether blanks win a tie. They beat a delimiter that splits no row, tabs between numbers (blanks also
     * accept a stray space), and commas that occur only in weights.
     */
    private static boolean blanksWin(TextSample blanks, TextSample rival) {
        if (blanks.delimiter != RowSplitter.BLANKS) {
            return false;
        }
        if (rival.rows.stream().allMatch(row -> row.width() < 2) && !rival.rows.isEmpty()) {
            return true;
        }
        return switch (rival.delimiter) {
            case '\t' ->
                blanks.rows.stream()
                                .map(Line::fields)
                                .toList()
                                .equals(rival.rows.stream().map(Line::fields).toList())
                        && !blanks.rows.isEmpty()
                        && blanks.rows.stream().allMatch(row -> row.numbers() == row.width());
            case ',' ->
                !blanks.rows.isEmpty()
                        && blanks.rows.stream()
                                .allMatch(row -> row.isNumber(2) && !(row.field(0) + row.field(1)).contains(","));
            default -> false;
        };
    }

    private static boolean startsWithTuple(Line row) {
        return row.field(0).startsWith("(")
                && row.field(0).endsWith(")")
                && row.field(0).contains(", ");
    }
}
