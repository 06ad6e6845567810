package dev.quoin.partitioner.ids;

/**
 * Recognises ids that are plainly written signed 64-bit integers: {@code 7}, {@code -7}, or {@code 7.0} as data frames
 * write it. Anything that would not come back as it went in, such as {@code 007}, {@code +7} or {@code -0}, is text.
 */
public final class WholeNumbers {
    private static final int MAX_DIGITS = 19;

    private WholeNumbers() {}

    public static boolean matches(byte[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        int first = negative ? from + 1 : from;
        int end = first;
        long magnitude = 0;
        for (; end < to && text[end] >= '0' && text[end] <= '9'; end++) {
            magnitude = magnitude * 10 + (text[end] - '0');
        }
        int digits = end - first;
        if (digits == 0 || digits > MAX_DIGITS || (text[first] == '0' && (digits > 1 || negative))) {
            return false;
        }
        // Nineteen digits always fit in an unsigned long.
        return (magnitude >= 0 || (negative && magnitude == Long.MIN_VALUE)) && isZeroFraction(text, end, to);
    }

    /** The value of text that {@linkplain #matches matches}. */
    public static long parse(byte[] text, int from, int to) {
        boolean negative = text[from] == '-';
        long magnitude = 0;
        for (int i = negative ? from + 1 : from; i < to && text[i] != '.'; i++) {
            magnitude = magnitude * 10 + (text[i] - '0');
        }
        return negative ? -magnitude : magnitude;
    }

    private static boolean isZeroFraction(byte[] text, int from, int to) {
        if (from == to) {
            return true;
        }
        for (int i = from + 1; i < to; i++) {
            if (text[i] != '0') {
                return false;
            }
        }
        return text[from] == '.' && to > from + 1;
    }
}
