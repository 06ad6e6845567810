package dev.quoin.bench;

import dev.quoin.core.Batch;
import dev.quoin.core.Filter;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Query;
import dev.quoin.core.Resources;
import dev.quoin.core.Synthetic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Each kind of query on a live graph that has changes, for JMH's allocation profiler. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 1, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class QueryBenchmarks {
    private static final int PAIRS = 256;

    @Param({"NEIGHBOURS", "TWO_HOPS", "COMMON", "FEWEST_HOPS", "SHORTEST_PATH", "RANKS", "SIMILAR", "PATHS", "CYCLE"})
    public String kind;

    @Param({"false", "true"})
    public boolean filtered;

    private Question question;
    private LiveGraph live;
    private Query query;
    private long[] ids;
    private int next;

    @Setup
    public void open() {
        Graph graph = Synthetic.of(Synthetic.Kind.KRONECKER, 11).weighted(true).build(Resources.defaults());
        question = Question.valueOf(kind);
        ids = Question.pairs(graph, PAIRS);
        live = LiveGraph.of(graph);
        live.apply(new Batch().addEdge(ids[0], -1, 3).removeEdges(ids[2], ids[3]));
        ids[0] = -1;
        query = live.query().timeout(Duration.ofSeconds(10));
        if (filtered) {
            query.filter(Filter.all().where("weight < 200").avoid(List.of("-2")))
                    .edgeColumns("weight");
        }
    }

    @TearDown
    public void close() {
        live.close();
    }

    @Benchmark
    public int ask() {
        next = (next + 2) % ids.length;
        return question.ask(query, ids[next], ids[next + 1]).size();
    }
}
