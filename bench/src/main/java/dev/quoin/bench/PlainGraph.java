package dev.quoin.bench;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * A graph as CSR rows on the heap, without loops, repeated edges or isolated vertices. The benchmarks write the peers'
 * files from it, and compute independent answers on it. An undirected graph has both arcs of each edge.
 */
@SuppressWarnings("ArrayRecordComponent")
record PlainGraph(int[] starts, int[] targets, int[] weights, boolean directed) {
    /** Collects arcs in any order. Of repeated arcs, the lightest stays. */
    static final class Builder {
        private final boolean directed;
        private final IntArrayList sources = new IntArrayList();
        private final IntArrayList targets = new IntArrayList();
        private final IntArrayList weights = new IntArrayList();
        private final BitSet used = new BitSet();

        Builder(boolean directed) {
            this.directed = directed;
        }

        void addArc(int source, int target, int weight) {
            if (source != target) {
                sources.addInt(source);
                targets.addInt(target);
                weights.addInt(weight);
                used.set(source);
                used.set(target);
            }
        }

        void addEdge(int source, int target, int weight) {
            addArc(source, target, weight);
            if (!directed) {
                addArc(target, source, weight);
            }
        }

        /** Numbers the vertices from 0, in the order of their ids. */
        PlainGraph build() {
            int[] numbers = new int[used.length()];
            int vertices = 0;
            for (int id = used.nextSetBit(0); id >= 0; id = used.nextSetBit(id + 1)) {
                numbers[id] = vertices++;
            }
            int[] starts = new int[vertices + 1];
            sources.forEachInt(source -> starts[numbers[source]]++);
            Arrays.parallelPrefix(starts, Integer::sum);
            long[] arcs = new long[sources.size()];
            for (int arc = 0; arc < arcs.length; arc++) {
                arcs[--starts[numbers[sources.getInt(arc)]]] = pack(numbers[targets.getInt(arc)], weights.getInt(arc));
            }
            return sorted(starts, arcs, directed);
        }
    }

    /** Takes one arc. */
    interface ArcAction {
        void accept(int source, int target, int weight);
    }

    int vertices() {
        return starts.length - 1;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    void forEachArc(ArcAction action) {
        for (int vertex = 0; vertex < vertices(); vertex++) {
            for (int arc = starts[vertex]; arc < starts[vertex + 1]; arc++) {
                action.accept(vertex, targets[arc], weights[arc]);
            }
        }
    }

    /** Visits an undirected edge once. */
    void forEachEdge(ArcAction action) {
        forEachArc((source, target, weight) -> {
            if (directed || source < target) {
                action.accept(source, target, weight);
            }
        });
    }

    PlainGraph transposed() {
        Builder builder = new Builder(true);
        forEachArc((source, target, weight) -> builder.addArc(target, source, weight));
        return builder.build();
    }

    PlainGraph undirected() {
        if (!directed) {
            return this;
        }
        Builder builder = new Builder(false);
        forEachArc(builder::addEdge);
        return builder.build();
    }

    /** Returns the number that each vertex has in the order of descending degree. */
    int[] degreeOrder() {
        long[] keys = IntStream.range(0, vertices())
                .mapToLong(vertex -> pack(-degree(vertex), vertex))
                .sorted()
                .toArray();
        int[] numbers = new int[vertices()];
        for (int number = 0; number < keys.length; number++) {
            numbers[(int) keys[number]] = number;
        }
        return numbers;
    }

    /** Returns the graph in which vertex {@code v} has the number {@code numbers[v]}. */
    PlainGraph renumbered(int[] numbers) {
        int[] newStarts = new int[starts.length];
        IntStream.range(0, vertices()).forEach(vertex -> newStarts[numbers[vertex] + 1] = degree(vertex));
        Arrays.parallelPrefix(newStarts, Integer::sum);
        long[] arcs = new long[targets.length];
        IntStream.range(0, vertices()).parallel().forEach(vertex -> {
            for (int arc = starts[vertex], at = newStarts[numbers[vertex]]; arc < starts[vertex + 1]; arc++) {
                arcs[at++] = pack(numbers[targets[arc]], weights[arc]);
            }
        });
        return sorted(newStarts, arcs, directed);
    }

    /** Sorts each row of packed targets and weights, and keeps the first arc to each target. */
    private static PlainGraph sorted(int[] starts, long[] arcs, boolean directed) {
        IntStream.range(1, starts.length).parallel().forEach(next -> Arrays.sort(arcs, starts[next - 1], starts[next]));
        int[] keptStarts = new int[starts.length];
        int kept = 0;
        for (int next = 1; next < starts.length; keptStarts[next++] = kept) {
            for (int arc = starts[next - 1]; arc < starts[next]; arc++) {
                if (kept == keptStarts[next - 1] || arcs[kept - 1] >> Integer.SIZE != arcs[arc] >> Integer.SIZE) {
                    arcs[kept++] = arcs[arc];
                }
            }
        }
        int[] targets = new int[kept];
        int[] weights = new int[kept];
        Arrays.setAll(targets, arc -> (int) (arcs[arc] >> Integer.SIZE));
        Arrays.setAll(weights, arc -> (int) arcs[arc]);
        return new PlainGraph(keptStarts, targets, weights, directed);
    }

    private static long pack(int high, int low) {
        return ((long) high << Integer.SIZE) | low;
    }
}
