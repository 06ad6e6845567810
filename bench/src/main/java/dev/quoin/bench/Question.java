package dev.quoin.bench;

import dev.quoin.core.Answer;
import dev.quoin.core.Graph;
import dev.quoin.core.Query;
import dev.quoin.core.Similarity;
import java.util.SplittableRandom;

/** The point queries that are timed. */
enum Question {
    NEIGHBOURS("neighbours"),
    TWO_HOPS("2 hops, up to 1,000"),
    COMMON("common neighbours"),
    FEWEST_HOPS("path by hops"),
    SHORTEST_PATH("path by weight"),
    RANKS("top 10 ranks to 1e-4"),
    SIMILAR("top 10 by Jaccard"),
    PATHS("10 simple paths"),
    CYCLE("shortest cycle");

    /** A pair's second vertex is one of so many that are nearest to the first. */
    private static final int NEAR = 10_000;

    final String title;

    Question(String title) {
        this.title = title;
    }

    Answer ask(Query query, long first, long second) {
        query.maxHops(Integer.MAX_VALUE);
        return switch (this) {
            case NEIGHBOURS -> query.neighbours(first);
            case TWO_HOPS -> query.neighbourhood(first, 2, 1000);
            case COMMON -> query.commonNeighbours(first, second);
            case FEWEST_HOPS -> query.fewestHops(first, second);
            case SHORTEST_PATH -> query.shortestPath(first, second);
            case RANKS -> query.personalRanks(first, 10, 0.85, 1e-4);
            case SIMILAR -> query.similar(first, Similarity.JACCARD, 10);
            case PATHS -> query.maxHops(4).paths(first, second, 10);
            case CYCLE -> query.maxHops(6).cycle(first);
        };
    }

    /** The two ids of each pair in turn. The first is drawn evenly. */
    static long[] pairs(Graph graph, int count) {
        SplittableRandom random = new SplittableRandom(1);
        long[] ids = new long[2 * count];
        try (Query query = graph.query()) {
            for (int i = 0; i < ids.length; i += 2) {
                ids[i] = Long.parseLong(graph.id(random.nextInt(graph.vertexCount())));
                Answer near = query.neighbourhood(ids[i], Integer.MAX_VALUE, 1 + random.nextInt(NEAR));
                ids[i + 1] = near.size() == 0 ? ids[i] : near.integerId(near.size() - 1);
            }
        }
        return ids;
    }
}
