package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.SpelledValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The decimal separator of numbers. Where it is a point, commas may group thousands, and vice versa. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** Not known yet: a point is read as the decimal mark, and so is a comma unless it might group thousands. */
    UNKNOWN;

    /** Returns the mark of the first number that is valid with only one of the marks, or {@link #UNKNOWN}. */
    public static DecimalMark provenBy(List<String> numbers) {
        for (String number : numbers) {
            SpelledValue value = hasNoMark(number) ? SpelledValue.NONE : SpelledNumbers.read(number);
            if ((value.first() == null) != (value.second() == null)) {
                return value.second() == null ? POINT : COMMA;
            }
        }
        return UNKNOWN;
    }

    /** Returns whether {@code text} is a number with either mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(RealParser.parse(text))
                || SpelledNumbers.readBare(text).isReadable();
    }

    /**
     * Returns the value of {@code text}, which may have a currency, or NaN if it is not a number.
     *
     * @throws BadRowException if the text uses the other mark, or is ambiguous while the mark is unknown
     */
    public double parse(String text) {
        SpelledValue spelled = SpelledNumbers.read(text);
        BigDecimal value = spelled.under(this == UNKNOWN ? null : this == COMMA);
        if (value != null) {
            return spelled.unit().equals("%") ? Double.NaN : value.doubleValue();
        } else if (spelled.isAmbiguous()) {
            throw new BadRowException(
                    "the " + (text.indexOf(',') >= 0 ? "comma" : "point") + " in " + BadInputException.quote(text)
                            + " may mark decimals or thousands; say which with --decimal comma or --decimal point");
        } else if (spelled.isReadable()) {
            throw new BadRowException(BadInputException.quote(text) + " does not go with the decimal "
                    + name().toLowerCase(Locale.ROOT) + " of the other weights; use one mark, or set --decimal");
        }
        // Fortran marks the exponent of a double with D.
        return text.indexOf('.') >= 0 ? RealParser.parse(text.replace('D', 'e').replace('d', 'e')) : Double.NaN;
    }

    private static boolean hasNoMark(String text) {
        return text.indexOf('.') < 0 && text.indexOf(',') < 0;
    }
}
