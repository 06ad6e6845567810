package dev.quoin.formats.writers;

import dev.quoin.formats.input.Exponents;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.TableShapes;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.FieldParser;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Says what a table of edges in a text format cannot hold, and with which option it reads back as the same graph. */
public final class ReadBackNotes {
    private ReadBackNotes() {}

    public static List<String> of(GraphData graph, TableOptions.Syntax syntax) {
        List<String> notes = new ArrayList<>();
        if (syntax == TableOptions.Syntax.PARQUET) {
            return notes;
        }
        boolean json = syntax == TableOptions.Syntax.JSON_LINES;
        List<Column> columns = graph.columns().out();
        if (!graph.profile().directed()) {
            notes.add("each edge is written once; read the file with --undirected");
        } else if (columns.stream().anyMatch(ReadBackNotes::mayNameDirections)) {
            notes.add("a column may be taken for the directions of the edges; read the file with --directed");
        }
        if (graph.ids() instanceof TextIds ids && mayReadAsNumbers(ids, json)) {
            notes.add("the ids are text that looks like numbers; read the file with --ids text");
        }
        if (!graph.profile().counts().weighted() && ColumnNames.find(Column.names(columns), ColumnNames.WEIGHTS) >= 0) {
            notes.add("a column has the name of a weight; read the file with --no-weights");
        }
        for (Column column : columns) {
            TextIds texts = column.dictionary();
            ValueType type = texts == null ? column.type() : FieldParser.typeOf(texts, json);
            String loss = type != column.type()
                    ? "is text that reads back as " + type.plural()
                    : json && hasInfinity(column) ? "has infinite values, which are written as null" : "";
            if (!loss.isEmpty()) {
                notes.add("the column " + BadInputException.quote(column.name()) + " " + loss
                        + "; .graphml and .parquet keep it as it is");
            }
        }
        return notes;
    }

    private static boolean mayNameDirections(Column column) {
        TextIds texts = column.dictionary();
        return texts != null
                && ColumnNames.plain(column.name()).equals("type")
                && IntStream.range(0, texts.count()).mapToObj(texts::text).anyMatch(TableShapes::namesDirection);
    }

    private static boolean mayReadAsNumbers(TextIds ids, boolean json) {
        byte[] id = new byte[Ids.MAX_ID_BYTES];
        boolean allWhole = true;
        for (int index = 0; index < ids.count(); index++) {
            int length = ids.copy(index, id);
            if (!WholeNumbers.matches(id, 0, length)) {
                allWhole = false;
                if (!json && id[0] <= '9' && Exponents.matches(ids.text(index))) {
                    return true;
                }
            }
        }
        return allWhole && ids.count() > 0;
    }

    private static boolean hasInfinity(Column column) {
        ColumnEncoding encoding = column.encoding();
        return column.type() == ValueType.REAL
                && encoding.lastCode() != 0
                && LongStream.of(1, encoding.lastCode())
                        .anyMatch(code -> Double.isInfinite(RawValues.real(encoding.raw(code))));
    }
}
