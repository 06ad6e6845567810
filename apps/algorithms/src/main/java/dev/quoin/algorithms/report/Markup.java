package dev.quoin.algorithms.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Builds HTML and SVG from templates. Every value is escaped on its way in, so no id can become markup. */
final class Markup {
    private static final int MAX_TEXT_LENGTH = 160;

    private final StringBuilder text = new StringBuilder();

    /**
     * Appends {@code template} with each {@code {}} replaced by the next value. A double is rounded as a coordinate.
     */
    Markup add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int at = template.indexOf("{}", from);
            text.append(template, from, at);
            if (value instanceof Double coordinate) {
                text.append(Math.round(coordinate * 10) / 10.0);
            } else {
                escape(shorten(value.toString(), MAX_TEXT_LENGTH));
            }
            from = at + 2;
        }
        text.append(template, from, template.length()).append('\n');
        return this;
    }

    /** Appends a table whose rows hold a name and a value, under two headings or none. */
    void table(List<String> headings, Stream<Map.Entry<String, String>> rows) {
        add("<table>");
        if (!headings.isEmpty()) {
            add("<tr><th>{}</th><th>{}</th></tr>", headings.get(0), headings.get(1));
        }
        rows.forEach(row -> add("<tr><td>{}</td><td>{}</td></tr>", row.getKey(), row.getValue()));
        add("</table>");
    }

    @Override
    public String toString() {
        return text.toString();
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String number(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    static String time(Duration time) {
        double millis = (double) time.toNanos() / 1e6;
        return millis < 1000 ? number(millis) + " ms" : number(millis / 1000) + " s";
    }

    static String shorten(String words, int most) {
        return words.codePointCount(0, words.length()) <= most
                ? words
                : words.substring(0, words.offsetByCodePoints(0, most - 1)) + "…";
    }

    private void escape(String words) {
        words.codePoints().forEach(code -> {
            if ("<>&\"'".indexOf(code) >= 0) {
                text.append("&#").append(code).append(';');
            } else {
                text.appendCodePoint(Character.isISOControl(code) ? 0xFFFD : code);
            }
        });
    }
}
