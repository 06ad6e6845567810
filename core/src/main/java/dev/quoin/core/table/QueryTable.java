package dev.quoin.core.table;

import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Similarity;
import dev.quoin.core.Statistics;
import dev.quoin.core.query.QueryTemplate;
import dev.quoin.core.query.QueryWorker;
import dev.quoin.core.query.TargetSweep;
import dev.quoin.core.run.Run;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.Phase;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.Ids;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** The answers to many questions under the settings of one query, as rows of a source, a target and a value. */
public final class QueryTable implements TableSource {
    /** Reads the lists, and chooses the method. */
    private interface Plan {
        AnswerBlocks.Questions prepare(Run run, VertexLists lists, QueryWorker worker) throws IOException;
    }

    private final Object graph;
    private final RunOptions options;
    private final QueryTemplate template;
    private final String valueName;
    private final Plan plan;

    private QueryTable(Query query, QueryTemplate template, String valueName, Plan plan) {
        graph = QueryTemplate.graphOf(query);
        options = QueryTemplate.optionsOf(query);
        this.template = template;
        this.valueName = valueName;
        this.plan = plan;
    }

    public static QueryTable distances(Query query, VertexLists.Origin pairs) {
        QueryTemplate template = QueryTemplate.of(query);
        return new QueryTable(query, template, "distance", (run, lists, worker) -> {
            run.reportMethod(worker.hasRouteIndex() && !template.restrictsPaths() ? "route-index" : "pair-search");
            return new QuestionKinds.OfPairs(lists.pairs(pairs), QueryWorker::distance);
        });
    }

    public static QueryTable distances(Query query, VertexLists.Origin sources, VertexLists.Origin targets) {
        QueryTemplate template = QueryTemplate.of(query);
        return new QueryTable(query, template, "distance", (run, lists, worker) -> {
            IntArray from = lists.distinct(sources);
            IntArray to = lists.distinct(targets);
            return new QuestionKinds.OfAllPairs(from, to, distanceRows(run, template, worker, from, to));
        });
    }

    public static QueryTable similarities(Query query, VertexLists.Origin pairs, Similarity measure) {
        return new QueryTable(query, QueryTemplate.of(query).withMeasure(measure, 1), "similarity", (run, lists, _) -> {
            run.reportMethod("pair-search");
            return new QuestionKinds.OfPairs(lists.pairs(pairs), QueryWorker::similarity);
        });
    }

    public static QueryTable similar(Query query, VertexLists.Origin sources, Similarity measure, int count) {
        return new QueryTable(
                query,
                QueryTemplate.of(query).withMeasure(measure, count),
                "similarity",
                ranking(sources, count, QueryWorker::similar));
    }

    public static QueryTable personalRanks(
            Query query, VertexLists.Origin sources, int count, double damping, double tolerance) {
        return new QueryTable(
                query,
                QueryTemplate.of(query).withPageRank(count, damping, tolerance),
                "pagerank",
                ranking(sources, count, QueryWorker::personalRanks));
    }

    @Override
    public Statistics read(List<String> vertexColumns, OptionalInt top, Opener opener) throws IOException {
        if (top.isPresent()) {
            throw new IllegalArgumentException(
                    "a table of answers keeps the order of its questions, and has no best rows");
        }
        try (Graph snapshot = graph instanceof LiveGraph live ? live.snapshot() : null) {
            return TableRun.of(
                    snapshot != null ? snapshot : (Graph) graph, options, vertexColumns, opener, this::answer);
        }
    }

    private void answer(TableRun table) throws IOException {
        Run run = table.run;
        PerWorker<QueryWorker> workers =
                new PerWorker<>(run.workers(), () -> template.worker(table.version, run.scratch()));
        AnswerBlocks.Questions questions = plan.prepare(run, new VertexLists(run, workers.get(0)), workers.get(0));
        Ids ids = run.graph().ids();
        table.open(
                OutputTable.Field.ofIds("source", ids),
                OutputTable.Field.ofIds("target", ids),
                new OutputTable.Field(valueName, ValueType.REAL));
        new AnswerBlocks(table, questions).answerAll(workers);
    }

    private static Plan ranking(VertexLists.Origin sources, int count, QuestionKinds.Ranking ranking) {
        return (run, lists, _) -> {
            run.reportMethod("source-search");
            return new QuestionKinds.OfSources(
                    lists.distinct(sources), Math.min(count, run.graph().vertexCount()), ranking);
        };
    }

    private static QuestionKinds.RowOfValues distanceRows(
            Run run, QueryTemplate template, QueryWorker first, IntArray sources, IntArray targets) {
        boolean indexed = first.hasRouteIndex();
        if (template.restrictsPaths()) {
            run.reportMethod("pair-search");
            return (worker, source, into, row) -> {
                for (long target = 0; target < targets.length(); target++) {
                    into.set(row + target, worker.distance(sources.get(source), targets.get(target)));
                }
            };
        } else if (indexed) {
            run.reportMethod("route-sweep");
            TargetSweep sweep = first.selectTargets(targets);
            return (worker, source, into, row) -> worker.sweep(sources.get(source), sweep, into, row);
        } else if (sources.length() <= targets.length()) {
            run.reportMethod("source-search");
            return (worker, source, into, row) -> worker.search(sources.get(source), targets, into, row);
        }
        run.reportMethod("target-search");
        DoubleArray byTarget = searchBackwards(run, template.reversed(), sources, targets);
        return (_, source, into, row) -> {
            for (long target = 0; target < targets.length(); target++) {
                into.set(row + target, byTarget.get(target * sources.length() + source));
            }
        };
    }

    /**
     * Returns the whole table with a row for each target, which takes fewer searches if the sources are more. It may
     * lie in a file.
     */
    private static DoubleArray searchBackwards(Run run, QueryTemplate reversed, IntArray sources, IntArray targets) {
        DoubleArray byTarget = new DoubleArray(SpillableArray.zeros(
                Math.multiplyExact(sources.length() * DoubleArray.BYTES, targets.length()), run.scratch()));
        try (Region scratch = run.scratch().child()) {
            PerWorker<QueryWorker> workers = new PerWorker<>(
                    run.workers(), () -> reversed.worker(run.graph().version(), scratch));
            Phase.run(
                    "searching from the targets",
                    () -> run.workers().run((int) targets.length(), (worker, target) -> {
                        workers.get(worker).search(targets.get(target), sources, byTarget, target * sources.length());
                        scratch.mappings().touch(sources.length() * DoubleArray.BYTES);
                    }));
        }
        return byTarget;
    }
}
