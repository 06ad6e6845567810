package dev.quoin.formats.table;

import dev.quoin.partitioner.text.BadInputException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The column names and first rows of a table in any format, from which {@link TableShapes} decides how to read it.
 *
 * @param names a name for each column; all are empty if the table has no header
 * @param rows the first rows below the header
 * @param complete whether these are all the rows of the input
 * @param leading columns that count as the first ones wherever they are stored, as pandas' index does in Parquet
 */
public record TableSample(List<String> names, Header header, List<Line> rows, boolean complete, List<Integer> leading) {
    /** Where the names come from. */
    public enum Header {
        NONE,
        /** The first row of a text, which could have been an edge. */
        FIRST_ROW,
        /**
         * A comment, or a schema whose columns are documented to be read by position. A third column is then the
         * weight.
         */
        ADVISORY,
        SCHEMA
    }

    /**
     * Returns a sample with column names. The default names of pandas and Spark are dropped, unless they are a text's
     * first row.
     */
    public static TableSample named(List<String> names, Header header, List<Line> rows, boolean complete) {
        return ColumnNames.areDefaultNames(names) && header != Header.FIRST_ROW
                ? unnamed(names.size(), rows, complete)
                : new TableSample(names, header, rows, complete, List.of());
    }

    public static TableSample unnamed(int width, List<Line> rows, boolean complete) {
        return new TableSample(Collections.nCopies(width, ""), Header.NONE, rows, complete, List.of());
    }

    /** Returns the columns that a Parquet file's metadata names as the index of a pandas frame. */
    public static List<Integer> pandasIndex(Map<String, String> metadata, List<String> names) {
        Matcher index =
                Pattern.compile("\"index_columns\":\\s*\\[([^\\]{]*)]").matcher(metadata.getOrDefault("pandas", ""));
        return Pattern.compile("\"([^\"]*)\"")
                .matcher(index.find() ? index.group(1) : "")
                .results()
                .map(name -> names.indexOf(name.group(1)))
                .filter(column -> column >= 0)
                .toList();
    }

    public TableSample withLeading(List<Integer> columns) {
        return new TableSample(names, header, rows, complete, columns);
    }

    public int width() {
        return names.size();
    }

    boolean hasNames() {
        return header != Header.NONE;
    }

    SampledColumn column(int column) {
        return SampledColumn.of(rows, column);
    }

    /** Returns all columns, in the order in which they are considered as endpoints. */
    List<Integer> order() {
        return Stream.concat(leading.stream(), IntStream.range(0, width()).boxed())
                .distinct()
                .toList();
    }

    /** Returns this table with its columns in the order of {@link #order}. */
    TableSample reordered() {
        if (leading.isEmpty()) {
            return this;
        }
        List<Integer> order = order();
        List<Line> moved = rows.stream()
                .map(row -> Line.of(order.stream().map(row::field).toList()))
                .toList();
        return new TableSample(order.stream().map(names::get).toList(), header, moved, complete, List.of());
    }

    /** Returns a column's quoted name, or else its position from 1, for a message. */
    String label(int column) {
        return column < width() && !names.get(column).isEmpty()
                ? BadInputException.quote(names.get(column))
                : Integer.toString(column + 1);
    }
}
