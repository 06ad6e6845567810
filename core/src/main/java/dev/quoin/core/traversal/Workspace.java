package dev.quoin.core.traversal;

import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.Region;
import java.util.function.Supplier;

/**
 * Off-heap memory within a graph's budget, which is freed when the workspace, its parent or the graph is closed. Its
 * arrays start as zeros, and one that does not fit causes a {@link NotEnoughMemoryException}. Thread-safe.
 */
public final class Workspace implements AutoCloseable {
    final Region region;

    Workspace(Region region) {
        this.region = region;
    }

    /** Returns a new workspace in the budget of a graph. */
    public static Workspace of(Graph graph) {
        OpenGraph open = OpenGraph.of(graph);
        return new Workspace(open.guard(() -> open.scope().region().child()));
    }

    /** Returns a new workspace that may be closed before this one. */
    public Workspace child() {
        return new Workspace(region.child());
    }

    /** Allocates an array of ints. */
    public Ints ints(long length) {
        return allocate(() -> new Ints(region.ints(length)));
    }

    /** Allocates an array of longs. */
    public Longs longs(long length) {
        return allocate(() -> new Longs(region.longs(length)));
    }

    /** Allocates an array of doubles. */
    public Doubles doubles(long length) {
        return allocate(() -> new Doubles(region.doubles(length)));
    }

    @Override
    public void close() {
        region.close();
    }

    private static <T> T allocate(Supplier<T> allocation) {
        try {
            return allocation.get();
        } catch (BudgetExceededException e) {
            throw new NotEnoughMemoryException("the run", e.needed(), e.limit());
        }
    }
}
