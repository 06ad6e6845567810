package dev.quoin.algorithms.paths;

import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.VertexHeap;

/** Dijkstra's algorithm from one source at a time, on one thread. It keeps the reached vertices in order of distance. */
public final class Dijkstra {
    public static final long BYTES_PER_VERTEX = 40;

    private final Traversal traversal;
    private final Neighbours lists;
    private final VertexHeap heap;
    private final Doubles distances;
    private final Ints order;
    private int reached;

    public Dijkstra(Traversal traversal, Neighbours lists) {
        this.traversal = traversal;
        this.lists = lists;
        heap = traversal.heap();
        distances = traversal.doubles(traversal.vertexCount());
        distances.fill(0, distances.length(), Double.POSITIVE_INFINITY);
        order = traversal.ints(traversal.vertexCount());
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

    private void relax(int vertex, double distance) {
        for (long edge = lists.firstEdge(vertex), end = lists.endEdge(vertex); edge < end; edge++) {
            double further = distance + lists.weight(edge);
            if (further < distances.get(lists.neighbour(edge))) {
                distances.set(lists.neighbour(edge), further);
                heap.add(lists.neighbour(edge), further);
            }
        }
    }
}
