package dev.quoin.core.query;

import dev.quoin.core.Answer;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.Filter;
import dev.quoin.core.Query;
import dev.quoin.core.Similarity;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.VersionIds;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.vectorized.Kernels;
import java.time.Duration;
import java.util.SplittableRandom;

/** Warms up the JIT compiler with the same kinds of jobs and queries that a service will run. */
public final class WarmUp {
    /** This timeout is long enough to reach every loop, and short enough to allow many calls. */
    private static final Duration QUERY_TIMEOUT = Duration.ofMillis(2);

    private static final int LIMIT = 100;
    private static final int HOP_BOUND = 8;

    private WarmUp() {}

    /**
     * Alternates between {@code jobs} and random queries for about {@code time}, giving both about the same time.
     * {@code otherWork} counts with the queries.
     */
    public static void run(
            Duration time, Query query, GraphVersion version, Kernels kernels, Runnable otherWork, Runnable jobs) {
        long allowed = StopCondition.nanos(time);
        SplittableRandom random = new SplittableRandom(1);
        WarmUpFilters.loadReaders();
        WarmUpFilters.runKernels(kernels.columnKernels());
        long start = System.nanoTime();
        do {
            long before = System.nanoTime();
            jobs.run();
            long after = System.nanoTime();
            long share = Math.min(after - before, allowed - (after - start));
            do {
                otherWork.run();
                askOnce(query, version, random);
            } while (System.nanoTime() - after < share);
        } while (System.nanoTime() - start < allowed);
    }

    /** Makes calls of every kind, first without a filter and then with one. */
    public static void askOnce(Query query, GraphVersion version, SplittableRandom random) {
        if (version.ids().count() == 0) {
            return;
        }
        ask(query.timeout(QUERY_TIMEOUT).filter(Filter.all()), version, random);
        String[] columns = Column.names(version.base().data().columns().out()).toArray(String[]::new);
        ask(query.filter(WarmUpFilters.random(version, random)).edgeColumns(columns), version, random);
        query.edgeColumns();
    }

    private static void ask(Query query, GraphVersion version, SplittableRandom random) {
        VersionIds ids = version.ids();
        String first = ids.id(random.nextInt(ids.count()));
        try {
            Answer near = query.weighted(false)
                    .maxHops(Integer.MAX_VALUE)
                    .neighbourhood(first, random.nextInt(1, HOP_BOUND), LIMIT);
            String second = near.size() == 0 || random.nextInt(LIMIT) == 0
                    ? ids.id(random.nextInt(ids.count()))
                    : near.id(near.size() - 1);
            long _ = ids.text() ? query.degree(first) : query.degree(Long.parseLong(first));
            Answer _ = query.neighbours(first);
            double _ = query.hasEdge(first, second) ? query.weight(first, second) : 0;
            Answer _ = query.commonNeighbours(first, second);
            Answer _ = query.personalRanks(first, 10, 0.85, 1e-3);
            Answer _ = query.fewestHops(first, second);
            Answer _ = query.similar(first, Similarity.JACCARD, 10);
            Answer _ = query.maxHops(HOP_BOUND).paths(first, second, 10);
            Answer _ = query.cycle(first);
            Answer _ = query.edgesAmong(first, second);
            if (!version.hasNegativeWeight() && version.base().counts().maxWeight() < Float.MAX_VALUE) {
                Answer _ = query.maxHops(Integer.MAX_VALUE).shortestPath(first, second);
                boolean _ = query.weighted(true).forEachPath(first, second, 2, _ -> {});
            }
        } catch (DeadlineException | UnknownVertexException expected) {
            // The vertices were far apart, or one was removed or filtered out. The next pair may be better.
        }
    }
}
