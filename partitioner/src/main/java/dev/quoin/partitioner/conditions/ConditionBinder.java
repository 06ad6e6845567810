package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.Condition.Comparison;
import dev.quoin.partitioner.conditions.RawRanges.Bounds;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.vectorized.Kernels;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds conditions to the columns of one graph. A comparison takes its meaning from its literal, as docs/filters.md
 * describes. An unknown column, or a literal that does not suit its column, is an {@link IllegalArgumentException}.
 *
 * @param notes hears what was guessed or could not be read. It is null when a {@linkplain #settle settled} condition is
 *     bound again, as after a compaction; a column that has lost its last readable value is no error then.
 */
public record ConditionBinder(
        Kernels kernels,
        TextReadings readings,
        Notation notation,
        @Nullable Consumer<String> notes) {
    /**
     * A longer literal may be the printed form of a float that is itself a short decimal, as 2097152.2 is of
     * 2097152.25.
     */
    private static final int FLOAT_DIGITS = 7;

    /** Binds a condition on edges, for which {@code weight} is a further column. */
    public ColumnPredicate ofEdges(Condition condition, List<Column> columns) {
        return bind(condition, columns, true);
    }

    public ColumnPredicate ofVertices(Condition condition, List<Column> columns) {
        return bind(condition, columns, false);
    }

    /**
     * Checks a condition, and returns one that keeps the meaning that it has now when the columns get other values.
     * That is the same object if no value could change its meaning.
     */
    public Condition settle(Condition condition, List<Column> columns, boolean ofEdges) {
        ColumnPredicate _ = bind(condition, columns, ofEdges);
        Predicate<Comparison> isOpen = comparison -> {
            int place = Column.find(Column.names(columns), comparison.column());
            return place != Column.NONE
                    && columns.get(place).type() == ValueType.TEXT
                    && TextComparison.dependsOnValues(comparison);
        };
        return condition.comparisons().noneMatch(isOpen)
                ? condition
                : condition.map(comparison -> isOpen.test(comparison)
                        ? texts(
                                        comparison,
                                        columns.get(Column.find(Column.names(columns), comparison.column())),
                                        ofEdges)
                                .settled()
                        : comparison);
    }

    private TextComparison texts(Comparison comparison, Column column, boolean ofEdges) {
        return new TextComparison(this, comparison, column, ofEdges);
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
                    ? texts(comparison, column, ofEdges).matcher(place)
                    : new CodeMatcher(
                            comparison.relation(),
                            bounds(comparison, column, column.encoding().holdsFloats()),
                            null,
                            column,
                            place,
                            kernels.columnKernels());
        });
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

    void note(String note) {
        if (notes != null) {
            notes.accept(note);
        }
    }
}
