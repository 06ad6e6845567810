package dev.quoin.algorithms.paths;

import dev.quoin.core.Direction;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Where a search for distances starts, which way it goes, and how far.
 *
 * @param isList whether the sources were given as a list, even of one
 * @param limit the greatest distance at which a vertex counts as reached
 */
public record SearchScope(List<String> sources, boolean isList, Direction direction, double limit) {
    public SearchScope {
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("the search needs at least one source");
        } else if (!(limit >= 0)) {
            throw new IllegalArgumentException("the greatest distance cannot be " + limit);
        }
        sources = List.copyOf(sources);
        Objects.requireNonNull(direction);
    }

    public static SearchScope from(Collection<String> sources, boolean isList) {
        return new SearchScope(List.copyOf(sources), isList, Direction.FORWARD, Double.POSITIVE_INFINITY);
    }

    public SearchScope with(Direction way) {
        return new SearchScope(sources, isList, way, limit);
    }

    public SearchScope within(double distance) {
        return new SearchScope(sources, isList, direction, distance);
    }

    public boolean isLimited() {
        return limit < Double.POSITIVE_INFINITY;
    }

    /** Returns the one source of a search that is to be kept current, or throws if the search has any other setting. */
    public String keptSource() {
        if (sources.size() > 1 || direction != Direction.FORWARD || isLimited()) {
            throw new IllegalArgumentException(
                    "only a search forward from one source, without a greatest distance, can be kept current");
        }
        return sources.getFirst();
    }

    /** Returns the numbers of the sources, each once and in the order of their ids. */
    public int[] vertices(Traversal traversal) {
        return sources.stream()
                .mapToInt(id -> traversal.index(traversal.vertex(id)))
                .sorted()
                .distinct()
                .map(traversal::vertexAt)
                .toArray();
    }

    /** Returns the edges that the search follows. */
    public Neighbours forward(Traversal traversal) {
        return lists(traversal, direction == Direction.REVERSE);
    }

    /** Returns those edges from their other ends. */
    public Neighbours backward(Traversal traversal) {
        return lists(traversal, direction == Direction.FORWARD);
    }

    /** Returns a footprint with these lists, and any that the direction needs. */
    public Footprint footprint(long bytesPerVertex, Footprint.Lists... lists) {
        return Footprint.perVertex(
                bytesPerVertex,
                Stream.concat(
                                Stream.of(lists),
                                Stream.of(Footprint.Lists.UNDIRECTED).filter(_ -> direction == Direction.BOTH))
                        .toArray(Footprint.Lists[]::new));
    }

    private Neighbours lists(Traversal traversal, boolean incoming) {
        return direction == Direction.BOTH
                ? traversal.undirectedNeighbours()
                : incoming ? traversal.inNeighbours() : traversal.outNeighbours();
    }
}
