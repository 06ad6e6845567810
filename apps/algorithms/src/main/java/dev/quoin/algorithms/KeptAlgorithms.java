package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import dev.quoin.core.kept.KeptResultProvider;
import dev.quoin.core.kept.KeptResults;
import java.util.Optional;

/** Hides the provider from users. A service loader needs a public class, and this one needs the algorithms' package. */
final class KeptAlgorithms {
    private KeptAlgorithms() {}

    /** Starts the results that a live graph keeps current. */
    public static final class Provider implements KeptResultProvider {
        public Provider() {}

        @Override
        public Optional<Result> start(Algorithm<?> algorithm, LiveGraph graph, KeptResults results) {
            return Optional.ofNullable(
                    switch (algorithm) {
                        case WeakComponents _ -> results.components(graph, WeakComponents.NAME);
                        case BreadthFirstSearch search ->
                            results.hops(graph, BreadthFirstSearch.NAME, search.keptSource());
                        case ShortestPaths paths -> results.distances(graph, ShortestPaths.NAME, paths.keptSource());
                        case PageRank pageRank -> {
                            PageRank.Kept kept = pageRank.kept();
                            yield results.ranks(
                                    graph, kept.name(), kept.damping(), kept.bound(), kept.weighted(), kept.seeds());
                        }
                        default -> null;
                    });
        }
    }
}
