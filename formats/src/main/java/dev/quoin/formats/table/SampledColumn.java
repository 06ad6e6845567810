package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.partitioner.text.RealParser;
import dev.quoin.partitioner.text.SpelledTimes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The non-empty values of one column in a table's sampled rows, with tests for what kind of data they are. */
record SampledColumn(List<String> values) {
    private static final Pattern DATE = Pattern.compile(
            "(?:\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?[/.]\\d\\d?[/.]\\d{4})(?:[ T].*)?|\\d\\d?:\\d\\d:\\d\\d.*");

    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)(?:[01]?\\d|2[0-4]):[0-5]\\d(?: ?[ap]m)?");
    private static final Pattern DATE_PARTS = Pattern.compile(
            "(?=.*(?:\\d{4}|\\p{Alpha}{3}))(?:\\w++\\W++\\w++\\W++\\w.*|\\p{Alpha}++\\W++\\d{4}|\\d{4}-\\d\\d)");

    /**
     * Bounds of plausible Unix times in seconds, from 1989 to 2100. They are scaled for milli-, micro- and nanoseconds.
     */
    private static final double EARLIEST_TIME = 6e8;

    private static final double LATEST_TIME = 4.1e9;

    static SampledColumn of(List<Line> rows, int column) {
        return new SampledColumn(rows.stream()
                .map(row -> row.field(column))
                .filter(value -> !value.isEmpty())
                .toList());
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    boolean isNumeric() {
        return all(DecimalMark::isNumber);
    }

    /** Returns whether there are values and none of them is a number. */
    boolean isText() {
        return all(value -> !DecimalMark.isNumber(value));
    }

    boolean isWhole() {
        Line line = Line.of(values);
        return !isEmpty() && line.isAllWhole();
    }

    boolean isMostlyWhole() {
        Line line = Line.of(values);
        return 2 * IntStream.range(0, values.size()).filter(line::isWhole).count() > values.size();
    }

    /** Returns whether all values are numbers, and some have a fraction. */
    boolean isFractional() {
        return isNumeric() && values.stream().anyMatch(value -> RealParser.parse(value.replace(',', '.')) % 1 != 0);
    }

    boolean isDates() {
        return all(SampledColumn::isDate);
    }

    /** Returns whether most values are dates or times of day. Words such as "present" may stand among them. */
    boolean isMostlyTimes() {
        return 2
                        * values.stream()
                                .filter(value -> isDate(value)
                                        || TIME_OF_DAY.matcher(value).matches())
                                .count()
                > values.size();
    }

    boolean isUnixTimes() {
        return DoubleStream.of(1, 1e3, 1e6, 1e9).anyMatch(unit -> isBetween(EARLIEST_TIME * unit, LATEST_TIME * unit));
    }

    boolean isBetween(double least, double most) {
        return all(value -> RealParser.parse(value) >= least && RealParser.parse(value) <= most);
    }

    /** Returns whether the values count up in steps of one, from 0 or from 1. */
    boolean countsRows() {
        int first = !isEmpty() && values.getFirst().equals("1") ? 1 : 0;
        return values.size() > 1
                && IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals(Integer.toString(first + i)));
    }

    int distinct() {
        return Set.copyOf(values).size();
    }

    /** Returns the number of distinct values that occur in both columns. */
    int shared(SampledColumn other) {
        Set<String> common = new HashSet<>(values);
        common.retainAll(Set.copyOf(other.values));
        return common.size();
    }

    /**
     * Returns the most common prefix, such as {@code Q} or {@code /m}, which tells two kinds of codes apart. A prefix
     * is up to two leading non-digits, and is empty for a value without digits.
     */
    String commonestPrefix() {
        Map<String, Long> starts = values.stream()
                .map(value -> value.matches("\\D*") ? "" : value.replaceFirst("(?s)^(\\D{0,2}).*", "$1"))
                .collect(Collectors.groupingBy(start -> start, TreeMap::new, Collectors.counting()));
        return starts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** Returns whether the two columns agree on being numeric and on being dates. */
    boolean isLike(SampledColumn other) {
        return isNumeric() == other.isNumeric() && isDates() == other.isDates();
    }

    /** A short form, such as 1.2.20 or 20200102, is as likely to be an id. */
    private static boolean isDate(String value) {
        return DATE.matcher(value).matches()
                || (DATE_PARTS.matcher(value).matches()
                        && SpelledTimes.read(value).isReadable());
    }

    private boolean all(Predicate<String> test) {
        return !isEmpty() && values.stream().allMatch(test);
    }
}
