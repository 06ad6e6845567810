package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.text.BadInputException;
import java.math.BigDecimal;
import java.util.stream.Stream;

/** Orders the values of a text column as the times or the numbers that they spell. Immutable and thread-safe. */
public final class TextOrder {
    private final TextReading reading;

    /** @throws IllegalArgumentException unless most values are times or numbers, each with one meaning */
    public TextOrder(Column edgeColumn, TextReadings readings, Notation notation) {
        reading = Stream.of(TextMeaning.TIMES, TextMeaning.NUMBERS)
                .map(meaning -> readings.of(edgeColumn, true, meaning, meaning.chosenIn(notation)))
                .filter(TextReading::suitsColumn)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("the column " + BadInputException.quote(edgeColumn.name())
                                + " holds text that is neither dates nor numbers, so it cannot rise"));
        if (reading.ambiguous != null) {
            throw new IllegalArgumentException("in the column " + BadInputException.quote(edgeColumn.name()) + ", "
                    + reading.meaning.ambiguity(reading.ambiguous));
        }
        reading.notes(edgeColumn.name(), true).forEach(readings::logOnce);
    }

    /**
     * Returns a number that sorts as the text at a place in the dictionary does, or {@link RawValues#MISSING} if that
     * is unreadable.
     */
    public long key(int place) {
        return reading.key(place);
    }

    /** As {@link #key(int)}, for any text. */
    public long key(String text) {
        BigDecimal value = reading.value(text);
        return value == null ? RawValues.MISSING : TextReading.key(value);
    }
}
