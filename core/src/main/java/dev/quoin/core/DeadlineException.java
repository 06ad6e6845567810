package dev.quoin.core;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** A job or a query ran out of time. What it took is freed, and the graph stays usable. */
public final class DeadlineException extends CancellationException {
    private static final long serialVersionUID = 1;

    /** Names the time that was allowed. */
    public DeadlineException(Duration timeout) {
        super("not done within the timeout of "
                + BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString() + " s");
    }
}
