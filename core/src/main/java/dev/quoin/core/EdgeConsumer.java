package dev.quoin.core;

/**
 * A callback that {@link Graph#forEachEdge} calls for each edge, on one thread. Vertices are given by
 * {@linkplain Vertex#index() index}.
 */
@FunctionalInterface
public interface EdgeConsumer {
    /** Takes an edge. */
    void accept(int source, int target, double weight);
}
