package dev.quoin.core.engine.fold;

import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import java.lang.foreign.MemorySegment;

/**
 * Runs the rounds of a propagating program for an engine. Messages improve the values in place, but are computed from
 * what was sent before the round. So rounds are synchronous, unless the engine lets vertices send during a round.
 */
public final class PropagatingRounds {
    private static final int VERTICES_PER_TASK = 16 * VertexPass.VERTICES;

    /** The part of a round that each engine implements. */
    public interface Rounds {
        /** Folds the messages of the active vertices, and marks the vertices that improve as changed. */
        RoundWork round();
    }

    private PropagatingRounds() {}

    /** Runs the rounds, and returns whether the values converged. */
    public static boolean run(FoldRun foldRun, ActiveVertices frontier, MemorySegment sent, Rounds engine) {
        Run run = foldRun.run;
        Checkpoints checkpoints = new Checkpoints(foldRun);
        // After a checkpoint is restored, every vertex sends again. The extra messages improve no value.
        seed(foldRun, frontier, sent, !checkpoints.restore());
        while (true) {
            frontier.advance(
                    (worker, vertices, count) -> foldRun.passes.get(worker).send(vertices, count, sent));
            if (frontier.edges() == 0 || run.roundCount() >= foldRun.traits.maxRounds()) {
                checkpoints.discard();
                return frontier.edges() == 0;
            }
            checkpoints.saveIfDue();
            run.endRound(frontier.vertices(), frontier.edges(), engine.round());
        }
    }

    private static void seed(FoldRun foldRun, ActiveVertices frontier, MemorySegment sent, boolean initialise) {
        foldRun.run.workers().runRanges(foldRun.attributes.vertices(), VERTICES_PER_TASK, (worker, start, end) -> {
            VertexPass pass = foldRun.passes.get(worker);
            int[] active = new int[VertexPass.VERTICES];
            for (int from = (int) start, to; from < end; from = to) {
                to = (int) Math.min(end, (long) from + VertexPass.VERTICES);
                if (initialise) {
                    pass.initialise(from, to);
                }
                frontier.changed().setAll(active, pass.seed(from, to, sent, active), true);
            }
            foldRun.touch(end - start);
        });
    }
}
