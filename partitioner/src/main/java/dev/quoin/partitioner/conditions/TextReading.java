package dev.quoin.partitioner.conditions;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Placeholders;
import dev.quoin.partitioner.text.SpelledValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The texts of one column's dictionary, read as numbers, times or booleans. Unless the user has chosen a
 * {@linkplain SpelledValue convention}, the texts that fit only one decide for those that fit both. Immutable and
 * thread-safe.
 */
final class TextReading {
    /** Different decimals of up to this many digits are different doubles. */
    private static final int EXACT_DIGITS = 15;

    private static final int MAX_UNITS = 5;
    private static final Pattern LONG_YEAR = Pattern.compile("\\d{4}");

    final TextMeaning meaning;

    /** A text whose meaning the column does not settle, or null. */
    @Nullable
    String ambiguous;

    /** Whether different values may have the same key. */
    boolean hasRoundedKeys;

    /**
     * How many rows have a value that could be read, and how many have one that could not. Rows are counted only if
     * there are such.
     */
    long readable;

    long unreadable;

    /** An unreadable value, which is a placeholder such as NA only if all are. */
    @Nullable
    String example;

    private final TextIds dictionary;
    private final Region region;

    /** For each text, the {@linkplain RawValues raw} form of its value as a double. */
    private final LongArray keys;

    private final Set<String> units = new TreeSet<>();
    private @Nullable Boolean convention;

    /** A text whose value rests on a guess, or null. */
    private @Nullable String guessed;

    private final boolean secondUnlessShown;

    /** Whether a whole number has a leading zero, as codes do. */
    private boolean hasCodes;

    /** A date with a year of two digits, or null. */
    private @Nullable String shortYear;

    /**
     * @param secondUnlessShown whether the second convention holds if neither is chosen and the values show none
     * @param countedRows visits each row of the column that stands for an edge or a vertex of its own
     */
    TextReading(
            Column column,
            TextMeaning meaning,
            @Nullable Boolean chosen,
            boolean secondUnlessShown,
            Consumer<LongConsumer> countedRows,
            Region region) {
        this.meaning = meaning;
        this.region = region;
        this.secondUnlessShown = secondUnlessShown;
        dictionary = Objects.requireNonNull(column.dictionary());
        keys = new LongArray(SpillableArray.zeros(dictionary.count() * LongArray.BYTES, region));
        convention = chosen;
        if (readDictionary()) {
            boolean _ = readDictionary();
        }
        if (unreadable > 0) {
            countRows(column, countedRows);
        }
    }

    /** Returns whether at least half of the column's values can be read. */
    boolean suitsColumn() {
        return readable >= unreadable;
    }

    /** Returns whether the column is better ordered by these values than by its bytes. */
    boolean suitsOrder() {
        return suitsColumn() && !hasCodes;
    }

    /** Returns whether a value that cannot be read differs from {@code text} only in its digits. */
    boolean hasUnreadableLike(String text) {
        return example != null && example.replaceAll("\\d+", "0").equals(text.replaceAll("\\d+", "0"));
    }

    @Nullable
    Boolean convention() {
        return convention;
    }

    static long key(BigDecimal value) {
        return RawValues.ofReal(value.doubleValue());
    }

    /** Returns whether another value may have the same key. */
    static boolean isRounded(BigDecimal value) {
        double size = Math.abs(value.doubleValue());
        return (value.precision() > EXACT_DIGITS && value.stripTrailingZeros().precision() > EXACT_DIGITS)
                || (value.signum() != 0 && !(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE));
    }

    /** Returns the key of the text at a place in the dictionary, or {@link RawValues#MISSING} if it is unreadable. */
    long key(int place) {
        region.mappings().recordAccess(keys.segment(), place * LongArray.BYTES);
        return keys.get(place);
    }

    @Nullable
    BigDecimal value(int place) {
        return value(dictionary.text(place));
    }

    /** Reads any text by the column's convention. Returns null if it is unreadable, and throws if it is ambiguous. */
    @Nullable
    BigDecimal value(String text) {
        SpelledValue spelled = meaning.read(text);
        BigDecimal value = spelled.under(convention);
        if (value == null && spelled.isAmbiguous()) {
            throw new IllegalArgumentException(meaning.ambiguity(text));
        }
        return value;
    }

    /** As {@link #value(String)}, for a readable literal, which need not follow the column's convention. */
    BigDecimal literal(String text) {
        BigDecimal value = value(text);
        return value != null ? value : Objects.requireNonNull(meaning.read(text).under(null));
    }

