package dev.quoin.memory;

/** More off-heap memory was asked for than the budget, or the operating system, allows. */
public final class BudgetExceededException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long needed;
    private final long limit;

    public BudgetExceededException(long needed, long limit) {
        super(needed + " bytes are needed and " + limit + " are allowed");
        this.needed = needed;
        this.limit = limit;
    }

    /** The bytes needed in all, those already in use included. */
    public long needed() {
        return needed;
    }

    public long limit() {
        return limit;
    }
}
