package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Similarity;
import dev.quoin.core.filter.FilterParts;
import java.util.List;

/** What a user has set on a query, and the arguments of its current call. Not thread-safe. */
final class QuerySettings {
    static final long[] NO_NUMBERS = {};
    static final String[] NO_TEXTS = {};
    static final int WEIGHT_PLACE = -1;

    Direction direction = Direction.FORWARD;
    FilterParts filter = FilterParts.ALL;
    FilterParts candidates = FilterParts.ALL;
    int maxHops = Integer.MAX_VALUE;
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
}
