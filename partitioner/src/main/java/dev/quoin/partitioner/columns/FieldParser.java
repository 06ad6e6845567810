package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.partitioner.columns.CellBuffer.Kind;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.Placeholders;
import dev.quoin.partitioner.text.RealParser;
import java.util.EnumSet;
import java.util.Set;

/**
 * Tells from its spelling what a field can be besides text. This is the one place where a column's type is guessed. Not
 * thread-safe.
 */
public final class FieldParser {
    private static final int LONGEST_WORD = 4;

    /** The {@linkplain RawValues raw} value of the last field, or {@link RawValues#MISSING}. */
    long raw;

    private final RealParser reals = new RealParser();
    private final IsoTimes times = new IsoTimes();

    /**
     * Returns the type that a column of these texts gets in a format that declares none, or only that they are
     * {@code strings}.
     */
    public static ValueType typeOf(TextIds texts, boolean strings) {
        FieldParser parser = new FieldParser();
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        byte[] text = new byte[Ids.MAX_ID_BYTES];
        for (int index = 0; index < texts.count() && !kinds.contains(Kind.TEXT); index++) {
            kinds.add(parser.parse(text, 0, texts.copy(index, text)));
        }
        return typeOf(kinds, strings);
    }

    /** Returns the type of a column whose values are of these kinds. */
    static ValueType typeOf(Set<Kind> kinds, boolean strings) {
        boolean numbers = kinds.contains(Kind.INTEGER) || kinds.contains(Kind.REAL);
        if (kinds.contains(Kind.TEXT) || numbers == kinds.contains(Kind.TIME) || (numbers && strings)) {
            return ValueType.TEXT;
        }
        return !numbers ? ValueType.TIME : kinds.contains(Kind.REAL) ? ValueType.REAL : ValueType.INTEGER;
    }

    /** Parses a field that is not empty. */
    Kind parse(byte[] text, int from, int to) {
        if (WholeNumbers.matches(text, from, to) && isDigits(text, from + 1, to)) {
            raw = WholeNumbers.parse(text, from, to);
            if (raw != RawValues.MISSING) {
                return Kind.INTEGER;
            }
        }
        String word = to - from <= LONGEST_WORD ? new String(text, from, to - from, UTF_8) : "";
        raw = RawValues.ofReal(
                word.equals("inf")
                        ? Double.POSITIVE_INFINITY
                        : word.equals("-inf") ? Double.NEGATIVE_INFINITY : real(text, from, to));
        return raw != RawValues.MISSING
                ? Kind.REAL
                : Placeholders.MISSING.contains(word) ? Kind.PLACEHOLDER : parseText(text, from, to);
    }

    /** Parses a field that is a time or else text. */
    Kind parseText(byte[] text, int from, int to) {
        raw = times.parse(text, from, to);
        return raw == RawValues.MISSING ? Kind.TEXT : Kind.TIME;
    }

    /**
     * Returns NaN for a code that only looks like a number, such as 007, +31612345678 or a whole number beyond 64 bits.
     */
    private double real(byte[] text, int from, int to) {
        int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        boolean negativeZero = to - from == 2 && text[from] == '-' && text[first] == '0';
        boolean isCode = (isDigits(text, first, to) && !negativeZero)
                || (to - first > 1 && text[first] == '0' && isDigits(text, first, first + 2));
        double value = isCode ? Double.NaN : reals.parse(text, from, to);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static boolean isDigits(byte[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at == to;
    }
}
