package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads files that refer to the vertices of a loaded graph: a list of weighted ids, a value per vertex, or a partition.
 */
public final class VertexFiles {
    private final Ids ids;

    private long rows;
    private boolean guarded;

    private VertexFiles(Ids ids) {
        this.ids = ids;
    }

    /**
     * Reads one id from each line, either the whole line or its first field, with the sum of its weights. The file may
     * have a header. They stand in the column with a weight's name or, without a header, in a second column of numbers.
     * If there is no such column, each id weighs 1.
     */
    public static Map<String, Double> readWeights(Path file, Ids ids, Consumer<String> notes) throws IOException {
        Map<String, Double> weights = new LinkedHashMap<>();
        new VertexFiles(ids).forEachId(file, sample -> {
            Line first = sample.rows.isEmpty() ? sample.end : sample.rows.getFirst();
            boolean header = isHeader(first.field(0), ids);
            List<Line> rows = sample.rows.stream().skip(header ? 1 : 0).toList();
            boolean hasNumbers = SampledColumn.of(rows, 1).isNumeric()
                    && rows.stream()
                            .allMatch(row -> ids.indexOf(String.join(" ", row.fields())) < 0
                                    && ids.indexOf(String.join(Character.toString(sample.delimiter), row.fields()))
                                            < 0);
            int column = header ? ColumnNames.find(first.fields(), ColumnNames.WEIGHTS) : hasNumbers ? 1 : Columns.NONE;
            if (column == Columns.NONE && hasNumbers) {
                notes.accept("the column " + BadInputException.quote(first.field(1)) + " of " + file
                        + " was not read; if it holds the weights, name it 'weight'");
            } else if (column != Columns.NONE && !header) {
                notes.accept("the second column of " + file + " was read as the weights of its ids");
            }
            DecimalMark mark =
                    DecimalMark.provenBy(SampledColumn.of(rows, column).values());
            return (id, row) -> {
                double weight =
                        column == Columns.NONE ? 1 : column < row.count() ? mark.parse(row.field(column)) : Double.NaN;
                if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
                    throw EdgeFields.fault(row, "has no weight that is a finite number of at least 0");
                }
                weights.merge(id, weight, column == Columns.NONE ? Math::max : Double::sum);
            };
        });
        return weights;
    }

    private static boolean isHeader(String first, Ids ids) {
        return ids.indexOf(first) < 0 && first.matches("(?i)(vertex|node|id|seed|source)s?");
    }

    private void forEachId(Path file, Function<TextSample, BiConsumer<String, RowSplitter>> actions)
            throws IOException {
        boolean[] any = {false};
        forEachRow(file, sample -> {
            BiConsumer<String, RowSplitter> action = actions.apply(sample);
            return row -> {
                String id = ids.indexOf(row.rawText()) >= 0 ? row.rawText() : row.field(0);
                if (rows++ > 0 || !isHeader(id, ids)) {
                    action.accept(ids.text(index(id)), row);
                    any[0] = true;
                }
            };
        });
        if (!any[0]) {
            throw new BadInputException(file.toString(), "it lists no vertex");
        }
    }

    /** Reads rows of an id and a value, or one value per vertex in the order of ids. The file may have a header. */
    public static void readValues(Path file, Ids ids, DoubleArray values, Region parent) throws IOException {
        VertexFiles reader = new VertexFiles(ids);
        try (Region scratch = parent.child()) {
            Bitmask seen = new Bitmask(ids.count(), scratch);
            TextSample sample =
                    reader.forEachRow(file, start -> reader.valueRows(start, values, seen, parent.mappings()));
            if (TextSample.usualWidth(sample.rows) < 2 && reader.rows != ids.count()) {
                throw new BadInputException(
                        file.toString(),
                        "it has " + reader.rows + " values for " + ids.count()
                                + " vertices; give one for each, or rows of an id and a value");
            }
        }
    }

    /** Reads a partition as METIS writes it: one part number per vertex, each less than the number of vertices. */
    public static void readParts(Path file, IntArray parts) throws IOException {
        long[] rows = {0};
        TextSample _ = SideFile.forEachRow(file, _ -> false, _ -> row -> {
            long part = row.count() == 1 ? EdgeSink.parseInteger(row.text(), row.from(0), row.to(0)) : -1;
            if (part < 0 || part >= parts.length()) {
                throw new BadRowException(BadInputException.quote(row.rawText())
                        + " is not the number of a part, from 0 to " + (parts.length() - 1));
            }
            if (rows[0]++ < parts.length()) {
                parts.set(rows[0] - 1, (int) part);
            }
        });
        if (rows[0] != parts.length()) {
            throw new BadInputException(
                    file.toString(), "it has parts for " + rows[0] + " vertices, and the graph has " + parts.length());
        }
    }

    private Consumer<RowSplitter> valueRows(TextSample sample, DoubleArray values, Bitmask seen, Mappings mappings) {
        int width = Math.min(2, TextSample.usualWidth(sample.rows));
        DecimalMark mark = DecimalMark.provenBy(
                sample.rows.stream().map(row -> row.field(width - 1)).toList());
        Line first = sample.rows.isEmpty() ? sample.end : sample.rows.getFirst();
        boolean header = !first.isNumber(width - 1) && (width == 1 || ids.indexOf(first.field(0)) < 0);
        return row -> {
            if (header && rows == 0 && row.fields().equals(first.fields())) {
                return;
            }
            double value = row.count() == width ? mark.parse(row.field(width - 1)) : Double.NaN;
            if (!Double.isFinite(value)) {
                throw new BadRowException(BadInputException.quote(row.rawText()) + " is not "
                        + (width == 1 ? "a finite number" : "an id and a finite number"));
            }
            long index = width == 1 ? rows : index(row.field(0));
            rows++;
            if (index < ids.count()) {
                if (seen.get(index)) {
                    throw new BadRowException(BadInputException.quote(row.field(0)) + " has a value already");
                }
                seen.set(index);
                mappings.recordAccess(values.segment(), index * DoubleArray.BYTES);
                values.set(index, value);
            }
        };
    }

    /**
     * Returns the index of an id. Accepts the apostrophe that result files put before an id that looks like a formula.
     */
    private int index(String id) {
        int index = guarded ? ids.indexOf(FormulaGuard.remove(id)) : -1;
        index = index < 0 ? ids.indexOf(id) : index;
        index = index < 0 && id.startsWith("'") ? ids.indexOf(id.substring(1)) : index;
        if (index < 0) {
            throw new BadRowException("the graph has no vertex with the id " + BadInputException.quote(id));
        }

        return index;
    }

    private TextSample forEachRow(Path file, Function<TextSample, Consumer<RowSplitter>> actions) throws IOException {
        return SideFile.forEachRow(file, id -> ids.indexOf(id) >= 0, sample -> {
            guarded = sample.hasGuards();
            return actions.apply(sample);
        });
    }
}
