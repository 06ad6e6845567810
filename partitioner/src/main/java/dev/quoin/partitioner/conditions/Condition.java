package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.text.BadInputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed condition on columns. Negations are pushed into the comparisons, and a comparison with a missing value
 * fails. That gives the same rows as the three-valued logic of SQL. Immutable.
 */
public sealed interface Condition {
    /** Returns the condition that every row passes. */
    static Condition alwaysTrue() {
        return new Junction(true, List.of());
    }

    /**
     * Parses a condition. Each {@code ?} in it stands for the next of {@code values}. A fault is an
     * {@link IllegalArgumentException}.
     */
    static Condition parse(String text, List<?> values) {
        return new ConditionParser(text, values).parse();
    }

    Condition negate();

    Stream<Comparison> comparisons();

    /** Returns this condition with each comparison changed. */
    Condition map(UnaryOperator<Comparison> change);

    default Condition and(Condition other) {
        // The parts stay in one list, so that a long chain of calls does not nest.
        List<Condition> earlier = this instanceof Junction junction && junction.all ? junction.parts : List.of(this);
        return earlier.isEmpty()
                ? other
                : new Junction(
                        true, Stream.concat(earlier.stream(), Stream.of(other)).toList());
    }

    default boolean isTrue() {
        return this instanceof Junction junction && junction.all && junction.parts.isEmpty();
    }

    /** Returns the names of the columns that are compared. */
    default List<String> columns() {
        return comparisons().map(Comparison::column).distinct().toList();
    }

    /** Returns the condition as it was written, followed by the values of any question marks. */
    default String describe() {
        Map<String, Set<Literal>> parameters = new LinkedHashMap<>();
        comparisons()
                .forEach(comparison -> parameters
                        .computeIfAbsent(comparison.place.text, _ -> new LinkedHashSet<>())
                        .addAll(comparison.literals.stream()
                                .filter(literal -> literal.place.text.startsWith("?", literal.place.offset))
                                .toList()));
        return parameters.entrySet().stream()
                .map(part -> part.getKey()
                        + (part.getValue().isEmpty()
                                ? ""
                                : part.getValue().stream()
                                        .map(literal -> literal.quoted == null
                                                ? literal.value.toString()
                                                : "'" + literal.quoted + "'")
                                        .collect(Collectors.joining(", ", " with ", ""))))
                .map(part -> parameters.size() > 1 ? "(" + part + ")" : part)
                .collect(Collectors.joining(" and "));
    }

    /**
     * Returns the message for a column that does not exist, with the place at which this condition names it, if it
     * does.
     */
    default String unknownColumn(String name, String owners, Collection<String> existing) {
        String problem = Column.unknown(name, owners, existing);
        return comparisons()
                .filter(comparison -> comparison.column.equals(name))
                .findFirst()
                .map(comparison -> comparison.place.describe(problem))
                .orElse(problem);
    }

    /** The parts joined by {@code and} if {@code all}, and otherwise by {@code or}. */
    record Junction(boolean all, List<Condition> parts) implements Condition {
        @Override
        public Condition negate() {
            return new Junction(!all, parts.stream().map(Condition::negate).toList());
        }

        @Override
        public Stream<Comparison> comparisons() {
            return parts.stream().flatMap(Condition::comparisons);
        }

        @Override
        public Condition map(UnaryOperator<Comparison> change) {
            return new Junction(
                    all, parts.stream().map(part -> part.map(change)).toList());
        }
    }

    /**
     * A value in a condition.
     *
     * @param value a {@code BigDecimal}, an {@code Instant} or a {@link Boolean}, even if it stands in quotes; or else
     *     a {@link String}
     * @param quoted the text between the quotes, or null if there are none
     */
    record Literal(Object value, @Nullable String quoted, Place place) {}

    /**
     * Compares a column with literals of one kind. An order takes one, and a test for a missing value none. An equality
     * holds if it does for any, and an inequality if it does for all.
     *
     * @param settled how a text column is compared, or null while that depends on the column's values
     */
    record Comparison(
            String column,
            Place place,
            Relation relation,
            List<Literal> literals,
            @Nullable Interpretation settled) implements Condition {
        Comparison(String column, Place place, Relation relation, List<Literal> literals) {
            this(column, place, relation, literals, null);
        }

        @Override
        public Condition map(UnaryOperator<Comparison> change) {
            return change.apply(this);
        }

        @Override
        public Condition negate() {
            return switch (relation) {
                case EQUAL -> with(Relation.NOT_EQUAL);
                case NOT_EQUAL -> with(Relation.EQUAL);
                case LESS -> with(Relation.AT_LEAST);
                case AT_MOST -> with(Relation.GREATER);
                case GREATER -> with(Relation.AT_MOST);
                case AT_LEAST -> with(Relation.LESS);
                case MISSING -> with(Relation.PRESENT);
                case PRESENT -> with(Relation.MISSING);
                case NEVER -> this;
            };
        }

        @Override
        public Stream<Comparison> comparisons() {
            return Stream.of(this);
        }

        private Comparison with(Relation other) {
            return new Comparison(column, place, other, literals, settled);
        }
    }

    /**
     * How the values of a text column are compared.
     *
     * @param meaning what they are read as, or null to compare their bytes
     * @param convention whether they follow the second {@linkplain SpelledValue convention}, or null if that is not
     *     known
     * @param orBytes whether a value that cannot be read is compared by its bytes, and does not count as missing
     */
    record Interpretation(
            @Nullable TextMeaning meaning, @Nullable Boolean convention, boolean orBytes) {}

    /** How a column's value must relate to the given one. */
    enum Relation {
        EQUAL,
        NOT_EQUAL,
        LESS,
        AT_MOST,
        GREATER,
        AT_LEAST,
        MISSING,
        PRESENT,
        /** A comparison with a missing value, which no row passes, and whose negation none does. */
        NEVER;

        boolean orders() {
            return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
        }

        /**
         * Returns whether the relation holds for a value that is present, given the sign of its difference from the
         * other.
         */
        boolean holds(int order) {
            return switch (this) {
                case EQUAL -> order == 0;
                case NOT_EQUAL -> order != 0;
                case LESS -> order < 0;
                case AT_MOST -> order <= 0;
                case GREATER -> order > 0;
                case AT_LEAST -> order >= 0;
                case MISSING, NEVER -> false;
                case PRESENT -> true;
            };
        }
    }

    /** An offset in the text of a condition. */
    record Place(String text, int offset) {
        String describe(String problem) {
            return "the condition " + BadInputException.quote(text) + " is wrong at position "
                    + (text.codePointCount(0, offset) + 1) + ": " + problem;
        }

        IllegalArgumentException fault(String problem) {
            return new IllegalArgumentException(describe(problem));
        }
    }
}
