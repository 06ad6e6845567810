package dev.quoin.partitioner.text;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a text means under each of two conventions. For a number these are the decimal point and the decimal comma. For
 * a date they are the month first and the day first, and its value is in microseconds since 1970.
 *
 * @param first the value under the first convention, or null if the text does not fit that; likewise {@code second}
 * @param usuallySecond which convention this spelling has unless other values show the opposite, or null if both are
 *     common
 * @param unit the currency or the percent sign beside a number, or an empty string
 */
public record SpelledValue(
        @Nullable BigDecimal first,
        @Nullable BigDecimal second,
        @Nullable Boolean usuallySecond,
        String unit) {
    /** A text that is no value of the kind. */
    public static final SpelledValue NONE = of(null);

    /** Returns a value that no convention changes. */
    public static SpelledValue of(@Nullable BigDecimal value) {
        return new SpelledValue(value, value, null, "");
    }

    public boolean isReadable() {
        return first != null || second != null;
    }

    /** Returns whether both conventions give a value, and those differ. */
    public boolean isAmbiguous() {
        return first != null && second != null && first.compareTo(second) != 0;
    }

    /**
     * Returns the value under a convention. If that is null, it returns the only or the usual value, and null if there
     * is neither.
     */
    public @Nullable BigDecimal under(@Nullable Boolean isSecond) {
        Boolean chosen = isSecond != null ? isSecond : isAmbiguous() ? usuallySecond : Boolean.valueOf(first == null);
        return chosen == null ? null : chosen ? second : first;
    }
}
