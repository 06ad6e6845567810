package dev.quoin.algorithms.paths;

import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexHeap;

/**
 * Dijkstra's algorithm from one source at a time, on one thread. It keeps the reached vertices in order of distance.
 */
public final class Dijkstra {
    public static final long BYTES_PER_VERTEX = 44;

    /** Lengths that differ by less than this share count as equal. Summing thousands of weights loses less. */
    public static final double ROUNDING = 1e-12;

    /** Stands for the parent of a vertex that shortest paths may reach by several edges. */
    public static final int TIED = -1;

    private final Traversal traversal;
    private final Neighbours lists;
    private final VertexHeap heap;
    private final Doubles distances;
    private final Ints order;
    private final Ints parents;
    private int reached;

    public Dijkstra(Traversal traversal, Neighbours lists) {
        this.traversal = traversal;
        this.lists = lists;
        heap = traversal.heap();
        distances = traversal.doubles(traversal.vertexCount());
        distances.fill(0, distances.length(), Double.POSITIVE_INFINITY);
        order = traversal.ints(traversal.vertexCount());
        parents = traversal.ints(traversal.vertexCount());
    }

    public void run(int source) {
        while (reached > 0) {
            distances.set(order.get(--reached), Double.POSITIVE_INFINITY);
        }
        distances.set(source, 0);
        long edges = 0;
        for (heap.add(source, 0); !heap.isEmpty(); ) {
            double distance = heap.leastKey();
            int vertex = heap.removeLeast();
            if (distance == distances.get(vertex)) {
                traversal.checkCancelled(reached);
                order.set(reached++, vertex);
                edges += lists.degree(vertex);
                relax(vertex, distance);
            }
        }
        traversal.countEdges(edges);
    }

    public int reached() {
        return reached;
    }

    /** Returns the vertex at a place in the order of distance. */
    public int vertex(int place) {
        return order.get(place);
    }

    public double distance(int vertex) {
        return distances.get(vertex);
    }

    /** Returns the vertex before a reached one on all its shortest paths, or {@link #TIED}. */
    public int parent(int vertex) {
        return parents.get(vertex);
    }

    private void relax(int vertex, double distance) {
        for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
            double further = distance + lists.weight(edge);
            int next = lists.neighbour(edge);
            double known = distances.get(next);
            if (further <= known * (1 + ROUNDING)) {
                parents.set(next, further * (1 + ROUNDING) < known ? vertex : TIED);
                if (further < known) {
                    distances.set(next, further);
                    heap.add(next, further);
                }
            }
        }
    }
}
