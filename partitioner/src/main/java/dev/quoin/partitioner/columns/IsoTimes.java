package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Parses ISO 8601 dates and times, such as {@code 2024-03-01} and {@code 2024-03-01T12:30:05.25+01:00}. A space may
 * stand for the T. A time without a zone is in UTC, and digits below a microsecond are dropped. Not thread-safe.
 */
public final class IsoTimes {
    private static final int DATE_LENGTH = 10;

    private byte[] text = new byte[0];
    private int at;
    private int end;
    private boolean valid;

    /** Returns the {@linkplain RawValues raw} time, or {@link RawValues#MISSING} if the text is none. */
    public static long parse(String time) {
        byte[] bytes = time.getBytes(UTF_8);
        return new IsoTimes().parse(bytes, 0, bytes.length);
    }

    long parse(byte[] bytes, int from, int to) {
        if (to - from < DATE_LENGTH || bytes[from + 4] != '-' || bytes[from + 7] != '-') {
            return RawValues.MISSING;
        }
        text = bytes;
        at = from;
        end = to;
        valid = true;
        int year = digits(4, 0, 9999);
        int month = accept('-') ? digits(2, 1, 12) : 1;
        int day = accept('-') ? digits(2, 1, Month.of(month).length(Year.isLeap(year))) : 1;
        long micros = LocalDate.of(year, month, day).toEpochDay() * 86_400 * RawValues.MICROS_PER_SECOND;
        if (accept('T') || accept(' ')) {
            micros += timeOfDay();
            micros -= offsetMinutes() * 60 * RawValues.MICROS_PER_SECOND;
        }
        return valid && at == end ? micros : RawValues.MISSING;
    }

    private long timeOfDay() {
        long seconds = 3600L * digits(2, 0, 23);
        valid &= accept(':');
        seconds += 60L * digits(2, 0, 59);
        if (!accept(':')) {
            return seconds * RawValues.MICROS_PER_SECOND;
        }
        long micros = (seconds + digits(2, 0, 59)) * RawValues.MICROS_PER_SECOND;
        if (accept('.')) {
            valid &= atDigit();
            for (long unit = RawValues.MICROS_PER_SECOND / 10; atDigit(); unit /= 10) {
                micros += unit * (text[at++] - '0');
            }
        }
        return micros;
    }

    private long offsetMinutes() {
        boolean spaced = accept(' ');
        int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
        if (sign == 0) {
            valid &= accept('U') ? accept('T') && accept('C') : accept('Z') || !spaced;
            return 0;
        }
        long minutes = 60L * digits(2, 0, 18);
        return sign * (accept(':') || atDigit() ? minutes + digits(2, 0, 59) : minutes);
    }

    /** Reads a number of a fixed length. After a fault it returns {@code least}. */
    private int digits(int count, int least, int most) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            valid &= atDigit();
            value = atDigit() ? 10 * value + (text[at++] - '0') : 0;
        }
        valid &= value >= least && value <= most;
        return valid ? value : least;
    }

    private boolean atDigit() {
        return at < end && text[at] >= '0' && text[at] <= '9';
    }

    private boolean accept(char expected) {
        boolean found = at < end && text[at] == expected;
        at += found ? 1 : 0;
        return found;
    }
}
