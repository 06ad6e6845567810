package dev.quoin.core.query;

import dev.quoin.memory.Region;
import dev.quoin.memory.workers.Background;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps the desks of closed queries for the next ones, since freeing memory briefly stops every thread. Thread-safe. */
public final class Desks {
    private static final int MOST_KEPT = 256;

    /** Of the budget, for all idle desks together. */
    private static final double SHARE = 1.0 / 16;

    private final Region region;
    private final Background keeper;
    private final Deque<Desk> idle = new ArrayDeque<>();
    private long idleBytes;

    public Desks(Region region, Background keeper) {
        this.region = region;
        this.keeper = keeper;
    }

    Desk take() {
        synchronized (idle) {
            if (!idle.isEmpty()) {
                idleBytes -= idle.getLast().growth.taken;
                return idle.removeLast();
            }
        }
        return fresh();
    }

    Desk fresh() {
        return new Desk(region.child());
    }

    void giveBack(Desk desk) {
        synchronized (idle) {
            long bytes = idleBytes + desk.growth.taken;
            if (idle.size() < MOST_KEPT && region.budget().allow(bytes, SHARE) == bytes) {
                idleBytes = bytes;
                idle.add(desk);
                return;
            }
        }
        keeper.execute(desk::close);
    }
}
