package dev.quoin.formats.writers;

import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.writers.TableOptions.Syntax;
import dev.quoin.partitioner.columns.RawValues;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** Formats rows as CSV, TSV or JSON Lines. Not thread-safe. */
final class TextCells implements CellSink {
    /** A piece is cut short at this size, so that the heap stays small however long the ids are. */
    private static final int PIECE_CHARS = 1 << 18;
    /** Below this a double holds every whole number, and those are written without a fraction. */
    private static final double PLAIN_INTEGER_LIMIT = 0x1p53;

    private final StringBuilder text = new StringBuilder();

    private final List<String> names;
    private final boolean json;
    private final char delimiter;
    private final boolean guards;
    private long guarded;
    private int column;

    TextCells(List<String> names, TableOptions options) {
        this(
                names,
                options.syntax() == Syntax.JSON_LINES,
                options.syntax() == Syntax.TSV ? '\t' : ',',
                options.guardsFormulas());
    }

    private TextCells(List<String> names, boolean json, char delimiter, boolean guards) {
        this.names = names;
        this.json = json;
        this.delimiter = delimiter;
        this.guards = guards && !json;
    }

    /** Returns cells for rows of numbers with spaces between them. */
    static TextCells spaced() {
        return new TextCells(List.of(), false, ' ', false);
    }

    /** {@code hasApostrophes} tells whether any text may look {@linkplain FormulaGuard guarded}. */
    void header(boolean hasApostrophes) {
        if (!json) {
            for (String name : names) {
                startCell();
                if (column == 1 && !guards && hasApostrophes) {
                    quoted(name);
                } else {
                    string(guards && FormulaGuard.isNeeded(name) ? "'" + name : name);
                }
            }
            endRow();
        }
    }

    @Override
    public void endRow() {
        text.append(json ? "}\n" : "\n");
        column = 0;
    }

    @Override
    public void integer(long value) {
        startCell();
        text.append(value);
    }

    @Override
    public void time(long micros) {
        startCell();
        string(RawValues.time(micros).toString());
    }

    @Override
    public void missing() {
        startCell();
        text.append(json ? "null" : "");
    }

    @Override
    public void text(String value) {
        startCell();
        boolean guard = guards && FormulaGuard.isNeeded(value);
        guarded += guard ? 1 : 0;
        if (column == 2 && !json && value.equals("target") && names.get(1).equals(value)) {
            // Without quotes, the row might pass for a repeated header.
            quoted(value);
        } else {
            string(guard ? "'" + value : value);
        }
    }

    /** Appends the shortest decimal that parses back to {@code value}. */
    @Override
    public void real(double value) {
        startCell();
        if (!Double.isFinite(value)) {
            text.append(json ? "null" : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf");
        } else if (value == Math.rint(value) && Math.abs(value) < PLAIN_INTEGER_LIMIT) {
            text.append((long) value);
        } else {
            text.append(value);
        }
    }

    /** Appends the shortest decimal that parses back to the same float. */
    @Override
    public void single(float value) {
        if (Float.isFinite(value) && value != Math.rint(value)) {
            startCell();
            text.append(value);
        } else {
            real(value);
        }
    }

    @Override
    public boolean isFull() {
        return text.length() >= PIECE_CHARS;
    }

    long guarded() {
        return guarded;
    }

    void drainTo(OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    private void startCell() {
        if (json) {
            text.append(column == 0 ? '{' : ',');
            string(names.get(column));
            text.append(':');
        } else if (column > 0) {
            text.append(delimiter);
        }
        column++;
    }

    private void string(String value) {
        if (json) {
            jsonString(value);
        } else if (needsQuotes(value)) {
            quoted(value);
        } else {
            text.append(value);
        }
    }

    private void quoted(String value) {
        text.append('"').append(value.replace("\"", "\"\"")).append('"');
    }

    /**
     * Semicolons and tabs need quotes too: a spreadsheet may split there, and find a formula in the middle of an id.
     */
    private boolean needsQuotes(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == delimiter || c == '"' || c == ';' || c < ' ') {
                return true;
            }
        }
        // A reader drops spaces around a field and a byte-order mark before it, and may take it for a comment or a
        // rule.
        return !value.isEmpty()
                && (" \u00A0\uFEFF#%`".indexOf(value.charAt(0)) >= 0
                        || " \u00A0".indexOf(value.charAt(value.length() - 1)) >= 0);
    }

    private void jsonString(String value) {
        text.append('"');
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ') {
                text.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        text.append('"');
    }
}
