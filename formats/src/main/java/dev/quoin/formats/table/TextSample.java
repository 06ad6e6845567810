package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.partitioner.text.BadRowException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The first rows of a text, split by one delimiter. Empty rows are left out, and comments are kept apart. */
public final class TextSample {
    /** The maximum number of rows in a sample. */
    public static final int ROWS = 200;

    private static final Pattern DECORATION = Pattern.compile("```\\w*|[-=]{3,}|(?=.*---)(?=.*[+|])[-+|: ]+");

    public final byte delimiter;
    public final List<Line> rows = new ArrayList<>();

    /** The rows that start with {@code #} or {@code %}. */
    public final List<Line> commentRows = new ArrayList<>();

    /** An empty row that marks the position just after the sample. */
    public final Line end;

    /** Whether the sample is the whole text. */
    public final boolean complete;

    private final byte[] head;

    public TextSample(Content content, byte delimiter) {
        this.delimiter = delimiter;
        this.head = content.head();
        RowSplitter row = new RowSplitter(delimiter).reset(head, 0, head.length);
        while (row.hasNext() && rows.size() < ROWS) {
            boolean isMarked = row.peek() == '#' || row.peek() == '%';
            split(row, isMarked);
            if (!row.hasNext() && !content.fitsInHead()) {
                row.rewind();
                break;
            }
            if (row.count() > 0 && !isDecoration(row)) {
                (isMarked ? commentRows : rows).add(new Line(row.fields(), row.line(), row.start()));
            }
        }
        end = new Line(List.of(), row.linesPassed() + 1, row.position());
        complete = content.fitsInHead() && !row.hasNext();
    }

    /**
     * Returns whether a row is a Markdown fence, or a rule such as Markdown and database shells draw under a header.
     */
    public static boolean isDecoration(RowSplitter row) {
        // Such a row starts with punctuation, so ordinary rows are not turned into strings.
        return "`-=+|:".indexOf(row.source()[row.start()]) >= 0
                && DECORATION.matcher(row.rawText()).matches();
    }

    /**
     * Returns whether the text is one of Quoin's own tables, and not one of another program that puts each text between
     * apostrophes.
     */
    boolean hasGuards() {
        if (!FormulaGuard.hasOwnHeader(head)) {
            return false;
        }
        List<String> ids = rows.stream()
                .skip(1)
                .flatMap(row -> row.fields().stream().limit(2))
                .toList();
        return ids.stream().anyMatch(id -> id.length() < 2 || !id.startsWith("'") || !id.endsWith("'"))
                || ids.stream().allMatch(FormulaGuard::isGuarded)
                || rows.stream()
                        .flatMap(row -> row.fields().stream())
                        .anyMatch(field -> FormulaGuard.isGuarded(field) && !field.endsWith("'"));
    }

    /** Returns whether a row starts with a quote. */
    boolean isQuoted(Line line) {
        return head[line.start()] == '"';
    }

    /**
     * Returns a comment's fields without its # or %. If it has tabs, only they separate fields, as a name may hold
     * spaces.
     */
    List<String> fieldsOfComment(Line comment) {
        List<String> fields = new ArrayList<>(hasTabs(comment) ? splitAtTabs(comment) : comment.fields());
        fields.set(0, fields.getFirst().replaceFirst("^[#%]+\\s*", ""));
        if (fields.getFirst().isEmpty() && delimiter == RowSplitter.BLANKS) {
            fields.removeFirst();
        }
        return fields;
    }

    boolean hasTabs(Line line) {
        return splitAtTabs(line).size() > 1;
    }

    private List<String> splitAtTabs(Line line) {
        RowSplitter row = new RowSplitter((byte) '\t').reset(head, line.start(), head.length);
        row.nextLine();
        return row.fields();
    }

    /** Returns the most common number of fields among {@code lines}. In a tie, the number that occurs first wins. */
    public static int usualWidth(List<Line> lines) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        lines.forEach(line -> counts.merge(line.width(), 1, Integer::sum));
        return counts.isEmpty()
                ? 0
                : Collections.max(
                        counts.keySet(),
                        (one, other) -> Integer.compare(counts.getOrDefault(one, 0), counts.getOrDefault(other, 0)));
    }

    /**
     * Splits the next row. Bad quotes are kept as text: the row may be a title, and if not, the parser reports it
     * later.
     */
    private static void split(RowSplitter row, boolean isMarked) {
        try {
            if (!isMarked) {
                row.next();
                return;
            }
        } catch (BadRowException e) {
            row.rewind();
        }
        row.nextLine();
    }
}
