package dev.quoin.vectorized;

/** How the messages to one vertex are folded. {@link #OR} is for ints only. */
public enum Operator {
    SUM(0),
    MIN(Double.POSITIVE_INFINITY),
    MAX(Double.NEGATIVE_INFINITY),
    OR(0);

    private final double identity;

    Operator(double identity) {
        this.identity = identity;
    }

    /**
     * Returns the fold's identity element. A cast to int turns the infinities into the largest and the smallest int.
     */
    public double identity() {
        return identity;
    }
}
