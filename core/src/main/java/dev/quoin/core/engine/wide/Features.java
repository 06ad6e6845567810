package dev.quoin.core.engine.wide;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.text.BadInputException;
import java.util.List;

/** The vertex columns that a wide program reads as numbers. Immutable and thread-safe. */
public record Features(List<Column> columns) {
    public static final Features NONE = new Features(List.of());

    /**
     * Finds the columns, and throws {@link IllegalArgumentException} unless each has a finite number for every vertex.
     */
    public static Features of(OpenGraph graph, List<String> names) {
        List<Column> all = graph.data().columns().vertices();
        Features features = new Features(names.stream()
                .map(name -> all.get(Column.require(Column.names(all), name, "vertices")))
                .toList());
        features.columns.forEach(column -> requireNumbers(column, graph));
        return features;
    }

    double get(int place, int index) {
        if (place < 0 || place >= columns.size()) {
            throw new IllegalArgumentException(
                    "there is no feature " + place + ", since the program's features() names " + columns.size());
        }
        Column column = columns.get(place);
        long raw = column.raw(index);
        return column.type() == ValueType.REAL ? RawValues.real(raw) : (double) raw;
    }

    private static void requireNumbers(Column column, OpenGraph graph) {
        String subject = "the feature " + BadInputException.quote(column.name());
        int vertices = graph.vertexCount();
        for (int index = 0; index < vertices; index++) {
            CancellationCheck.checkAt(index);
            long raw = column.raw(index);
            if (raw == RawValues.MISSING) {
                throw new IllegalArgumentException(
                        subject + " is missing for the vertex " + BadInputException.quote(graph.id(index))
                                + "; give every vertex a value, or leave such vertices out with a filter");
            }
            boolean isNumber = switch (column.type()) {
                case INTEGER -> true;
                case REAL -> Double.isFinite(RawValues.real(raw));
                case TIME -> false;
                // One text that is no number makes the whole column text, so the message looks for that one.
                case TEXT ->
                    index < vertices - 1
                            && String.valueOf(column.value(index))
                                    .matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
            };
            if (!isNumber) {
                throw new IllegalArgumentException(subject + " must be a finite number, but the column holds "
                        + column.type().plural()
                        + ", such as " + BadInputException.quote(String.valueOf(column.value(index)))
                        + " for the vertex "
                        + BadInputException.quote(graph.id(index)));
            }
        }
    }
}
