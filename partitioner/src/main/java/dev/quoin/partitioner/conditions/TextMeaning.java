package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.SpelledTimes;
import dev.quoin.partitioner.text.SpelledValue;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison reads the values of a text column as. Each value becomes a number: a time its microseconds, and
 * true 1.
 */
public enum TextMeaning {
    NUMBERS("numbers", "--decimal point", "--decimal comma"),
    TIMES("dates", "--dates mdy", "--dates dmy"),
    BOOLEANS("true or false", "", "");

    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "on", "1", "1.0");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "off", "0", "0.0");

    final String plural;
    private final String firstOption;
    private final String secondOption;

    TextMeaning(String plural, String firstOption, String secondOption) {
        this.plural = plural;
        this.firstOption = firstOption;
        this.secondOption = secondOption;
    }

    /** Returns the meaning that a literal's value asks for, or null for a text. */
    static @Nullable TextMeaning of(Object value) {
        return switch (value) {
            case BigDecimal _ -> NUMBERS;
            case Instant _ -> TIMES;
            case Boolean _ -> BOOLEANS;
            default -> null;
        };
    }

    /** Returns a literal's number, time or boolean as a number. */
    static BigDecimal number(Object value) {
        return switch (value) {
            case Instant time -> BigDecimal.valueOf(RawValues.of(time));
            case Boolean flag -> flag ? BigDecimal.ONE : BigDecimal.ZERO;
            default -> (BigDecimal) value;
        };
    }

    SpelledValue read(String text) {
        return switch (this) {
            case NUMBERS -> SpelledNumbers.read(text);
            case TIMES -> SpelledTimes.read(text);
            case BOOLEANS -> {
                String word = text.strip().toLowerCase(Locale.ROOT);
                yield SpelledValue.of(
                        TRUE.contains(word) ? BigDecimal.ONE : FALSE.contains(word) ? BigDecimal.ZERO : null);
            }
        };
    }

    /** Returns a literal in quotes in a form that {@link #read} takes. Among dates, a year stands for its first day. */
    String completed(String literal) {
        return this == TIMES && literal.matches("\\d{4}") ? literal + "-01-01" : literal;
    }

    /**
     * Returns whether the user has chosen the second {@linkplain SpelledValue convention}, or null if neither is
     * chosen.
     */
    @Nullable
    Boolean chosenIn(Notation notation) {
        return this == NUMBERS ? notation.decimalComma() : this == TIMES ? notation.dayFirst() : null;
    }

    String option(boolean second) {
        return second ? secondOption : firstOption;
    }

    String describe(BigDecimal value) {
        return this == TIMES
                ? RawValues.time(value.longValue()).toString().replace("T00:00:00Z", "")
                : value.stripTrailingZeros().toPlainString();
    }

    /** Returns the message for an ambiguous text, which gives its value under each option. */
    String ambiguity(String text) {
        SpelledValue value = read(text);
        return BadInputException.quote(text) + " is " + describe(Objects.requireNonNull(value.first())) + " with "
                + firstOption + ", and " + describe(Objects.requireNonNull(value.second())) + " with " + secondOption
                + "; choose one";
    }
}
