package dev.quoin.formats.readers;

import dev.quoin.partitioner.text.RealParser;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a workbook into the fields of a tab-separated text. */
final class WorkbookCells {
    /** Excel keeps 15 digits, so a number from here on may have lost some. */
    private static final BigDecimal LARGEST_EXACT = new BigDecimal("1e15");

    /** The day after the last that Excel shows as a date. */
    private static final double LAST_DAY = 2_958_466;

    private static final long MILLIS_PER_DAY = 86_400_000;

    /**
     * ECMA-376 writes a character that XML cannot hold by its code, and likewise an underscore that would start such an
     * escape.
     */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** The parts of a number format that are shown as they stand, and its colours, locales and conditions. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general)");

    /**
     * A year, the name of a month or a day, or a day beside its month. A day alone may count the days of a duration.
     */
    private static final Pattern DATE_PARTS = Pattern.compile("y|mmm|ddd|d[^hm]*m|m[^hd]*d");

    /** The places for a number's digits, other than those for fractions of a second. */
    private static final Pattern DIGITS = Pattern.compile("(?<!s[.,]0{0,8})[0#?]");

    private final boolean countsFrom1904;
    private final Map<Integer, Boolean> dateFormats = new HashMap<>();

    WorkbookCells(boolean countsFrom1904) {
        this.countsFrom1904 = countsFrom1904;
    }

    /**
     * Returns a cell's text. A date is in ISO 8601, and a number that may have lost digits in exponent form, which is
     * refused as an id.
     */
    String text(@Nullable Cell cell) {
        String raw = cell == null
                ? ""
                : Objects.requireNonNullElse(cell.getRawValue(), "").strip();
        if (cell == null || raw.isEmpty()) {
            return "";
        } else if (!(cell.getValue() instanceof BigDecimal number)) {
            return raw.contains("_x")
                    ? ESCAPE.matcher(raw)
                            .replaceAll(code ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                    : raw;
        } else if (isDate(cell) && number.signum() >= 0 && number.doubleValue() < LAST_DAY) {
            return date(number.doubleValue());
        } else {
            return number.abs().compareTo(LARGEST_EXACT) >= 0
                    ? String.format(Locale.ROOT, "%.14E", number.doubleValue())
                    : Math.abs(number.scale()) > 30 ? raw : number.toPlainString();
        }
    }

    /** Returns a cell's field. It has quotes where it needs them, and around a string that looks like a number. */
    String field(@Nullable Cell cell) {
        String text = text(cell);
        boolean needsQuotes = text.chars().anyMatch(c -> c == '\t' || c == '\n' || c == '\r' || c == '"');
        return needsQuotes
                        || (cell != null && cell.getType() == CellType.STRING && !Double.isNaN(RealParser.parse(text)))
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }

    /** A time of day or a duration has no day or year in its format, and stays a number of days. */
    private boolean isDate(Cell cell) {
        Integer format = cell.getDataFormatId();
        return format != null
                && dateFormats.computeIfAbsent(format, id -> {
                    boolean builtIn = (id >= 14 && id <= 17)
                            || id == 22
                            || (id >= 27 && id <= 31)
                            || id == 36
                            || (id >= 50 && id <= 58);
                    String code = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                            .replaceAll("")
                            .toLowerCase(Locale.ROOT);
                    return builtIn
                            || (DATE_PARTS.matcher(code).find()
                                    && !DIGITS.matcher(code).find());
                });
    }

    /** The system of 1900 counts a 29th of February in that year, which did not exist. */
    private String date(double days) {
        LocalDate origin = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
        LocalDateTime time = origin.atStartOfDay().plus(Duration.ofMillis(Math.round(days * MILLIS_PER_DAY)));
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
