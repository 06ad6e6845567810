package dev.quoin.algorithms.centrality;

import dev.quoin.core.Round;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Traversal;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a search from each of many sources, several at once, and adds up their scores in an order that does not depend
 * on thread timing.
 */
public final class SourceSums {
    /** A reusable search with its own working memory. It runs from one group of sources at a time. */
    public interface Search {
        void run(int[] sources);

        /** Adds {@code factor} times the scores of the last run to {@code scores}. */
        void addTo(Doubles scores, double factor);
    }

    /**
     * Creates searches, and states the memory that each needs.
     *
     * @param width the number of sources that a search takes at once
     */
    public record SearchFactory(Supplier<Search> supplier, int width, long bytesPerVertex) {}

    private SourceSums() {}

    /**
     * Returns the indices of {@code samples} distinct vertices, drawn uniformly, or of all vertices if there are no
     * more.
     */
    public static IntStream draw(int vertices, int samples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] wanted = {samples};
        return IntStream.range(0, vertices)
                .filter(index -> random.nextInt(vertices - index) < wanted[0] && wanted[0]-- > 0);
    }

    /** Returns the sum of the scores from the {@code count} sources with these indices, times {@code factor}. */
    public static Doubles sum(Traversal traversal, IntStream indices, int count, double factor, SearchFactory factory) {
        Doubles scores = traversal.resultDoubles(1);
        List<Search> searches = searches(traversal, Math.ceilDiv(count, factory.width), factory);
        traversal.expectRounds(Math.ceilDiv(count, factory.width * searches.size()));
        for (PrimitiveIterator.OfInt sources = indices.iterator(); sources.hasNext(); ) {
            List<int[]> groups = new ArrayList<>();
            while (groups.size() < searches.size() && sources.hasNext()) {
                IntStream.Builder group = IntStream.builder();
                for (int i = 0; i < factory.width && sources.hasNext(); i++) {
                    group.add(traversal.vertexAt(sources.nextInt()));
                }
                groups.add(group.build().toArray());
            }
            // If there is only one search, its own loops use all threads.
            traversal.forEach(
                    groups.size(), 1, (_, group, _) -> searches.get(group).run(groups.get(group)));
            searches.subList(0, groups.size()).forEach(search -> search.addTo(scores, factor));
            traversal.endRound(
                    Round.Mode.SEARCH,
                    groups.stream().mapToLong(group -> group.length).sum());
        }
        return scores;
    }

    /**
     * Creates a search for each thread, as far as the memory budget allows. The first is part of the footprint. If that
     * would leave more than half the threads idle, it creates a single search, which uses all threads and is faster.
     */
    private static List<Search> searches(Traversal traversal, int needed, SearchFactory factory) {
        int count = Math.min(traversal.threads(), needed);
        while (count > 1 && !traversal.fits((count - 1) * factory.bytesPerVertex * traversal.vertexCount())) {
            count--;
        }
        return Stream.generate(factory.supplier)
                .limit(count > 1 && 2 * count >= traversal.threads() ? count : 1)
                .toList();
    }
}
