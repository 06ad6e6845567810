package dev.quoin.partitioner.text;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads numbers as people and programs write them: with either decimal mark, with grouped thousands, and with a
 * currency.
 */
public final class SpelledNumbers {
    /** Stands for infinity, and is greater than any number that is read. */
    private static final BigDecimal INFINITY = BigDecimal.ONE.scaleByPowerOfTen(100_000);

    private static final int MAX_LENGTH = 1000;

    /** Thousands may be grouped by spaces, also no-break or thin ones, or by apostrophes as in Switzerland. */
    private static final String SPACE = "[ '\u00A0\u2009\u2019\u202F]";

    private static final Pattern SPACED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:" + SPACE + "\\d{3}){1,9}(?:[.,]\\d+)?");

    /** The first way to group is India's. */
    private static final Pattern POINT = form("[1-9]\\d?(?:,\\d\\d){1,9},\\d{3}|[1-9]\\d{0,2}(?:,\\d{3}){1,20}", "\\.");

    private static final Pattern COMMA = form("[1-9]\\d{0,2}(?:\\.\\d{3}){1,20}", ",");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("(?i)[-+]?0x(?:\\p{XDigit}+\\.?\\p{XDigit}*|\\.\\p{XDigit}+)p[-+]?\\d{1,3}");

    private SpelledNumbers() {}

    /** Reads a number that has nothing around it but a sign. */
    public static SpelledValue readBare(String text) {
        if (text.isEmpty() || text.length() >= MAX_LENGTH || "0123456789+-.,".indexOf(text.charAt(0)) < 0) {
            return SpelledValue.NONE;
        }
        BigDecimal point = POINT.matcher(text).matches() ? new BigDecimal(text.replace(",", "")) : null;
        BigDecimal comma = COMMA.matcher(text).matches()
                ? new BigDecimal(text.replace(".", "").replace(',', '.'))
                : null;
        if (point != null || comma != null) {
            return new SpelledValue(point, comma, text.indexOf(',') < 0 ? false : null, "");
        } else if (SPACED.matcher(text).matches()) {
            return SpelledValue.of(new BigDecimal(text.replaceAll(SPACE, "").replace(',', '.')));
        }
        double hexadecimal = HEXADECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(hexadecimal) ? SpelledValue.of(BigDecimal.valueOf(hexadecimal)) : SpelledValue.NONE;
    }

    /**
     * Also reads infinity, a currency or a percent sign beside the number, and the brackets or trailing minus of
     * accounts.
     */
    public static SpelledValue read(String text) {
        SpelledValue bare = readBare(text);
        return bare.isReadable() || text.length() >= MAX_LENGTH ? bare : Amounts.read(text.replace('\u2212', '-'));
    }

    private static Pattern form(String grouped, String mark) {
        return Pattern.compile(
                "[-+]?(?:(?:" + grouped + "|\\d+)(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d{1,4})?");
    }

    /** Reads what stands around a number. Its patterns are compiled only when a text needs them. */
    private static final class Amounts {
        private static final String UNIT =
                "[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|(?:kr|Kr|Fr|Rs)\\.?|z\u0142|K\u010D|Ft|\u5143|\u5186";
        private static final Pattern AMOUNT =
                Pattern.compile("\\h*+(?<signBefore>[-+(]?)\\h*+(?<unitBefore>" + UNIT + ")?\\h*+(?<sign>[-+(]?)\\h*+"
                        + "(?<digits>(?i:inf(?:inity)?|\u221E)|[.,]?\\d(?:[\\d.,]|" + SPACE + "(?=\\d)|[eE][-+]?\\d)*+)"
                        + "(?<signAfter>[-)]?)\\h*+(?<unitAfter>" + UNIT + "|%)?\\h*+(?<last>[-)]?)\\h*+");
        private static final Set<String> SIGNS = Set.of("/", "+/", "-/", "/-", "(/)");

        /** These stand before amounts that have a decimal point, so that a comma groups thousands. */
        private static final Set<String> POINT_CURRENCIES =
                Set.of("$", "US$", "USD", "\u00A3", "GBP", "\u00A5", "\u20B9");

        private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());

        static SpelledValue read(String text) {
            Matcher amount = AMOUNT.matcher(text.strip());
            if (!amount.matches()) {
                return SpelledValue.NONE;
            }
            String before = Objects.requireNonNullElse(amount.group("unitBefore"), "");
            String after = Objects.requireNonNullElse(amount.group("unitAfter"), "");
            String unit = before + after;
            String digits = amount.group("digits");
            // Germans write a whole amount as "5,-", which is not negative.
            String signAfter =
                    digits.matches(".*[.,]") ? amount.group("signAfter").replace("-", "") : amount.group("signAfter");
            String signs = amount.group("signBefore") + amount.group("sign") + "/" + signAfter + amount.group("last");
            boolean isCode = unit.matches("[A-Z]{3}");
            // "EUR-12" is more often a name than an amount.
            boolean isName = isCode && (!CODES.contains(unit) || text.contains(unit + "-"));
            if (!SIGNS.contains(signs) || isName || !(before.isEmpty() || after.isEmpty())) {
                return SpelledValue.NONE;
            }
            boolean negative = signs.contains("-") || signs.contains("(");
            if (Character.isLetter(digits.charAt(0)) || digits.equals("\u221E")) {
                return SpelledValue.of(negative ? INFINITY.negate() : INFINITY);
            }
            SpelledValue value = readBare(negative ? "-" + digits : digits);
            boolean isAmount = !unit.isEmpty() && !unit.equals("%");
            boolean groupsByCommas = POINT_CURRENCIES.contains(before) && digits.contains(",");
            Boolean usual = !isAmount ? value.usuallySecond() : groupsByCommas ? Boolean.FALSE : null;
            return new SpelledValue(value.first(), value.second(), usual, unit);
        }
    }
}
