package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.conditions.Condition.Comparison;
import dev.quoin.partitioner.conditions.Condition.Interpretation;
import dev.quoin.partitioner.conditions.Condition.Literal;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Placeholders;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether a comparison with a text column goes by bytes or by what the texts mean, and binds it. */
record TextComparison(ConditionBinder binder, Comparison comparison, Column column, boolean ofEdges) {
    private static final List<TextMeaning> ORDERED = List.of(TextMeaning.NUMBERS, TextMeaning.TIMES);

    /** Returns false if a comparison goes by bytes whatever the column holds. */
    static boolean dependsOnValues(Comparison comparison) {
        if (comparison.literals().isEmpty()) {
            return false;
        }
        Literal first = comparison.literals().getFirst();
        String quoted = first.quoted();
        TextMeaning meaning = TextMeaning.of(first.value());
        // In quotes, a date or a boolean equals its other spellings. A number does not, so that '1.10' is not 1.1.
        return quoted == null
                || (comparison.relation().orders()
                        ? quoted.matches("(?s)\\d.*") || !meaningsOf(quoted).isEmpty()
                        : meaning != null && meaning != TextMeaning.NUMBERS);
    }

    Comparison settled() {
        return new Comparison(
                comparison.column(),
                comparison.place(),
                comparison.relation(),
                comparison.literals(),
                interpretation());
    }

    RowMatcher matcher(int place) {
        Interpretation how = interpretation();
        TextMeaning meaning = how.meaning();
        if (meaning == null) {
            return byBytes(place);
        }
        TextReading reading = comparison.settled() == null
                ? read(meaning)
                : binder.readings().settled(column, ofEdges, meaning, how.convention());
        requireReadable(reading);
        reading.notes(column.name(), !how.orBytes()).forEach(binder::note);
        return new ReadingMatcher(
                comparison.relation(),
                comparison.literals().stream()
                        .map(literal -> number(literal, reading))
                        .toList(),
                reading,
                place,
                how.orBytes() ? byBytes(place) : null);
    }

    private Interpretation interpretation() {
        if (comparison.settled() != null) {
            return comparison.settled();
        }
        TextReading reading = dependsOnValues(comparison) ? reading() : null;
        // An equality in quotes holds for the same text too, and a column without stored values has yet to show its
        // kind.
        return reading == null
                ? new Interpretation(null, null, true)
                : new Interpretation(
                        reading.meaning,
                        reading.convention(),
                        first().quoted() != null
                                && (!comparison.relation().orders()
                                        || column.encoding().lastCode() == 0));
    }

    /** Returns null to compare by bytes. */
    private @Nullable TextReading reading() {
        String quoted = first().quoted();
        if (quoted != null && comparison.relation().orders()) {
            return readingForOrder(quoted);
        }
        TextReading reading = read(Objects.requireNonNull(TextMeaning.of(first().value())));
        return quoted == null || reading.suitsColumn() ? reading : null;
    }

    /**
     * Returns the reading under which both a quoted literal and most of the column are numbers or dates, or null to
     * order by bytes.
     */
    private @Nullable TextReading readingForOrder(String quoted) {
        TextReading suiting = meaningsOf(quoted).stream()
                .map(this::read)
                .filter(TextReading::suitsOrder)
                .findFirst()
                .orElse(null);
        if (suiting != null) {
            return suiting;
        }
        String name = "the column " + BadInputException.quote(column.name());
        for (TextMeaning meaning : ORDERED) {
            TextReading reading = read(meaning);
            if (reading.readable > 0 && reading.suitsOrder() && !reading.hasUnreadableLike(quoted)) {
                throw first().place()
                        .fault(name + " holds " + meaning.plural + ", and " + BadInputException.quote(quoted)
                                + " is none");
            } else if (reading.readable > 0 && TextMeaning.of(first().value()) == meaning) {
                binder.note(
                        name + " holds codes or other text, and was ordered by its bytes; without the quotes around "
                                + BadInputException.quote(quoted) + ", its " + meaning.plural + " are compared");
            } else if (reading.readable > 0 && reading.suitsOrder()) {
                binder.note(name + " was ordered by its bytes, since " + BadInputException.quote(quoted)
                        + " is not among " + meaning.plural);
            }
        }
        return null;
    }

    private static List<TextMeaning> meaningsOf(String quoted) {
        return ORDERED.stream()
                .filter(meaning -> meaning.read(meaning.completed(quoted)).isReadable())
                .toList();
    }

    private RowMatcher byBytes(int place) {
        return CodeMatcher.ofTexts(
                comparison.relation(),
                comparison.literals().stream()
                        .map(literal -> Objects.requireNonNull(literal.quoted()))
                        .toList(),
                column,
                place,
                binder.kernels().columnKernels());
    }

    private void requireReadable(TextReading reading) {
        String name = BadInputException.quote(column.name());
        if (reading.ambiguous != null) {
            throw first().place().fault("in the column " + name + ", " + reading.meaning.ambiguity(reading.ambiguous));
        }
        if (binder.notes() != null
                && reading.readable == 0
                && reading.example != null
                && !Placeholders.MISSING.contains(reading.example)) {
            throw first().place()
                    .fault("the column " + name + " holds text, such as " + BadInputException.quote(reading.example)
                            + ", and none of it can be read as " + reading.meaning.plural);
        }
    }

    /** A literal in the grammar's own spelling has one meaning. Any other is read as the column's values are. */
    private static BigDecimal number(Literal literal, TextReading reading) {
        String quoted = literal.quoted();
        boolean isPlain = TextMeaning.of(literal.value()) == reading.meaning;
        if (quoted == null || (isPlain && !reading.meaning.read(quoted).isAmbiguous())) {
            return TextMeaning.number(literal.value());
        }
        try {
            return reading.literal(reading.meaning.completed(quoted));
        } catch (IllegalArgumentException e) {
            throw literal.place().fault(String.valueOf(e.getMessage()));
        }
    }

    private TextReading read(TextMeaning meaning) {
        return binder.readings().of(column, ofEdges, meaning, meaning.chosenIn(binder.notation()));
    }

    private Literal first() {
        return comparison.literals().getFirst();
    }
}