    /** Returns what the user should know about this reading of the column {@code name}. */
    List<String> notes(String name, boolean unreadableIsMissing) {
        String column = "the column " + BadInputException.quote(name);
        List<String> notes = new ArrayList<>();
        if (guessed != null) {
            SpelledValue spelled = meaning.read(guessed);
            BigDecimal value = Objects.requireNonNull(spelled.under(convention));
            notes.add("in " + column + ", " + BadInputException.quote(guessed) + " was read as "
                    + meaning.describe(value)
                    + (spelled.isAmbiguous()
                            ? "; " + meaning.option(value.compareTo(Objects.requireNonNull(spelled.first())) == 0)
                                    + " overrules that"
                            : ""));
        }
        if (shortYear != null) {
            notes.add("in " + column + ", " + BadInputException.quote(shortYear) + " was read as "
                    + meaning.describe(Objects.requireNonNull(value(shortYear)))
                    + "; a year of two digits is taken to come last, and to lie from 1969 to 2068");
        }
        if (units.size() > 1) {
            notes.add(column + " has amounts in " + String.join(" and ", units)
                    + ", which were compared without converting them");
        }
        if (example != null && unreadableIsMissing) {
            notes.add(column + " has " + unreadable
                    + (unreadable == 1 ? " value that cannot be read as " : " values that cannot be read as ")
                    + meaning.plural + ", such as " + BadInputException.quote(example)
                    + "; such values count as missing");
        }
        return notes;
    }

    /** Fills the keys. Returns true if that showed the convention, so that the ambiguous texts must be read again. */
    private boolean readDictionary() {
        boolean fitsOnlyFirst = false;
        boolean fitsOnlySecond = false;
        String twofold = null;
        ambiguous = null;
        shortYear = null;
        readable = 0;
        for (int place = 0; place < dictionary.count(); place++) {
            CancellationCheck.checkAt(place, 64);
            SpillableArray.step(place, region);
            String text = dictionary.text(place);
            SpelledValue spelled = meaning.read(text);
            BigDecimal value = spelled.under(convention);
            fitsOnlyFirst |= spelled.isReadable() && spelled.second() == null;
            fitsOnlySecond |= spelled.isReadable() && spelled.first() == null;
            twofold = twofold == null && spelled.isAmbiguous() ? text : twofold;
            ambiguous = ambiguous == null && value == null && spelled.isAmbiguous() ? text : ambiguous;
            keys.set(place, value == null ? RawValues.MISSING : key(value));
            readable += value != null || spelled.isAmbiguous() ? 1 : 0;
            hasRoundedKeys |= value != null && isRounded(value);
            if (value != null && meaning == TextMeaning.NUMBERS) {
                hasCodes |= text.length() > 1
                        && text.charAt(0) == '0'
                        && text.chars().allMatch(Character::isDigit);
            } else if (value != null
                    && meaning == TextMeaning.TIMES
                    && shortYear == null
                    && !LONG_YEAR.matcher(text).find()) {
                shortYear = text;
            }
            if (value != null && !spelled.unit().isEmpty() && units.size() < MAX_UNITS) {
                units.add(spelled.unit());
                guessed = guessed == null && spelled.unit().equals("%") ? text : guessed;
            }
        }
        unreadable = dictionary.count() - readable;
        if (convention != null) {
            return false;
        } else if (fitsOnlyFirst && fitsOnlySecond) {
            ambiguous = twofold;
            return false;
        }
        convention = fitsOnlyFirst ? Boolean.FALSE : (fitsOnlySecond || secondUnlessShown) ? Boolean.TRUE : null;
        // Among plain numbers with a point nothing is guessed: a column of nothing else is read in the same way.
        boolean isPlain = meaning == TextMeaning.NUMBERS && fitsOnlyFirst && ambiguous == null;
        guessed = twofold == null || isPlain ? guessed : twofold;
        return twofold != null && convention != null;
    }

    private void countRows(Column column, Consumer<LongConsumer> countedRows) {
        readable = 0;
        unreadable = 0;
        countedRows.accept(row -> {
            SpillableArray.step(row, region);
            long place = column.raw(row);
            if (place == RawValues.MISSING) {
                return;
            }
            if (key((int) place) != RawValues.MISSING
                    || (ambiguous != null
                            && meaning.read(dictionary.text((int) place)).isReadable())) {
                readable++;
            } else {
                unreadable++;
                example = example == null || Placeholders.MISSING.contains(example)
                        ? dictionary.text((int) place)
                        : example;
            }
        });
    }
}
