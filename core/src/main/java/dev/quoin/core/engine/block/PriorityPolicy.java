package dev.quoin.core.engine.block;

import dev.quoin.core.Policy;

/**
 * A dynamic policy that schedules the most urgent share {@code ratio} of the waiting blocks. The eager policy has ratio
 * 1.
 */
public record PriorityPolicy(double ratio) implements Policy {
    public PriorityPolicy {
        checkRatio(ratio);
    }

    static void checkRatio(double ratio) {
        if (!(ratio > 0 && ratio <= 1)) {
            throw new IllegalArgumentException("the ratio must lie above 0 and up to 1, not " + ratio);
        }
    }

    @Override
    public void onPrepare(Barrier barrier) {
        barrier.scheduleMostUrgent(ratio);
    }
}
