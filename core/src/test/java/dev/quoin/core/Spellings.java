package dev.quoin.core;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Columns of numbers, times and booleans as people write them. The JDK's formatters do the writing, so each text's
 * value is known.
 */
final class Spellings {
    /**
     * @param value null for a text that is missing or no value; a time counts its seconds, and true is 1
     * @param literal the value as a condition writes it
     */
    record Cell(String text, BigDecimal value, String literal) {}

    /** The cells of one column, and what a user would say about their notation. */
    record Style(Supplier<Cell> cells, UnaryOperator<Filter> notation, boolean ordered) {}

    private static final List<String> DATES = List.of(
            "MMM d, yyyy",
            "MMMM d yyyy",
            "d MMMM yyyy",
            "dd-MMM-yy",
            "ddMMMyyyy",
            "EEEE, MMMM d, yyyy",
            "yyyy/MM/dd",
            "yyyy.M.d",
            "yyyy-MM-dd",
            "M/d/yyyy",
            "MM/dd/yy",
            "MM-dd-yyyy",
            "d/M/yyyy",
            "dd.MM.yyyy",
            "dd-MM-yyyy");
    private static final List<String> TIMES = List.of(
            "",
            "",
            " HH:mm:ss",
            " h:mm:ss a",
            ", HH:mm:ss.SSS",
            " 'at' H:mm:ss 'UTC'",
            " HH:mm:ss Z",
            "'T'HH:mm:ssXXX'['VV']'",
            " HH:mm:ss O",
            " HH:mm:ss zzz");
    private static final List<String> WHOLE_TIMES = List.of(
            "EEE MMM dd HH:mm:ss Z yyyy", "EEE, d MMM yyyy HH:mm:ss Z", "dd/MMM/yyyy:HH:mm:ss Z", "yyyyMMdd'T'HHmmssX");
    private static final List<String> AMOUNTS = List.of(
            "0.##",
            "#,##0.00",
            "¤#,##0.00",
            "#,##0.00 ¤",
            "¤¤ #,##0.00",
            "¤#,##0.00;(¤#,##0.00)",
            "0.00;0.00-",
            "0.000",
            "0.00########E0");
    private static final List<Locale> LOCALES = Stream.of("en-US", "en-GB", "de-DE", "fr-FR", "de-CH", "pt-BR", "sv-SE")
            .map(Locale::forLanguageTag)
            .toList();
    private static final List<String> BOOLEANS =
            List.of("true/false", "TRUE/FALSE", "True/False", "yes/no", "Y/N", "t/f", "1/0");

    private Spellings() {}

    static Style random(Random random) {
        return switch (random.nextInt(5)) {
            case 0, 1 -> times(random);
            case 2, 3 -> numbers(random);
            default -> booleans(random);
        };
    }

    private static Style times(Random random) {
        String pattern = random.nextInt(6) == 0 ? pick(WHOLE_TIMES, random) : pick(DATES, random) + pick(TIMES, random);
        boolean zoned = pattern.matches(".*(Z|XXX|X$| O|zzz).*");
        ZoneId zone =
                ZoneId.of(zoned ? pick(List.of("Europe/Madrid", "America/New_York", "Asia/Tokyo"), random) : "UTC");
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(zone);
        return new Style(
                () -> {
                    Instant time = Instant.ofEpochSecond(86_400L * random.nextInt(18_200, 18_600)
                            + (pattern.contains("ss") ? random.nextInt(86_400) : 0));
                    return new Cell(format.format(time), BigDecimal.valueOf(time.getEpochSecond()), time.toString());
                },
                filter -> filter.dayFirst(pattern.startsWith("d")),
                true);
    }

    private static Style numbers(Random random) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(pick(LOCALES, random));
        symbols.setExponentSeparator("E");
        DecimalFormat format = new DecimalFormat(pick(AMOUNTS, random), symbols);
        boolean wide = random.nextInt(5) == 0 && !format.toPattern().contains("E");
        return new Style(
                () -> {
                    BigDecimal value = wide
                            ? new BigDecimal("30000000000000000000").add(BigDecimal.valueOf(random.nextInt(9)))
                            : BigDecimal.valueOf(random.nextInt() >> random.nextInt(8, 30), 2 * random.nextInt(2));
                    // A wide number with a plain fraction would be a real number, which is rounded with a note.
                    return new Cell(
                            wide && format.toPattern().matches("#?0\\.0+(;.*)?")
                                    ? value.toString()
                                    : format.format(value),
                            value,
                            value.toPlainString());
                },
                filter -> filter.decimalComma(symbols.getDecimalSeparator() == ','),
                true);
    }

    private static Style booleans(Random random) {
        List<String> words = List.of(pick(BOOLEANS, random), pick(BOOLEANS, random));
        return new Style(
                () -> {
                    boolean value = random.nextBoolean();
                    return new Cell(
                            pick(words, random).split("/", -1)[value ? 0 : 1],
                            value ? BigDecimal.ONE : BigDecimal.ZERO,
                            Boolean.toString(value));
                },
                filter -> filter,
                false);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
