package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.Algorithm;
import dev.quoin.core.Graph;
import dev.quoin.core.IntResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.traversal.Footprint;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Neighbours;
import dev.quoin.core.traversal.Traversal;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Gives each vertex a {@code position} from 0, so that every edge leads to a later one, by the method of "Topological
 * sorting of large networks" (Kahn, 1962). If the order of the ids is such an order, it is the result. A cycle causes
 * an {@link IllegalArgumentException} that shows it.
 */
public final class TopologicalOrder implements Algorithm<IntResult> {
    private static final int MAX_SHOWN = 20;

    private TopologicalOrder() {}

    /** Returns the algorithm, which has no settings. */
    public static TopologicalOrder defaults() {
        return new TopologicalOrder();
    }

    @Override
    public IntResult runOn(Graph graph, RunOptions options) {
        if (!graph.isDirected() && graph.edgeCount() > 0) {
            throw new IllegalArgumentException("an undirected graph has no topological order; read it with --directed");
        }
        return Traversal.run(graph, options, Footprint.perVertex(3 * Integer.BYTES), traversal -> {
            Neighbours in = traversal.inNeighbours();
            Neighbours out = traversal.outNeighbours();
            Ints waiting = traversal.ints(traversal.vertexCount());
            Ints stack = traversal.ints(traversal.vertexCount());
            Ints positions = traversal.resultInts();
            for (int vertex = 0; vertex < traversal.vertexCount(); vertex++) {
                waiting.set(vertex, in.degree(vertex));
            }
            int size = 0;
            // Going through the ids in order keeps their locality. Only a vertex that was passed over needs the stack.
            for (int index = 0; index < traversal.vertexCount(); index++) {
                stack.set(0, traversal.vertexAt(index));
                for (int depth = waiting.get(stack.get(0)) == 0 ? 1 : 0; depth > 0; ) {
                    traversal.checkCancelled(size);
                    int vertex = stack.get(--depth);
                    positions.set(vertex, size++);
                    for (long edge = out.firstEdge(vertex), end = out.endEdge(vertex); edge < end; edge++) {
                        int next = out.neighbour(edge);
                        waiting.set(next, waiting.get(next) - 1);
                        if (waiting.get(next) == 0 && traversal.index(next) < index) {
                            stack.set(depth++, next);
                        }
                    }
                }
            }
            if (size < traversal.vertexCount()) {
                throw new IllegalArgumentException("the graph has no topological order, since it has the cycle "
                        + ModelFiles.escape(cycle(graph, traversal, waiting, stack)));
            }
            traversal.countEdges(out.edgeCount());
            return traversal.distances("position", positions);
        });
    }

    /** Every vertex that still waits has an in-neighbour that does, so a walk back among them comes round. */
    private static String cycle(Graph graph, Traversal traversal, Ints waiting, Ints successors) {
        Neighbours in = traversal.inNeighbours();
        successors.fill(0, successors.length(), -1);
        int vertex = IntStream.range(0, traversal.vertexCount())
                .map(traversal::vertexAt)
                .filter(candidate -> waiting.get(candidate) > 0)
                .findFirst()
                .orElseThrow();
        for (boolean again = false; !again; ) {
            int before = LongStream.range(in.firstEdge(vertex), in.endEdge(vertex))
                    .mapToInt(in::neighbour)
                    .filter(candidate -> waiting.get(candidate) > 0)
                    .findFirst()
                    .orElseThrow();
            again = successors.get(before) >= 0;
            successors.set(before, vertex);
            vertex = before;
        }
        StringJoiner shown = new StringJoiner(" -> ").add(graph.id(traversal.index(vertex)));
        int edges = 1;
        for (int next = successors.get(vertex); next != vertex; next = successors.get(next), edges++) {
            if (edges <= MAX_SHOWN) {
                shown.add(edges < MAX_SHOWN ? graph.id(traversal.index(next)) : "...");
            }
        }
        return shown.add(graph.id(traversal.index(vertex))) + (edges > MAX_SHOWN ? " of " + edges + " edges" : "");
    }
}
