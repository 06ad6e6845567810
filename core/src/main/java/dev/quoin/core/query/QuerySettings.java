package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Similarity;
import dev.quoin.core.filter.FilterParts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a user has set on a query, and the arguments of its current call. Not thread-safe. */
final class QuerySettings implements Cloneable {
    static final long[] NO_NUMBERS = {};
    static final String[] NO_TEXTS = {};
    static final int WEIGHT_PLACE = -1;
    static final int NO_PLACE = -2;

    Direction direction = Direction.FORWARD;
    FilterParts filter = FilterParts.ALL;
    FilterParts candidates = FilterParts.ALL;
    int minHops;
    int maxHops = Integer.MAX_VALUE;

    /** The place of the edge column that must rise along a route, or {@link #WEIGHT_PLACE}, or {@link #NO_PLACE}. */
    int increasing = NO_PLACE;

    List<String> edgeColumns = List.of();

    /** The place of each of those among the graph's edge columns, or {@link #WEIGHT_PLACE}. */
    int[] edgeColumnPlaces = {};

    boolean excludesNeighbours;
    boolean weighted;

    /** The vertices of a call that takes many. One of the two is empty. */
    long[] numbers = NO_NUMBERS;

    String[] texts = NO_TEXTS;
    double damping;
    double tolerance;
    Similarity measure = Similarity.JACCARD;

    /** Null unless the call hands over its routes one by one. It is run while each is the answer. */
    @Nullable
    Runnable onRoute;

    long routeLimit;

    QuerySettings copy() {
        try {
            return (QuerySettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    void setPageRank(int count, double newDamping, double newTolerance) {
        if (count < 1 || !(newDamping >= 0 && newDamping < 1) || !(newTolerance >= Double.MIN_NORMAL)) {
            throw new IllegalArgumentException(
                    "personal ranks need a positive count and tolerance, and a damping from 0 to below 1");
        }
        damping = newDamping;
        tolerance = newTolerance;
    }

    void setMeasure(Similarity newMeasure, int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the count must be positive");
        }
        measure = Objects.requireNonNull(newMeasure);
    }

    Direction oppositeDirection() {
        return switch (direction) {
            case FORWARD -> Direction.REVERSE;
            case REVERSE -> Direction.FORWARD;
            case BOTH -> Direction.BOTH;
        };
    }

    boolean restrictsPaths() {
        return maxHops < Integer.MAX_VALUE || increasing != NO_PLACE;
    }
}
