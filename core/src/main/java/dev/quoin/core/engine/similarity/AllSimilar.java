package dev.quoin.core.engine.similarity;

import dev.quoin.core.Direction;
import dev.quoin.core.EdgeResult;
import dev.quoin.core.Engine;
import dev.quoin.core.Graph;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.planner.Planner;
import dev.quoin.core.query.QueryTemplate;
import dev.quoin.core.query.QueryWorker;
import dev.quoin.core.result.EdgeRowsResult;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.GraphArcs;
import dev.quoin.partitioner.rows.InOutRows;

/** Finds the most similar vertices for every vertex, with a query's search on each worker. */
public final class AllSimilar {
    private static final int VERTICES_PER_TASK = 64;

    private AllSimilar() {}

    /**
     * Each vertex gets {@code count} places, which lie in a temporary file if need be. The unused ones are closed up at
     * the end.
     */
    public static EdgeResult run(
            Graph graph,
            RunOptions options,
            Similarity measure,
            int count,
            Direction direction,
            boolean excludesNeighbours) {
        Planner.requireAnyMethod(options);
        return Run.withoutEngine(graph, options, run -> find(run, measure, count, direction, excludesNeighbours));
    }

    private static EdgeResult find(
            Run run, Similarity measure, int count, Direction direction, boolean excludesNeighbours) {
        GraphVersion version = run.graph().version();
        int vertices = version.vertexCount();
        int places = Math.min(count, Math.max(0, vertices - 1));
        if ((long) vertices * places > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the " + count + " best of " + vertices + " vertices are more than "
                    + Integer.MAX_VALUE + " rows; ask for fewer");
        }
        IntArray ends = new IntArray(SpillableArray.zeros(2L * vertices * places * IntArray.BYTES, run.kept()));
        DoubleArray scores =
                new DoubleArray(SpillableArray.zeros((long) vertices * places * DoubleArray.BYTES, run.kept()));

        GraphVersion clean = withoutPatches(run);
        InOutRows order = clean.base().rows();
        QueryTemplate template = QueryTemplate.of(direction, excludesNeighbours).withMeasure(measure, count);
        PerWorker<QueryWorker> finders = new PerWorker<>(run.workers(), () -> template.worker(clean, run.scratch()));
        run.expectRounds(1);
        run.workers().runRanges(places == 0 ? 0 : vertices, VERTICES_PER_TASK, (worker, from, to) -> {
            QueryWorker finder = finders.get(worker);
            for (int index = (int) from; index < to; index++) {
                int found = finder.similar(order.vertex(index), places);
                for (int row = 0; row < found; row++) {
                    long edge = (long) index * places + row;
                    ends.set(2 * edge, index);
                    ends.set(2 * edge + 1, order.index(finder.vertexAt(row)));
                    scores.set(edge, finder.value(row));
                }
            }
            run.kept().mappings().touch((to - from) * places * 2 * Long.BYTES);
            run.advance((double) from / vertices);
        });
        long kept = 0;
        for (long edge = 0; edge < scores.length(); edge++) {
            SpillableArray.step(edge, run.kept());
            if (scores.get(edge) > 0) {
                ends.copy(2 * kept, ends, 2 * edge, 2);
                scores.set(kept++, scores.get(edge));
            }
        }
        run.endRound(vertices, version.arcCount(), new RoundWork(Round.Mode.INTERSECT, version.arcCount()));
        return new EdgeRowsResult(
                run.finish(Engine.AUTO, true, null, "similarity"), ends.slice(0, 2 * kept), scores.slice(0, kept));
    }

    /**
     * Returns a version without patches. If a query would need its rows in memory, it reads them where they lie, as
     * those of a store.
     */
    private static GraphVersion withoutPatches(Run run) {
        // A snapshot keeps its compacted form alive, so the new version needs no reference of its own.
        GraphLayouts layouts = run.graph().layouts();
        if (!layouts.graphRows().forQueries().isBuilt()) {
            GraphArcs arcs =
                    new GraphArcs(layouts.profile(), null, layouts.graphRows().forPasses(), null);
            layouts = new GraphLayouts(
                    layouts.data().with(arcs), run.workers(), run.scratch().child());
        }
        return GraphVersion.of(layouts, run.graph().scope().runtime());
    }
}
