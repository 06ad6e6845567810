package dev.quoin.core.query;

import dev.quoin.memory.Region;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps the desks of closed queries for the next ones, since freeing memory briefly stops every thread. Thread-safe. */
public final class Desks {
    private static final int MOST_KEPT = 256;

    private final Region region;
    private final Deque<Desk> idle = new ArrayDeque<>();

    public Desks(Region region) {
        this.region = region;
    }

    Desk take() {
        Desk desk;
        synchronized (idle) {
            desk = idle.pollLast();
        }
        return desk != null ? desk : new Desk(region.child());
    }

    void giveBack(Desk desk) {
        // A desk that has met the end of the budget gives its memory back.
        boolean kept = !desk.hitTheBudget;
        synchronized (idle) {
            kept = kept && idle.size() < MOST_KEPT && idle.add(desk);
        }
        if (!kept) {
            desk.close();
        }
    }
}
