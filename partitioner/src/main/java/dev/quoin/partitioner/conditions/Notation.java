package dev.quoin.partitioner.conditions;

import org.jspecify.annotations.Nullable;

/**
 * What a user has said about the numbers and dates in text columns. Where an answer is null, the column's values must
 * show it.
 *
 * @param decimalComma whether {@code 1,200} is a little more than one
 * @param dayFirst whether {@code 01/02/2020} is in February
 */
public record Notation(
        @Nullable Boolean decimalComma, @Nullable Boolean dayFirst) {
    public static final Notation UNKNOWN = new Notation(null, null);

    /** Returns this notation, with the answers of {@code other} where it has none. */
    public Notation orElse(Notation other) {
        return new Notation(
                decimalComma != null ? decimalComma : other.decimalComma, dayFirst != null ? dayFirst : other.dayFirst);
    }
}
