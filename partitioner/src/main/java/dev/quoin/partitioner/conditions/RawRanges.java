package dev.quoin.partitioner.conditions;

import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.conditions.Condition.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain RawValues raw values} that pass a comparison, as disjoint inclusive ranges in ascending order.
 * Immutable.
 */
final class RawRanges {
    /** Up to this many ranges are each tested with a SIMD kernel. With more, a search for each row is faster. */
    static final int MAX_SCANNED = 8;

    private static final BigInteger LEAST = BigInteger.valueOf(RawValues.MISSING + 1);
    private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

    final long[] lows;
    final long[] highs;

    private final Relation relation;

    /**
     * The least raw value that is not below a literal, and the greatest that is not above it. Those between them equal
     * it.
     */
    record Bounds(BigInteger ceiling, BigInteger floor) {
        static Bounds of(long ceiling, long floor) {
            return new Bounds(BigInteger.valueOf(ceiling), BigInteger.valueOf(floor));
        }
    }

    /** Only the tests for equality take more than one literal. */
    RawRanges(Relation relation, List<Bounds> literals) {
        this.relation = relation;
        List<Bounds> ranges = switch (relation) {
            case EQUAL -> merged(literals);
            case NOT_EQUAL -> gaps(merged(literals));
            case LESS -> List.of(new Bounds(LEAST, literals.getFirst().ceiling.subtract(BigInteger.ONE)));
            case AT_MOST -> List.of(new Bounds(LEAST, literals.getFirst().floor));
            case GREATER -> List.of(new Bounds(literals.getFirst().floor.add(BigInteger.ONE), GREATEST));
            case AT_LEAST -> List.of(new Bounds(literals.getFirst().ceiling, GREATEST));
            case PRESENT -> List.of(new Bounds(LEAST, GREATEST));
            case MISSING, NEVER -> List.of();
        };
        ranges = relation == Relation.MISSING
                ? List.of(Bounds.of(RawValues.MISSING, RawValues.MISSING))
                : merged(ranges);
        lows = ranges.stream().mapToLong(range -> range.ceiling.longValue()).toArray();
        highs = ranges.stream().mapToLong(range -> range.floor.longValue()).toArray();
    }

    /** As {@link RowMatcher#limit}, for the column at this place. */
    @Nullable
    ColumnLimit limit(int column) {
        if (!relation.orders() || lows.length == 0) {
            return null;
        }
        boolean upper = relation == Relation.LESS || relation == Relation.AT_MOST;
        return new ColumnLimit(column, upper, upper ? highs[0] : lows[0]);
    }

    boolean contains(long raw) {
        int found = Arrays.binarySearch(lows, raw);
        return found >= 0 || (found < -1 && raw <= highs[-found - 2]);
    }

    /** Sorts ranges, cuts them to the values that are not missing, drops the empty ones, and joins those that touch. */
    private static List<Bounds> merged(List<Bounds> ranges) {
        List<Bounds> merged = new ArrayList<>();
        for (Bounds range :
                ranges.stream().sorted(Comparator.comparing(Bounds::ceiling)).toList()) {
            BigInteger low = range.ceiling.max(LEAST);
            BigInteger high = range.floor.min(GREATEST);
            if (low.compareTo(high) > 0) {
                continue;
            }
            if (!merged.isEmpty() && low.compareTo(merged.getLast().floor.add(BigInteger.ONE)) <= 0) {
                Bounds last = merged.removeLast();
                merged.add(new Bounds(last.ceiling, high.max(last.floor)));
            } else {
                merged.add(new Bounds(low, high));
            }
        }
        return merged;
    }

    private static List<Bounds> gaps(List<Bounds> merged) {
        List<Bounds> gaps = new ArrayList<>();
        BigInteger low = LEAST;
        for (Bounds range : merged) {
            gaps.add(new Bounds(low, range.ceiling.subtract(BigInteger.ONE)));
            low = range.floor.add(BigInteger.ONE);
        }
        gaps.add(new Bounds(low, GREATEST));
        return gaps;
    }
}
