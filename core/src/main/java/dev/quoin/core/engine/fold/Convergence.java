package dev.quoin.core.engine.fold;

import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;

/**
 * Follows the change between the rounds of an accumulating program: it tells when to stop, and estimates the rounds
 * left.
 */
final class Convergence {
    private final Run run;
    private final ProgramTraits traits;
    private double lastChange = Double.NaN;
    private boolean converged;

    Convergence(Run run, ProgramTraits traits) {
        this.run = run;
        this.traits = traits;

        run.expectRounds(traits.tolerance() == 0 ? traits.maxRounds() : Run.UNKNOWN_ROUNDS);
    }

    boolean needsRound() {
        return !converged && run.roundCount() < traits.maxRounds();
    }

    /** Ends a round that changed the values by {@code change} in the L1 norm. */
    void endRound(double change, long vertices, RoundWork work) {
        double tolerance = traits.tolerance();
        converged = change < tolerance;

        if (tolerance > 0 && change < lastChange) {
            // The change shrinks by about the same factor in each round.
            double more = Math.max(0, Math.ceil(Math.log(tolerance / change) / Math.log(change / lastChange)));
            run.expectRounds((int) Math.min(traits.maxRounds(), run.roundCount() + 1 + more));
        }
        lastChange = change;
        run.endRound(vertices, work.edgesVisited(), work);
    }

    /** Returns true if the run converged or has no tolerance. */
    boolean isSatisfied() {
        return converged || traits.tolerance() == 0;
    }
}
