package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses integer ids that a program wrote in exponent notation: NumPy's {@code 1.000000000000000000e+00}, R's
 * {@code 1e+05} and Java's {@code 1.0E7}. No program writes {@code 1e5}, so that form stays a text id.
 */
public final class Exponents {
    private static final Pattern FORM =
            Pattern.compile("-?\\d(?:\\.(\\d{1,30}))?[eE]\\+(\\d{2,3})|-?[1-9]\\.\\d{1,17}E\\d{1,2}");

    /** Above this a double no longer holds every whole number. */
    private static final BigDecimal LARGEST_EXACT = BigDecimal.valueOf(1L << 53);

    /** C's {@code %g} rounds to this many digits after the point, and so do spreadsheets. R does not round. */
    private static final int ROUNDED_DIGITS = 5;

    private Exponents() {}

    /** Returns whether {@code text} is a whole number in one of these forms, possibly a rounded one. */
    public static boolean matches(String text) {
        return text.length() > 4
                && FORM.matcher(text).matches()
                && new BigDecimal(text).stripTrailingZeros().scale() <= 0;
    }

    /**
     * Returns the value of text that {@linkplain #matches matches}.
     *
     * @throws BadRowException if the program that wrote it may have dropped digits
     */
    public static long parse(String text) {
        Matcher form = FORM.matcher(text);
        BigDecimal value = new BigDecimal(text);
        boolean exact = form.matches() && value.abs().compareTo(LARGEST_EXACT) <= 0;
        if (exact && form.group(2) != null) {
            int digits = form.group(1) == null ? 0 : form.group(1).length();
            boolean asRWrites = text.contains("e")
                    && digits < ROUNDED_DIGITS
                    && text.length() <= value.toPlainString().length();
            exact = digits >= Integer.parseInt(form.group(2)) || asRWrites;
        }
        if (!exact) {
            throw new BadRowException("the id " + BadInputException.quote(text)
                    + " is a number that has lost its last digits, so different ids may have become one;"
                    + " write the file again with whole numbers, or take the ids as they stand with --ids text");
        }
        return value.longValueExact();
    }
}
