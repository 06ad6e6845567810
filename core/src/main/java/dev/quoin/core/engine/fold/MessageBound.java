package dev.quoin.core.engine.fold;

/**
 * The best message of a round: the fold of everything that the active vertices send. A vertex whose value is already as
 * good cannot improve, so its in-edges can be skipped.
 */
public interface MessageBound {
    /** Resets the bound for a new round. */
    void clear();

    /** Folds in what the listed active vertices send. Any worker may call this. */
    void include(int[] vertices, int count);
}
