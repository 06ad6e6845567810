package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.input.Exponents;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.RealParser;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One sampled row of a table, as text.
 *
 * @param number the line on which the row starts
 * @param start the row's byte offset in the text
 */
public record Line(List<String> fields, int number, int start) {
    /** Returns a row without a position, for a table that is not text. */
    public static Line of(List<String> fields) {
        return new Line(fields, 0, 0);
    }

    /** Returns the field in a column, or an empty string if the row has no such column. */
    public String field(int column) {
        return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    public int width() {
        return fields.size();
    }

    public boolean isWhole(int column) {
        byte[] bytes = field(column).getBytes(StandardCharsets.UTF_8);
        return WholeNumbers.matches(bytes, 0, bytes.length) || Exponents.matches(field(column));
    }

    public boolean isNumber(int column) {
        return DecimalMark.isNumber(field(column));
    }

    /** Returns the value of a field with either decimal mark, or NaN if it is not a number. */
    public double number(int column) {
        return RealParser.parse(field(column).replace(',', '.'));
    }

    public boolean isAllWhole() {
        return IntStream.range(0, width()).allMatch(this::isWhole);
    }

    /** Returns whether this is the first line by which a spreadsheet is told the delimiter, such as {@code sep=;}. */
    boolean declaresDelimiter() {
        return number == 1 && field(0).matches("(?i)sep=.?");
    }

    long numbers() {
        return IntStream.range(0, width()).filter(this::isNumber).count();
    }

    /** Returns the row, quoted for a message. */
    String quoted() {
        return BadInputException.quote(String.join(" ", fields));
    }
}
