package dev.quoin.partitioner.columns;

import dev.quoin.partitioner.ids.Ids;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Converts values to and from their <em>raw</em> form, a long that sorts as the values do. An integer is itself, a time
 * is its microseconds since 1970, and a real number is its bits as a signed magnitude. A text is its place in the
 * column's dictionary.
 */
public final class RawValues {
    /** The raw form of a missing value. */
    public static final long MISSING = Long.MIN_VALUE;

    static final long MICROS_PER_SECOND = 1_000_000;
    private static final int NANOS_PER_MICRO = 1000;

    private RawValues() {}

    /** Returns the raw form of a real number. NaN is a missing value. */
    public static long ofReal(double value) {
        long magnitude = Double.doubleToRawLongBits(Math.abs(value));
        return Double.isNaN(value) ? MISSING : value < 0 ? -magnitude : magnitude;
    }

    public static double real(long raw) {
        return raw < 0 ? -Double.longBitsToDouble(-raw) : Double.longBitsToDouble(raw);
    }

    /** Returns the raw form of a {@link Long}, a {@link Double} or an {@link Instant}. */
    public static long of(Object value) {
        try {
            return switch (value) {
                case Instant time ->
                    Math.addExact(
                            Math.multiplyExact(time.getEpochSecond(), MICROS_PER_SECOND),
                            time.getNano() / NANOS_PER_MICRO);
                case Double real -> ofReal(real);
                default -> (Long) value;
            };
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("the time " + value + " is more than 292,000 years from 1970", e);
        }
    }

    public static Instant time(long raw) {
        return Instant.ofEpochSecond(
                Math.floorDiv(raw, MICROS_PER_SECOND), Math.floorMod(raw, MICROS_PER_SECOND) * NANOS_PER_MICRO);
    }

    /** Returns the value of a raw integer, real number or time that is not missing. */
    public static Object value(ValueType type, long raw) {
        return switch (type) {
            case REAL -> Double.valueOf(real(raw));
            case TIME -> time(raw);
            default -> Long.valueOf(raw);
        };
    }

    /**
     * Returns a user's value as a {@link Long}, a {@link Double}, an {@link Instant} or a {@link String}. NaN and the
     * empty text are missing, as null is. A date or time without a zone is in UTC.
     */
    public static @Nullable Object canonical(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Long whole
            when whole == MISSING ->
                throw new IllegalArgumentException("a column cannot hold the least long, " + whole);
            case Long _, Integer _, Short _, Byte _ -> Long.valueOf(((Number) value).longValue());
            case Double _, Float _, BigDecimal _ ->
                Double.isNaN(((Number) value).doubleValue())
                        ? null
                        : Double.valueOf(((Number) value).doubleValue() + 0.0);
            case Instant time -> time(of(time));
            case LocalDate date -> canonical(date.atStartOfDay());
            case LocalDateTime time -> canonical(time.toInstant(ZoneOffset.UTC));
            case OffsetDateTime time -> canonical(time.toInstant());
            case ZonedDateTime time -> canonical(time.toInstant());
            case CharSequence _, Boolean _ -> value.toString().isEmpty() ? null : checkText(value.toString());
            case Enum<?> constant -> constant.name();
            default ->
                throw new IllegalArgumentException("a column holds numbers, times or text, and not a "
                        + value.getClass().getName());
        };
    }

    private static String checkText(String text) {
        try {
            return Ids.check(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "a text in a column must be valid Unicode of at most " + Ids.MAX_ID_BYTES + " bytes", e);
        }
    }
}
