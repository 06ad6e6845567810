package dev.quoin.bench;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Plain serial algorithms, against which every vertex of a timed answer is checked. They share no code with Quoin. */
final class Reference {
    private static final double DAMPING = 0.85;

    private final PlainGraph graph;
    private final Map<Job, double[]> answers = new EnumMap<>(Job.class);

    Reference(PlainGraph graph) {
        this.graph = graph;
    }

    /** Returns each vertex's value. The job must have only one right answer. */
    double[] answer(Job job, int source) {
        return answers.computeIfAbsent(job == Job.PAGERANK_SINGLE ? Job.PAGERANK_DOUBLE : job, key -> switch (key) {
            case PAGERANK_DOUBLE -> ranks(Job.ROUNDS, true);
            case BFS, SSSP -> distances(source, key == Job.SSSP);
            case COMPONENTS ->
                groups(graph.undirected(), IntStream.range(0, graph.vertices()).toArray());
            case SCC -> groups(graph.transposed(), byFinishingTime());
            case CORES -> cores(graph.undirected());
            case TRIANGLES -> triangles(graph.undirected());
            case PAGERANK_SINGLE, PAGERANK_SETTLED, LEIDEN ->
                throw new IllegalArgumentException(key + " has many answers");
        });
    }

    /**
     * Runs rounds of PageRank. Unless it {@code keepsDangling}, it loses the rank of vertices without out-edges, as
     * GAPBS does.
     */
    double[] ranks(int rounds, boolean keepsDangling) {
        double[] ranks = new double[graph.vertices()];
        Arrays.fill(ranks, 1.0 / ranks.length);
        for (int round = 0; round < rounds; round++) {
            ranks = nextRanks(ranks, keepsDangling);
        }
        return ranks;
    }

    /** Returns the L1 change that one more round of PageRank would make. */
    double residual(double[] ranks) {
        double[] next = nextRanks(ranks, true);
        return IntStream.range(0, ranks.length)
                .mapToDouble(vertex -> Math.abs(next[vertex] - ranks[vertex]))
                .sum();
    }

    /** Returns the sum to which settled ranks shrink if the rank of vertices without out-edges is lost. */
    double sumWithoutDangling(double[] ranks) {
        return (1 - DAMPING) / (1 - DAMPING + DAMPING * dangling(ranks));
    }

    /** Returns the modularity of communities that are labelled by a vertex each, and fails unless all are connected. */
    double modularity(double[] labels) {
        PlainGraph undirected = graph.undirected();
        PlainGraph.Builder inner = new PlainGraph.Builder(false);
        double[] degrees = new double[labels.length];
        undirected.forEachArc((source, target, _) -> {
            degrees[(int) labels[source]]++;
            if (labels[source] == labels[target]) {
                inner.addArc(source, target, 1);
            }
        });
        PlainGraph within = inner.build();
        long pieces = Arrays.stream(groups(
                                within, IntStream.range(0, within.vertices()).toArray()))
                        .distinct()
                        .count()
                + labels.length
                - within.vertices();
        if (pieces != Arrays.stream(labels).distinct().count()) {
            throw new IllegalStateException("a community is not connected");
        }
        double arcs = undirected.targets().length;
        return within.targets().length / arcs
                - Arrays.stream(degrees).map(degree -> degree * degree).sum() / (arcs * arcs);
    }

