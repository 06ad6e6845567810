package dev.quoin.spark;

import dev.quoin.core.program.Traits;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Leads the rounds of one program from the driver, which sees three numbers for each band in each. Not thread-safe. */
final class Iteration {
    private static final int ROUNDS_PER_CHECKPOINT = 16;

    private final Partitioning graph;
    private final BandSteps steps;
    private final JavaSparkContext context;
    private JavaRDD<BandState> states;

    /** The states that the lineage of the present ones starts from. */
    private @Nullable JavaRDD<BandState> checkpoint;

    private int rounds;
    private boolean settled;
    private double total;

    Iteration(Partitioning graph, Program program) {
        this.graph = graph;
        context = JavaSparkContext.fromSparkContext(graph.bands().context());
        BandSteps own = new BandSteps(
                program, graph.firstRanks(), graph.ranksOf(program.code().sources()));
        steps = own;
        states = graph.bands().map(own::start);
    }

    void run() {
        Traits traits = steps.program().traits();
        for (evaluate(); !settled && rounds < traits.maxRounds(); ) {
            JavaRDD<BandState> before = states;
            states = next(graph, steps, before, total);
            boolean cuts = ++rounds % ROUNDS_PER_CHECKPOINT == 0;
            try {
                if (cuts) {
                    cutLineage();
                }
                evaluate();
            } finally {
                if (!before.equals(checkpoint)) {
                    before.unpersist(false);
                }
            }
            if (cuts) {
                dropCheckpoint();
                checkpoint = states;
            }
        }
    }

    JavaRDD<BandState> states() {
        return states;
    }

    int rounds() {
        return rounds;
    }

    boolean converged() {
        Traits traits = steps.program().traits();
        return settled || (!traits.propagates() && traits.tolerance() == 0);
    }

    void release() {
        states.unpersist(false);
        dropCheckpoint();
    }

    private static JavaRDD<BandState> next(
            Partitioning graph, BandSteps steps, JavaRDD<BandState> states, double total) {
        JavaRDD<Tuple2<Band, BandState>> bands = graph.with(states);
        JavaRDD<Parcel> sent = Tasks.shuffle(
                bands.flatMapToPair(band -> steps.send(band._1(), band._2()).iterator()),
                graph.cells().getNumPartitions());
        JavaRDD<Tuple2<Integer, Parcel>> folded = graph.cells()
                .zipPartitions(
                        sent,
                        (cell, parcels) -> Tasks.only(cell)
                                .fold(Tasks.all(parcels), steps.program())
                                .iterator());
        return bands.zipPartitions(
                Tasks.shuffle(JavaPairRDD.fromJavaRDD(folded), bands.getNumPartitions()), (own, parcels) -> {
                    Tuple2<Band, BandState> band = Tasks.only(own);
                    return List.of(steps.receive(band._1(), band._2(), Tasks.all(parcels), total))
                            .iterator();
                });
    }

    private void evaluate() {
        if (states.getStorageLevel().equals(StorageLevel.NONE())) {
            states.persist(StorageLevel.MEMORY_AND_DISK());
        }
        List<double[]> summaries =
                states.setName("Quoin values").map(BandState::summary).collect();
        IntToDoubleFunction sum = field ->
                summaries.stream().mapToDouble(summary -> summary[field]).sum();
        Traits traits = steps.program().traits();
        settled = traits.propagates()
                ? sum.applyAsDouble(0) == 0
                : rounds > 0 && sum.applyAsDouble(1) < traits.tolerance();
        total = sum.applyAsDouble(2);
    }

    /** In local mode no executor can be lost, so the cache will do. */
    private void cutLineage() {
        if (context.getCheckpointDir().isPresent()) {
            states.checkpoint();
        } else {
            states.rdd().localCheckpoint();
        }
    }

    private void dropCheckpoint() {
        if (checkpoint == null) {
            return;
        }
        checkpoint.unpersist(false);
        if (checkpoint.getCheckpointFile().isPresent()) {
            org.apache.hadoop.fs.Path folder =
                    new org.apache.hadoop.fs.Path(checkpoint.getCheckpointFile().get());
            try {
                folder.getFileSystem(context.hadoopConfiguration()).delete(folder, true);
            } catch (IOException e) {
                System.getLogger("dev.quoin")
                        .log(System.Logger.Level.WARNING, "An old checkpoint is left in " + folder, e);
            }
        }
        checkpoint = null;
    }
}
