package dev.quoin.formats.readers;

import dev.hardwood.HardwoodContext;
import dev.hardwood.InputFile;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.quoin.formats.input.Compression;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ExportMarks;
import dev.quoin.formats.input.LocalFile;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.Split;
import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.Columns;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.TableSample;
import dev.quoin.formats.table.TableShape;
import dev.quoin.formats.table.TableShapes;
import dev.quoin.formats.table.TextSample;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Parquet files of one input with the optional Hardwood library. Columns within lists and maps are ignored.
 */
final class Parquet {

    /** Only this many leading columns of a wide table are sampled. */
    private static final int SAMPLED_COLUMNS = 32;

    private final ReadState state;
    private final EdgeSink sink;

    /**
     * The previous file's column names. Its detected {@code shape} is reused for further parts with the same columns.
     */
    private List<String> names = List.of();

    private @Nullable TableShape shape;
    private final Set<Integer> rawColumns = new HashSet<>();
    private long row;

    /** Whether Quoin wrote the current file, and the part of it that is read. */
    private boolean exact;

    private Split split = Split.WHOLE;
    private DoubleConsumer progress = _ -> {};

    /** Whether a file is the whole input, one of several input files, or the {@code --vertices} table. */
    enum Role {
        ONLY_FILE,
        ONE_OF_SEVERAL,
        VERTICES
    }

    Parquet(ReadState state) {
        this.state = state;
        this.sink = state.sink(0);
    }

    /** Reads one file. {@code done} hears of the share of its edges that has been read. */
    void read(Content content, Role role, DoubleConsumer done) throws IOException {
        progress = done;
        if (content.source() instanceof Source.Remote remote && content.compression() == Compression.NONE) {
            read(new RemoteInputFile(remote), remote, role);
        } else {
            try (LocalFile file = LocalFile.of(content, state.region.spillFolder())) {
                read(InputFile.of(file.path()), content.source(), role);
            }
        }
    }

