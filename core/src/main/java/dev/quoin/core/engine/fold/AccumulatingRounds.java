package dev.quoin.core.engine.fold;

import dev.quoin.core.DoubleProgram;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.FloatArray;
import dev.quoin.partitioner.grid.Grid;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rounds of an accumulating program on a grid. Sums over the vertices are taken for each column and then added
 * in order, so they do not depend on the number of threads.
 */
public final class AccumulatingRounds {
    /** The part of a round that depends on the schedule. */
    public interface Rounds {
        /** Folds the messages of all edges, and calls {@link AccumulatingRounds#apply} for each column. */
        RoundWork round();

        /**
         * Lets the engine move the values towards their limit, after a round that changed them by {@code change} and is
         * not the last. Returns false to end the rounds without an answer.
         */
        boolean accelerate(double change);
    }

    private final FoldRun foldRun;
    private final Grid grid;
    private final DoubleArray changes;
    private final DoubleArray totals;
    private double total;
    /** Whether nothing reads the values before the next round overwrites them. */
    private boolean relays;

    private @Nullable FloatArray lastChanges;

    public AccumulatingRounds(FoldRun foldRun, Grid grid) {
        this.foldRun = foldRun;
        this.grid = grid;
        changes = foldRun.run.scratch().doubles(grid.columnCount());
        totals = foldRun.run.scratch().doubles(grid.columnCount());
    }

    /**
     * Runs the rounds, of which the first reads {@code sent}. Returns true if the run converged or has no tolerance.
     */
    public boolean run(MemorySegment sent, Rounds engine) {
        Run run = foldRun.run;
        Checkpoints checkpoints = new Checkpoints(foldRun);
        boolean initialised = checkpoints.restore();
        run.workers()
                .run(
                        grid.columnCount(),
                        (worker, column) -> start(foldRun.passes.get(worker), column, !initialised, sent));
        Convergence convergence = new Convergence(run, foldRun.traits);
        while (convergence.needsRound()) {
            checkpoints.saveIfDue();
            total = sum(totals);
            relays = foldRun.request.program() instanceof DoubleProgram.Linear
                    && foldRun.traits.tolerance() == 0
                    && run.options().checkpoint().isEmpty()
                    && run.roundCount() + 1 < foldRun.traits.maxRounds();
            RoundWork work = engine.round();
            double change = sum(changes);
            convergence.endRound(change, grid.vertices(), work);
            if (convergence.needsRound() && !engine.accelerate(change)) {
                return false;
            }
        }
        checkpoints.discard();
        return convergence.isSatisfied();
    }

    /** Makes each round write what it adds to each value to an array, or to none if that is null. */
    public void saveChangesTo(@Nullable FloatArray array) {
        lastChanges = array;
    }

    /** Multiplies all values by a factor, and writes what the vertices then send to {@code sent}. */
    public void scale(double factor, MemorySegment sent) {
        foldRun.run.workers().run(grid.columnCount(), (worker, column) -> {
            VertexPass pass = foldRun.passes.get(worker);

            for (int from = grid.firstTarget(column), end = grid.firstTarget(column + 1), to; from < end; from = to) {
                to = from + Math.min(end - from, VertexPass.VERTICES);
                pass.scale(from, to, factor);
                pass.commit(sent);
            }
            totals.set(column, pass.takeTotal());
        });
    }

    /**
     * Computes a column's new values from its folded messages, and writes what its vertices send to {@code sent}.
     * Element 0 of {@code folded} belongs to the column's first vertex.
     */
    public void apply(int worker, int column, MemorySegment folded, MemorySegment sent) {
        VertexPass pass = foldRun.passes.get(worker);
        int first = grid.firstTarget(column);
        int end = grid.firstTarget(column + 1);

        for (int from = first, to; from < end; from = to) {
            to = from + Math.min(end - from, VertexPass.VERTICES);
            if (relays) {
                pass.relay(from, to, folded, (long) from - first, total, sent);
                continue;
            }
            pass.apply(from, to, folded, (long) from - first, total);
            if (foldRun.traits.tolerance() > 0) {
                pass.measureChange();
            }
            if (lastChanges != null) {
                pass.saveChanges(lastChanges);
            }
            pass.commit(sent);
        }
        changes.set(column, pass.takeChange());
        totals.set(column, pass.takeTotal());
        foldRun.touch((long) end - first);
    }

    private void start(VertexPass pass, int column, boolean initialise, MemorySegment sent) {
        int first = grid.firstTarget(column);
        int end = grid.firstTarget(column + 1);

        for (int from = first, to; from < end; from = to) {
            to = from + Math.min(end - from, VertexPass.VERTICES);
            if (initialise) {
                pass.initialise(from, to);
            }
            pass.send(from, to, sent);
        }
        totals.set(column, pass.takeTotal());
        foldRun.touch((long) end - first);
    }

    /** Adds the columns' parts of a sum, in order. */
    public static double sum(DoubleArray parts) {
        double sum = 0;
        for (long i = 0; i < parts.length(); i++) {
            sum += parts.get(i);
        }
        return sum;
    }
}
