package dev.quoin.cli.commands.queries;

import dev.quoin.core.Answer;
import dev.quoin.core.ColumnType;
import dev.quoin.core.Graph;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays the answers of a query out as rows of one table. */
final class AnswerRows {
    private final Graph graph;
    private final boolean counted;
    private final boolean textIds;
    private final List<String> edgeColumns;
    private final List<String> vertexColumns;
    private final List<OutputTable.Field> fields;

    /** {@code counter} names a first column that counts the answers, unless it is null. */
    AnswerRows(
            Graph graph,
            @Nullable String counter,
            OutputTable.Field value,
            List<String> edgeColumns,
            List<String> vertexColumns) {
        this.graph = graph;
        this.edgeColumns = edgeColumns;
        this.vertexColumns = vertexColumns;
        counted = counter != null;
        textIds = graph.info().hasTextIds();
        List<OutputTable.Field> all = new ArrayList<>();
        if (counter != null) {
            all.add(new OutputTable.Field(counter, ValueType.INTEGER));
        }
        all.add(new OutputTable.Field("vertex", textIds ? ValueType.TEXT : ValueType.INTEGER));
        all.add(value);
        edgeColumns.forEach(column -> all.add(field(column, graph.edgeColumns())));
        vertexColumns.forEach(column -> all.add(field(column, graph.vertexColumns())));
        fields = OutputTable.withDistinctNames(all);
    }

    List<OutputTable.Field> fields() {
        return fields;
    }

    /** The rows must be written on the thread that made the query. */
    OutputTable of(Answer answer) {
        return of(answer, 1);
    }

    /** As {@link #of(Answer)}, for the answer with this number. */
    OutputTable of(Answer answer, long number) {
        return OutputTable.of(fields, answer.size(), (place, out) -> {
            int row = (int) place;
            if (counted) {
                out.integer(number);
            }
            if (textIds) {
                out.text(answer.id(row));
            } else {
                out.integer(answer.integerId(row));
            }
            out.real(answer.value(row));
            edgeColumns.forEach(column -> out.value(answer.edgeValue(row, column)));
            vertexColumns.forEach(column -> out.value(graph.vertexValue(answer.id(row), column)));
        });
    }

    /** Returns one row without an edge. */
    OutputTable of(String id, double value) {
        return OutputTable.of(fields, 1, (_, out) -> {
            out.value(textIds ? id : (Object) Long.valueOf(id));
            out.real(value);
            vertexColumns.forEach(column -> out.value(graph.vertexValue(id, column)));
        });
    }

    /** A name that is no column's is that of the weight. */
    private static OutputTable.Field field(String name, Map<String, ColumnType> columns) {
        int place = Column.find(List.copyOf(columns.keySet()), name);
        return new OutputTable.Field(
                name,
                place == Column.NONE
                        ? ValueType.REAL
                        : ValueType.valueOf(
                                List.copyOf(columns.values()).get(place).name()));
    }
}