    private void read(InputFile input, Source source, Role role) throws IOException {
        row = 0;
        try (HardwoodContext context = HardwoodContext.create(state.workers.threads());
                ParquetFileReader file = ParquetFileReader.open(input, context)) {
            exact = file.getFileMetaData().keyValueMetadata().containsKey(ExportMarks.EXACT_KEY);
            split = source.split();
            if (file.getFileMetaData().numRows() > 0 || (exact && role != Role.ONE_OF_SEVERAL)) {
                read(file, source, role);
            }
        } catch (BadRowException e) {
            throw new BadInputException(source.name(), (row > 0 ? "row " + row + ": " : "") + e.getMessage());
        } catch (BadInputException | BudgetExceededException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof FileSystemException temporaryFile) {
                throw temporaryFile;
            }
            throw new BadInputException(
                    source.name(),
                    "the Parquet file is cut off, damaged, or of a kind not read (" + e.getMessage() + ")");
        }
    }

    private void read(ParquetFileReader file, Source source, Role role) throws BadInputException {
        // Column positions count top-level columns first, then nested ones, then those from {@code key=value} folders.
        List<ColumnSchema> columns = file.getFileSchema().getColumns().stream()
                .filter(column -> column.maxRepetitionLevel() == 0)
                .sorted(Comparator.comparing(
                        column -> column.fieldPath().elements().size() > 1))
                .toList();
        List<String> own =
                columns.stream().map(column -> column.fieldPath().toString()).toList();
        Map<String, String> constants = new LinkedHashMap<>(source.partitions());
        own.forEach(constants::remove);
        List<String> all =
                Stream.concat(own.stream(), constants.keySet().stream()).toList();
        TableShape decided = shape;
        if (decided == null || !all.equals(names) || role == Role.VERTICES) {
            decided =
                    detectShape(file, sample(file, columns, all, List.copyOf(constants.values()), role), source, role);
            names = all;
            shape = decided;
        }
        switch (decided) {
            case TableShape.Edges edges ->
                readEdges(file, columns, List.copyOf(constants.values()), edges, source.name());
            case TableShape.Matrix _, TableShape.Vertices _ when split.isSample() -> {}
            case TableShape.Vertices _ when role == Role.ONLY_FILE -> throw TableShapes.onlyVertices();
            case TableShape.Vertices(int column) -> {
                try (ParquetCursor ids = cursor(file, columns, List.copyOf(constants.values()), column);
                        ParquetValues values = values(
                                file,
                                columns,
                                List.copyOf(constants.values()),
                                state.vertexFields(names, column, role == Role.VERTICES),
                                state.columns.vertices())) {
                    for (row = 1; row <= file.getFileMetaData().numRows(); row++) {
                        CancellationCheck.checkAt(row);
                        ids.advance();
                        int token = ids.token(sink, Side.BOTH, state.stringIds);
                        sink.addVertex(token);
                        if (values.any()) {
                            values.copyNext(sink.vertexValues(token), true);
                        }
                    }
                }
            }
            case TableShape.Matrix _ ->
                throw new BadRowException("it holds an adjacency matrix; save that as CSV,"
                        + " or read an edge from each row with --source-column 1 --target-column 2");
        }
    }

    private TableShape detectShape(ParquetFileReader file, TableSample table, Source source, Role role) {
        if (role == Role.VERTICES) {
            return TableShapes.vertices(table);
        }
        List<String> leading = table.names().stream().limit(3).toList();
        if (exact
                && state.request.columns().isEmpty()
                && leading.size() >= 2
                && leading.subList(0, 2).equals(List.of("source", "target"))) {
            Columns own =
                    new Columns(0, 1, state.request.weights() && leading.contains(Column.WEIGHT) ? 2 : Columns.NONE);
            state.detail(BareIds.COLUMNS_DETAIL, own.describe(table));
            return new TableShape.Edges(own, true, "", Columns.NONE, true);
        }
        boolean hasLists =
                file.getFileSchema().getColumns().stream().anyMatch(column -> column.maxRepetitionLevel() > 0);
        if (hasLists
                && !ColumnNames.namesEndpoints(table.names(), state.request)
                && !state.request.choosesEndpoints()) {
            throw new BadRowException(
                    "it has columns of lists, which are not read; give each edge a row of its own, or choose among "
                            + ColumnNames.quoted(table.names()) + " with --source-column and --target-column");
        }
        return TableShapes.decide(
                table, role == Role.ONE_OF_SEVERAL && source.isNamedAsVertices(), state.request, state);
    }

    private TableSample sample(
            ParquetFileReader file, List<ColumnSchema> columns, List<String> all, List<String> constants, Role role) {
        long total = file.getFileMetaData().numRows();
        List<List<String>> rows = Stream.<List<String>>generate(ArrayList::new)
                .limit(Math.min(total, TextSample.ROWS))
                .toList();
        List<Integer> csvOrder = csvOrder(file, columns, all);
        rawColumns.clear();
        for (int column = 0; column < columns.size(); column++) {
            if (column >= SAMPLED_COLUMNS && csvOrder.indexOf(column) >= SAMPLED_COLUMNS) {
                rows.forEach(values -> values.add(""));
                continue;
            }
            try (ParquetColumn values =
                    new ParquetColumn(file, columns.get(column), TextSample.ROWS, false, Split.WHOLE)) {
                for (List<String> sampled : rows) {
                    sampled.add(values.next() ? values.text() : "");
                    if (values.isRawBytes()) {
                        rawColumns.add(column);
                    }
                }
            }
        }
        rows.forEach(values -> values.addAll(constants));
        boolean complete = role == Role.ONLY_FILE && total <= TextSample.ROWS;
        return TableSample.named(
                        all,
                        TableSample.Header.SCHEMA,
                        rows.stream().map(Line::of).toList(),
                        complete)
                .withLeading(csvOrder);
    }

    /**
     * Returns the column positions in the order that a CSV file of the same data frame has; pandas stores its index
     * last.
     */
    private static List<Integer> csvOrder(ParquetFileReader file, List<ColumnSchema> columns, List<String> names) {
        Stream<Integer> levels = TableSample.pandasIndex(file.getFileMetaData().keyValueMetadata(), names).stream();
        Stream<Integer> stored = IntStream.range(0, columns.size())
                .boxed()
                .sorted(Comparator.comparingInt(column -> columns.get(column).columnIndex()));
        return Stream.concat(levels, stored).distinct().toList();
    }

    private void readEdges(
            ParquetFileReader file,
            List<ColumnSchema> columns,
            List<String> constants,
            TableShape.Edges edges,
            String name)
            throws BadInputException {
        Columns roles = edges.columns();
        boolean bipartite = state.declareIdSpaces(name, edges.idSpaces());
        state.declareKind(
                name,
                edges.directed()
                        && !"false"
                                .equals(file.getFileMetaData()
                                        .keyValueMetadata()
                                        .get(ExportMarks.DIRECTED_KEY)),
                roles.weight() != Columns.NONE);
        state.declareEnds(name, names.get(roles.source()), names.get(roles.target()), edges.sure());
        state.declareEdgeTable();
        if (split.isSample()) {
            return;
        }
        if (rawColumns.contains(roles.source()) || rawColumns.contains(roles.target())) {
            state.note("the ids are bytes that are no text, so they are written in hexadecimal");
        }
        try (ParquetCursor sources = cursor(file, columns, constants, roles.source());
                ParquetCursor targets = cursor(file, columns, constants, roles.target());
                ParquetCursor weights =
                        roles.weight() == Columns.NONE ? null : cursor(file, columns, constants, roles.weight());
                ParquetValues values =
                        values(file, columns, constants, state.edgeFields(names), state.columns.edges())) {
            if (exact && sources.isText() && targets.isText()) {
                state.declareTextIds();
            }
            long rows = split.equals(Split.WHOLE)
                    ? file.getFileMetaData().numRows()
                    : ParquetBatches.countRows(file, split);
            new ParquetEdges(state, name, bipartite, new ParquetEdges.Cursors(sources, targets, weights, values))
                    .read(rows, progress);
        }
    }

    /** Opens the cursors of the fields that are wanted as columns. */
    private ParquetValues values(
            ParquetFileReader file,
            List<ColumnSchema> columns,
            List<String> constants,
            int[] fields,
            @Nullable ColumnCollector collector) {
        Map<Integer, ParquetCursor> cursors = new LinkedHashMap<>();
        for (int column = 0; column < fields.length; column++) {
            if (fields[column] != Column.NONE) {
                ParquetCursor cursor = cursor(file, columns, constants, fields[column]);
                cursors.put(column, cursor);
                if (exact && cursor.stored() != null && collector != null) {
                    collector.expect(cursor.name(), cursor.stored().type());
                }
            }
        }
        return new ParquetValues(cursors, exact);
    }

    private ParquetCursor cursor(
            ParquetFileReader file, List<ColumnSchema> columns, List<String> constants, int column) {
        return column < columns.size()
                ? new ParquetCursor(
                        names.get(column),
                        new ParquetColumn(
                                file,
                                columns.get(column),
                                ParquetEdges.ROWS_PER_TASK,
                                rawColumns.contains(column),
                                split),
                        "")
                : new ParquetCursor(names.get(column), null, constants.get(column - columns.size()));
    }
}
