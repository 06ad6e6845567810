package dev.quoin.core;

/**
 * Thrown when a job needs more off-heap memory than its budget allows. The job's memory is freed, and an open graph
 * stays usable.
 */
public final class NotEnoughMemoryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long needed;
    private final long limit;

    /** Creates an exception. {@code task} is the subject of the message, such as "the run". */
    public NotEnoughMemoryException(String task, long needed, long limit) {
        super("not enough memory: " + task + " needs at least " + size(needed, true) + ", and the budget is "
                + size(limit, false));
        this.needed = needed;
        this.limit = limit;
    }

    /** The least budget in which the job could go on, in bytes. */
    public long needed() {
        return needed;
    }

    /** The budget, in bytes. */
    public long limit() {
        return limit;
    }

    /** Formats a size. The need is rounded up and the budget down, so that the two never look equal. */
    private static String size(long bytes, boolean roundUp) {
        int shift = bytes < 10L << 10 ? 0 : bytes < 10L << 20 ? 10 : 20;
        return (roundUp ? Math.ceilDiv(bytes, 1L << shift) : bytes >> shift)
                + (shift == 0 ? " bytes" : shift == 10 ? " KB" : " MB");
    }
}
