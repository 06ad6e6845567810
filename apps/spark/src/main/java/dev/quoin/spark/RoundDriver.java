package dev.quoin.spark;

import dev.quoin.core.FoldProgram;
import dev.quoin.core.engine.fold.ProgramTraits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs the rounds of one program from Spark's driver, which collects three numbers per id range per round. Not
 * thread-safe.
 */
final class RoundDriver {
    private static final int ROUNDS_PER_CHECKPOINT = 16;

    private final PartitionedGraph graph;
    private final RoundSteps steps;
    private final List<Double> totals = new ArrayList<>();
    private final JavaSparkContext context;
    private JavaRDD<RangeState> states;

    /** The last checkpointed states, where the lineage of the current states starts. */
    private @Nullable JavaRDD<RangeState> checkpoint;

    private int rounds;
    private boolean settled;

    private double change;

    private RoundDriver(PartitionedGraph graph, RoundSteps steps) {
        this.graph = graph;
        this.steps = steps;
        context = JavaSparkContext.fromSparkContext(graph.ranges().context());
        states = steps.start(graph);
    }

    /** As the other {@code run}, for a fold program. */
    static RoundDriver run(PartitionedGraph graph, FoldProgram program) {
        return run(
                graph,
                new RangeSteps(
                        ShippedProgram.of(program), graph.firstIndices(), graph.distinctIndicesOf(program.sources())));
    }

    /** Runs a program to its end. The caller releases the driver, unless this throws. */
    static RoundDriver run(PartitionedGraph graph, RoundSteps steps) {
        RoundDriver driver = new RoundDriver(graph, steps);
        try {
            driver.run();
            return driver;
        } catch (Throwable e) {
            driver.release();
            throw e;
        }
    }

    private void run() {
        ProgramTraits traits = steps.traits();
        for (evaluate(); !settled && rounds < traits.maxRounds(); ) {
            JavaRDD<RangeState> before = states;
            states = next(graph, steps, before, rounds + 1, total());
            boolean checkpoints = ++rounds % ROUNDS_PER_CHECKPOINT == 0;
            try {
                if (checkpoints) {
                    cutLineage();
                }
                evaluate();
            } finally {
                if (!before.equals(checkpoint)) {
                    before.unpersist(false);
                }
            }
            if (checkpoints) {
                dropCheckpoint();
                checkpoint = states;
            }
        }
    }

    JavaRDD<RangeState> states() {
        return states;
    }

    int rounds() {
        return rounds;
    }

    /** Returns the sum of the program's tallies of the last values. */
    double total() {
        return totals.getLast();
    }

    /** Returns that sum at the start, and after each round. */
    List<Double> totals() {
        return totals;
    }

    /** Returns whether the last round of an accumulating program left all values finite. */
    boolean isFinite() {
        return Double.isFinite(change);
    }

    /** Returns the program of a run of a fold program. */
    ShippedProgram program() {
        return ((RangeSteps) steps).program();
    }

    boolean converged() {
        ProgramTraits traits = steps.traits();
        return settled || (!traits.propagates() && traits.tolerance() == 0);
    }

    /** Returns the metadata of the result's columns, and logs a warning if the run has not converged. */
    Metadata describe(boolean converged) {
        if (!converged) {
            System.getLogger("dev.quoin")
                    .log(System.Logger.Level.WARNING, "The run did not converge in " + rounds + " rounds");
        }
        return new MetadataBuilder()
                .putLong("rounds", rounds)
                .putBoolean("converged", converged)
                .build();
    }

    void release() {
        states.unpersist(false);
        dropCheckpoint();
    }

    private static JavaRDD<RangeState> next(
            PartitionedGraph graph, RoundSteps steps, JavaRDD<RangeState> states, int round, double total) {
        JavaRDD<Tuple2<IdRange, RangeState>> ranges = graph.zipWithStates(states);
        JavaRDD<SparseValueMessage> sent = SparkTasks.shuffle(
                ranges.flatMapToPair(range -> steps.send(range._1(), range._2()).iterator()),
                graph.cells().getNumPartitions());
        JavaRDD<Tuple2<Integer, SparseValueMessage>> folded = graph.cells()
                .zipPartitions(
                        sent,
                        (cell, messages) -> steps.fold(SparkTasks.only(cell), SparkTasks.all(messages))
                                .iterator());
        return ranges.zipPartitions(
                SparkTasks.shuffle(JavaPairRDD.fromJavaRDD(folded), ranges.getNumPartitions()), (own, messages) -> {
                    Tuple2<IdRange, RangeState> range = SparkTasks.only(own);
                    return List.of(steps.receive(range._1(), range._2(), SparkTasks.all(messages), round, total))
                            .iterator();
                });
    }

    private void evaluate() {
        if (states.getStorageLevel().equals(StorageLevel.NONE())) {
            states.persist(StorageLevel.MEMORY_AND_DISK());
        }
        List<double[]> summaries =
                states.setName("Quoin values").map(RangeState::summary).collect();
        IntToDoubleFunction sum = field ->
                summaries.stream().mapToDouble(summary -> summary[field]).sum();
        ProgramTraits traits = steps.traits();
        change = sum.applyAsDouble(1);
        totals.add(sum.applyAsDouble(2));
        settled = traits.propagates()
                ? sum.applyAsDouble(0) == 0 || (rounds > 0 && steps.hasConverged(Collections.unmodifiableList(totals)))
                : rounds > 0 && change < traits.tolerance();
    }

    /**
     * Checkpoints the states. In local mode no executor can be lost, so without a checkpoint folder the cache suffices.
     */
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
