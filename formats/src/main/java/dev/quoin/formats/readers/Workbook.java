package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Folders;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.ZipArchive;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.TableShapes;
import dev.quoin.formats.table.VertexRows;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.partitioner.text.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Reads Excel workbooks with the optional fastexcel library. A sheet is converted to tab-separated text as it is read,
 * so the rules for any table apply to it, and line numbers equal row numbers.
 */
final class Workbook {
    /** The library keeps a workbook's strings on the heap, where they take a few times the room of their XML. */
    private static final int HEAP_PER_STRING_BYTE = 4;

    private static final Pattern VERTEX_SHEET = Pattern.compile("(?i)nodes?|vertices|(node|vertex) ?list");

    /** How well a sheet shows that it holds the edges, from the weakest evidence to the strongest. */
    private enum Evidence {
        NONE,
        TABLE,
        PAIR_OR_MATRIX,
        HEADER,
        NAME
    }

    /** Reads some sheets of an open workbook. */
    interface Body {
        void read(Workbook workbook) throws IOException;
    }

    /** Reads the text of a sheet. */
    interface SheetReader {
        void read(Content sheet) throws IOException;
    }

    private final String file;
    private final ReadState state;

    private final List<Sheet> all;
    private final WorkbookCells cells;

    private Workbook(String file, ReadableWorkbook book, ReadState state) {
        this.file = file;
        this.state = state;
        all = book.getSheets().toList();
        cells = new WorkbookCells(book.isDate1904());
    }