    private double[] nextRanks(double[] ranks, boolean keepsDangling) {
        double[] next = new double[ranks.length];
        Arrays.fill(next, (1 - DAMPING + (keepsDangling ? DAMPING * dangling(ranks) : 0)) / ranks.length);
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            double share = DAMPING * ranks[vertex] / graph.degree(vertex);
            for (int arc = graph.starts()[vertex]; arc < graph.starts()[vertex + 1]; arc++) {
                next[graph.targets()[arc]] += share;
            }
        }
        return next;
    }

    private double dangling(double[] ranks) {
        return IntStream.range(0, ranks.length)
                .filter(vertex -> graph.degree(vertex) == 0)
                .mapToDouble(vertex -> ranks[vertex])
                .sum();
    }

    private double[] distances(int source, boolean weighted) {
        record Entry(double distance, int vertex) {}
        double[] distances = new double[graph.vertices()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[source] = 0;
        PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingDouble(Entry::distance));
        for (Entry entry = new Entry(0, source); entry != null; entry = queue.poll()) {
            for (int arc = graph.starts()[entry.vertex];
                    entry.distance == distances[entry.vertex] && arc < graph.starts()[entry.vertex + 1];
                    arc++) {
                double distance = entry.distance + (weighted ? graph.weights()[arc] : 1);
                if (distance < distances[graph.targets()[arc]]) {
                    distances[graph.targets()[arc]] = distance;
                    queue.add(new Entry(distance, graph.targets()[arc]));
                }
            }
        }
        return distances;
    }

    /**
     * Searches from each root in turn, and labels the vertices that each search finds first by the smallest of them.
     */
    private static double[] groups(PlainGraph rows, int[] roots) {
        double[] labels = new double[roots.length];
        BitSet seen = new BitSet();
        int[] queue = new int[roots.length];
        for (int root : roots) {
            int size = seen.get(root) ? 0 : 1;
            seen.set(root);
            queue[0] = root;
            for (int head = 0; head < size; head++) {
                for (int arc = rows.starts()[queue[head]]; arc < rows.starts()[queue[head] + 1]; arc++) {
                    if (!seen.get(rows.targets()[arc])) {
                        seen.set(rows.targets()[arc]);
                        queue[size++] = rows.targets()[arc];
                    }
                }
            }
            int smallest = Arrays.stream(queue, 0, size).min().orElse(root);
            Arrays.stream(queue, 0, size).forEach(vertex -> labels[vertex] = smallest);
        }
        return labels;
    }

    /**
     * Returns the vertices in the reverse of the order in which a depth-first search finishes them, for Kosaraju's
     * method.
     */
    private int[] byFinishingTime() {
        int[] order = new int[graph.vertices()];
        int[] next = graph.starts().clone();
        BitSet seen = new BitSet();
        Deque<Integer> path = new ArrayDeque<>();
        for (int root = 0, left = order.length; left > 0; root = seen.nextClearBit(root)) {
            seen.set(root);
            for (path.push(root); !path.isEmpty(); ) {
                int vertex = path.getFirst();
                if (next[vertex] == graph.starts()[vertex + 1]) {
                    order[--left] = path.pop();
                } else if (!seen.get(graph.targets()[next[vertex]++])) {
                    path.push(graph.targets()[next[vertex] - 1]);
                    seen.set(path.getFirst());
                }
            }
        }
        return order;
    }

    private static double[] cores(PlainGraph rows) {
        int[] degrees = IntStream.range(0, rows.vertices()).map(rows::degree).toArray();
        Deque<Integer> peeled = new ArrayDeque<>();
        for (int k = 0, left = degrees.length; left > 0; k++) {
            for (int vertex = 0; vertex < degrees.length; vertex++) {
                if (degrees[vertex] == k) {
                    peeled.add(vertex);
                }
            }
            for (; !peeled.isEmpty(); left--) {
                int vertex = peeled.remove();
                for (int arc = rows.starts()[vertex]; arc < rows.starts()[vertex + 1]; arc++) {
                    if (degrees[rows.targets()[arc]] > k && --degrees[rows.targets()[arc]] == k) {
                        peeled.add(rows.targets()[arc]);
                    }
                }
            }
        }
        return Arrays.stream(degrees).asDoubleStream().toArray();
    }

    private static double[] triangles(PlainGraph undirected) {
        int[] numbers = undirected.degreeOrder();
        PlainGraph rows = undirected.renumbered(numbers);
        double[] counts = new double[numbers.length];
        int[] markedBy = new int[numbers.length];
        rows.forEachArc((low, middle, _) -> {
            markedBy[middle] = low;
            for (int arc = rows.starts()[middle];
                    middle < low && arc < rows.starts()[middle + 1] && rows.targets()[arc] < middle;
                    arc++) {
                if (markedBy[rows.targets()[arc]] == low) {
                    counts[low]++;
                    counts[middle]++;
                    counts[rows.targets()[arc]]++;
                }
            }
        });
        return Arrays.stream(numbers).mapToDouble(number -> counts[number]).toArray();
    }
}
