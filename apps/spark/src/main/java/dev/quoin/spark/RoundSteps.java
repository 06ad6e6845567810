package dev.quoin.spark;

import dev.quoin.core.engine.fold.ProgramTraits;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The steps of a round that depend on the kind of program. They are sent to the executors. */
interface RoundSteps extends Serializable {
    ProgramTraits traits();

    /** Returns each id range's state before the first round. */
    JavaRDD<RangeState> start(PartitionedGraph graph);

    /** Returns the values of the active vertices, as one message for each cell that needs any, keyed by cell. */
    List<Tuple2<Integer, SparseValueMessage>> send(IdRange range, RangeState state);

    /** Folds the values that the id ranges sent along a cell's edges, and returns the replies, keyed by range. */
    List<Tuple2<Integer, SparseValueMessage>> fold(EdgeCell cell, List<SparseValueMessage> received);

    /**
     * Returns the range's state after a round. Messages are folded in order of cell, so their arrival order cannot
     * affect rounding.
     *
     * @param total the sum of the tallies before the round
     */
    RangeState receive(IdRange range, RangeState state, List<SparseValueMessage> messages, int round, double total);

    /**
     * Returns whether the program ends a run in which vertices are still active, given the sum of the tallies at the
     * start and after each round.
     */
    default boolean hasConverged(List<Double> totals) {
        return false;
    }
}