    static void read(ZipArchive zip, ReadState state, Body body) throws IOException {
        check(zip);
        boolean hasFormats = zip.paths().stream().anyMatch(path -> path.matches("(?i).*styles\\d*\\.xml"));
        try (ReadableWorkbook book = new ReadableWorkbook(zip.file().toFile(), new ReadingOptions(hasFormats, false))) {
            body.read(new Workbook(zip.name(), book, state));
        } catch (BadInputException | BudgetExceededException | CancellationException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    zip.name(), "the workbook is damaged, or of a kind not read (" + e.getMessage() + ")");
        }
    }

    /** Unpacks every entry once, since the library would not notice one that is larger than it declares. */
    private static void check(ZipArchive zip) throws IOException {
        for (String path : zip.paths()) {
            try (Content entry = Content.open(new Source.Archived(zip, path), _ -> {})) {
                long bytes = entry.stream().transferTo(OutputStream.nullOutputStream());
                if (path.endsWith("sharedStrings.xml")
                        && bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_STRING_BYTE) {
                    throw new BadInputException(
                            zip.name(), "its text does not fit the Java heap; save the sheet as CSV");
                }
            }
        }
    }

    /** Returns the sheet that the user chose, or else all that are visible and not empty. */
    private List<Sheet> sheets(@Nullable String entry) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        for (Sheet sheet : all) {
            if (entry == null
                    ? sheet.getVisibility() == SheetVisibility.VISIBLE
                            && !firstRows(sheet).isEmpty()
                    : sheet.getName().equalsIgnoreCase(entry)) {
                sheets.add(sheet);
            }
        }
        if (sheets.isEmpty()) {
            throw new BadInputException(
                    file,
                    entry == null
                            ? "its sheets are empty"
                            : "it has no sheet " + BadInputException.quote(entry) + "; choose among " + names(all));
        }
        return sheets;
    }

    /** Reads a table of vertices from the sheet that is named for them, or else from the first. */
    void readVertices() throws IOException {
        List<Sheet> sheets = sheets(null);
        Sheet chosen =
                sheets.stream().filter(Workbook::isNamedAsVertices).findFirst().orElse(sheets.getFirst());
        if (sheets.size() > 1) {
            state.note("the table of vertices was read from the sheet " + BadInputException.quote(chosen.getName()));
        }
        read(chosen, text -> VertexRows.read(text, true, state));
    }

    /**
     * Reads the sheet that holds the edges, and any sheet whose name marks it as a table of vertices.
     *
     * @param entry the sheet that the user chose, or null
     */
    void readEdges(@Nullable String entry, SheetReader edges) throws IOException {
        List<Sheet> sheets = sheets(entry);
        Sheet chosen = sheets.size() == 1 ? sheets.getFirst() : chooseEdges(sheets);
        sheets.remove(chosen);
        state.detail("sheet", chosen.getName());
        read(chosen, edges);
        for (Sheet sheet : List.copyOf(sheets)) {
            if (isNamedAsVertices(sheet)) {
                sheets.remove(sheet);
                read(sheet, text -> VertexRows.read(text, false, state));
            }
        }
        if (!sheets.isEmpty()) {
            state.note("the edges were read from the sheet " + BadInputException.quote(chosen.getName())
                    + ", and not from " + names(sheets) + "; --entry chooses another");
        }
    }

    private static boolean isNamedAsVertices(Sheet sheet) {
        return VERTEX_SHEET.matcher(sheet.getName()).matches();
    }

    private Sheet chooseEdges(List<Sheet> sheets) throws IOException {
        NavigableMap<Evidence, List<Sheet>> byEvidence = new TreeMap<>();
        for (Sheet sheet : sheets) {
            byEvidence.computeIfAbsent(evidence(sheet), _ -> new ArrayList<>()).add(sheet);
        }
        Map.Entry<Evidence, List<Sheet>> best = byEvidence.lastEntry();
        // A matrix after a table of several columns may well be a pivot table of that.
        boolean mayBeSummary = best.getKey() == Evidence.PAIR_OR_MATRIX
                && byEvidence.getOrDefault(Evidence.TABLE, List.of()).contains(sheets.getFirst())
                && firstRows(sheets.getFirst()).getLast().size() > 2;
        if (mayBeSummary
                || (best.getKey().compareTo(Evidence.TABLE) <= 0
                        && best.getValue().size() > 1)) {
            throw new BadInputException(
                    file,
                    "none of the sheets " + names(sheets)
                            + " is named for edges or has their header; choose one with --entry");
        }
        return best.getValue().getFirst();
    }

    private Evidence evidence(Sheet sheet) throws IOException {
        List<List<String>> rows = firstRows(sheet);
        if (sheet.getName().matches("(?i).*(edge|link).*")) {
            return Evidence.NAME;
        } else if (rows.stream().anyMatch(row -> ColumnNames.namesEndpoints(row, state.request))) {
            return Evidence.HEADER;
        } else if (isNamedAsVertices(sheet) || rows.stream().allMatch(row -> row.size() < 2)) {
            return Evidence.NONE;
        }
        return TableShapes.hasPairOrMatrixLabels(rows.stream().map(Line::of).toList())
                ? Evidence.PAIR_OR_MATRIX
                : Evidence.TABLE;
    }

    private static String names(List<Sheet> sheets) {
        return Folders.quotePaths(sheets.stream().map(Sheet::getName).toList());
    }

    private List<List<String>> firstRows(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.map(row -> row.stream().map(cells::text).toList())
                    .filter(row -> !String.join("", row).isEmpty())
                    .limit(20)
                    .toList();
        }
    }

    private void read(Sheet sheet, SheetReader reader) throws IOException {
        try (Stream<Row> rows = sheet.openStream();
                Content text = Content.open(
                        new Source.Streamed(file + ", sheet " + sheet.getName(), asText(rows.iterator())), _ -> {})) {
            state.quotesDeclareStrings = true;
            reader.read(text);
        } finally {
            state.quotesDeclareStrings = false;
        }
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    private InputStream asText(Iterator<Row> rows) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private int lines;

            @Override
            public boolean hasMoreElements() {
                return rows.hasNext();
            }

            @Override
            public InputStream nextElement() {
                Row row = rows.next();
                String emptyRows = "\n".repeat(Math.clamp(row.getRowNum() - 1L - lines, 0, 1 << 20));
                lines = row.getRowNum();
                String line = row.stream().map(cells::field).collect(Collectors.joining("\t", emptyRows, "\n"));
                return new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8));
            }
        });
    }
}
