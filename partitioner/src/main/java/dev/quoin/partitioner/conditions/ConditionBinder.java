package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.Condition.Comparison;
import dev.quoin.partitioner.conditions.Condition.Literal;
import dev.quoin.partitioner.conditions.Condition.Relation;
import dev.quoin.partitioner.conditions.RawRanges.Bounds;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.Placeholders;
import dev.quoin.vectorized.Kernels;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds conditions to the columns of one graph. A comparison takes its meaning from its literal, as docs/filters.md describes. An unknown
 * column, or a literal that does not suit its column, is an {@link IllegalArgumentException}.
 *
 * @param notes hears what was guessed or could not be read. It is null when a condition that was accepted is bound again, as after a
 *     compaction; a column that has lost its last readable value is no error then.
 */
public record ConditionBinder(
        Kernels kernels,
        TextReadings readings,
        Notation notation,
        @Nullable Consumer<String> notes) {
    /** A longer literal may be the printed form of a float that is itself a short decimal, as 2097152.2 is of 2097152.25. */
    private static final int FLOAT_DIGITS = 7;

    /** Binds a condition on edges, for which {@code weight} is a further column. */
    public ColumnPredicate ofEdges(Condition condition, List<Column> columns) {
        return bind(condition, columns, true);
    }

    public ColumnPredicate ofVertices(Condition condition, List<Column> columns) {
        return bind(condition, columns, false);
    }

    private ColumnPredicate bind(Condition condition, List<Column> columns, boolean ofEdges) {
        List<String> names = Stream.concat(
                        Column.names(columns).stream(), ofEdges ? Stream.of(Column.WEIGHT) : Stream.empty())
                .toList();
        return new ColumnPredicate(condition, comparison -> {
            int place = Column.find(names, comparison.column());
            if (place == Column.NONE) {
                throw comparison
                        .place()
                        .fault(Column.unknown(comparison.column(), ofEdges ? "edges" : "vertices", names));
            } else if (place == columns.size()) {
                return new WeightMatcher(
                        new RawRanges(comparison.relation(), bounds(comparison, null, false)),
                        new RawRanges(comparison.relation(), bounds(comparison, null, true)),
                        kernels.columnKernels());
            }
            Column column = columns.get(place);
            return column.type() == ValueType.TEXT && !comparison.literals().isEmpty()
                    ? bindTexts(comparison, column, place, ofEdges)
                    : new CodeMatcher(
                            comparison.relation(),
                            bounds(comparison, column, column.encoding().holdsFloats()),
                            null,
                            column,
                            place,
                            kernels.columnKernels());
        });
    }

    private RowMatcher bindTexts(Comparison comparison, Column column, int place, boolean ofEdges) {
        Literal first = comparison.literals().getFirst();
        Relation relation = comparison.relation();
        String quoted = first.quoted();
        Function<TextMeaning, TextReading> read = meaning -> readings.of(column, ofEdges, meaning, notation);
        if (quoted == null) {
            return byValue(
                    comparison, read.apply(Objects.requireNonNull(TextMeaning.of(first.value()))), column, place, null);
        }
        CodeMatcher byBytes = CodeMatcher.ofTexts(
                relation,
                comparison.literals().stream()
                        .map(literal -> Objects.requireNonNull(literal.quoted()))
                        .toList(),
                column,
                place,
                kernels.columnKernels());
        TextReading reading =
                relation.orders() ? readingForOrder(first, quoted, column, read) : readingForEquality(first, read);
        // An equality in quotes holds for the same text too, and a column without stored values has yet to show its
        // kind.
        return reading == null
                ? byBytes
                : byValue(
                        comparison,
                        reading,
                        column,
                        place,
                        !relation.orders() || column.encoding().lastCode() == 0 ? byBytes : null);
    }

    /** In quotes, a date or a boolean equals its other spellings. A number does not, so that '1.10' is not 1.1. */
    private static @Nullable TextReading readingForEquality(Literal literal, Function<TextMeaning, TextReading> read) {
        TextMeaning meaning = TextMeaning.of(literal.value());
        return meaning != null
                        && meaning != TextMeaning.NUMBERS
                        && read.apply(meaning).suitsColumn()
                ? read.apply(meaning)
                : null;
    }

    /** Returns the reading under which both a quoted literal and most of a column are numbers or dates, or null to order by bytes. */
    private @Nullable TextReading readingForOrder(
            Literal literal, String quoted, Column column, Function<TextMeaning, TextReading> read) {
        List<TextMeaning> ordered = List.of(TextMeaning.NUMBERS, TextMeaning.TIMES);
        List<TextReading> fitting = ordered.stream()
                .filter(meaning -> meaning.read(meaning.completed(quoted)).isReadable())
                .map(read)
                .toList();
        TextReading suiting =
                fitting.stream().filter(TextReading::suitsColumn).findFirst().orElse(null);
        if (suiting != null || (fitting.isEmpty() && !quoted.matches("(?s)\\d.*"))) {
            return suiting;
        }
        String name = "the column " + BadInputException.quote(column.name());
        for (TextMeaning meaning : ordered) {
            TextReading reading = read.apply(meaning);
            if (reading.readable > 0 && reading.suitsColumn()) {
                throw literal.place()
                        .fault(name + " holds " + meaning.plural + ", and " + BadInputException.quote(quoted)
                                + " is none");
            } else if (reading.readable > 0 && TextMeaning.of(literal.value()) == meaning) {
                note(name + " holds mostly text, and was ordered by its bytes; without the quotes around "
                        + BadInputException.quote(quoted) + ", only its " + meaning.plural + " are compared");
            }
        }
        return null;
    }

    private RowMatcher byValue(
            Comparison comparison, TextReading reading, Column column, int place, @Nullable RowMatcher unreadable) {
        requireReadable(reading, column, comparison.literals().getFirst());
        reading.notes(column.name(), unreadable == null).forEach(this::note);
        return new ReadingMatcher(
                comparison.relation(),
                comparison.literals().stream()
                        .map(literal -> number(literal, reading))
                        .toList(),
                reading,
                place,
                unreadable);
    }

    private void requireReadable(TextReading reading, Column column, Literal literal) {
        String name = BadInputException.quote(column.name());
        if (reading.ambiguous != null) {
            throw literal.place().fault("in the column " + name + ", " + reading.meaning.ambiguity(reading.ambiguous));
        }
        if (notes != null
                && reading.readable == 0
                && reading.example != null
                && !Placeholders.MISSING.contains(reading.example)) {
            throw literal.place()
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

    /** Returns the bounds of the literals in a column that is not text, or in the weights if that is null. */
    private List<Bounds> bounds(Comparison comparison, @Nullable Column column, boolean floats) {
        ValueType type = column == null ? ValueType.REAL : column.type();
        return comparison.literals().stream()
                .map(literal -> {
                    Object value = literal.value() instanceof Boolean && isBinary(column)
                            ? TextMeaning.number(literal.value())
                            : literal.value();
                    return switch (value) {
                        case BigDecimal number
                        when type == ValueType.INTEGER ->
                            new Bounds(
                                    number.setScale(0, RoundingMode.CEILING).toBigInteger(),
                                    number.setScale(0, RoundingMode.FLOOR).toBigInteger());
                        case BigDecimal number
                        when type == ValueType.REAL -> {
                            long raw = RawValues.ofReal(number.doubleValue());
                            long single = floats && spellsFloat(number) ? RawValues.ofReal(number.floatValue()) : raw;
                            yield Bounds.of(Math.min(raw, single), Math.max(raw, single));
                        }
                        case Instant time
                        when type == ValueType.TIME -> Bounds.of(RawValues.of(time), RawValues.of(time));
                        default ->
                            throw literal.place()
                                    .fault("the column " + BadInputException.quote(comparison.column()) + " holds "
                                            + type.plural() + "; compare it with "
                                            + TypeAdvice.literalFor(column, value));
                    };
                })
                .toList();
    }

    /** Returns whether a column of numbers stands for booleans, since it holds only 0 and 1. */
    private boolean isBinary(@Nullable Column column) {
        if (column == null || column.type() == ValueType.TIME) {
            return false;
        }
        ColumnEncoding encoding = column.encoding();
        long one = column.type() == ValueType.REAL ? RawValues.ofReal(1) : 1;
        return notes == null
                || encoding.lastCode() == 0
                || (encoding.lastCode() > 0
                        && encoding.lastCode() <= 2
                        && LongStream.of(1, encoding.lastCode())
                                .map(encoding::raw)
                                .allMatch(raw -> raw == 0 || raw == one));
    }

    /** Returns whether a fraction is how a float is printed, as 0.7 is for the float 0.699999988. */
    private static boolean spellsFloat(BigDecimal number) {
        BigDecimal digits = number.stripTrailingZeros();
        return digits.scale() > 0
                && (digits.precision() <= FLOAT_DIGITS || Math.abs(number.doubleValue()) < 1)
                && Double.parseDouble(Float.toString(number.floatValue())) == number.doubleValue();
    }

    private void note(String note) {
        if (notes != null) {
            notes.accept(note);
        }
    }
}
