package dev.quoin.partitioner.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people and programs write them, such as {@code Nov 18, 2019}, {@code 18/11/2019 5:30 PM} and
 * {@code 2019-11-18T17:30+01:00[Europe/Madrid]}. Names are English. A time without a zone is in UTC.
 */
public final class SpelledTimes {
    private static final int MAX_LENGTH = 120;

    /** As in POSIX, a year of two digits lies from 1969 to 2068. */
    private static final int FIRST_SHORT_YEAR = 1969;

    private static final List<String> MONTHS = List.of(
            "january february march april may june july august september october november december".split(" ", -1));

    /** The abbreviations of RFC 5322 and some other common ones, each with its hours from UTC. */
    private static final Map<String, Integer> ZONES = Stream.of(
                    ("z:0 ut:0 utc:0 gmt:0 wet:0 west:1 bst:1 cet:1 cest:2 eet:2 eest:3 msk:3 hkt:8 sgt:8 jst:9 kst:9"
                                    + " aest:10 aedt:11 nzst:12 nzdt:13 edt:-4 est:-5 cdt:-5 cst:-6 mdt:-6 mst:-7 pdt:-7 pst:-8")
                            .split(" ", -1))
            .map(zone -> zone.split(":", -1))
            .collect(Collectors.toUnmodifiableMap(zone -> zone[0], zone -> Integer.valueOf(zone[1])));

    private static final Pattern BLANKS = Pattern.compile("[\\h\\s]+");
    private static final Pattern WEEKDAY =
            Pattern.compile("(?i)^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\.?,? ");
    private static final Pattern COMPACT_DATE = Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$");
    private static final Pattern COMPACT_TIME =
            Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T ]?(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");

    /** A date, a time and a zone. The year comes last in the output of C's asctime and of Twitter. */
    private static final Pattern WITH_TIME = Pattern.compile(
            "(?i)(?<date>.+?)(?:,? at |, | - |[ T_]|(?<=\\d{4}):)(?<hour>\\d\\d?)"
                    + "(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d++))?)?|(?= ?[ap]\\.?m))(?: ?(?<half>[ap])\\.?m\\.?)?"
                    + "(?: ?(?:UTC|GMT)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?))?(?: ?(?<name>[a-z]{1,4}))?"
                    + "(?: ?\\[(?<region>[\\w/+:-]++)]| (?<city>[a-z]++/[\\w/+-]++)| \\([a-z ]++\\))?(?<year> \\d{4})?");

    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/. \u5E74] ?)(\\d\\d?|\\p{Alpha}+)(?:[-/. \u6708] ?(\\d\\d?)[.\u65E5]?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/]|\\. ?)(\\d\\d?)\\2(\\d{4}|(?<!-)\\d\\d)");
    private static final String ORDINAL = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final Pattern DAY_AND_NAME = Pattern.compile(
            "(?i)" + ORDINAL + "(?: of |\\. |[-/. ])?(?<month>[a-z]+)\\.?,?[-/ ]?(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY = Pattern.compile(
            "(?i)(?<month>[a-z]+)\\.?[-/ ](?:" + ORDINAL + "(?:, ?|[-/ ])|(?=\\d{4}))(?<year>\\d{4}|\\d\\d)");

    /** The time of day and the zone. */
    private record Clock(LocalTime time, ZoneId zone) {
        static final Clock MIDNIGHT = new Clock(LocalTime.MIDNIGHT, ZoneOffset.UTC);
    }

    private SpelledTimes() {}

    public static SpelledValue read(String text) {
        if (text.length() > MAX_LENGTH) {
            return SpelledValue.NONE;
        }
        String plain =
                WEEKDAY.matcher(BLANKS.matcher(text).replaceAll(" ").strip()).replaceFirst("");
        plain = COMPACT_DATE.matcher(plain).replaceFirst("$1-$2-$3");
        plain = COMPACT_TIME.matcher(plain).replaceFirst("$1-$2-$3T$4:$5:$6");
        Matcher timed = WITH_TIME.matcher(plain);
        if (!timed.matches()) {
            return readDate(plain, Clock.MIDNIGHT);
        }
        try {
            return readDate(
                    timed.group("date") + Objects.requireNonNullElse(timed.group("year"), ""),
                    new Clock(timeOfDay(timed), zone(timed)));
        } catch (DateTimeException noSuchTimeOrZone) {
            return SpelledValue.NONE;
        }
    }

    private static SpelledValue readDate(String date, Clock clock) {
        Matcher parts = YEAR_FIRST.matcher(date);
        if (parts.matches()) {
            // Without a day, "2019.5" is more likely a number.
            boolean isFraction = parts.group(3) == null && date.charAt(4) == '.';
            return SpelledValue.of(isFraction ? null : micros(parts.group(1), parts.group(2), parts.group(3), clock));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            return new SpelledValue(
                    micros(parts.group(4), parts.group(1), parts.group(3), clock),
                    micros(parts.group(4), parts.group(3), parts.group(1), clock),
                    parts.group(2).startsWith(".") ? true : null,
                    "");
        }
        return parts.usePattern(DAY_AND_NAME).matches()
                        || parts.usePattern(NAME_AND_DAY).matches()
                ? SpelledValue.of(micros(parts.group("year"), parts.group("month"), parts.group("day"), clock))
                : SpelledValue.NONE;
    }

    /** Returns null if there is no such date. A month without a day stands for its first. */
    private static @Nullable BigDecimal micros(String year, String month, @Nullable String day, Clock clock) {
        int yearNumber = year.length() == 2
                ? FIRST_SHORT_YEAR + Math.floorMod(number(year) - FIRST_SHORT_YEAR, 100)
                : number(year);
        int monthNumber = Character.isDigit(month.charAt(0)) ? number(month) : month(month.toLowerCase(Locale.ROOT));
        int dayNumber = day == null ? 1 : number(day);
        if (monthNumber < 1
                || monthNumber > 12
                || !YearMonth.of(yearNumber, monthNumber).isValidDay(dayNumber)) {
            return null;
        }
        Instant time = LocalDate.of(yearNumber, monthNumber, dayNumber)
                .atTime(clock.time)
                .atZone(clock.zone)
                .toInstant();
        return BigDecimal.valueOf(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
    }

    /** Returns the month from 1 that a name or its first three or more letters stand for, or 0. */
    private static int month(String name) {
        return IntStream.range(0, MONTHS.size())
                        .filter(month -> name.length() >= 3 && MONTHS.get(month).startsWith(name))
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    private static LocalTime timeOfDay(Matcher timed) {
        int hour = number(timed.group("hour"));
        String half = timed.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(timed.group("fraction"), "");
        int nanos = number((fraction + "000000000").substring(0, 9));
        return LocalTime.of(hour, number(timed.group("minute")), number(timed.group("second")), nanos);
    }

    /** An offset settles the time by itself, so a name beside it is not looked up. */
    private static ZoneId zone(Matcher timed) {
        String offset = timed.group("offset");
        String name = timed.group("name");
        if (offset != null) {
            return ZoneOffset.of(offset.replaceFirst("^([-+])(\\d:?\\d\\d)$", "$10$2"));
        } else if (name != null) {
            Integer hours = ZONES.get(name.toLowerCase(Locale.ROOT));
            if (hours == null) {
                throw new DateTimeException(name);
            }
            return ZoneOffset.ofHours(hours);
        }
        String region = timed.group("region") != null ? timed.group("region") : timed.group("city");
        return region == null ? ZoneOffset.UTC : ZoneId.of(region);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
