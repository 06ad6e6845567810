package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.IsoTimes;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.conditions.Condition.Comparison;
import dev.quoin.partitioner.conditions.Condition.Junction;
import dev.quoin.partitioner.conditions.Condition.Literal;
import dev.quoin.partitioner.conditions.Condition.Place;
import dev.quoin.partitioner.conditions.Condition.Relation;
import dev.quoin.partitioner.text.BadInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one condition by recursive descent. docs/filters.md gives the grammar. */
final class ConditionParser {
    private static final int MAX_NESTING = 100;
    private static final int MAX_NUMBER_LENGTH = 400;
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?(?![\\p{L}\\d_.:-])");
    private static final Pattern TIME =
            Pattern.compile("\\d{4}-\\d++-\\d++(?:[T ]\\d++:[\\d:.]++(?:Z|[-+][\\d:]++)?)?");
    private static final Pattern OTHER_SPELLING = Pattern.compile("\\p{Sc}\\d|\\d++[-./]\\d++[-./]\\d++(?![\\p{L}.])");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "in", "is", "null");

    private final String text;
    private final Iterator<?> values;
    private int at;

    ConditionParser(String text, List<?> values) {
        this.text = text;
        this.values = values.iterator();
    }

    Condition parse() {
        Condition condition = junction(false, 0);
        if (place().offset() < text.length()) {
            throw expected("'and', 'or' or the end");
        }
        if (values.hasNext()) {
            throw place().fault("there are more values than question marks");
        }
        return condition;
    }

    /** Reads parts that are joined by {@code and} if {@code all}, and otherwise by {@code or}. */
    private Condition junction(boolean all, int depth) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(all ? operand(depth) : junction(true, depth));
        } while (acceptWord(all ? "and" : "or"));
        return parts.size() == 1 ? parts.getFirst() : new Junction(all, List.copyOf(parts));
    }

    private Condition operand(int depth) {
        if (depth > MAX_NESTING) {
            throw place().fault("it is nested more than " + MAX_NESTING + " deep");
        }
        boolean negated = false;
        while (acceptWord("not")) {
            negated = !negated;
        }
        Condition operand;
        if (accept("(")) {
            operand = junction(false, depth + 1);
            expect(")");
        } else {
            operand = comparison();
        }
        return negated ? operand.negate() : operand;
    }

    private Condition comparison() {
        Place place = place();
        String column = column();
        if (acceptWord("is")) {
            Relation relation = acceptWord("not") ? Relation.PRESENT : Relation.MISSING;
            if (!acceptWord("null")) {
                throw expected("'null'");
            }
            return new Comparison(column, place, relation, List.of());
        }
        boolean negated = acceptWord("not");
        if (acceptWord("in")) {
            expect("(");
            Condition any = choices(column, place);
            expect(")");
            return negated ? any.negate() : any;
        }
        if (negated) {
            throw expected("'in'");
        }
        return accept("!=") || accept("<>")
                ? compare(column, place, Relation.EQUAL).negate()
                : compare(column, place, relation());
    }

    /**
     * Reads the values of an {@code in}. Those of one kind become one comparison, which looks a row's value up among
     * them.
     */
    private Condition choices(String column, Place columnPlace) {
        Map<List<Object>, List<Literal>> byKind = new LinkedHashMap<>();
        boolean hasMissing = false;
        do {
            Literal literal = literal();
            hasMissing |= literal == null;
            if (literal != null) {
                byKind.computeIfAbsent(
                                List.of(literal.value().getClass(), literal.quoted() == null), _ -> new ArrayList<>())
                        .add(literal);
            }
        } while (accept(","));
        List<Condition> parts = new ArrayList<>();
        byKind.values()
                .forEach(literals ->
                        parts.add(new Comparison(column, columnPlace, Relation.EQUAL, List.copyOf(literals))));
        if (hasMissing) {
            parts.add(new Comparison(column, columnPlace, Relation.NEVER, List.of()));
        }
        return parts.size() == 1 ? parts.getFirst() : new Junction(false, List.copyOf(parts));
    }

    private Relation relation() {
        if (accept("==") || accept("=")) {
            return Relation.EQUAL;
        } else if (accept("<=")) {
            return Relation.AT_MOST;
        } else if (accept(">=")) {
            return Relation.AT_LEAST;
        } else if (accept("<")) {
            return Relation.LESS;
        } else if (accept(">")) {
            return Relation.GREATER;
        }
        throw expected("one of = != < <= > >= in is");
    }

    private String column() {
        if (text.startsWith("\"", at) || text.startsWith("`", at)) {
            return quoted();
        }
        String word = peek(WORD);
        if (word.isEmpty() || KEYWORDS.contains(word.toLowerCase(Locale.ROOT))) {
            throw expected("the name of a column");
        }
        at += word.length();
        return word;
    }

    private Condition compare(String column, Place columnPlace, Relation relation) {
        Literal literal = literal();
        return literal == null
                ? new Comparison(column, columnPlace, Relation.NEVER, List.of())
                : new Comparison(column, columnPlace, relation, List.of(literal));
    }

    /** Returns null for a parameter that is missing. */
    private @Nullable Literal literal() {
        Place place = place();
        return switch (value(place)) {
            case null -> null;
            case String quoted -> new Literal(unquoted(quoted), quoted, place);
            case Object plain -> new Literal(plain, null, place);
        };
    }

    /**
     * A column's type is inferred, so a number, a time or a boolean may also stand in quotes. Returns that, or else the
     * text.
     */
    private static Object unquoted(String quoted) {
        String bare = quoted.strip();
        if (bare.equalsIgnoreCase("true") || bare.equalsIgnoreCase("false")) {
            return Boolean.valueOf(bare);
        }
        long time = IsoTimes.parse(bare);
        return time != RawValues.MISSING
                ? RawValues.time(time)
                : bare.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(bare).matches() ? new BigDecimal(bare) : quoted;
    }

    private @Nullable Object value(Place place) {
        if (text.startsWith("'", at) || text.startsWith("\"", at)) {
            return quoted();
        }
        if (accept("?")) {
            return parameter(place);
        }
        if (acceptWord("true")) {
            return true;
        } else if (acceptWord("false")) {
            return false;
        }
        String time = peek(TIME);
        String number = peek(NUMBER);
        if (!time.isEmpty()) {
            if (IsoTimes.parse(time) == RawValues.MISSING) {
                throw place.fault(BadInputException.quote(time) + " is no date or time such as 2024-03-01T12:30");
            }
            at += time.length();
            return RawValues.time(IsoTimes.parse(time));
        }
        if (number.isEmpty() || number.length() > MAX_NUMBER_LENGTH) {
            if (!peek(OTHER_SPELLING).isEmpty()) {
                throw place.fault(
                        "a number is written like 1200.5 and a date like 2024-03-01, however the column spells them");
            }
            throw expected(
                    peek(WORD).equalsIgnoreCase("null")
                            ? "a value (a missing one is tested with 'is null')"
                            : "a number, a date or a text in quotes");
        }
        at += number.length();
        return new BigDecimal(number);
    }

    private @Nullable Object parameter(Place place) {
        if (!values.hasNext()) {
            throw place.fault("there are more question marks than values");
        }
        Object given = values.next();
        if (given instanceof BigDecimal exact && Math.abs((long) exact.scale()) <= MAX_NUMBER_LENGTH) {
            return exact;
        } else if (given instanceof BigInteger whole) {
            return new BigDecimal(whole);
        }
        return switch (given instanceof String ? given : RawValues.canonical(given)) {
            case null -> null;
            case Long whole -> BigDecimal.valueOf(whole);
            case Double real when real.isInfinite() -> throw place.fault("the value is infinite");
            // A fraction stands for its shortest spelling, so that 0.1 equals the text "0.1".
            case Double real -> real % 1 == 0 ? new BigDecimal(real) : BigDecimal.valueOf(real);
            case Object other -> other;
        };
    }

    /** Reads text between quotes, in which the quote itself is written twice. */
    private String quoted() {
        Place opening = place();
        char quote = text.charAt(at);
        StringBuilder content = new StringBuilder();
        while (true) {
            int closing = text.indexOf(quote, at + 1);
            if (closing < 0) {
                throw opening.fault("this quote is not closed");
            }
            content.append(text, at + 1, closing);
            at = closing + 1;
            if (at == text.length() || text.charAt(at) != quote) {
                return content.toString();
            }
            content.append(quote);
        }
    }

    /** Skips white space, and returns the place of what follows. */
    private Place place() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return new Place(text, at);
    }

    /** Returns the text that matches next, or an empty string. */
    private String peek(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(place().offset(), text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }

    private boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, place().offset());
        at += found ? symbol.length() : 0;
        return found;
    }

    private boolean acceptWord(String keyword) {
        boolean found = peek(WORD).equalsIgnoreCase(keyword);
        at += found ? keyword.length() : 0;
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private IllegalArgumentException expected(String what) {
        Place place = place();
        return place.fault("expected " + what + ", but found "
                + (at == text.length() ? "the end" : BadInputException.quote(text.substring(at))));
    }
}
